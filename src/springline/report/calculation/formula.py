"""Laying out a recorded expression, with symbols or with numbers.

The parts are ["symbol", base, subscript], ["number", text], ["operator", text], ["row", ...],
["fraction", a, b], ["power", a, b], ["brackets", a], ["abs", a], ["sqrt", a]
and ["call", name, ...].
"""

from collections.abc import Callable

from springline.dimensions import significant
from springline.report.document import Math
from springline.working.terms import Expression, Operation, Value

SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)


def symbol(value: Value) -> Math:
    base, _, subscript = value.symbol.partition("_")
    return ["symbol", base, subscript]


def lay_out(expression: Expression, number_of: Callable[[Value], str] | None = None) -> Math:
    """With `number_of`, each value stands as its number."""

    def part(node: Expression, least: int) -> Math:
        math, rank = ranked(node)
        return math if rank >= least else ["brackets", math]

    def ranked(node: Expression) -> tuple[Math, int]:
        if isinstance(node, Value) and number_of is None:
            return symbol(node), ATOM
        if not isinstance(node, Operation):
            text = (
                number_of(node)
                if isinstance(node, Value) and number_of
                else significant(float(node), 12)
            )
            return ["number", text.replace("-", "−")], SUM if text.startswith("-") else ATOM
        first, last = node.operands[0], node.operands[-1]
        if node.name in ("+", "-"):
            sign = ["operator", "+" if node.name == "+" else "−"]
            return ["row", part(first, SUM), sign, part(last, PRODUCT)], SUM
        if node.name == "*":
            sign = ["operator", "·" if number_of is None else "×"]
            return ["row", part(first, PRODUCT), sign, part(last, PRODUCT)], PRODUCT
        if node.name == "neg":
            return ["row", ["number", "−"], part(first, PRODUCT)], SUM
        if node.name == "/":
            return ["fraction", part(first, SUM), part(last, SUM)], FRACTION
        if node.name == "^":
            return ["power", part(first, ATOM), part(last, SUM)], POWER
        head = [node.name] if node.name in ("abs", "sqrt") else ["call", node.name]
        return [*head, *(part(operand, SUM) for operand in node.operands)], ATOM

    return part(expression, SUM)
