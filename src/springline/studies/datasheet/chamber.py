"""A chamber's tables: its covers under traffic and under equipment, and its foundation."""

from collections.abc import Callable, Iterator, Mapping
from time import perf_counter
from typing import Any

from springline.dimensions import System
from springline.errors import listing
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.installation.traffic.choice import NO_TRAFFIC, plain
from springline.studies.batch import merged_findings
from springline.studies.datasheet.stone import Steps, StoneTables
from springline.studies.datasheet.table import SYSTEMS, DataTable, cover_entries, cover_unit
from springline.studies.fill_heights import FillRange, note_gaps
from springline.studies.model_covers import (
    COVER_GRIDS,
    SHALLOWEST,
    USUAL,
    cover_search,
    searched_range,
)
from springline.studies.slow_search import Work
from springline.working.findings import Findings

UNDER_EQUIPMENT = 6.0  # in, the least cover that is tried
WITHOUT_MODEL = (18.0, 96.0)  # in, the covers of the bearing tables
# In solutions of all its load cases: the search in both systems, and that for a piece of equipment.
TRIALS, EQUIPMENT_TRIALS = 14, 5
# Equipment stands in for the design traffic on purpose.
_EXPECTED = ("traffic.vehicle.override", "live_load.not_checked")
Changes = dict[str, object]


def chamber_tables(
    design: Design,
    steps: Mapping[System, Steps],
    work: Work,
    on_estimate: Callable[[float], object],
    findings: Findings,
) -> tuple[list[DataTable], Evaluation]:
    """With one evaluation, whose inputs stand for them all."""
    standard, equipment = _loadings(design)
    base = design.without_runs().changed(standard)
    if design.job.bed is None:
        findings.omit("cover", "the least and greatest cover: the job has no model to solve.")
        first = base.changed({"section": None}).evaluate(part="foundation")
        findings.take(first.findings)
        deepest = max(WITHOUT_MODEL[1], design.job.soil.cover.number or 0)
        covers = dict.fromkeys(SYSTEMS, (WITHOUT_MODEL[0], deepest))
        return list(_stone(base, standard, first, covers, steps, work)), first

    search, started = cover_search(base, work), perf_counter()
    own = COVER_GRIDS[design.job.units].rounded(design.job.soil.cover.number or USUAL, "upper")
    first = search.design_at(own).evaluate(work.runner("Checking the job"))
    search.know(own, first)
    on_estimate((perf_counter() - started) * (TRIALS + EQUIPMENT_TRIALS * len(equipment)))
    traffic = listing(dict.fromkeys(load.title for load in first.installation.vehicles))
    name = "No traffic" if traffic == NO_TRAFFIC else traffic
    ranges = {units: searched_range(name, search, own, COVER_GRIDS[units]) for units in SYSTEMS}
    under = {
        piece: _under(piece, design.without_runs().changed(changes), work)
        for piece, changes in equipment.items()
    }
    _take_findings([ranges, *under.values()], first, findings)
    tables = [
        _covers(design, "cover", units, {name: ranges}, {name: standard}) for units in SYSTEMS
    ]
    passing = {
        units: (found.least.cover, found.greatest.cover)
        for units, found in ranges.items()
        if found.least and found.greatest
    }
    tables += _stone(base, standard, first, passing, steps, work)
    if not any(table.name == "foundation_stone" for table in tables):
        findings.omit("stone", "the foundation stone: no cover passes with the subgrade checked.")
    if equipment:
        tables += (_covers(design, "equipment", units, under, equipment) for units in SYSTEMS)
    return tables, first


def _loadings(design: Design) -> tuple[Changes, dict[str, Changes]]:
    """The changes that leave the design traffic alone, and each piece of equipment alone."""
    document, stated = design.file.document, design.job.entries()
    own: dict[str, Any] = document.get("traffic", {}).get("vehicles", {})
    no_stockpile: Changes = {"surcharge": None} if "surcharge" in document else {}
    equipment: dict[str, Changes] = {
        name: {"traffic.vehicle": [name], "traffic.vehicles": {name: entry}} | no_stockpile
        for name, entry in own.items()
    }
    if no_stockpile:
        equipment["Stockpile"] = {"traffic.vehicle": NO_TRAFFIC, "traffic.vehicles": None}
    chosen = stated.get("traffic.vehicle")
    standard = [name for name in chosen or () if plain(name) not in map(plain, own)]
    if not own or (chosen and not standard):
        return no_stockpile, equipment
    return {"traffic.vehicle": standard or None, "traffic.vehicles": None} | no_stockpile, equipment


def _under(name: str, design: Design, work: Work) -> dict[System, FillRange]:
    search, wanted = cover_search(design, work, UNDER_EQUIPMENT), design.job.soil.cover.number
    return {units: searched_range(name, search, wanted, COVER_GRIDS[units]) for units in SYSTEMS}


def _take_findings(
    rows: list[dict[System, FillRange]], first: Evaluation, findings: Findings
) -> None:
    """Those at each limit, in the job's own units."""
    ends: dict[str, Evaluation] = {}
    for found in (row[findings.units] for row in rows):
        note_gaps(found, findings)
        ends |= {
            f"{side} cover under {found.embedment}": end.evaluation
            for side, end in found.limits.items()
            if end
        }
    expected = set(_EXPECTED) - {finding.id for finding in first.findings}
    for finding in merged_findings(ends or {"": first}, findings.units):
        if finding.id not in expected:
            findings.add(finding)


def _covers(
    design: Design,
    name: str,
    units: System,
    rows: Mapping[str, Mapping[System, FillRange]],
    changes: Mapping[str, Changes],
) -> DataTable:
    is_equipment = name == "equipment"
    shallowest = COVER_GRIDS[units].rounded(
        UNDER_EQUIPMENT if is_equipment else SHALLOWEST, "lower"
    )
    least = COVER_GRIDS[units].scale.show(shallowest)
    note = f"Cover is over the crown, and none under {least} is tried."
    if is_equipment:
        note += " Each load stands alone, with no other traffic."
    if "foundation" in design.file.document:
        note += " The foundation and subgrade are those of the inputs."
    return DataTable(
        name=name,
        title="Cover under construction equipment" if is_equipment else "Least and greatest cover",
        units=units,
        key="soil.cover",
        unit=cover_unit(units),
        row_heading="Equipment" if is_equipment else "Traffic",
        rows=list(rows),
        columns=["Least", "Greatest"],
        cells=[cover_entries(found[units], changes[row]) for row, found in rows.items()],
        jobs=[str(design.file.path)] * len(rows),
        note=note,
    )


def _stone(
    design: Design,
    changes: Changes,
    first: Evaluation,
    covers: Mapping[System, tuple[float, float]],
    steps: Mapping[System, Steps],
    work: Work,
) -> Iterator[DataTable]:
    footing = first.installation.footing
    if footing is None or "subgrade_bearing" not in first.check_names:
        return
    if design.job.bed is None:
        design = design.changed({"section": None})
    for units, (least, greatest) in covers.items():
        usual, grid = steps[units].or_usual(float(footing.thickness), units), COVER_GRIDS[units]
        tables = StoneTables(design, changes, units, usual, work)
        yield from tables.tables(grid.rounded(least, "lower"), grid.rounded(greatest, "upper"))
