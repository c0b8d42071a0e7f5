"""Numbers and paths as people type and paste them."""

import pytest

import springline
from springline.codes import MODELS
from springline.dimensions import Kind
from springline.job.job_file import JobReader
from springline.job.units import parse_quantity
from support import SIGNS, sample


@pytest.mark.parametrize("text", ["10³ psi", "1.5² ksi", "10⁻³ ksi", "1½ ksi", "10₃ psi", "²5 psi"])
def test_a_raised_digit_is_not_part_of_the_number(text):
    with pytest.raises(springline.InputError):
        parse_quantity(text, Kind.STRESS)


@pytest.mark.parametrize(
    "text", ["3'1", "3' 1", "3'-1\"", "3’6", "3 ft 1 in", "3ft1", "1 m1", '3"1']
)
def test_feet_and_inches_are_not_cut_to_feet(text):
    with pytest.raises(springline.InputError, match="second number"):
        parse_quantity(text, Kind.LENGTH)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("3'", Kind.LENGTH, 36),
        ("３６\u00a0in", Kind.LENGTH, 36),
        ("144 lb/ft²", Kind.STRESS, 1),
        ("1 ft2", Kind.AREA, 144),
        ("12 lb/ft¹", Kind.LINE_LOAD, 1),
    ],
)
def test_powers_of_a_unit_are_still_read(text, kind, value):
    assert parse_quantity(text, kind) == value


@pytest.mark.parametrize("row", ["2,10³,1", "2¹,6,1"])
def test_a_raised_digit_in_a_table_is_refused(tmp_path, row):
    (tmp_path / "a.csv").write_text(f"station,thrust,moment\n1,5,1\n{row}\n", encoding="utf-8")
    with pytest.raises(springline.InputError, match=r"line 3: .* is not a number"):
        springline.read(tmp_path / "a.csv", model_units="lbf-in", **SIGNS)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'"\\server\share\a.csv"', "//server/share/a.csv"),
        (r'"\\\\server\\share\\a.csv"', "//server/share/a.csv"),
        (r"'\\server\share\a.csv'", "//server/share/a.csv"),
        (r'"C:\users\u1234\new.csv"', "C:/users/u1234/new.csv"),
        (r'"runs\\caf\u00e9.csv"', "runs/café.csv"),
    ],
)
def test_a_pasted_path_stays_as_typed(tmp_path, typed, meant):
    job = sample("f2787-x1", tmp_path, ('"forces.csv"', typed))
    assert JobReader(MODELS, lambda _: None).load(job, {}).job.results.file.as_posix() == meant
