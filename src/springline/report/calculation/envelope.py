"""Every station over all combinations: a table for the appendix, and a map to point at."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.colors import to_hex

from springline.arrays import Array, Indices
from springline.assembly.labels import shown_labels
from springline.codes import check_title
from springline.dimensions import significant
from springline.evaluation.places import place_names
from springline.evaluation.record import Evaluation
from springline.figures.centreline import Centreline
from springline.figures.rings import elevation_lines, worst_rings_note
from springline.figures.style import adequacy_colours
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import marked
from springline.report.calculation.numbers import pretty
from springline.report.document import (
    Block,
    Cell,
    Heading,
    Paragraph,
    Spot,
    Table,
    WallMap,
    reference,
)
from springline.results.beams import KINDS

MOST_STATIONS = 300
FORCES = ("thrust", "moment")


@dataclass(frozen=True)
class Envelope:
    evaluation: Evaluation

    @cached_property
    def adequacies(self) -> dict[str, Array]:
        """By check, with a row for each combination and a column for each station."""
        evaluation = self.evaluation
        on_stations = (
            r for r in evaluation.rows if r.source.places and r.source.places.table == "stations"
        )
        return {
            check: np.array(
                [
                    evaluation.least_by_place(check, c.name)["stations"]
                    for c in evaluation.wall.combinations
                ]
            )
            for check in dict.fromkeys(row.check for row in on_stations)
        }

    @cached_property
    def least(self) -> Array:
        least: Array = np.min(list(self.adequacies.values()), axis=(0, 1))
        return least

    @cached_property
    def stations(self) -> Indices:
        """The most critical, of a large model."""
        rows = self._listed
        return np.sort(rows[np.argsort(self.least[rows], kind="stable")[:MOST_STATIONS]])

    @cached_property
    def _lines(self) -> list[Centreline]:
        return elevation_lines(self.evaluation, self.evaluation.least_on_wall())

    @cached_property
    def _listed(self) -> Indices:
        """Those that are drawn. A check may be at its worst on another ring, so that is added."""
        if self.evaluation.wall.shell is None:
            return np.arange(len(self.least))
        worst = [
            places.rows[row.place]
            for row in self.evaluation.rows
            if (places := row.source.places) and places.table == "stations" and row.adequacy
        ]
        drawn = np.concatenate([line.rows("stations") for line in self._lines])
        return np.union1d(drawn, np.array(worst, np.intp))

    def appendix(self) -> Iterator[Block]:
        if not self.adequacies:
            return
        loads = "factored" if self.evaluation.wall.is_factored else "unfactored"
        text = (
            f"{reference('envelope')} has the least and greatest {loads} forces over all "
            "combinations, and the least adequacies. The workbook, results.xlsx, has every "
            "combination."
        )
        if rings := worst_rings_note(self.evaluation, self._lines):
            text += f" {rings} A station of another ring is added where a check is least."
        if len(self.stations) < len(self._listed):
            text += f" These are the {len(self.stations)} most critical stations."
        yield Heading("Appendix: envelope of the stations")
        yield Paragraph(text)
        places = place_names(self.evaluation.wall, "stations", brief=True)
        headings = [
            f"{end} {self._heading(force)}" for force in FORCES for end in ("least", "greatest")
        ]
        rows = [
            [
                self._labels[row],
                places.get(row, ""),
                *(
                    self._shown(f, end(self._forces[f][:, row]))
                    for f in FORCES
                    for end in (min, max)
                ),
                *(marked(float(values[:, row].min())) for values in self.adequacies.values()),
            ]
            for row in self.stations.tolist()
        ]
        titles = map(check_title, self.adequacies)
        yield Table(["station", "place", *headings, *titles], rows, 2, "Envelope", "envelope")

    def map(self) -> Iterator[Block]:
        if not self.adequacies:
            return
        lines = self._lines
        every = np.concatenate([line.points for line in lines])
        size = np.ptp(every, axis=0) + 0.1 * np.ptp(every, axis=0).min()
        corner = (every.min(axis=0) + every.max(axis=0) - size) / 2

        def shares(points: Array) -> list[tuple[float, float]]:
            return [(round(x, 4), round(1 - y, 4)) for x, y in ((points - corner) / size).tolist()]

        shown = set(self.stations.tolist())
        spots = [
            self._spot(row, *point)
            for line in lines
            for row, point in zip(
                line.rows("stations").tolist(),
                shares(line.at(line.distances["stations"])),
                strict=True,
            )
            if row in shown
        ]
        outlines, note = (
            [shares(own.points) for own in lines],
            worst_rings_note(self.evaluation, lines),
        )
        yield WallMap(float(size[0] / size[1]), outlines, spots, note)

    def _spot(self, row: int, x: float, y: float) -> Spot:
        names = [
            self.evaluation.combination_title(own.name) for own in self.evaluation.wall.combinations
        ]
        checks: list[list[str | Cell]] = []
        for check, values in self.adequacies.items():
            worst = int(values[:, row].argmin())
            forces = (self._shown(force, self._forces[force][worst, row]) for force in FORCES)
            checks.append(
                [
                    capitalized(check_title(check)),
                    names[worst],
                    *forces,
                    marked(float(values[worst, row])),
                ]
            )
        table = Table(
            ["Check", "Worst combination", *map(self._heading, FORCES), "adequacy"], checks, 2
        )
        place = self.evaluation.places["stations"].get(row)
        title = f"Station {self._labels[row]}" + f", {place}" * bool(place)
        return Spot(x, y, to_hex(adequacy_colours(self.least[[row]])[0]), title, [table])

    @cached_property
    def _labels(self) -> list[str]:
        places = self.evaluation.station_labels
        labels = shown_labels(places)
        if places["point"].notna().any():
            labels += "/" + places["point"].astype(str)
        if places["group"].nunique() > 1:
            labels += " (" + places["group"].astype(str) + ")"
        return labels.tolist()

    @cached_property
    def _forces(self) -> dict[str, Array]:
        combinations, units = self.evaluation.wall.combinations, self.evaluation.units
        return {
            force: np.array([own.service(force) for own in combinations])
            * KINDS[force].scale(units)
            for force in FORCES
        }

    @cached_property
    def _decimals(self) -> dict[str, int]:
        """Four digits of each force's peak."""
        peaks = {force: significant(np.abs(own).max(), 1) for force, own in self._forces.items()}
        return {f: max(4 - len(peak.partition(".")[0].lstrip("0")), 0) for f, peak in peaks.items()}

    def _shown(self, force: str, value: float) -> str:
        return f"{value:z.{self._decimals[force]}f}"

    def _heading(self, force: str) -> str:
        return pretty(KINDS[force].heading(force, self.evaluation.units))
