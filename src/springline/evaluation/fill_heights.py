"""The least and greatest cover of a pipe in each embedment, solved from its closed form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from springline.codes import CODES
from springline.dimensions import Kind, System, units_object
from springline.errors import InputError, OutsideTableError
from springline.evaluation.batch import merged_findings
from springline.evaluation.evaluate import evaluate
from springline.evaluation.record import Evaluation
from springline.evaluation.search import last_passing
from springline.evaluation.sections import build_sections
from springline.job.model import Job
from springline.job.pipe import PipeJob
from springline.job.tables.runs import Results
from springline.section.model import Section
from springline.working.findings import Findings

# In inches. The steps are short where wheel loads change quickly.
COVERS = (*range(6, 48, 3), *range(48, 144, 6), *range(144, 360, 12), *range(360, 1201, 24))
SEARCH_END = "the end of the search"


@dataclass(frozen=True)
class CoverLimit:
    """`evaluation` is the passing one at this cover."""

    cover: float
    governed_by: str
    evaluation: Evaluation


@dataclass(frozen=True)
class FillRange:
    """With no limits, `obstacle` is what fails at the cover that comes nearest to passing."""

    embedment: str
    least: CoverLimit | None = None
    greatest: CoverLimit | None = None
    obstacle: str = ""

    @property
    def limits(self) -> dict[str, CoverLimit | None]:
        return {"least": self.least, "greatest": self.greatest}


@dataclass(frozen=True)
class FillHeights:
    title: str
    code_title: str
    ranges: tuple[FillRange, ...]
    findings: Findings

    @property
    def units(self) -> System:
        return self.findings.units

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
        return {
            "format": 1,
            "title": self.title,
            "units": units_object(self.units),
            "fill_heights": self.entries(),
            **self.findings.to_dict(),
        }


def fill_heights(job: Job, path: Path, embedments: Sequence[str] = ()) -> FillHeights:
    code, findings = CODES[job.code], Findings(job.units)
    if code.embedments is None or not isinstance(job, PipeJob):
        raise InputError(
            f'code "{job.code}" has no fill-height table.',
            "Check a job for each cover, and use `springline study --by soil.cover` on them.",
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
            "Each soil takes its tabulated modulus, not soil.constrained_modulus.",
        )
    findings.note(
        "fill_heights.shape_factor",
        "For the shape factor, Class I is gravel, and Si and Cl are sand.",
    )
    sections = build_sections(job, path.parent, findings)
    jobs = code.embedments(job, embedments)
    ranges = tuple(_fill_range(name, each, path, sections) for name, each in jobs.items())
    for side in ("least", "greatest"):
        ends = {own.embedment: end.evaluation for own in ranges if (end := own.limits[side])}
        findings.take(merged_findings(ends, job.units))
    findings.drop(["soil.cover.unusual"])  # these covers are results, not inputs
    return FillHeights(job.title or path.name, code.title, ranges, findings)


def _fill_range(name: str, job: Job, path: Path, sections: tuple[Section, ...]) -> FillRange:
    """The first unbroken range that passes."""

    @cache
    def attempt(cover: float) -> Evaluation | OutsideTableError:
        try:
            return evaluate(job.changed("soil.cover", cover), path, sections)
        except OutsideTableError as error:
            return error

    def passes(cover: float) -> bool:
        result = attempt(cover)
        return isinstance(result, Evaluation) and result.verdict == "pass"

    def cause(cover: float) -> str:
        result = attempt(cover)
        if isinstance(result, Evaluation):
            return result.governing.check
        return f"the end of {result.table}"

    def limit(good: float, bad: float | None) -> CoverLimit:
        if bad is not None:
            good, bad = last_passing(passes, good, bad)
        result = attempt(good)
        assert isinstance(result, Evaluation)
        return CoverLimit(float(good), SEARCH_END if bad is None else cause(bad), result)

    first = next((n for n, cover in enumerate(COVERS) if passes(cover)), None)
    if first is None:
        made = [each for each in map(attempt, COVERS) if isinstance(each, Evaluation)]
        best = max(made, key=lambda each: each.governing.adequacy or 0, default=None)
        return FillRange(name, obstacle=best.governing.check if best else cause(COVERS[-1]))
    beyond = next((n for n in range(first, len(COVERS)) if not passes(COVERS[n])), None)
    least = limit(COVERS[first], COVERS[first - 1] if first else None)
    if beyond is None:
        return FillRange(name, least, limit(COVERS[-1], None))
    return FillRange(name, least, limit(COVERS[beyond - 1], COVERS[beyond]))
