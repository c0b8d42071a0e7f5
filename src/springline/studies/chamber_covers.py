"""The least and greatest cover of a chamber, from its `[model]`.

Runs are slow, so the search uses the few load cases that are likely to govern. Each limit is then
confirmed with all of them, and any that fails there joins the search.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from math import ceil, floor
from pathlib import Path

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Plan
from springline.assembly.sections import build_sections
from springline.codes import CODES
from springline.codes.f2787.job import ChamberJob
from springline.dimensions import MILLIMETRE
from springline.errors import InputError, OutsideTableError
from springline.evaluation.evaluate import evaluate
from springline.studies.batch import merged_findings
from springline.studies.fill_heights import (
    COVER_UNITS,
    SEARCH_END,
    CoverLimit,
    FillHeights,
    FillRange,
    Tried,
)
from springline.studies.sweep import Trial, as_typed
from springline.working.findings import Findings
from springline_adapters.cande.running import Runner, UnconvergedError

# In inches.
SHALLOWEST, DEEPEST = 12.0, 360.0
STARTS = (36.0, 24.0, 54.0, 18.0, 84.0, 120.0, 180.0)
# Limits are whole multiples of these, which print exactly in hundredths of a foot or a metre.
STEPS = {"us": 1.2, "si": 20 * MILLIMETRE}
# The other load cases seldom govern by more than this, so the search stops short by as much.
MARGIN = 1.005


@dataclass
class _Search:
    job: ChamberJob
    solve: Callable[[float, Runner], Trial]
    on_progress: Callable[[int, int, str], object]
    extra_cases: set[str] = field(default_factory=set)
    trials: dict[tuple[float, bool], Trial] = field(default_factory=dict)

    def at(self, cover: float, *, every_case: bool = False) -> Trial:
        key = as_typed(cover), every_case
        if key not in self.trials:
            shown = self.job.soil.cover.show(cover, Findings(self.job.units))
            doing = f"{'Confirming' if every_case else 'Trying'} {shown} of cover"
            runner = Runner(
                on_progress=lambda done, total: self.on_progress(done, total, doing),
                only=None if every_case else self._likely_cases,
            )
            self.trials[key] = self.solve(key[0], runner)
        return self.trials[key]

    def limit(self, start: float, end: float, rule_steps: list[float]) -> CoverLimit | None:
        """From a cover that passes towards `end`. None if even that one fails with every case."""
        while True:
            good, bad = self._bracket(start, end, rule_steps)
            whole = self.at(good, every_case=True)
            if whole.passes:
                cause = SEARCH_END if bad is None else self.at(bad).governed_by
                printed = f"{good / COVER_UNITS[self.job.units][1]:.4f}".removesuffix("00")
                return CoverLimit(whole.value, printed, cause, whole.evaluation)
            if good == start:
                return None
            if _adequacy(whole):
                self.extra_cases.add(whole.evaluation.governing.combination)
            self.trials[whole.value, False], end = whole, good

    def _likely_cases(self, plan: Plan) -> list[LoadCase]:
        """A moving wheel governs near the surface, and a parked one on a wall that has crept."""
        live = plan.cases[1:]
        is_shallow = plan.bed.cover < plan.bed.span / 2

        def severity(case: LoadCase) -> float:
            return case.line_load if is_shallow else case.line_load * len(case.axles) / case.modulus

        likeliest = max(live, key=severity, default=None)
        return [case for case in live if case is likeliest or case.name in self.extra_cases]

    def _clears(self, cover: float) -> bool:
        return _adequacy(self.at(cover)) >= MARGIN

    def _bracket(
        self, good: float, end: float, rule_steps: list[float]
    ) -> tuple[float, float | None]:
        """The last cover that passes, and the next one, which does not."""
        step = STEPS[self.job.units]
        for rule in (own for own in rule_steps if min(good, end) < own <= max(good, end)):
            # Just under a step in the rules the load jumps, so there is no root to find there.
            if end < good and self.at(rule).passes and not self.at(rule - 0.1).passes:
                return rule, rule - 0.1
            good, end = (rule, end) if self._clears(rule) else (good, rule)
        while good != end:
            # Adequacy falls more slowly than the cover rises, so this lands near the limit.
            deeper = ceil(good * _adequacy(self.at(good)) ** 2 / step + 1) * step
            ahead = min(deeper, end) if end > good else end
            if not self._clears(ahead):
                return self._root(good, ahead, step)
            good = ahead
        return good, None

    def _root(self, good: float, bad: float, step: float) -> tuple[float, float]:
        """Demand over capacity is nearly linear in the cover."""
        while True:
            low, high = sorted((good, bad))
            first, last = floor(low / step + 1e-6) + 1, ceil(high / step - 1e-6) - 1
            if first > last:
                return good, bad
            near, far = (1 / max(_adequacy(self.at(cover)), 0.5) for cover in (good, bad))
            guess = good + (bad - good) * (1 / MARGIN - near) / (far - near)
            cover = min(max(round(guess / step), first), last) * step
            good, bad = (cover, bad) if self._clears(cover) else (good, cover)


def chamber_covers(
    job: ChamberJob, path: Path, on_progress: Callable[[int, int, str], object]
) -> FillHeights:
    assert job.model is not None
    code, findings = CODES[job.code], Findings(job.units)
    sections = build_sections(job, path.parent, findings)

    def solve(cover: float, runner: Runner) -> Trial:
        try:
            return Trial(cover, evaluate(job.changed("soil.cover", cover), path, sections, runner))
        except (UnconvergedError, OutsideTableError) as error:
            return Trial(cover, error)

    search, step = _Search(job, solve, on_progress), STEPS[job.units]
    rule_steps = [code.traffic.least_spread_cover] if code.traffic else []
    limit = partial(search.limit, rule_steps=rule_steps)
    found = FillRange(job.model.embedment.soil)
    for start in (round(own / step) * step for own in (job.soil.cover.number or 36, *STARTS)):
        if not SHALLOWEST <= start <= DEEPEST or _adequacy(search.at(start)) < MARGIN:
            continue
        if (greatest := limit(start, DEEPEST)) and (least := limit(start, SHALLOWEST)):
            found = FillRange(found.embedment, least, greatest)
            ends = {f"{side} cover": end.evaluation for side, end in found.limits.items() if end}
            findings.take(merged_findings(ends, job.units))
            break
    else:
        found = FillRange(
            found.embedment, obstacle=max(search.trials.values(), key=_adequacy).governed_by
        )
    findings.drop(["soil.cover.unusual"])  # these covers are results, not inputs
    findings.note(
        "fill_heights.between",
        "A limit passes under every load case. A cover that is not listed was not run, so check "
        "the job at the cover that is built.",
    )
    tried = [
        Tried(trial.value, every_case, _adequacy(trial) or None, trial.governed_by)
        for (cover, every_case), trial in sorted(search.trials.items())
        if every_case or (cover, True) not in search.trials
    ]
    return FillHeights(job.title or path.name, code.title, (found,), findings, tuple(tried))


def _adequacy(trial: Trial) -> float:
    """Zero for a cover that is refused."""
    if isinstance(trial.result, InputError):
        return 0.0
    return min(trial.result.governing.adequacy or 100.0, 100.0)
