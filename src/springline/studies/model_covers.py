"""The least and greatest cover of a chamber or a pipe, from its `[model]`."""

from springline.analysis.solver import UnconvergedError
from springline.codes import CODES
from springline.dimensions import Kind
from springline.errors import OutsideTableError
from springline.evaluation.design import Design
from springline.studies.batch import merged_findings
from springline.studies.fill_heights import (
    COVER_SCALES,
    COVERS,
    SEARCH_END,
    CoverLimit,
    FillHeights,
    FillRange,
    Tried,
    at_cover,
    note_gaps,
)
from springline.studies.grid import Grid
from springline.studies.search import End
from springline.studies.slow_search import SlowSearch, Work
from springline.working.findings import Findings

SHALLOWEST, DEEPEST_BED, USUAL = 12.0, 360.0, 36.0  # in
COVER_GRIDS = {"us": Grid(COVER_SCALES["us"], "0.1"), "si": Grid(COVER_SCALES["si"], "0.02")}


def cover_search(design: Design, work: Work, shallowest: float = SHALLOWEST) -> SlowSearch:
    job, design = design.job, design.without_runs()
    return SlowSearch(
        design_at=lambda cover: at_cover(design, cover),
        low=shallowest,
        high=DEEPEST_BED if job.bed else float(COVERS[-1]),
        work=work,
        describe=lambda cover: f"{Kind.LENGTH.show(cover, job.units)} of cover",
        steps=cover_steps(design),
        tolerated=(UnconvergedError, OutsideTableError),
    )


def cover_steps(design: Design) -> tuple[float, ...]:
    """Just under such a cover a wheel is no longer spread, so its load jumps."""
    rules = CODES[design.job.code].traffic
    return (rules.least_spread_cover,) if rules and rules.least_spread_cover else ()


def searched_range(name: str, search: SlowSearch, wanted: float | None, grid: Grid) -> FillRange:
    """The widest unbroken range that passes."""

    def limit(end: End) -> CoverLimit:
        cause = SEARCH_END if end.beyond is None else end.beyond.governed_by
        return CoverLimit(end.value, grid.figure(end.value), cause, end.proof.evaluation)

    spans = sorted(search.spans(wanted or USUAL, grid), key=lambda own: -own.width)
    if not spans:
        best = max(search.trials.values(), key=lambda trial: trial.adequacy)
        return FillRange(name, obstacle=best.governed_by)
    widest, *others = ((limit(own.lower), limit(own.upper)) for own in spans)
    return FillRange(name, *widest, others=tuple(others))


def model_covers(design: Design, work: Work) -> FillHeights:
    job, search, findings = design.job, cover_search(design, work), Findings(design.job.units)
    soil = job.entries()["model.embedment.soil"]
    found = searched_range(soil, search, job.soil.cover.number, COVER_GRIDS[job.units])
    ends = {f"{side} cover": end.evaluation for side, end in found.limits.items() if end}
    findings.take(merged_findings(ends, job.units))
    note_gaps(found, findings)
    findings.note(
        "fill_heights.between",
        "The limits, and the covers between them that are listed with all load cases, pass. "
        "Others were not run.",
        advice="Check the job at the cover that is built.",
    )
    tried = tuple(
        Tried(float(cover), cover in search.in_full, trial.adequacy or None, trial.governed_by)
        for cover, trial in sorted(search.trials.items())
    )
    return FillHeights(design.file, (found,), findings, tried)
