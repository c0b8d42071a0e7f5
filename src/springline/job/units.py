"""Units as engineers write them, converted to inches and pounds-force."""

import math
import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import cache

from springline.dimensions import MILLIMETRE, NEWTONS_PER_LBF, Kind, Measure
from springline.errors import InputError, suggestion


@dataclass(frozen=True)
class Unit:
    """A unit's size in inches and lbf, and its powers of force and length.

    `remark` is a sentence for the user where the spelling left a choice, and otherwise empty.
    """

    size: float
    force: int = 0
    length: int = 0
    is_metric: bool = field(default=False, compare=False)
    spelling: str = field(default="", compare=False)
    remark: str = field(default="", compare=False)

    def measures(self, kind: Kind) -> bool:
        return (self.force, self.length) == (kind.force, kind.length)

    @property
    def is_of_a_force(self) -> bool:
        """A force or a moment, whole or per length, but not a stress."""
        return self.force == 1 and abs(self.length) <= 1

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(
            self.size * other.size,
            self.force + other.force,
            self.length + other.length,
            self.is_metric or other.is_metric,
        )

    def __rmul__(self, number: float) -> "Unit":
        return replace(self, size=number * self.size)

    def __pow__(self, power: int) -> "Unit":
        return Unit(self.size**power, self.force * power, self.length * power, self.is_metric)


_INCH, _POUND = Unit(1, length=1), Unit(1, force=1)
_MILLIMETRE = Unit(MILLIMETRE, length=1, is_metric=True)
_NEWTON = Unit(1 / NEWTONS_PER_LBF, force=1, is_metric=True)
_FOOT, _METRE, _KIP = 12 * _INCH, 1000 * _MILLIMETRE, 1000 * _POUND
_PASCAL, _TONNE = _NEWTON * _METRE**-2, 9806.65 * _NEWTON
# By their spellings. `lb` and `kg` are forces here.
_SPELLINGS = {
    "inch in inches": _INCH,
    "lbf lb lbs": _POUND,
    "ft foot feet": _FOOT,
    "yd": 36 * _INCH,
    "mm": _MILLIMETRE,
    "cm": 10 * _MILLIMETRE,
    "dm": 100 * _MILLIMETRE,
    "m ml": _METRE,  # French tables are per mètre linéaire
    "kip kips": _KIP,
    "N": _NEWTON,
    "daN": 10 * _NEWTON,
    "kN": 1e3 * _NEWTON,
    "MN": 1e6 * _NEWTON,
    "kgf kg": 9.80665 * _NEWTON,
    "tonne tonnes tonnef tonf tf t ton tons": _TONNE,
    "tm tfm": _TONNE * _METRE,
    "psi": _POUND * _INCH**-2,
    "ksi": _KIP * _INCH**-2,
    "psf": _POUND * _FOOT**-2,
    "ksf": _KIP * _FOOT**-2,
    "tsf": 2 * _KIP * _FOOT**-2,
    "Pa": _PASCAL,
    "kPa": 1e3 * _PASCAL,
    "MPa": 1e6 * _PASCAL,
    "GPa": 1e9 * _PASCAL,
    "plf": _POUND * _FOOT**-1,
    "klf": _KIP * _FOOT**-1,
    "pli": _POUND * _INCH**-1,
    "pci": _POUND * _INCH**-3,
    "pcf": _POUND * _FOOT**-3,
    "kcf": _KIP * _FOOT**-3,
    "percent": Unit(0.01),
}
_UNITS = {name: unit for names, unit in _SPELLINGS.items() for name in names.split()}
# Moments written as one word, such as kNm and kipft.
_UNITS |= {
    force + length: _UNITS[force] * _UNITS[length]
    for forces, lengths in (("N daN kN MN kgf", "mm cm m"), ("lb lbf kip", "in ft"))
    for force in forces.split()
    for length in lengths.split()
}
_NAMES = {name.casefold(): name for name in _UNITS}
_TONNES = {"tonne", "tonnes", "tonnef", "tm", "tfm"}
_ANY_TONS = {"tonf", "tf", "t", "ton", "tons"}
_US_LENGTHS = {"in", "inch", "inches", "ft", "foot", "feet", "yd"}
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+")
# A bare 10-3 has lost its raised type. A bare 103 may have too, but cannot be told from a number.
_POWER_OF_TEN = re.compile(
    r"[x×*·]?\s*(?:10\s*\^\s*|10(?=-)|1(?:\.0*)?e)[({]?([-+]?[0-9]{1,2})[)}]?\s*[x×*·⋅]?\s*",
    re.IGNORECASE,
)
_PREFIX = re.compile("^(?:da|[kMG])(?=[NP])")
_FACTOR = re.compile(r"([A-Za-z]+)\.?(?:\^?(-?[1-4]))?")
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
# 3'1 and 3 ft-1 are feet and inches, not feet to a power.
_FEET_AND_INCHES = re.compile(r"""(?i)(?:['"’′]|(?:ft|feet|foot)\.?[\s-])[\s-]*\d|[a-z]+\.?1$""")
_EXAMPLES = {
    Kind.STRAIN: '"3.3 %"',
    Kind.LENGTH: '"36 in" or "900 mm"',
    Kind.AREA: '"969 in^3/in" or "0.57 m^3/m"',
    Kind.STRESS: '"1500 psi" or "10 MPa"',
    Kind.UNIT_WEIGHT: '"120 pcf" or "19 kN/m^3"',
    Kind.DENSITY: '"900 kg/m^3" or "56 pcf"',
}


