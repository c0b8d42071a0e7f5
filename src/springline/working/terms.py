"""Arithmetic that keeps its working.

A formula is written once, in Python, on `Term`s. Each operation computes on arrays and records
itself, so a report typesets the very expression that gave the number.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springline.arrays import Array
from springline.dimensions import Kind

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "tan": np.tan,
    "atan": np.arctan,
    "max": lambda *values: reduce(np.maximum, values),
    "min": lambda *values: reduce(np.minimum, values),
}


@dataclass(eq=False, slots=True)  # not frozen, which is slower to make
class Operation:
    name: str
    operands: tuple[Expression, ...]


@dataclass(frozen=True)
class OfPlate:
    """The role of a line in one plate's working. `letter` is its symbol, without the number."""

    number: int
    plate: str
    letter: str


Role: TypeAlias = Literal["factor", "load"] | OfPlate | None


class Term:
    """Numbers, one for each place checked or one for all, and the expression that gave them."""

    __array_ufunc__ = None  # so that numpy leaves mixed arithmetic to the methods below

    def __init__(self, numbers: ArrayLike, expression: Expression) -> None:
        self.numbers: Array = np.asarray(numbers, dtype=np.float64)
        self.expression = expression

    def named(
        self, symbol: str, name: str, kind: Kind, clause: str = "", *, inch_pound: bool = False
    ) -> Value:
        """Make this a line of working. `inch_pound` marks a formula true in no other units."""
        return Value(self.numbers, symbol, name, kind, clause, self.as_operand(), inch_pound)

    def as_operand(self) -> Expression:
        return self.expression

    def __float__(self) -> float:
        return float(self.numbers)

    def __add__(self, other: Operand) -> Term:
        return apply("+", self, other)

    def __radd__(self, other: float) -> Term:
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> Term:
        return apply("-", self, other)

    def __rsub__(self, other: float) -> Term:
        return apply("-", other, self)

    def __mul__(self, other: Operand) -> Term:
        return apply("*", self, other)

    def __rmul__(self, other: float) -> Term:
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return apply("/", self, other)

    def __rtruediv__(self, other: float) -> Term:
        return apply("/", other, self)

    def __pow__(self, other: Operand) -> Term:
        return apply("^", self, other)

    def __neg__(self) -> Term:
        return apply("neg", self)

    def __abs__(self) -> Term:
        return apply("abs", self)


class Value(Term):
    """A line of working: an input, or the result of a formula. `_` starts a symbol's subscript.

    Its `name` is a column of `--table`, and cannot change, so a page may show a `meaning` instead.
    `origins` are the keys of the job, and the loads, that it stands for.
    """

    role: Role = None
    meaning = ""
    origins: frozenset[str] = frozenset()

    def __init__(
        self,
        numbers: ArrayLike,
        symbol: str,
        name: str,
        kind: Kind,
        clause: str,
        formula: Expression | None = None,
        inch_pound: bool = False,
    ) -> None:
        super().__init__(numbers, 0.0 if formula is None else formula)
        self.symbol = symbol
        self.name = name
        self.kind = kind
        self.clause = clause
        self.formula = formula
        self.inch_pound = inch_pound

    def as_operand(self) -> Expression:
        return self

    def marked(self, role: Role = None, *, origins: Iterable[str] = (), meaning: str = "") -> Self:
        """For a line that has just been made."""
        self.role, self.origins, self.meaning = role, frozenset(origins), meaning
        return self

    def at(self, place: int) -> float:
        return float(self.numbers[place] if self.numbers.ndim else self.numbers)


Expression: TypeAlias = Operation | Value | float
Operand: TypeAlias = Term | float


def given(symbol: str, name: str, numbers: ArrayLike, kind: Kind, source: str = "") -> Value:
    return Value(numbers, symbol, name, kind, source)


PI = given("π", "pi", np.pi, Kind.RATIO)


# Division by a demand of zero is expected; `Check` refuses any other number that is not finite.
@np.errstate(all="ignore")
def apply(operation: str, *operands: Operand) -> Term:
    numbers: list[Array | float] = []
    parts: list[Expression] = []
    for operand in operands:
        numbers.append(operand.numbers if isinstance(operand, Term) else operand)
        parts.append(operand.as_operand() if isinstance(operand, Term) else float(operand))
    return Term(OPERATIONS[operation](*numbers), Operation(operation, tuple(parts)))


def sqrt(term: Term) -> Term:
    return apply("sqrt", term)


def maximum(*operands: Operand) -> Term:
    return apply("max", *operands)


def minimum(*operands: Operand) -> Term:
    return apply("min", *operands)


def total(terms: Iterable[Term]) -> Term:
    return reduce(Term.__add__, terms)


def lines_behind(results: Iterable[Value], known: Container[Value] = ()) -> list[Value]:
    """The results and every value they rest on, each after those that its formula uses.

    The search goes no further back than the `known` values.
    """
    lines: dict[Value, None] = {}

    def visit(expression: Expression | None) -> None:
        if isinstance(expression, Operation):
            for operand in expression.operands:
                visit(operand)
        elif isinstance(expression, Value) and expression not in lines:
            visit(None if expression in known else expression.formula)
            lines[expression] = None

    for result in results:
        visit(result)
    return list(lines)
