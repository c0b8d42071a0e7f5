"""One design at many values of one or two keys, and the range of one that passes."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import groupby, product
from math import prod
from time import perf_counter
from typing import Any

import numpy as np

from springline.errors import InputError, located, together
from springline.evaluation.design import Design
from springline.job.answers import answer
from springline.job.base import RunsJob
from springline.phrases import phrase, worded
from springline.studies.batch import merged_findings
from springline.studies.limits import Limit, Point
from springline.studies.model_covers import cover_steps
from springline.studies.search import End, Search, Span, Trial
from springline.studies.slow_search import SlowSearch, Work
from springline.studies.study import Study
from springline.studies.variable import MOST_VALUES, Variable, number_in
from springline.working.findings import Findings

RUNGS = 24  # on which a range is first tried in closed form
# What result files were made with: first the loads on the wall, then its stiffness.
_LOADS = ("soil.cover", "soil.unit_weight", "traffic.", "surcharge.")
_STIFFNESS = ("material.modulus", "material.creep", "section", "structure.")


def sweep(
    design: Design,
    listed: Mapping[str, str],
    work: Work,
    on_estimate: Callable[[float], object] = lambda _: None,
) -> Study:
    """`listed` has the values of each key, as text. `on_estimate` is told the seconds to come."""
    if len(listed) > 2:
        raise InputError(f"--vary: {len(listed)} keys are given.", "Vary one or two at a time.")
    design, findings = _solvable(design), Findings(design.job.units)
    with located("--vary"):
        lists = dict(Variable.of(design, key).listed(text) for key, text in listed.items())
    _verify_size(lists)
    points: list[Point] = []
    for values in product(*lists.values()):
        started = perf_counter()
        points.append(_point(design, dict(zip(lists, values, strict=True)), work))
        if len(points) == 1:
            on_estimate((perf_counter() - started) * (prod(map(len, lists.values())) - 1))
    _refuse_if_all_are(design, [point.trial for point in points])
    for variable in lists:
        _warn_of_runs(design, variable, findings)
    first, *others = lists
    spans = None
    if first.scale and not others and not _is_in_runs(design, first, _LOADS):
        spans = _spans_of_points(design, first, [point.trial for point in points], work, findings)
    return _study(design, tuple(lists), points, points, spans, findings)


def limit(design: Design, key: str, between: Sequence[str] | None, work: Work) -> Study:
    """The range that passes, within the key's usual one or `between` two values."""
    design, findings = _solvable(design), Findings(design.job.units)
    with located("--of"):
        variable = _verified(design, Variable.of(design, key))
    with located("--between"):
        variable, low, high = _range(variable, between)
    grid = variable.grid(low, high)
    low, high = grid.rounded(low, "lower"), grid.rounded(high, "upper")
    wanted = (low + high) / 2 if variable.current is None else variable.current
    if _is_slow(design):
        slow = _slow_search(design, variable, low, high, work)
        spans, trials = slow.spans(wanted, grid), slow.in_full
        _note_between(findings)
    else:
        search, rungs = _search(design, variable, low, high), _rungs(low, high)
        spans = search.spans([*rungs, min(max(wanted, low), high)], grid)
        shown = (grid.rounded(value, "upper") for value in rungs[::2])
        trials = {value: search.at(value) for value in shown}
    _warn_of_runs(design, variable, findings)
    spans.sort(key=lambda own: (not own.lower.value <= wanted <= own.upper.value, -own.width))
    ends = [end.proof for own in spans[:1] for end in (own.lower, own.upper)]
    _refuse_if_all_are(design, [*trials.values(), *ends])
    every = {**trials, **{trial.value: trial for trial in ends}}
    points = [_point_of(design, variable, every[value]) for value in sorted(every)]
    best = ends or [max(every.values(), key=lambda trial: trial.adequacy)]
    told = [point for point in points if point.trial in best]
    return _study(design, (variable,), points, told, spans, findings)


def _solvable(design: Design) -> Design:
    """The record of a model holds one set of values, so the model is solved afresh."""
    return design.without_runs() if design.job.model_table else design


def _is_slow(design: Design) -> bool:
    return design.job.is_to_be_solved or _has_runs(design)


def _has_runs(design: Design) -> bool:
    return isinstance(design.job, RunsJob) and bool(design.job.runs)


def _is_in_runs(design: Design, variable: Variable, keys: tuple[str, ...]) -> bool:
    is_of_plates = ".plates" in variable.key or variable.key.endswith("period")
    return _has_runs(design) and variable.key.startswith(keys) and not is_of_plates


def _warn_of_runs(design: Design, variable: Variable, findings: Findings) -> None:
    if _is_in_runs(design, variable, (*_LOADS, *_STIFFNESS)):
        text = "The forces are those of the job's runs at every value, but {} would change them."
        findings.warn(
            "study.runs_not_varied",
            phrase(text, worded(variable.key, f"the {variable.title}")),
            advice="Give the job a [model], or check new runs at the value that you choose.",
        )


def _verify_size(lists: Mapping[Variable, Sequence[Any]]) -> None:
    for variable, values in lists.items():
        if len(values) < 2:
            raise InputError(
                f"--vary: {variable.key} has only one value.",
                "Give a range or a list, or use --set.",
            )
    if (count := prod(map(len, lists.values()))) > MOST_VALUES:
        raise InputError(
            f"--vary: the sweep has {count} points, and the most is {MOST_VALUES}.",
            "Take longer steps.",
        )


