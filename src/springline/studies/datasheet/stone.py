"""The foundation stone that a chamber needs, and the bearing that it asks of the subgrade."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, floor, inf
from typing import Self

from springline.dimensions import Kind, System
from springline.errors import listing
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.datasheet.table import DataTable, Entry
from springline.studies.fill_heights import COVER_SCALES
from springline.studies.grid import Grid, Scale
from springline.studies.model_covers import COVER_GRIDS
from springline.studies.search import Trial
from springline.studies.slow_search import Work
from springline.studies.variable import numbers_in

DEPTHS = {"us": Scale(Kind.LENGTH, "in"), "si": Scale(Kind.LENGTH, "mm")}
PRESSURES = {
    "us": Grid(Scale(Kind.STRESS, "ksf"), "0.05"),
    "si": Grid(Scale(Kind.STRESS, "kPa"), "5"),
}
ALLOWABLE = {"us": "1.5 ksf:4.5 ksf:0.5 ksf", "si": "75 kPa:225 kPa:25 kPa"}
# The least depth is a multiple of the first. Then come the step, and the greatest depth.
BUILDABLE = {"us": (1, 3, 48), "si": (25, 75, 1200)}
ROW_STEPS = {"us": 1.0, "si": 0.25}
MOST_ROWS, SHOWN_DEPTHS = 14, 5
BEARING = "foundation.subgrade_allowable_bearing"
THICKNESS_KEYS = ("model.foundation.thickness", "foundation.thickness")


@dataclass(frozen=True)
class Steps:
    """The depths of stone that may be built, and the allowable bearings to tabulate."""

    depths: Sequence[float] = ()
    bearings: Sequence[float] = ()

    def or_usual(self, own_depth: float, units: System) -> Self:
        scale, (multiple, step, most) = DEPTHS[units], BUILDABLE[units]
        least = multiple * ceil(own_depth / scale.size / multiple - 1e-9)
        usual = [scale.read(str(own)) for own in range(least, max(most, least) + 1, step)]
        bearings = self.bearings or numbers_in(ALLOWABLE[units], Kind.STRESS)[1]
        return type(self)(sorted(self.depths or usual), sorted(bearings))


@dataclass(frozen=True)
class StoneTables:
    """Of a `design` that is the job with the `changes`."""

    design: Design
    changes: dict[str, object]
    units: System
    steps: Steps
    work: Work
    _bearing: dict[tuple[float, float], Evaluation] = field(default_factory=dict)

    def tables(self, least: float, greatest: float) -> list[DataTable]:
        every = self._rows(least, greatest)
        every = sorted({*every, *(peak for pair in pairwise(every) for peak in self._peaks(*pair))})
        covers = list(every)
        for end in (0, -1):
            while covers and not self._wall_passes(covers[end]):
                del covers[end]
        if not covers:
            return []
        depths, pressures = self.steps.depths[:SHOWN_DEPTHS], PRESSURES[self.units].scale
        between = "Between two rows, the larger value applies."
        if dropped := [COVER_SCALES[self.units].show(own) for own in every if own not in covers]:
            between += f" There is no row for {listing(dropped)}: the wall fails there on some of "
            between += "these depths of stone."
        stone = self._table(
            covers,
            name="foundation_stone",
            title="Least depth of foundation stone, by the subgrade's allowable bearing",
            key=self._thickness_keys[0],
            unit=DEPTHS[self.units].unit,
            columns=[pressures.show(own) for own in self.steps.bearings],
            cells=[[self._stone(cover, own) for own in self.steps.bearings] for cover in covers],
            note=f"{between} Between two columns, that of the lower bearing applies.",
        )
        required = self._table(
            covers,
            name="bearing_required",
            title="Allowable bearing that the subgrade needs, by the depth of foundation stone",
            key=BEARING,
            unit=pressures.unit,
            columns=[DEPTHS[self.units].show(own) for own in depths],
            cells=[[self._required(cover, own) for own in depths] for cover in covers],
            note=between,
        )
        return [stone, required]

    def _table(self, covers: Sequence[float], **fields: object) -> DataTable:
        return DataTable(
            units=self.units,
            row_heading="Cover",
            rows=[COVER_SCALES[self.units].show(own) for own in covers],
            jobs=[str(self.design.file.path)] * len(covers),
            **fields,  # type: ignore[arg-type]
        )

    def _rows(self, least: float, greatest: float) -> list[float]:
        scale, step = COVER_SCALES[self.units], ROW_STEPS[self.units]
        step *= max(ceil((greatest - least) / scale.size / step / MOST_ROWS), 1)
        counts = range(ceil(least / scale.size / step), floor(greatest / scale.size / step) + 1)
        ends = (scale.read(scale.figure(own)) for own in (least, greatest))
        return sorted({*ends, *(scale.read(f"{count * step:g}") for count in counts)})

    def _peaks(self, low: float, high: float) -> Iterator[float]:
        """Where a second axle comes to bear, a cover can press harder than the rows beside it."""
        covers = [low]
        while covers[-1] < high:
            covers.append(min(COVER_GRIDS[self.units].after(covers[-1], high), high))
        for depth in {self.steps.depths[0], self.steps.depths[:SHOWN_DEPTHS][-1]}:
            pressures = {own: self._pressure(own, depth)[0] or inf for own in (low, high, *covers)}
            yield max(pressures, key=pressures.__getitem__)

    def _wall_passes(self, cover: float) -> bool:
        """The stone is part of a model, and its wall has nothing to spare at the end covers."""
        if (bed := self.design.job.bed) is None:
            return True
        own, scale = float(bed.foundation.thickness), DEPTHS[self.units]
        entries = (self._stone(cover, bearing) for bearing in self.steps.bearings)
        depths = [
            *self.steps.depths[:SHOWN_DEPTHS],
            *(scale.read(e.figure) for e in entries if e.figure),
        ]
        runner = self.work.runner(
            f"Confirming the wall under {COVER_SCALES[self.units].show(cover)}"
        )

        def wall(depth: float) -> Evaluation:
            return self._at(cover, depth).evaluate(runner, part="wall")

        others = {min(*depths, own), max(*depths, own)} - {own}
        return all(Trial.of(depth, wall).passes for depth in others)

    def _stone(self, cover: float, bearing: float) -> Entry:
        changes = self._changes(cover) | {BEARING: PRESSURES[self.units].scale.show(bearing)}
        cause = "the least depth"
        for depth in self.steps.depths:
            pressure, entry = self._pressure(cover, depth)
            if pressure is None:
                return entry
            if pressure <= bearing:
                return Entry(DEPTHS[self.units].figure(depth), cause, changes)
            cause = entry.governed_by
        return Entry("", cause)

    def _required(self, cover: float, depth: float) -> Entry:
        depths = dict.fromkeys(self._thickness_keys, DEPTHS[self.units].show(depth))
        entry = self._pressure(cover, depth)[1]
        return Entry(entry.figure, entry.governed_by, self._changes(cover) | depths)

    def _pressure(self, cover: float, depth: float) -> tuple[float | None, Entry]:
        """On the subgrade. None where the stone itself fails, whatever lies under it."""
        if (cover, depth) not in self._bearing:
            self._bearing[cover, depth] = self._at(cover, depth).evaluate(part="foundation")
        evaluation, grid = self._bearing[cover, depth], PRESSURES[self.units]
        for row in evaluation.rows:
            if row.check != "subgrade_bearing" and not row.passes:
                return None, Entry("", row.source.mention)
        source = evaluation.least("subgrade_bearing").source
        pressure = float(source.demand)
        return pressure, Entry(
            grid.figure(grid.rounded(pressure * (1 + 1e-9), "lower")), source.mention
        )

    def _at(self, cover: float, depth: float) -> Design:
        return self.design.changed(
            {"soil.cover": cover} | dict.fromkeys(self._thickness_keys, depth)
        )

    def _changes(self, cover: float) -> dict[str, object]:
        return self.changes | {"soil.cover": COVER_SCALES[self.units].show(cover)}

    @property
    def _thickness_keys(self) -> list[str]:
        return [key for key in THICKNESS_KEYS if self.design.file.written.value(key) is not None]
