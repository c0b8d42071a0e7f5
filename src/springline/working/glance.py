"""What a search needs to know of a job that it only tries."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springline.arrays import Array
from springline.working.terms import Expression, Operation, Value, lines_behind


@dataclass(frozen=True, eq=False)
class Glance:
    """The adequacy of each check. A step in any rule changes the `form`."""

    adequacies: Array
    form: Hashable

    @cached_property
    def least(self) -> float:
        return float(self.adequacies.min())

    @cached_property
    def utilisations(self) -> Array:
        with np.errstate(divide="ignore"):
            return 1 / self.adequacies


def form_of(results: Iterable[Value]) -> Hashable:
    """The formulas behind them, without the numbers."""
    return tuple((line.name, line.clause, _outline(line.formula)) for line in lines_behind(results))


def _outline(expression: Expression | None) -> Hashable:
    if isinstance(expression, Operation):
        return expression.name, *map(_outline, expression.operands)
    return None
