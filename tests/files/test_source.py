"""Text in whichever encoding it was saved."""

import pytest

from springline import Source
from springline.files.source import HEAD_SIZE


@pytest.mark.parametrize(
    ("data", "text", "warnings"),
    [
        (b"b\xe9ton \xc9 \xb0", "béton É °", []),
        (b"\xef\xbb\xbfb\xe9ton", "béton", []),
        ("свод".encode() + b"\xe9", "свод\ufffd", ["file.damaged_letter"]),
        (b" " * (HEAD_SIZE - 1) + b"\xf1\xe2\xee", "ñâî", ["file.not_unicode"]),
    ],
    ids=["western", "after a mark", "stray byte", "cyrillic across two pieces"],
)
def test_text_that_is_not_utf_8(tmp_path, data, text, warnings):
    (tmp_path / "names").write_bytes(data)
    source = Source(tmp_path / "names")
    assert source.read_text().strip() == text
    assert [warning.id for warning in source.warnings] == warnings


def test_a_letter_may_lie_across_two_pieces(tmp_path):
    (tmp_path / "names").write_bytes(b" " * (HEAD_SIZE - 1) + "é".encode())
    assert Source(tmp_path / "names").read_text().strip() == "é"


def test_every_line_end_becomes_one_line_feed(tmp_path):
    (tmp_path / "lines").write_bytes(b"a\r\nb\rc\n\r\r\nd\r")
    assert Source(tmp_path / "lines").read_text() == "a\nb\nc\n\n\nd\n"