@dataclass(frozen=True)
class ModelUnits:
    """The force and length units of a model that does not record its own."""

    force: float
    length: float
    name: str = field(default="", compare=False)
    remark: str = field(default="", compare=False)

    def size(self, kind: Kind, width: float | None = None) -> float:
        """`width`, in inches, is what a force acts on if that is not one unit of length."""
        per_width = self.length / width if width else 1.0
        return self.force**kind.force * self.length**kind.length * per_width


@cache
def parse_unit(text: str) -> Unit:
    """Read `in²/in`, `lb-in/in`, `N.mm/mm`, `kN/m3`, `10^-3 m` and the like."""
    exponent, spelled = _split_power_of_ten(text)
    for mark, name in (("%", "percent"), ('"', "in"), ("'", "ft")):
        spelled = spelled.replace(mark, name)
    unit = Unit(10.0**exponent)
    for position, part in enumerate(spelled.split("/")):
        for factor in re.split(r"\s*[-*·⋅×.\s]\s*(?=[A-Za-z])", part.strip(" ()")):
            match = _FACTOR.fullmatch(factor)
            if not match or len(spelled) > 40:
                raise InputError(f'"{text}" is not a unit.', 'Write it like "in^2/in" or "kN/m".')
            power = int(match[2] or 1) * (-1 if position else 1)
            unit *= _UNITS[_known(match[1])] ** power
    return replace(unit, spelling=text, remark=_which_ton(text, spelled))


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except InputError:
        return False
    return True


def _split_power_of_ten(text: str) -> tuple[int, str]:
    marked = re.sub(f"(?<=10)(?={_RAISED.pattern})", "^", text)
    spelled = unicodedata.normalize("NFKC", marked).strip().replace("**", "^")
    spelled = spelled.replace("−", "-").replace("–", "-")
    power = _POWER_OF_TEN.match(spelled)
    return (int(power[1]), spelled[power.end() :]) if power else (0, spelled)


def _which_ton(text: str, spelled: str) -> str:
    names = {name.casefold(): name for name in re.findall("[A-Za-z]+", spelled)}
    if names.keys() & _ANY_TONS and names.keys() & _US_LENGTHS:
        raise InputError(
            f'the ton in "{text}" could be the short, the long or the metric ton.',
            'Use kip or lbf, or write "tonne" for 1000 kgf.',
        )
    tons = [names[name] for name in names if name in _ANY_TONS | _TONNES]
    return f'"{tons[0]}" is read with the metric tonne-force, 9.80665 kN.' if tons else ""


