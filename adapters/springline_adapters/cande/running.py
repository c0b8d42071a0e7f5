"""Running a plan's load cases in parallel, through the cache."""

import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, replace
from uuid import uuid4

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Plan
from springline.analysis.solver import Attempt, Solver, find_solver
from springline.errors import InputError, located
from springline.working.findings import Findings
from springline_adapters.cande.cache import Cache, key_of

TIME_LIMIT = 900.0  # seconds, for one run
RETRIES = 2
MOST_ENGINES = 8  # each takes 340 MB
IMBALANCE = 0.01


class UnconvergedError(InputError):
    """A load case has no solution, so nothing can be said of the design."""


@dataclass(frozen=True)
class Runner:
    """`on_progress` is told how many runs are done, of how many. `only` picks the live cases."""

    executor: Executor | None = None
    on_progress: Callable[[int, int], object] | None = None
    only: Callable[[Plan], list[LoadCase]] | None = None


@dataclass(frozen=True)
class Solved:
    """`results` is the path of the file to read. `reaction` is that of the base."""

    case: LoadCase
    load_steps: int
    key: str
    results: str
    load: float
    reaction: float


@dataclass(frozen=True, eq=False)
class Analysis:
    plan: Plan
    engine: str
    runs: tuple[Solved, ...]


def analyse(plan: Plan, runner: Runner, findings: Findings) -> Analysis:
    """A case that does not converge is tried in more steps, and then refused."""
    if runner.only is not None:
        plan = replace(plan, cases=(plan.cases[0], *runner.only(plan)))
    solver, cache = find_solver(), Cache.of_user()
    steps, retries, is_refined = {case: plan.load_steps(case) for case in plan.cases}, 0, False
    while True:
        decks = {case: solver.deck(plan.problem(case, count)) for case, count in steps.items()}
        version = solver.version()
        keys = {case: key_of(deck, version) for case, deck in decks.items()}
        attempts = _attempts({keys[c]: (c.name, decks[c]) for c in decks}, solver, cache, runner)
        failed = {c: step for c in decks if (step := attempts[keys[c]].unconverged_step)}
        if not failed:
            break
        case, step = min(failed.items(), key=lambda failure: failure[1])
        in_fill = step <= plan.mesh.fill_steps
        if is_refined if in_fill else retries == RETRIES:
            raise _unconverged(case, step, plan.mesh.fill_steps, steps[case])
        if in_fill:
            plan, is_refined = plan.in_finer_lifts(), True
        else:
            steps, retries = steps | {case: 2 * steps[case] for case in failed}, retries + 1
    runs = tuple(
        Solved(
            case,
            steps[case],
            key,
            f"{cache.stem(key)}{solver.results_ending}.gz",
            plan.total_load(case),
            _reaction(plan, attempts[key]),
        )
        for case, key in keys.items()
    )
    _report(plan, runs, is_refined, findings)
    return Analysis(plan, version, runs)


def _attempts(
    decks: Mapping[str, tuple[str, str]], solver: Solver, cache: Cache, runner: Runner
) -> dict[str, Attempt]:
    """By key, from the name and the deck under each. Each run is stored as soon as it ends."""
    found = {key: attempt for key in decks if (attempt := cache.get(key))}
    # The longest decks have the most steps. Started first, they leave no core idle at the end.
    waiting = sorted(decks.keys() - found, key=lambda key: (-len(decks[key][1]), key))
    if not waiting:
        return found
    report = runner.on_progress or (lambda *_: None)
    report(len(found), len(decks))
    with _executor(runner, solver) as executor:
        futures = {
            executor.submit(_run, solver.run, *decks[key], uuid4().hex): key for key in waiting
        }
        try:
            for future in as_completed(futures):
                found[futures[future]] = future.result()
                cache.put(futures[future], found[futures[future]])
                report(len(found), len(decks))
        finally:
            for future in futures:
                future.cancel()
    cache.trim(decks)
    return found


@contextmanager
def _executor(runner: Runner, solver: Solver) -> Iterator[Executor]:
    """Threads will do, since each only waits for an engine's process."""
    if runner.executor is not None:
        yield runner.executor
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    prefix = uuid4().hex
    with ThreadPoolExecutor(min(cores or 1, MOST_ENGINES), prefix) as pool:
        try:
            yield pool
        except BaseException:
            solver.stop(prefix)
            raise


def _run(run: Callable[[str, float], Attempt], name: str, deck: str, _token: str) -> Attempt:
    """The token stops Dask from reusing an earlier failure."""
    with located(f'load case "{name}"', "model"):
        return run(deck, TIME_LIMIT)


def _reaction(plan: Plan, attempt: Attempt) -> float:
    """The vertical stress in the lowest row of quads, across the bed."""
    mesh = plan.mesh
    lowest = mesh.on_base[mesh.quads].any(axis=1)
    widths = np.ptp(mesh.points[mesh.quads[lowest], 0], axis=1)
    return float(np.array(attempt.vertical_stresses)[lowest] @ widths)


def _unconverged(case: LoadCase, step: int, fill_steps: int, load_steps: int) -> UnconvergedError:
    doing = f"the fill in {fill_steps} steps" if step <= fill_steps else f"its load in {load_steps}"
    return UnconvergedError(
        f'load case "{case.name}" does not converge at step {step}, even with {doing}'
        f"{'' if step <= fill_steps else ' steps'}.",
        "The soil is probably failing: give it more cover or compaction. To study the run, write "
        "its deck with `springline solve --decks-only`.",
        key="model",
    )


def _report(plan: Plan, runs: tuple[Solved, ...], is_refined: bool, findings: Findings) -> None:
    if is_refined:
        findings.note("model.finer_lifts", "The fill converged only in twice the usual lifts.")
    for run in runs:
        name = run.case.name
        if run.load_steps != plan.load_steps(run.case):
            text = f'Load case "{name}" converged only with its load in {run.load_steps} steps.'
            findings.note(f"model.{name}.more_steps", text)
        if not abs(run.reaction / run.load - 1) <= IMBALANCE:
            findings.warn(
                f"model.{name}.imbalance",
                f'In load case "{name}" the base carries {run.reaction / run.load:.1%} of the '
                "load, so the solution is not in equilibrium.",
            )
