"""The least and greatest cover of a chamber or a pipe, from its `[model]`.

Runs are slow, so the search uses the few load cases that are likely to govern. Each limit is then
confirmed with all of them, and any that fails there joins the search.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from math import ceil

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner, UnconvergedError
from springline.codes import CODES
from springline.dimensions import MILLIMETRE, Kind
from springline.errors import InputError, OutsideTableError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.batch import merged_findings
from springline.studies.fill_heights import (
    COVER_UNITS,
    COVERS,
    SEARCH_END,
    CoverLimit,
    FillHeights,
    FillRange,
    Tried,
    at_cover,
)
from springline.studies.search import Search, Trial, as_typed
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.glance import Glance

# In inches.
SHALLOWEST, DEEPEST_BED = 12.0, 360.0
STARTS = (36.0, 24.0, 54.0, 18.0, 84.0, 120.0, 180.0)
# Limits are whole multiples of these, which print exactly in hundredths of a foot or a metre.
STEPS = {"us": 1.2, "si": 20 * MILLIMETRE}
# The other load cases seldom govern by more than this, so the search stops short by as much.
MARGIN = 1.005
AMPLE = 100.0  # an adequacy that stands for any higher one
Progress = Callable[[int, int, str], object]


class _Covers:
    """A search with every load case, screened by one with the likely ones."""

    def __init__(self, design: Design, executor: Executor | None, on_progress: Progress) -> None:
        self.design, self.executor, self.on_progress = design, executor, on_progress
        self.step, rules = STEPS[design.job.units], CODES[design.job.code].traffic
        self.deepest = DEEPEST_BED if design.job.bed else float(COVERS[-1])
        # Just under this cover the load jumps, so there is no crossing to find there.
        self.jump = rules.least_spread_cover if rules else 0.0
        tolerated = (UnconvergedError, OutsideTableError)
        self.likely = Search(
            lambda cover: self._solve(cover, False), self.step, tolerated=tolerated
        )
        self.search = Search(
            lambda cover: self._solve(cover, True),
            self.step,
            self._screen,
            on_grid=True,
            tolerated=tolerated,
        )

    def limit(self, start: float, way: Callable[[float], Iterator[float]]) -> CoverLimit | None:
        """From a cover that passes. None if even that one fails with every case."""
        while True:
            last, beyond = self.search.reach(start, way(start))
            if trial := self.search.confirmed([last]):
                cause = SEARCH_END if beyond is None else self.tried[beyond].governed_by
                printed = f"{last / COVER_UNITS[self.design.job.units][1]:.4f}".removesuffix("00")
                return CoverLimit(last, printed, cause, trial.evaluation)
            if last == start:
                return None

    def deeper(self, cover: float) -> Iterator[float]:
        """Adequacy falls more slowly than the cover rises, so each step lands near the limit."""
        while cover < self.deepest:
            rows = self.likely.at(cover).evaluation.rows
            least = min(
                (row.adequacy or AMPLE for row in rows if _is_loaded(row.source)), default=AMPLE
            )
            ahead = ceil(cover * min(least, AMPLE) ** 2 / self.step + 1)
            cover = min(as_typed(ahead * self.step), self.deepest)
            yield cover

    def shallower(self, cover: float) -> Iterator[float]:
        covers = (self.jump, as_typed(self.jump - 0.1), SHALLOWEST)
        return (own for own in covers if SHALLOWEST <= own < cover)

    @property
    def tried(self) -> dict[float, Trial]:
        return self.likely.trials | self.search.trials

    def _solve(self, cover: float, every_case: bool) -> Evaluation:
        shown = Kind.LENGTH.show(cover, self.design.job.units)
        doing = f"{'Confirming' if every_case else 'Trying'} {shown} of cover"
        runner = Runner(self.executor, lambda done, total: self.on_progress(done, total, doing))
        cases = None if every_case else self._likely_cases
        return at_cover(self.design, cover).evaluate(runner, cases=cases)

    def _screen(self, covers: Sequence[float]) -> list[Glance | None]:
        return [self._glance(self.likely.at(cover)) for cover in covers]

    def _glance(self, trial: Trial) -> Glance | None:
        """A rule that is met with little to spare at every cover would make the search crawl."""
        if (glance := trial.glance()) is None:
            return None
        adequacies, margin = glance.adequacies, 1 if trial.value == self.jump else MARGIN
        is_loaded = [_is_loaded(check) for check in trial.evaluation.made]
        of_rules = np.where(adequacies < 1, adequacies, np.inf)
        return replace(glance, adequacies=np.where(is_loaded, adequacies / margin, of_rules))

    def _likely_cases(self, model: Model, cases: Sequence[LoadCase]) -> list[LoadCase]:
        """A moving wheel governs near the surface, and a parked one on a wall that has crept."""
        dead, *live = cases
        is_shallow = model.shape.cover < model.shape.span / 2

        def severity(case: LoadCase) -> float:
            return case.line_load if is_shallow else case.line_load * len(case.axles) / case.modulus

        likeliest = max(live, key=severity, default=None)
        failed = {
            trial.evaluation.governing.combination
            for trial in self.search.trials.values()
            if 0 < _adequacy(trial) < 1
        }
        return [dead, *(case for case in live if case is likeliest or case.name in failed)]


def model_covers(design: Design, executor: Executor | None, on_progress: Progress) -> FillHeights:
    job, covers = design.job, _Covers(design.without_runs(), executor, on_progress)
    soil, findings = job.entries()["model.embedment.soil"], Findings(job.units)
    for wanted in (job.soil.cover.number or 36, *STARTS):
        start = as_typed(round(wanted / covers.step) * covers.step)
        if not SHALLOWEST <= start <= covers.deepest or not covers.search.clears(start):
            continue
        greatest = covers.limit(start, covers.deeper)
        if greatest and (least := covers.limit(start, covers.shallower)):
            found = FillRange(soil, least, greatest)
            ends = {f"{side} cover": end.evaluation for side, end in found.limits.items() if end}
            findings.take(merged_findings(ends, job.units))
            break
    else:
        found = FillRange(soil, obstacle=max(covers.tried.values(), key=_adequacy).governed_by)
    findings.note(
        "fill_heights.between",
        "A limit passes under every load case. A cover that is not listed was not run, so check "
        "the job at the cover that is built.",
    )
    tried = tuple(
        Tried(cover, cover in covers.search.trials, _adequacy(trial) or None, trial.governed_by)
        for cover, trial in sorted(covers.tried.items())
    )
    title = job.title or design.file.path.name
    return FillHeights(title, CODES[job.code].title, (found,), findings, tried)


def _is_loaded(check: Check) -> bool:
    """A rule for the least cover or width is the same in every load case, and limits no depth."""
    return check.part != "installation"


def _adequacy(trial: Trial) -> float:
    """Zero for a cover that is refused."""
    if isinstance(trial.result, InputError):
        return 0.0
    return min(trial.result.governing.adequacy or AMPLE, AMPLE)
