import pytest

from springline.dimensions import Kind
from springline.errors import InputError
from springline.job.units import parse_model_units, parse_quantity, parse_unit


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("10^-3 kN m/m", "N m/m"),
        ("x10^-3 m", "mm"),
        ("× 10^(-3) m", "mm"),
        ("*10**-3 m", "mm"),
        ("1e-3 m", "mm"),
        ("1.0E-03 m", "mm"),
        ("10⁻³ m", "mm"),
        ("10-3 m", "mm"),
        ("10³ psi", "ksi"),
        ("10^3*lbf/in²", "ksi"),
    ],
)
def test_a_power_of_ten_scales_the_unit(written, plain):
    unit, expected = parse_unit(written), parse_unit(plain)
    assert unit.size == pytest.approx(expected.size)
    assert (unit.force, unit.length, unit.remark) == (expected.force, expected.length, "")


@pytest.mark.parametrize("written", ["103 m", "10^-3", "10^-300 m", "2e-3 m", "10^1.5 m"])
def test_other_numbers_are_not_part_of_a_unit(written):
    with pytest.raises(InputError, match="not a unit"):
        parse_unit(written)


@pytest.mark.parametrize("ton", ["tonf", "Tonf", "tf", "t", "ton", "tonne"])
def test_a_ton_is_metric_and_says_so(ton):
    unit, model = parse_unit(f"{ton}/m"), parse_model_units(f"{ton}-m")
    assert unit.size == pytest.approx(9.80665 * parse_unit("kN/m").size)
    assert model.force == pytest.approx(9.80665 * parse_unit("kN").size)
    assert unit.remark == model.remark
    assert "metric tonne-force" in unit.remark


@pytest.mark.parametrize("parse", [parse_unit, parse_model_units])
def test_a_ton_beside_feet_is_refused(parse):
    with pytest.raises(InputError, match="short, the long or the metric"):
        parse("ton-ft")


@pytest.mark.parametrize("value", ["10³ psi", "10^3 psi", "2 10³ psi", "2 1e3 psi", "2 t/m^2"])
def test_a_job_takes_neither_powers_nor_tons(value):
    with pytest.raises(InputError):
        parse_quantity(value, Kind.STRESS)


@pytest.mark.parametrize("written", ["34 tonnes", "34 Tonne", "34tonnes"])
def test_tonnes_are_a_load(written):
    assert parse_quantity(written, Kind.FORCE) == pytest.approx(34_000 / 0.45359237)


@pytest.mark.parametrize("written", ["34 t", "34 ton", "34 Tons", "34 tf"])
def test_any_other_ton_is_told_to_be_tonnes(written):
    with pytest.raises(InputError, match='Write "tonnes"'):
        parse_quantity(written, Kind.FORCE)
