"""The fill heights of several pipes, by diameter and soil."""

from collections.abc import Mapping, Sequence

from springline.codes import CODES
from springline.dimensions import Kind, System
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.batch import merged_findings
from springline.studies.datasheet.table import SYSTEMS, DataTable, Entry, cover_entries, cover_unit
from springline.studies.fill_heights import FillRange, in_closed_form, note_gaps
from springline.studies.model_covers import COVER_GRIDS, cover_search, searched_range
from springline.studies.slow_search import Work
from springline.working.findings import Findings

# By soil: the least cover and the greatest.
Row = dict[str, list[Entry]]
NOT_MODELLED = Entry("", "not in the model")


def pipe_tables(
    designs: Sequence[Design], soils: Sequence[str], work: Work, findings: Findings
) -> tuple[list[DataTable], list[Evaluation]]:
    """With an evaluation of each pipe that has any cover that passes."""
    designs = sorted(designs, key=_bore)
    rows: dict[System, list[Row]] = {units: [] for units in SYSTEMS}
    ends: dict[str, Evaluation] = {}
    firsts = []
    for design, name in zip(designs, _names(designs, findings.units), strict=True):
        with design.file.located():
            found, changes = _ranges(design, soils, work)
        for units in SYSTEMS:
            rows[units].append(
                {r.embedment: cover_entries(r, changes[r.embedment]) for r in found[units]}
            )
        limits = {
            f"{name} at its {side} cover in {own.embedment}": end.evaluation
            for own in found[findings.units]
            for side, end in own.limits.items()
            if end
        }
        for own in found[findings.units]:
            note_gaps(own, findings, f"{name} in ")
        ends |= limits
        firsts += list(limits.values())[:1]
    findings.take(merged_findings(ends, findings.units))
    tables = [_table(designs, units, rows[units], side) for side in (1, 0) for units in SYSTEMS]
    return tables, firsts


def _ranges(
    design: Design, soils: Sequence[str], work: Work
) -> tuple[dict[System, Sequence[FillRange]], Mapping[str, Mapping[str, object]]]:
    job, embedments = design.job, CODES[design.job.code].embedments
    if job.model_table is None:
        assert embedments is not None
        return {
            units: in_closed_form(
                _in(design, units), soils, work.on_progress, COVER_GRIDS[units]
            ).ranges
            for units in SYSTEMS
        }, embedments(job, soils)
    search, soil = cover_search(design, work), job.entries()["model.embedment.soil"]
    cover = job.soil.cover.number
    return {
        units: [searched_range(soil, search, cover, COVER_GRIDS[units])] for units in SYSTEMS
    }, {soil: {}}


def _in(design: Design, units: System) -> Design:
    """The source's least covers differ a little between the two systems."""
    return design.changed({"soil.cover": f"1 {cover_unit(units)}"})


def _bore(design: Design) -> float:
    return float(design.job.entries()["structure.inside_diameter"])


def _names(designs: Sequence[Design], units: System) -> list[str]:
    sizes = [Kind.LENGTH.show(_bore(design), units) for design in designs]
    return [
        size if sizes.count(size) == 1 else f"{size}, {design.file.path}"
        for size, design in zip(sizes, designs, strict=True)
    ]


def _table(designs: Sequence[Design], units: System, rows: list[Row], side: int) -> DataTable:
    word, soils = ("least", "greatest")[side], list(dict.fromkeys(s for row in rows for s in row))
    return DataTable(
        name=f"{word}_cover",
        title=f"{word.capitalize()} cover, by inside diameter and embedment",
        units=units,
        key="soil.cover",
        unit=cover_unit(units),
        row_heading="Diameter",
        rows=_names(designs, units),
        columns=soils,
        cells=[
            [row[soil][side] if soil in row else NOT_MODELLED for soil in soils] for row in rows
        ],
        jobs=[str(design.file.path) for design in designs],
        note="Cover is over the crown. Class I is taken as gravel, and Si and Cl as sand.",
    )
