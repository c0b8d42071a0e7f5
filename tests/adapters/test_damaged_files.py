"""A damaged file gives a result or a refusal, and never a traceback."""

import random
import tempfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from damage import formats, outcome

FORMATS = formats()
END_MARKS = {
    "xml": b"</CANDEBeamResults",
    "xml alone": b"</CANDEBeamResults",
    "out": b"NORMAL EXIT FROM CANDE",
    "out beside": b"NORMAL EXIT FROM CANDE",
    "dat": b"HAS BEEN COMPLETED",
    "frd": b"\n 9999",
    "export": b"\nend",
    **dict.fromkeys(("recorder", "section recorder", "node recorder"), b"</OpenSees>"),
}
JUNK = [
    b"",
    b"NaN",
    b"1e999",
    b"-",
    b"****",
    b"\0",
    b"\xff",
    b'"',
    b"<",
    b"\n",
    b",",
    b"9" * 30,
    b"0",
]


def mutated(data, seed):
    draw, lines = random.Random(seed), data.split(b"\n")
    for _ in range(draw.randint(1, 4)):
        row, other = draw.randrange(len(lines)), draw.randrange(len(lines))
        cut = draw.randint(0, len(lines[row]))
        spliced = lines[row][:cut] + draw.choice(JUNK) + lines[row][cut + draw.randint(0, 8) :]
        lines[row] = draw.choice([spliced, spliced, b"", lines[other]])
    return b"\n".join(lines)


@pytest.mark.parametrize("name", FORMATS)
def test_the_undamaged_file_reads(tmp_path, name):
    files, damaged, _, _ = case = FORMATS[name]
    assert outcome(tmp_path, case, files[damaged])


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMATS)
@given(share=st.floats(0, 1))
def test_truncation(name, share):
    files, damaged, _, _ = case = FORMATS[name]
    content = files[damaged][: int(share * len(files[damaged]))]
    with tempfile.TemporaryDirectory() as folder:
        result = outcome(folder, case, content)
    assert result is None or END_MARKS.get(name, b"") in content


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMATS)
@given(seed=st.integers(0, 2**32))
def test_mutation(name, seed):
    files, damaged, _, _ = case = FORMATS[name]
    with tempfile.TemporaryDirectory() as folder:
        result = outcome(folder, case, mutated(files[damaged], seed))
    assert result is None or result.startswith('{"format": 1')