def _known(name: str) -> str:
    known = _NAMES.get(name.casefold())
    # Letter case is free, except where it would turn milli into mega.
    if known is None or (known[0] == "M" and name[0] == "m"):
        remedy = suggestion(name, _NAMES.values())
        nearest = re.fullmatch(r'Did you mean "(.*)"\?', remedy)
        # A spelling that differs only in its prefix is a unit of another size. No one means mPa.
        is_prefixed = nearest and _PREFIX.sub("", nearest[1]).casefold() == name[1:].casefold()
        if is_prefixed and known != "MPa":
            remedy = 'Convert the values to a known unit, such as "kN", "kN*m", "MPa" or "lbf".'
        raise InputError(f'"{name}" is not a known unit.', remedy)
    return known


def plain_digits(text: str) -> str:
    """With wide digits and odd spaces made plain. Raised digits stay, since 10³ is not 103."""
    return "".join(
        letter if unicodedata.category(letter) == "No" else unicodedata.normalize("NFKC", letter)
        for letter in text
    )


def parse_quantity(value: object, kind: Kind) -> Measure:
    """A number with its unit, such as "3 ft", in inches and lbf."""
    example = _EXAMPLES.get(kind, f'"1 {kind.unit("us")}" or "1 {kind.unit("si")}"')
    remedy = f"Write a number and its unit in quotes, such as {example}."
    figure, unit = split_quantity(value, remedy)
    if not unit.measures(kind):
        what = kind.name.lower().replace("_", " ")
        raise InputError(f'"{unit.spelling}" is not a unit of {what}.', remedy)
    # Twelve digits drop conversion noise, so that "1.5 ft" and "457.2 mm" are both 18 in exactly.
    number = float(f"{figure * unit.size:.12g}")
    if not math.isfinite(number) or (number and not 1e-12 < abs(number) < 1e12):
        raise InputError(f'"{value}" is out of range.', remedy)
    return Measure.of(number, kind, str(value), is_metric=unit.is_metric)


def split_quantity(value: object, remedy: str = "") -> tuple[float, Unit]:
    text = plain_digits(str(value)).replace("−", "-").strip()
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise InputError(f'"{value}" is not a number with a unit.', remedy)
    if not match[2]:
        raise InputError(f"{value} has no unit.", remedy)
    if match[2].startswith(","):
        raise InputError(
            f'the comma in "{value}" could mark decimals or thousands.',
            "Use a point for decimals, and nothing between thousands.",
        )
    if match[2][0].isnumeric() and not match[2][0].isdecimal():
        raise InputError(
            f'"{value}" has a power or a fraction in its number.',
            "Write the number out, as in 1000, 1e3 or 1.5.",
        )
    if _FEET_AND_INCHES.match(match[2]):
        raise InputError(
            f'"{value}" has a second number after its unit.',
            'Write one number and one unit, such as "37 in" for 3 ft 1 in.',
        )
    unit = parse_unit(match[2])
    if _split_power_of_ten(match[2])[0]:
        raise InputError(
            f'"{value}" has a power of ten apart from its number.',
            "Write the number out, as in 1500 or 1.5e3.",
        )
    if _ANY_TONS.intersection(re.findall("[a-z]+", match[2].casefold())):
        raise InputError(
            f'"{value}" is in tons, of which there are several.',
            'Write "tonnes" for 1000 kgf each, or use kip or kN.',
        )
    return float(match[1]), unit


def parse_model_units(text: str) -> ModelUnits:
    """A force and a length in either order, such as "lbf-in" or "N-mm"."""
    units = [parse_unit(name) for name in re.split(r"[-,\s*·]+", text.strip())]
    forces = [unit.size for unit in units if unit.measures(Kind.FORCE)]
    lengths = [unit.size for unit in units if unit.measures(Kind.LENGTH)]
    if (len(units), len(forces), len(lengths)) != (2, 1, 1):
        raise InputError(
            f'"{text}" is not a force and a length.', 'Write it like "lbf-in", "N-mm" or "kN-m".'
        )
    return ModelUnits(forces[0], lengths[0], text, _which_ton(text, text))
