"""A formula as plain text."""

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


def as_text(math: Math) -> str:
    match math:
        case Symbol(base, subscript):
            return "_".join(filter(None, [base, subscript]))
        case Number(text):
            return text
        case Operator(text):
            return f" {text} "
        case Row(parts):
            return "".join(map(as_text, parts))
        case Fraction(numerator, denominator):
            return f"{_grouped(numerator)} / {_grouped(denominator)}"
        case Power(base, exponent):
            return f"{_grouped(base)}^{_grouped(exponent)}"
        case Sqrt(inner):
            return f"sqrt({as_text(inner)})"
        case Brackets(inner):
            return f"({as_text(inner)})"
        case Abs(inner):
            return f"abs({as_text(inner)})"
        case Call(name, arguments):
            return f"{name}({', '.join(map(as_text, arguments))})"


def _grouped(part: Math) -> str:
    text = as_text(part)
    return f"({text})" if isinstance(part, Row | Fraction) or text.startswith("−") else text
