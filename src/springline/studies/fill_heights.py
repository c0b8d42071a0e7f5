"""The least and greatest cover of a pipe in each embedment, solved from its closed form."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import ceil, floor
from pathlib import Path
from typing import Any

from springline.assembly.sections import build_sections
from springline.codes import CODES
from springline.codes.aashto.job import PipeJob
from springline.codes.code import Screen
from springline.dimensions import METRE, Kind, System, units_object
from springline.errors import InputError, OutsideTableError
from springline.evaluation.evaluate import evaluate
from springline.evaluation.record import Evaluation
from springline.evaluation.review import reviewed, wanted_checks
from springline.job.base import Job
from springline.job.tables.runs import Results
from springline.phrases import phrase, worded
from springline.section.model import Section
from springline.studies.batch import merged_findings
from springline.studies.sweep import Stretch, Sweep, as_typed
from springline.working.findings import Findings

# In inches. The steps are short where wheel loads change quickly.
COVERS = (*range(6, 48, 3), *range(48, 144, 6), *range(144, 360, 12), *range(360, 1201, 24))
TOLERANCE = 0.001
# Covers are printed to a hundredth of these.
COVER_UNITS = {"us": ("ft", 12.0), "si": ("m", METRE)}
SEARCH_END = "the end of the search"


@dataclass(frozen=True)
class CoverLimit:
    """`printed` is rounded to the safe side, in COVER_UNITS. `evaluation` passes at that cover."""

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
    title: str
    code_title: str
    ranges: tuple[FillRange, ...]
    findings: Findings
    tried: tuple[Tried, ...] = ()

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def files(self) -> list[Path]:
        """Those that the checks at the limits have read."""
        ends = (end for own in self.ranges for end in own.limits.values() if end)
        return [file for end in ends for file in end.evaluation.files]

    def entries(self) -> list[dict[str, Any]]:
        entries = []
        for own in self.ranges:
            entry: dict[str, Any] = {"embedment": own.embedment}
            for side, limit in own.limits.items():
                entry[f"{side}_cover"] = limit and limit.cover * Kind.LENGTH.scale(self.units)
                entry[f"{side}_governed_by"] = limit.governed_by if limit else own.obstacle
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
            "tried": [vars(own) | {"cover": own.cover * scale} for own in self.tried],
            **self.findings.to_dict(),
        }


def fill_heights(
    job: Job,
    path: Path,
    embedments: Sequence[str] = (),
    on_progress: Callable[[int, int, str], object] = lambda *_: None,
) -> FillHeights:
    code, findings = CODES[job.code], Findings(job.units)
    if code.embedments is None or not isinstance(job, PipeJob):
        raise InputError(
            f'this job to code "{job.code}" has no fill-height table.',
            "Give a chamber a [model]. Or check a job for each cover, and use `springline study "
            "--by soil.cover` on them.",
        )
    if job.runs:
        findings.note(
            "fill_heights.runs_unused",
            "The table is in closed form; the job's FE runs are not used.",
        )
        job = job.model_copy(update={"runs": {}, "combinations": {}, "results": Results()})
    if job.soil.constrained_modulus.is_stated:
        findings.note(
            "fill_heights.tabulated_modulus",
            phrase(
                "Each soil takes its tabulated modulus, not {}.",
                worded("soil.constrained_modulus", "the job's"),
            ),
        )
    findings.note(
        "fill_heights.shape_factor",
        "For the shape factor, Class I is gravel, and Si and Cl are sand.",
    )
    sections = build_sections(job, path.parent, findings)
    jobs = code.embedments(job, embedments)
    screen = None
    if code.many_covers and len(sections) == 1:
        prepared = reviewed(job, Findings(job.units))
        screen = code.many_covers(
            code.install(prepared, sections, None, Findings(job.units)), wanted_checks(job)
        )
    ranges = []
    for done, (name, each) in enumerate(jobs.items()):
        on_progress(done, len(jobs), f"Searching the covers in {name}")
        ranges.append(_fill_range(name, each, path, sections, screen))
    for own in ranges:
        for least, greatest in own.others:
            findings.note(
                "fill_heights.gap",
                f"{own.embedment} also passes from {least.printed} to {greatest.printed} "
                f"{COVER_UNITS[job.units][0]}. Covers between the ranges fail.",
            )
    for side in ("least", "greatest"):
        ends = {own.embedment: end.evaluation for own in ranges if (end := own.limits[side])}
        findings.take(merged_findings(ends, job.units))
    findings.drop(["soil.cover.unusual"])  # these covers are results, not inputs
    return FillHeights(job.title or path.name, code.title, tuple(ranges), findings)


def _fill_range(
    name: str, job: Job, path: Path, sections: tuple[Section, ...], screen: Screen[Job] | None
) -> FillRange:
    """The widest unbroken range that passes."""

    def in_full(cover: float) -> Evaluation:
        return evaluate(job.changed("soil.cover", cover), path, sections)

    sweep, covers = Sweep(in_full, TOLERANCE), [float(cover) for cover in COVERS]
    stretches = None
    # The screen works out every pressure, though the checks that are left may need none.
    if screen is not None and "local_buckling_thrust" in wanted_checks(job):
        with suppress(InputError):  # the search in full says at which covers that holds
            quick = Sweep(in_full, TOLERANCE, partial(screen, reviewed(job, Findings(job.units))))
            stretches, sweep = quick.stretches(covers), quick
    if stretches is None:
        stretches = sweep.stretches(covers)
    stretches.sort(key=lambda own: own.first - own.last)
    ranges = [ends for own in stretches if (ends := _confirmed_ends(sweep, own, job.units))]
    if not ranges:
        return FillRange(name, obstacle=_obstacle(sweep))
    return FillRange(name, *ranges[0], others=tuple(ranges[1:]))


def _confirmed_ends(
    sweep: Sweep, stretch: Stretch, units: System
) -> tuple[CoverLimit, CoverLimit] | None:
    """None if the stretch is too short to hold a cover as it is printed."""
    step = COVER_UNITS[units][1] / 100
    first, last = (round(end / step, 6) for end in (stretch.first, stretch.last))
    printable = range(ceil(first), floor(last) + 1)

    def limit(end: float, beyond: float | None, inwards: range) -> CoverLimit | None:
        cause = SEARCH_END if beyond is None else sweep.at(beyond).governed_by
        for count in inwards:
            if (trial := sweep.at(as_typed(count * step))).passes:
                return CoverLimit(end, f"{count / 100:.2f}", cause, trial.evaluation)
        return None

    least = limit(stretch.first, stretch.before, printable)
    greatest = limit(stretch.last, stretch.after, printable[::-1])
    return (least, greatest) if least and greatest else None


def _obstacle(sweep: Sweep) -> str:
    made = {cover: glance.least for cover in COVERS if (glance := sweep.glances[cover])}
    if made:
        return sweep.at(float(max(made, key=made.__getitem__))).governed_by
    trials = [sweep.at(float(cover)) for cover in COVERS]
    for trial in trials:
        if isinstance(trial.result, InputError) and not isinstance(trial.result, OutsideTableError):
            raise trial.result
    return trials[-1].governed_by
