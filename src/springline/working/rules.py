"""A check of a standard, as one record."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from springline.dimensions import Kind
from springline.errors import InputError, MissingKeyError
from springline.phrases import Phrase, worded
from springline.working.check import Check, Faces, Part, Places
from springline.working.terms import Value

Subject = TypeVar("Subject")
Other = TypeVar("Other")


class Comparison(NamedTuple):
    """What a rule returns, where a demand and a capacity do not say it all."""

    demand: Value
    capacity: Value
    faces: Faces = ()
    places: Places | None = None


@dataclass(frozen=True)
class Rule(Generic[Subject]):
    """One limit state. `compute` gives its demand and capacity for one subject.

    `needs` are the keys to ask for before a model is run. `skip` takes the name or the `family`.
    """

    name: str
    title: str
    clause: str
    compute: Callable[[Subject], tuple[Value, Value] | Comparison]
    _: KW_ONLY
    needs: tuple[str, ...] = ()
    family: str = ""
    part: Part = "wall"

    @property
    def mention(self) -> Phrase:
        return worded(self.name, self.title)

    def computed_by(self, compute: Callable[[Other], Comparison]) -> "Rule[Other]":
        """The same limit state, for another kind of subject."""
        return Rule(**{**vars(self), "compute": compute})

    def is_named_in(self, skip: Collection[str]) -> bool:
        return self.name in skip or self.family in skip

    def check(
        self, subject: Subject, combination: str = "service", places: Places | None = None
    ) -> Check:
        """Adequacy is capacity over demand, and is infinite where there is no demand."""
        with self.naming_what_is_missing():
            demand, capacity, faces, own_places = Comparison(*self.compute(subject))
            is_finite = np.isfinite(demand.numbers).all() and np.isfinite(capacity.numbers).all()
        if not is_finite:
            raise InputError(
                f'{self.name} cannot be computed for "{combination}": the result is not a number.',
                "Check the size and unit of each value that it uses.",
            )
        ratio = capacity / demand
        ratio.numbers = np.where(demand.numbers > 0, ratio.numbers, np.inf)
        column = f"adequacy, {self.name.replace('_', ' ')}"
        adequacy = ratio.named("adequacy", column, Kind.RATIO, self.clause)
        return Check(
            name=self.name,
            title=self.title,
            clause=self.clause,
            part=self.part,
            combination=combination,
            demand=demand,
            capacity=capacity,
            adequacy=adequacy.marked(meaning="adequacy"),
            places=own_places or places,
            faces=faces,
        )

    @contextmanager
    def naming_what_is_missing(self) -> Iterator[None]:
        try:
            yield
        except MissingKeyError as error:
            if error.check:
                raise
            named = MissingKeyError(
                f"{error.cause.removesuffix('.')}, and the {self.name} check needs it.",
                f'Add it, or leave the check out knowingly with skip = ["{self.name}"].',
                key=error.key,
            )
            named.check = self.name
            raise named from None


def apply_rules(
    rules: Iterable[Rule[Subject]],
    subject: Subject,
    wanted: Collection[str],
    combination: str = "service",
    places: Places | None = None,
) -> Iterator[Check]:
    for rule in rules:
        if rule.name in wanted:
            yield rule.check(subject, combination, places)
