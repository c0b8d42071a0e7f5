"""The check, combination and station that a figure is asked for, held against the results."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from springline.assembly.labels import shown_labels
from springline.errors import InputError, listing
from springline.evaluation.record import Evaluation, Row, least_of


@dataclass(frozen=True, kw_only=True)
class Choice:
    """What is left out is wherever the adequacy is least. `view` is "2d" or "3d"."""

    check: str | None = None
    combination: str | None = None
    station: int | str | None = None
    group: int | str | None = None
    view: str | None = None

    @property
    def given(self) -> list[str]:
        return [name for name, value in vars(self).items() if value is not None]

    def verify(self, evaluation: Evaluation) -> None:
        if self.given:
            self.row(evaluation)

    def row(self, evaluation: Evaluation, table: str | None = None) -> Row:
        """The worst of those chosen along the wall, or at the places of one `table`."""
        if self.station is not None:
            rows = self._at_station(evaluation)
        else:
            rows = list(evaluation.rows) if self.group is None else self._of_group(evaluation)
        rows = [r for r in rows if r.source.places and table in (None, r.source.places.table)]
        if not rows:
            raise InputError("no check is made there along the wall.", "Choose another figure.")
        for key in ("combination", "check"):
            if (wanted := getattr(self, key)) is not None:
                refuse_unknown(key, wanted, (getattr(row, key) for row in rows))
                rows = [row for row in rows if getattr(row, key) == wanted]
        return least_of(rows)

    def _at_station(self, evaluation: Evaluation) -> list[Row]:
        """A label as written comes before a number."""
        if self.group is not None:
            self._of_group(evaluation)
        label = str(self.station)
        rows = evaluation.rows_at(label, self.group) if isinstance(self.station, str) else []
        if not rows and re.fullmatch(r"\s*[-+]?[0-9]{1,18}\s*", label):
            rows = evaluation.rows_at(int(label), self.group)
        rows = [row for row in rows if row.source.places and row.source.places.table == "stations"]
        if not rows:
            where = "" if self.group is None else f" in group {self.group}"
            known = listing(shown_labels(evaluation.station_labels).unique(), most=40)
            raise InputError(f"there is no station {label}{where}.", f"There are: {known}.")
        if len(groups := dict.fromkeys(row.group for row in rows)) > 1:
            raise InputError(f"station {label} is in groups {listing(groups)}.", "Give the group.")
        return rows

    def _of_group(self, evaluation: Evaluation) -> list[Row]:
        tables = {"stations": evaluation.station_labels, "nodes": evaluation.node_labels}
        rows = []
        for made in evaluation.made:
            if made.places is not None:
                groups = tables[made.places.table]["group"].to_numpy()[made.places.rows]
                places = np.flatnonzero([str(g).upper() == str(self.group).upper() for g in groups])
                if len(places):
                    adequacies = [made.adequacy.at(int(place)) for place in places]
                    rows.append(evaluation.row_at(made, int(places[np.argmin(adequacies)])))
        if not rows:
            known = listing(tables["stations"]["group"].dropna().unique())
            raise InputError(f"there is no group {self.group}.", f"There are: {known}.")
        return rows


def refuse_unknown(what: str, wanted: object, known: Iterable[str]) -> None:
    if wanted not in (names := list(dict.fromkeys(known))):
        raise InputError(
            f'there is no {what} "{wanted}" here.', f"Choose from: {listing(names, most=40)}."
        )
