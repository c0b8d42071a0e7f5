"""The parts of a formula as it is laid out. Brackets are parts, so a renderer adds none."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Symbol:
    base: str
    subscript: str = ""


@dataclass(frozen=True)
class Number:
    """A number as it is printed, or the minus sign in front of an expression."""

    text: str


@dataclass(frozen=True)
class Operator:
    """A sign between two parts of a row."""

    text: str


@dataclass(frozen=True)
class Row:
    parts: tuple["Math", ...]


@dataclass(frozen=True)
class Fraction:
    numerator: "Math"
    denominator: "Math"


@dataclass(frozen=True)
class Power:
    base: "Math"
    exponent: "Math"


@dataclass(frozen=True)
class Sqrt:
    inner: "Math"


@dataclass(frozen=True)
class Brackets:
    inner: "Math"


@dataclass(frozen=True)
class Abs:
    inner: "Math"


@dataclass(frozen=True)
class Call:
    """A named function, such as min or tan."""

    name: str
    arguments: tuple["Math", ...]


Math: TypeAlias = Symbol | Number | Operator | Row | Fraction | Power | Sqrt | Brackets | Abs | Call
