"""Closing a table's ledger, once its rows and columns have been chosen."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from springline.arrays import Indices
from springline.errors import Notice, listing
from springline.job.units import is_unit, parse_unit
from springline.results.ledger import Column, Fate, Ledger, Lines
from springline_adapters.table.cells import Table
from springline_adapters.table.header import EXTREMES, FORCES
from springline_adapters.table.headings import PER_CASE_ROLES, Heading, squeezed
from springline_adapters.table.naming import is_shell
from springline_adapters.table.selection import Choice
from springline_adapters.table.values import numbers_among

# Columns that solvers write and no check needs, by the reason. Names are squeezed.
_KNOWN = {
    "torsion": r"t|mx|mt|torsion(almoment)?|torque|momentx|momx|sm3",
    "across the wall": r"f[yz]|sf3|sm2",
    "a rotation or a total displacement": r"r[xyz123]|ur[123]|phi[xyz]?|u|utot",
    "describes the model": r"casetype|story|beam|column|brace|location|element|frameelem|"
    r"elemstation|structuralelement|section|material|length",
}


@dataclass(frozen=True)
class Reading:
    """What was taken from a table: the rows and cases chosen, then the lines and roles used."""

    table: Table
    choice: Choice
    lines: Indices
    roles: Collection[str]

    def ledger(self, file: str, holds: str) -> Ledger:
        return Ledger(file, holds, (*self._lines(), *self.table.left_out), tuple(self._columns()))

    def doubts(self) -> list[str]:
        """Of columns that were left out, though they look like a thrust or a moment."""
        names = [
            str(column)
            for column in self._columns()
            if column.fate in (Fate.UNEXPLAINED, Fate.NOT_CHOSEN)
            and column.number - 1 in self.table.others
            and self._looks_like_a_force(column.number - 1, column.fate)
        ]
        text = f"{listing(names)} is not checked, though it looks like a thrust or a moment."
        advice = (
            'If it is at the other end of each element, name both: columns = { moment = "Mi, Mj" }.'
        )
        return [Notice.of("results.column_left_out", text, advice)] if names else []

    def _lines(self) -> Iterator[Lines]:
        yield Lines.of(Fate.USED, "", self.lines)
        yield from self.choice.left_out
        chosen = self.choice.rows.index
        if len(self.lines) < len(chosen) and len(rest := chosen.difference(pd.Index(self.lines))):
            yield Lines.of(Fate.NOT_NEEDED, "not a further point of the wall", rest)

    def _columns(self) -> Iterator[Column]:
        header, others = self.table.header, self.table.others
        for n, heading in enumerate(header.headings):
            if heading.text or n in header.columns or (n in others and _is_filled(others[n])):
                yield Column(*self._fate(n, heading), n + 1, heading.text)
        for n in self.table.unheaded:
            if n >= len(header.headings):
                yield Column(Fate.UNEXPLAINED, "", n + 1, "")

    def _fate(self, position: int, natural: Heading) -> tuple[Fate, str]:
        header, name = self.table.header, squeezed(natural.name)
        if (heading := header.columns.get(position)) is not None:
            if heading.case not in (None, *self.choice.cases):
                return Fate.NOT_CHOSEN, "another case"
            if heading.role in PER_CASE_ROLES and heading.role not in self.roles:
                return Fate.NOT_NEEDED, "not read from this table"
            return Fate.USED, str(heading.role).replace("_", " ")
        if position in header.set_aside:
            return Fate.NOT_NEEDED, header.set_aside[position]
        if squeezed(natural.case or "") in EXTREMES:
            return Fate.NOT_NEEDED, "an envelope"
        if is_shell(header.headings) and re.search(r"s[fm]\d$", name):
            return Fate.NOT_NEEDED, "another of a shell's forces"
        for reason, names in _KNOWN.items():
            if re.fullmatch(names, name):
                return Fate.NOT_NEEDED, reason
        if natural.role is not None and (natural.case is None or natural.is_at_an_end):
            return Fate.NOT_CHOSEN, f"another column is the {natural.role}"
        return Fate.UNEXPLAINED, ""

    def _looks_like_a_force(self, position: int, fate: Fate) -> bool:
        heading = self.table.header.headings[position]
        values = numbers_among(self.table.others[position].loc[self.choice.rows.index])
        if not values.any() or heading.role not in (None, *FORCES):
            return False
        if heading.is_at_an_end or self._continues_the_moment(values):
            return True
        has_force_unit = (
            heading.unit and is_unit(heading.unit) and parse_unit(heading.unit).is_of_a_force
        )
        is_named_so = re.fullmatch(r"m[a-z\d]|n[ab]", squeezed(heading.name))  # such as Mb
        return fate is Fate.UNEXPLAINED and bool(heading.role or has_force_unit or is_named_so)

    def _continues_the_moment(self, values: np.ndarray) -> bool:
        """Whatever its heading, an element's far end repeats the moment of another's near end."""
        cases: Sequence[str | None] = self.choice.cases
        position = self.table.header.position("moment", cases[0])
        if position is None or len(cases) > 1 or len(np.unique(values)) < 4:
            return False
        moment, sizes = np.abs(self.choice.rows[position].to_numpy()), np.abs(values)
        return bool((np.isin(sizes, moment) & (sizes != moment)).mean() > 0.7)


def _is_filled(cells: "pd.Series[str]") -> bool:
    return any(str(cell).strip() for cell in cells.unique())
