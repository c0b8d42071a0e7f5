"""The least and greatest cover of a pipe in each embedment, solved from its closed form."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from springline.codes import CODES
from springline.codes.code import Screen
from springline.dimensions import Kind, Measure, System, units_object
from springline.errors import InputError, OutsideTableError
from springline.evaluation.design import Design
from springline.evaluation.evaluate import prepared
from springline.evaluation.record import Evaluation
from springline.evaluation.review import wanted_checks
from springline.files.stamps import Stamp
from springline.job.base import Job
from springline.job.job_file import JobFile
from springline.phrases import phrase, worded
from springline.studies.batch import merged_findings
from springline.studies.grid import Grid, Scale
from springline.studies.search import End, Search, Stretch
from springline.working.findings import Findings

# In inches. The steps are short where wheel loads change quickly.
COVERS = (*range(6, 48, 3), *range(48, 144, 6), *range(144, 360, 12), *range(360, 1201, 24))
TOLERANCE = 0.001
COVER_SCALES = {"us": Scale(Kind.LENGTH, "ft"), "si": Scale(Kind.LENGTH, "m")}
SEARCH_END = "the end of the search"


@dataclass(frozen=True)
class CoverLimit:
    """`printed` is rounded to the safe side, in COVER_SCALES. `evaluation` passes at that cover."""

    cover: float
    printed: str
    governed_by: str
    evaluation: Evaluation


@dataclass(frozen=True)
class FillRange:
    """With no limits, `obstacle` is what fails at the cover that comes nearest to passing.

    `others` are narrower ranges that pass too, beyond a gap.
    """

    embedment: str
    least: CoverLimit | None = None
    greatest: CoverLimit | None = None
    obstacle: str = ""
    others: tuple[tuple[CoverLimit, CoverLimit], ...] = ()

    @property
    def limits(self) -> dict[str, CoverLimit | None]:
        return {"least": self.least, "greatest": self.greatest}


@dataclass(frozen=True)
class Tried:
    """A cover at which a model was run. `adequacy` is None where it was refused."""

    cover: float
    every_case: bool
    adequacy: float | None
    governed_by: str


@dataclass(frozen=True)
class FillHeights:
    file: JobFile
    ranges: tuple[FillRange, ...]
    findings: Findings
    tried: tuple[Tried, ...] = ()

    @property
    def title(self) -> str:
        return self.file.job.title or self.file.path.name

    @property
    def code_title(self) -> str:
        return CODES[self.file.job.code].title

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def stamps(self) -> list[Stamp]:
        """Of the job, and of all that the checks at the limits have read."""
        ends = (end for own in self.ranges for end in own.limits.values() if end)
        return [*self.file.stamps, *(stamp for end in ends for stamp in end.evaluation.stamps)]

    @property
    def files(self) -> list[Path]:
        return [stamp.path for stamp in self.stamps]

    def entries(self) -> list[dict[str, Any]]:
        entries = []
        for own in self.ranges:
            entry: dict[str, Any] = {"embedment": own.embedment}
            for side, limit in own.limits.items():
                entry[f"{side}_cover"] = limit and limit.cover * Kind.LENGTH.scale(self.units)
                entry[f"{side}_governed_by"] = str(limit.governed_by if limit else own.obstacle)
            entries.append(entry)
        return entries

    def to_dict(self) -> dict[str, Any]:
        scale = Kind.LENGTH.scale(self.units)
        entries = self.entries()
        for entry, own in zip(entries, self.ranges, strict=True):
            entry["other_ranges"] = [
                {"least_cover": least.cover * scale, "greatest_cover": greatest.cover * scale}
                for least, greatest in own.others
            ]
        return {
            "format": 1,
            "title": self.title,
            "units": units_object(self.units),
            "fill_heights": entries,
            "tried": [
                vars(own) | {"cover": own.cover * scale, "governed_by": str(own.governed_by)}
                for own in self.tried
            ],
            **self.findings.to_dict(),
        }


def in_closed_form(
    design: Design,
    embedments: Sequence[str] = (),
    on_progress: Callable[[int, int, str], object] = lambda *_: None,
    grid: Grid | None = None,
) -> FillHeights:
    job = design.job
    grid = grid or Grid(COVER_SCALES[job.units], "0.01")
    code, findings = CODES[job.code], Findings(job.units)
    if code.embedments is None:
        raise InputError(
            f'this job to code "{job.code}" has no fill-height table.',
            "Give a chamber a [model]. Or check a job for each cover, and use `springline study "
            "--by soil.cover` on them.",
        )
    if design.file.document.get("runs"):
        findings.note(
            "fill_heights.runs_unused",
            "The table is in closed form; the job's FE runs are not used.",
        )
        design = design.without_runs()
    if "soil.constrained_modulus" in job.entries():
        stated = worded("soil.constrained_modulus", "the job's")
        text = phrase("Each soil takes its tabulated modulus, not {}.", stated)
        findings.note("fill_heights.tabulated_modulus", text)
    findings.note(
        "fill_heights.shape_factor",
        "For the shape factor, Class I is gravel, and Si and Cl are sand.",
    )
    soils, screen = code.embedments(job, embedments), None
    if code.many_covers is not None:
        any_soil = at_cover(design.changed(next(iter(soils.values()))), COVERS[-1])
        screen = code.many_covers(any_soil.installation(Findings(job.units)), wanted_checks(job))
    ranges = []
    for done, (name, changes) in enumerate(soils.items()):
        on_progress(done, len(soils), f"Searching the covers in {name}")
        ranges.append(_fill_range(name, design.changed(changes), screen, grid))
    for own in ranges:
        note_gaps(own, findings)
    for side in ("least", "greatest"):
        ends = {own.embedment: end.evaluation for own in ranges if (end := own.limits[side])}
        findings.take(merged_findings(ends, job.units))
    return FillHeights(design.file, tuple(ranges), findings)


def note_gaps(found: FillRange, findings: Findings, start: str = "") -> None:
    for least, greatest in found.others:
        findings.note(
            "fill_heights.gap",
            f"{start}{found.embedment} also passes from {least.printed} to {greatest.printed} "
            f"{COVER_SCALES[findings.units].unit}. Covers between the ranges fail.",
        )


def at_cover(design: Design, cover: float) -> Design:
    """It is metric if its text is, or else the job's. With no text, it is never called a slip."""
    is_metric = getattr(cover, "is_metric", design.job.soil.cover.is_metric)
    return design.changed({"soil.cover": Measure.of(cover, Kind.LENGTH, is_metric=is_metric)})


