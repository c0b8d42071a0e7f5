"""A deck's *PARAMETER lines. They are Python, and only plain arithmetic is worked out."""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable
from typing import Any

from springline.errors import InputError
from springline_adapters.fortran import fortran_float
from springline_adapters.inp.keywords import Keyword

LONGEST_LINE = 500
_WRITE_OUT = "Write the number in its place, or give the job's .pes file as mesh (--mesh)."


def _divide(top: float, bottom: float) -> float:
    if isinstance(top, int) and isinstance(bottom, int):
        if top % bottom:
            raise ValueError("it divides whole numbers, which Python 2 and 3 do differently")
        return top // bottom
    return top / bottom


def _power(base: float, exponent: float) -> float:
    value = math.pow(base, exponent)  # overflows at once, where whole numbers would grow
    is_whole = isinstance(base, int) and isinstance(exponent, int) and exponent >= 0
    return round(value) if is_whole else value


_OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: _divide,
    ast.Pow: _power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{f.__name__: f for f in (math.sin, math.cos, math.tan, math.asin, math.acos, math.atan)},
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "pow": _power,
    "abs": abs,
    "min": min,
    "max": max,
    "int": int,
    "float": float,
}


class Parameters:
    """One that cannot be worked out is refused only where the mesh needs it."""

    def __init__(self) -> None:
        self.values: dict[str, float] = {"pi": math.pi}
        self.faults: dict[str, str] = {}
        self.in_mesh: dict[str, float] = {}

    def define(self, keyword: Keyword) -> None:
        is_branching = False
        for where, line in keyword.lines():
            code = line.partition("#")[0]
            is_branching |= bool(re.match(r"(if|for|while|def|try)\b", code))
            for statement in code.split(";"):
                self._assign(statement.strip(), where, is_branching)
        for name, used in self.in_mesh.items():
            if self.values.get(name) != used:
                raise InputError(
                    f'{keyword.where}: *PARAMETER changes "{name}" after the mesh has used it.',
                    _WRITE_OUT,
                )

    def value(self, name: str, where: str, in_mesh: bool) -> float:
        if name not in self.values:
            why = self.faults.get(name, "no *PARAMETER line before it defines it")
            raise InputError(
                f'{where}: parameter "{name:.40}" cannot be worked out: {why}.', _WRITE_OUT
            )
        if in_mesh:
            self.in_mesh[name] = self.values[name]
        return float(self.values[name])

    def _assign(self, statement: str, where: str, is_branching: bool) -> None:
        targets, _, expression = statement.rpartition("=")
        name = targets.strip()
        try:
            if is_branching or not name.isidentifier() or len(statement) > LONGEST_LINE:
                raise ValueError("it is not set by one short, unconditional assignment")
            self.values[name] = self._expression(expression.strip())
        except (ValueError, ArithmeticError, SyntaxError, TypeError, RecursionError) as error:
            for name in re.findall(r"\w+", targets):
                self.values.pop(name, None)
                self.faults[name] = f"in *PARAMETER at {where}, {error!s:.100}"

    def _expression(self, text: str) -> float:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(text, mode="eval")
        except SyntaxError:
            return fortran_float(text)  # such as 1.5D3
        return self._worked(tree.body)

    def _worked(self, node: ast.expr) -> float:
        value: float
        match node:
            case ast.Constant(value=int() | float() as constant):
                value = constant
            case ast.Name(id=name) if name in self.values:
                value = self.values[name]
            case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
                value = _OPERATORS[type(op)](self._worked(operand))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                value = _OPERATORS[type(op)](self._worked(left), self._worked(right))
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in _FUNCTIONS:
                value = _FUNCTIONS[name](*map(self._worked, args))
            case _:
                raise ValueError(f'"{ast.unparse(node):.40}" is not arithmetic on known numbers')
        if not abs(value) < 1e100:
            raise ValueError("it is out of range")
        return value
