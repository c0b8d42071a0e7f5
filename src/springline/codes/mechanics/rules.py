"""Making the checks of a table of rules."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import TypeVar

from springline.codes.mechanics.inputs import needed_by
from springline.working.check import Check, Places, compare
from springline.working.terms import Value

T = TypeVar("T")
# By check: its clause, and what gives its demand and capacity.
Rules = Mapping[str, tuple[str, Callable[[T], tuple[Value, Value]]]]


def apply_rules(
    rules: Rules[T],
    subject: T,
    wanted: Collection[str],
    combination: str = "service",
    places: Places | None = None,
) -> Iterator[Check]:
    for name, (clause, rule) in rules.items():
        if name in wanted:
            with needed_by(name):
                yield compare(name, clause, combination, *rule(subject), places)