def _verified(design: Design, variable: Variable) -> Variable:
    if variable.scale is None:
        raise InputError(
            f"{variable.key} is a choice or a count, so it has no limit.",
            f"Compare its values with `springline study --vary {variable.key}=A,B,C`.",
        )
    if _is_in_runs(design, variable, _LOADS):
        raise InputError(
            f"the job's runs were made for one {variable.key}, so they say nothing of another.",
            "Give the job a [model]. Or check a job for each value, and use `springline study "
            "--by` on them.",
        )
    return variable


def _range(variable: Variable, between: Sequence[str] | None) -> tuple[Variable, float, float]:
    assert variable.scale is not None
    if not between:
        ends = (*variable.usual, *([] if variable.current is None else [variable.current]))
        return variable, min(ends), max(ends)
    low, high = sorted(number_in(text, variable.scale.kind) for text in between)
    if high - low <= 0.02 * max(abs(low), abs(high)):
        raise InputError("the two values are all but the same.", "Give a wider range.")
    return variable.listed(",".join(between))[0], low, high


def _point(design: Design, values: Mapping[Variable, Any], work: Work) -> Point:
    name = ", ".join(variable.show(value) for variable, value in values.items())
    changes = {variable.key: value for variable, value in values.items()}
    trial = Trial.of(
        next(iter(values.values())),
        lambda _: design.changed(changes).evaluate(work.runner(f"Checking {name}")),
    )
    return Point(tuple(values.values()), trial, name, design.file.path)


def _point_of(design: Design, variable: Variable, trial: Trial) -> Point:
    return Point((trial.value,), trial, variable.show(trial.value), design.file.path)


def _refuse_if_all_are(design: Design, trials: Sequence[Trial]) -> None:
    errors = [trial.result for trial in trials if isinstance(trial.result, InputError)]
    if len(errors) == len(trials):
        with design.file.located():
            raise together([errors[0], errors[-1]])


def _search(design: Design, variable: Variable, low: float, high: float) -> Search:
    return Search(
        lambda value: variable.design_at(design, value).evaluate(),
        1e-5 * (low if low > 0 else high - low),
    )


def _slow_search(
    design: Design, variable: Variable, low: float, high: float, work: Work
) -> SlowSearch:
    return SlowSearch(
        design_at=partial(variable.design_at, design),
        low=low,
        high=high,
        work=work,
        describe=variable.show,
        steps=cover_steps(design) if variable.key == "soil.cover" else (),
    )


def _rungs(low: float, high: float) -> list[float]:
    """In equal ratios where there are any, since small values are the ones that act quickly."""
    spaced = np.geomspace if low > 0 else np.linspace
    return [low, *spaced(low, high, RUNGS + 1)[1:-1].tolist(), high]


def _spans_of_points(
    design: Design, variable: Variable, trials: list[Trial], work: Work, findings: Findings
) -> list[Span]:
    """The widest first."""
    low, high = trials[0].value, trials[-1].value
    grid, known = variable.grid(low, high), {trial.value: trial for trial in trials}
    if not _is_slow(design):
        search = _search(design, variable, low, high)
        search.trials.update(known)
        return sorted(search.spans([*known, *_rungs(low, high)], grid), key=lambda own: -own.width)
    slow = _slow_search(design, variable, low, high, work)
    slow.in_full.update(known)
    rows = [list(row) for passes, row in groupby(trials, lambda own: own.passes) if passes]
    if not rows:
        return []
    rows.sort(key=lambda row: row[0].value - row[-1].value)
    findings.note("study.between_runs", "Values between the passing points are not checked.")
    first, last = rows[0][0], rows[0][-1]
    widest = Span(slow.reach(first.value, low, grid), slow.reach(last.value, high, grid))
    return [widest, *(Span(End(row[0], None), End(row[-1], None)) for row in rows[1:])]


def _note_between(findings: Findings) -> None:
    findings.note(
        "study.between_runs",
        "The values that are listed were checked with every load case. The search stops at the "
        "first failure on each side, so nothing is known beyond that.",
    )


def _study(
    design: Design,
    variables: tuple[Variable, ...],
    points: Sequence[Point],
    told: Sequence[Point],
    spans: Sequence[Span] | None,
    findings: Findings,
) -> Study:
    """The first of the `spans` gives the limits. The findings of the `told` points are kept."""
    variable, units = variables[0], design.job.units
    for other in spans[1:] if spans else ():
        ends = " to ".join(variable.show(end.value) for end in (other.lower, other.upper))
        findings.warn(
            "study.gap", f"The job also passes from {ends}. Values between the ranges fail."
        )
    answer(findings, design.job)
    lower, upper = (
        Limit.searched(end, partial(_point_of, design, variable)) if end else None
        for end in ((spans[0].lower, spans[0].upper) if spans else (None, None))
    )
    shown = [*told, *(own.passing for own in (lower, upper) if own)]
    merged = merged_findings({p.name: p.evaluation for p in shown if not p.is_refused}, units)
    merged.take(findings)
    return Study(
        variables, tuple(points), lower, upper, merged, spans is not None, is_of_one_job=True
    )