def _fill_range(name: str, design: Design, screen: Screen[Job] | None, grid: Grid) -> FillRange:
    """The widest unbroken range that passes."""

    def in_full(cover: float) -> Evaluation:
        return at_cover(design, cover).evaluate()

    job, search, stretches = design.job, Search(in_full, TOLERANCE), None
    if screen is not None:
        with suppress(InputError):  # the search in full says at which covers that holds
            ready = prepared(job, design.files, Findings(job.units))
            quick = Search(in_full, TOLERANCE, partial(screen, ready))
            stretches, search = quick.stretches(map(float, COVERS)), quick
    if stretches is None:
        stretches = search.stretches(map(float, COVERS))
    stretches.sort(key=lambda own: own.first - own.last)
    ranges = [ends for own in stretches if (ends := _confirmed_ends(search, own, grid))]
    if not ranges:
        return FillRange(name, obstacle=_obstacle(search))
    return FillRange(name, *ranges[0], others=tuple(ranges[1:]))


def _confirmed_ends(
    search: Search, stretch: Stretch, grid: Grid
) -> tuple[CoverLimit, CoverLimit] | None:
    def limit(cover: float, end: End) -> CoverLimit:
        cause = SEARCH_END if end.beyond is None else end.beyond.governed_by
        return CoverLimit(cover, grid.figure(end.value), cause, end.proof.evaluation)

    if (span := search.span_of(stretch, grid)) is None:
        return None
    return (limit(stretch.first, span.lower), limit(stretch.last, span.upper))


def _obstacle(search: Search) -> str:
    made = {cover: glance.least for cover in COVERS if (glance := search.glances[cover])}
    if made:
        return search.at(float(max(made, key=made.__getitem__))).governed_by
    trials = [search.at(float(cover)) for cover in COVERS]
    for trial in trials:
        if isinstance(trial.result, InputError) and not isinstance(trial.result, OutsideTableError):
            raise trial.result
    return trials[-1].governed_by
