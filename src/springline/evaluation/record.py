"""The outcome of a job."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from springline.agreement.beside import RunsBesideJob
from springline.analysis.runs import Analysis
from springline.arrays import Array
from springline.assembly.labels import group_name, shown_labels, text_label
from springline.assembly.wall import Wall
from springline.dimensions import System, show_adequacy, significant, units_object
from springline.evaluation.mass import MASS
from springline.evaluation.notebook import summary_html
from springline.evaluation.places import place_names
from springline.evaluation.working_tables import values_table, working_table
from springline.files.stamps import Stamp
from springline.installation.site import Installation
from springline.job.base import Job
from springline.job.job_file import JobFile
from springline.job.tables.read_options import Label
from springline.phrases import capitalized
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.terms import Value

ROW_FIELDS = (
    "check",
    "combination",
    "group",
    "station",
    "label",
    "point",
    "demand",
    "capacity",
    "unit",
    "adequacy",
    "clause",
)


@dataclass(frozen=True)
class Row:
    """One check at one place, in the job's units. `adequacy` is None where there is no demand.

    `label` is the station as the results file writes it, or None if that is just its number.
    """

    check: str
    combination: str
    group: Label | None
    station: int | None
    point: int | None
    demand: float
    capacity: float
    unit: str
    adequacy: float | None
    clause: str
    source: Check = field(repr=False, compare=False)
    place: int = field(repr=False, compare=False)
    label: str | None = None

    @property
    def shown_station(self) -> str:
        return self.label or ("" if self.station is None else str(self.station))

    @property
    def title(self) -> str:
        return self.source.title

    @property
    def passes(self) -> bool:
        return self.adequacy is None or self.adequacy >= 1

    @property
    def location(self) -> str:
        """Such as "station 74 of group 2"; empty for a check of the whole structure."""
        if self.source.places is None:
            return ""
        words = f"{self.source.places.table.removesuffix('s')} {self.shown_station}"
        words += "" if self.point is None else f", point {self.point}"
        return words if self.group is None else f"{words} of {group_name(self.group)}"

    def describe(self) -> str:
        where = f", at {self.location}" if self.location else ""
        return (
            f"{show_adequacy(self.adequacy)}: {self.check} under {self.combination}{where}.\n"
            f"Demand {significant(self.demand)}, capacity {significant(self.capacity)} "
            f"{self.unit} ({self.clause})."
        )

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ROW_FIELDS}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Evaluation:
    """Every check of a job, with its working. Tables and rows are in the job's units."""

    file: JobFile
    installation: Installation
    code_title: str
    made: tuple[Check, ...]
    findings: Findings
    wall: Wall
    station_labels: pd.DataFrame
    node_labels: pd.DataFrame
    stamps: tuple[Stamp, ...]
    beside: tuple[Check, ...] = ()
    runs_beside_job: RunsBesideJob | None = None
    analysis: Analysis | None = None

    def __repr__(self) -> str:
        return f"<Evaluation {self.title!r}: {self.verdict}>"

    def _repr_html_(self) -> str:
        rows = map(self.least, self.check_names)
        return summary_html(self.headline, self.title, self.governing, rows, self.findings)

    @property
    def job(self) -> Job:
        return self.file.job

    @property
    def files(self) -> tuple[Path, ...]:
        """Those that were read, with the job's first."""
        return tuple(stamp.path for stamp in self.stamps)

    @property
    def title(self) -> str:
        return self.job.title or self.files[0].name

    @property
    def units(self) -> System:
        return self.job.units

    @property
    def verdict(self) -> Literal["pass", "fail"]:
        return "pass" if self.governing.passes else "fail"

    @property
    def headline(self) -> str:
        """The verdict, with a count of the findings that are still open."""
        return self.findings.headline(self.verdict)

    @property
    def governing(self) -> Row:
        return least_of(self.rows)

    @property
    def warnings(self) -> list[str]:
        return self.findings.sentences("warning")

    @property
    def overrides(self) -> list[str]:
        return self.findings.sentences("override")

    @property
    def not_checked(self) -> list[str]:
        return self.findings.sentences("not_checked")

    @property
    def notes(self) -> list[str]:
        return self.findings.sentences("note")

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """The least adequacy of each check in each combination."""
        found: dict[tuple[str, str], list[Row]] = {}
        for check in self.made:
            row = self.row_at(check, int(check.adequacy.numbers.argmin()))
            found.setdefault((check.combination, check.name), []).append(row)
        return tuple(least_of(rows) for rows in found.values())

    @cached_property
    def closed_form(self) -> tuple[Row, ...]:
        """The least adequacy of each check by the hand method, where a job also has FE runs."""
        rows = [self.row_at(check, 0) for check in self.beside]
        names = dict.fromkeys(row.check for row in rows)
        return tuple(least_of(row for row in rows if row.check == name) for name in names)

    @property
    def quantities(self) -> list[Value]:
        """Results that nothing is checked against, each once."""
        return list({(v.name, float(v)): v for v in self.findings.quantities}.values())

    @property
    def mass_per_length(self) -> Value | None:
        """Of one chamber or pipe, where the job gives a density and its centreline is known."""
        return next((value for value in self.quantities if value.name == MASS), None)

    @property
    def check_names(self) -> list[str]:
        return list(dict.fromkeys(row.check for row in self.rows))

    @property
    def row_groups(self) -> list[list[Row]]:
        """Those along the wall, then those of the whole structure, by the load cases they share."""
        on_wall = [row for row in self.rows if row.source.places]
        whole = [row for row in self.rows if not row.source.places]
        of_first_case = {row.check for row in whole if row.combination == whole[0].combination}
        loaded = [row for row in whole if row.check in of_first_case]
        others = [row for row in whole if row.check not in of_first_case]
        return [rows for rows in (on_wall, loaded, others) if rows]

    @property
    def checks(self) -> pd.DataFrame:
        """`rows` as a table."""
        table = pd.DataFrame([row.to_dict() for row in self.rows])
        return table.astype({"station": "Int64", "point": "Int64", "adequacy": float})

    @property
    def stations(self) -> pd.DataFrame:
        """Every intermediate value at every station of every combination."""
        return working_table(self.made, "stations", self.station_labels, self.wall, self.units)

    @property
    def nodes(self) -> pd.DataFrame:
        """The working of the deflection checks at every node of every combination."""
        return working_table(self.made, "nodes", self.node_labels, self.wall, self.units)

    @property
    def whole_structure(self) -> pd.DataFrame:
        """The working of the checks that have no station, one line to a row."""
        checks = [check for check in self.made if not check.places]
        return values_table(checks, self.quantities, self.units)

    @property
    def intermediate_values(self) -> pd.DataFrame:
        return self.stations if self.wall.structures else self.whole_structure

    @cached_property
    def places(self) -> dict[str, dict[int, str]]:
        """The words for each row of "stations" and of "nodes" that has coordinates."""
        return {table: place_names(self.wall, table) for table in ("stations", "nodes")}

    @property
    def is_along_wall(self) -> bool:
        """Whether any check is made at stations or nodes."""
        return any(row.source.places for row in self.rows)

    def place_of(self, row: Row) -> str:
        """Such as "right foot" or "42° left of the crown"; empty where that is not known."""
        if (places := row.source.places) is None:
            return ""
        return self.places[places.table].get(int(places.rows[row.place]), "")

    def combination_title(self, name: str) -> str:
        """Its label, or else its name in words. A vehicle's stays as typed, as do capitals."""
        entry = getattr(self.job, "combinations", {}).get(name)
        if label := (entry and entry.label) or self.job.labels.get(name):
            return str(label)
        for case in self.analysis.cases if self.analysis else ():
            if case.name == name:
                return case.title
        vehicles = {own.title for own in self.installation.vehicles}
        if name.removesuffix("-parked") in vehicles or not name.islower():
            return name
        words = re.sub(r"(?<=[^\W_])_(?=[^\W_])", " ", name)
        is_users = any(own.name == name for own in self.wall.combinations)
        return capitalized(words) if is_users and not name.startswith(tuple(vehicles)) else words

    def in_units(self, units: System) -> "Evaluation":
        if units == self.units:
            return self
        written = self.file.written.changed({"units": units})
        return replace(self, file=JobFile(self.job.replaced("units", units), written))

    def least(self, check: str | None = None, combination: str | None = None) -> Row:
        """The row with the least adequacy, of one check or one combination if they are named."""
        rows = [
            row
            for row in self.rows
            if check in (None, row.check) and combination in (None, row.combination)
        ]
        if not rows:
            raise KeyError(f"no result for check={check!r} and combination={combination!r}")
        return least_of(rows)

    def governing_rows(self, check: str) -> list[Row]:
        """The least along the wall and the least for the whole structure, where there are any."""
        groups = ([row for row in rows if row.check == check] for rows in self.row_groups)
        return [least_of(rows) for rows in groups if rows]

    def least_on_wall(self, check: str | None = None) -> Row:
        return least_of(
            row for row in self.rows if row.source.places and check in (None, row.check)
        )

    def least_by_place(
        self, check: str | None = None, combination: str | None = None
    ) -> dict[str, Array]:
        """The least adequacy at each station and at each node; infinite where there is none."""
        least = {
            "stations": np.full(len(self.station_labels), np.inf),
            "nodes": np.full(len(self.node_labels), np.inf),
        }
        for made in self.made:
            if (
                made.places
                and check in (None, made.name)
                and combination in (None, made.combination)
            ):
                np.minimum.at(least[made.places.table], made.places.rows, made.adequacy.numbers)
        return least

    def rows_at(self, station: int | str, group: Label | None = None) -> list[Row]:
        """Every check and combination at one station, and at the node with the same label.

        Text is a label as written; a number is a `station`.
        """
        rows = []
        stations, nodes = (
            shown_labels(places) if isinstance(station, str) else places[number]
            for places, number in ((self.station_labels, "station"), (self.node_labels, "node"))
        )
        for made in self.made:
            if made.places is not None:
                labels = stations if made.places.table == "stations" else nodes
                places = np.flatnonzero(labels.to_numpy()[made.places.rows] == station)
                rows += [self.row_at(made, int(place)) for place in places]
        return [
            row for row in rows if group is None or str(row.group).upper() == str(group).upper()
        ]

    def row_at(self, check: Check, place: int) -> Row:
        group = station = point = label = None
        if check.places is not None:
            at_stations = check.places.table == "stations"
            labels = self.station_labels if at_stations else self.node_labels
            row = int(check.places.rows[place])
            group = labels["group"].iloc[row]
            station = int(labels["station" if at_stations else "node"].iloc[row])
            label = text_label(labels, row)
            if at_stations and not pd.isna(labels["point"].iloc[row]):
                point = int(labels["point"].iloc[row])
        kind, adequacy = check.demand.kind, check.adequacy.at(place)
        return Row(
            check.name,
            check.combination,
            group,
            station,
            point,
            check.demand.at(place) * kind.scale(self.units) + 0.0,
            check.capacity.at(place) * kind.scale(self.units),
            kind.unit(self.units),
            adequacy if math.isfinite(adequacy) else None,
            check.clause,
            check,
            place,
            label,
        )

    def to_dict(self) -> dict[str, Any]:
        """The document that `springline check --json` prints."""
        return {
            "format": 1,
            "title": self.title,
            "code": self.job.code,
            "units": units_object(self.units),
            "verdict": self.verdict,
            "governing": self.governing.to_dict(),
            "checks": [row.to_dict() for row in self.rows],
            "closed_form": [row.to_dict() for row in self.closed_form],
            "quantities": [
                {
                    "name": value.name,
                    "value": float(value) * value.kind.scale(self.units),
                    "unit": value.kind.unit(self.units),
                    "clause": value.clause,
                }
                for value in self.quantities
            ],
            **self.findings.to_dict(),
        }


def least_of(rows: Iterable[Row]) -> Row:
    return min(rows, key=lambda row: math.inf if row.adequacy is None else row.adequacy)
