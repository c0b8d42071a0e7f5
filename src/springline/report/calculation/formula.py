"""Laying out a recorded expression, with symbols or with numbers."""

from collections.abc import Callable

from springline.dimensions import significant
from springline.report.math import (
    Abs,
    Brackets,
    Call,
    Fraction,
    Math,
    Number,
    Operator,
    Power,
    Row,
    Sqrt,
    Symbol,
)
from springline.working.terms import Expression, Operation, Value

SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)


def symbol(value: Value) -> Symbol:
    base, _, subscript = value.symbol.partition("_")
    return Symbol(base, subscript)


def lay_out(expression: Expression, number_of: Callable[[Value], str] | None = None) -> Math:
    """With `number_of`, each value stands as its number."""

    def part(node: Expression, least: int) -> Math:
        math, rank = ranked(node)
        return math if rank >= least else Brackets(math)

    def ranked(node: Expression) -> tuple[Math, int]:
        if isinstance(node, Value) and number_of is None:
            return symbol(node), ATOM
        if not isinstance(node, Operation):
            text = (
                number_of(node)
                if isinstance(node, Value) and number_of
                else significant(float(node), 12)
            )
            return Number(text.replace("-", "−")), SUM if text.startswith("-") else ATOM
        return operation(node)

    def operation(node: Operation) -> tuple[Math, int]:
        first, last = node.operands[0], node.operands[-1]
        match node.name:
            case "+" | "-":
                sign = Operator("+" if node.name == "+" else "−")
                return Row((part(first, SUM), sign, part(last, PRODUCT))), SUM
            case "*":
                sign = Operator("·" if number_of is None else "×")
                return Row((part(first, PRODUCT), sign, part(last, PRODUCT))), PRODUCT
            case "neg":
                return Row((Number("−"), part(first, PRODUCT))), SUM
            case "/":
                return Fraction(part(first, SUM), part(last, SUM)), FRACTION
            case "^":
                return Power(part(first, ATOM), part(last, SUM)), POWER
            case "abs" | "sqrt":
                return (Abs if node.name == "abs" else Sqrt)(part(first, SUM)), ATOM
        return Call(node.name, tuple(part(operand, SUM) for operand in node.operands)), ATOM

    return part(expression, SUM)
