"""What a `.dat` holds at the moment that is chosen."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from springline.errors import InputError, listing
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline_adapters.calculix.dat import (
    DISPLACEMENTS,
    RUN_AGAIN,
    STRESSES,
    Rows,
    Table,
    index_dat,
    read_table,
)
from springline_adapters.calculix.frames import Moment, chosen
from springline_adapters.inp.mesh import SAME_DECK, Deck

ADD_OUTPUT = "Add *EL PRINT with the data line S, and *NODE PRINT with U, to the step."


@dataclass(frozen=True)
class Printed:
    source: Source
    deck: Deck
    tables: list[Table]

    @classmethod
    def of(cls, source: Source, deck: Deck, options: ReadOptions, warnings: list[str]) -> Self:
        tables = source.parsed(index_dat)
        if not any(own.name == STRESSES for own in tables):
            raise InputError("the file holds no stresses, or is cut short before them.", ADD_OUTPUT)
        moment = chosen(moments_in(source), deck, options, warnings)
        return cls(source, deck, [own for own in tables if _moment(own) == moment])

    def stresses(self, columns: tuple[int, ...]) -> Rows:
        """The columns count from 0, as sxx, syy, szz, sxy, sxz and syz."""
        if (rows := self._rows(STRESSES, 2, columns)) is None:
            raise InputError(
                "the last increment has no stresses: the file is cut short.", RUN_AGAIN
            )
        return rows

    def displacements(self) -> Rows | None:
        return self._rows(DISPLACEMENTS, 1, (0, 1, 2))

    def _rows(self, name: str, label_count: int, columns: tuple[int, ...]) -> Rows | None:
        parts = []
        for table in (own for own in self.tables if own.name == name):
            parts.append(read_table(self.source, table, label_count, columns))
            self._verify_whole(table, parts[-1])
        return Rows.joined(parts) if parts else None

    def _verify_whole(self, table: Table, rows: Rows) -> None:
        """Nothing marks the end of a table, so its labels are held against those of its set."""
        of_nodes = table.name == DISPLACEMENTS
        sets = self.deck.node_members if of_nodes else self.deck.element_members
        if table.set_name not in sets:
            raise InputError(f'the deck has no set "{table.set_name}".', SAME_DECK)
        members = np.concatenate([np.empty(0, np.intp), *(own for _, own in sets[table.set_name])])
        blocks = self.deck.node_blocks if of_nodes else self.deck.element_blocks
        members = members[np.isin(members, np.concatenate([own.labels for own in blocks]))]
        printed, what = rows.labels[:, 0], "node" if of_nodes else "element"
        if len(strangers := printed[~np.isin(printed, members)]):
            cause = f"{what} {listing(np.unique(strangers), most=5)} is not in the deck's set"
            raise InputError(f'{cause} "{table.set_name}".', SAME_DECK)
        # A node that no element uses may be left out.
        is_last = table is self.source.parsed(index_dat)[-1]
        if (is_last or not of_nodes) and len(missing := members[~np.isin(members, printed)]):
            raise InputError(
                f"the table of {table.name} lacks {what} {listing(np.sort(missing), most=5)}: the "
                "file is cut short, or is not of this deck.",
                RUN_AGAIN,
            )


def moments_in(source: Source) -> list[Moment]:
    return list(dict.fromkeys(map(_moment, source.parsed(index_dat))))


def _moment(table: Table) -> Moment:
    return Moment(table.time, table.step, table.increment, table.is_mode)
