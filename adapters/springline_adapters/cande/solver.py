"""CANDE as a solver: the steps that each case takes, and more where it fails or is slow."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner, Solved, UnconvergedError, WallState, Written
from springline.errors import Notice
from springline_adapters.cande import engine
from springline_adapters.cande.deck import MOST_STEPS, write_deck
from springline_adapters.cande.engine import Attempt, Deck
from springline_adapters.cande.layout import layout_of
from springline_adapters.cande.running import run_decks

DECK = ".cid"
RETRIES = 2
TIME_LIMIT = 900.0  # seconds, for one run
# A step of load that takes over so many iterations is too long to be accurate, and can overstate
# an adequacy by a fifth. Its case is run in so many times the steps.
SLOW, FINER = 10, 4


class Cande:
    verification = (
        "It is not the official program. It gives the forces of F2787 Appendix X1's chamber, and "
        "agrees with springline's built-in solver. Nothing was compared with a physical test."
    )

    def description(self) -> str:
        return f"{engine.version()}, a third party's build of CANDE"

    def solve(self, model: Model, cases: Sequence[LoadCase], runner: Runner) -> list[Solved]:
        return self.write(model, cases, runner).solved

    def write(self, model: Model, cases: Sequence[LoadCase], runner: Runner | None) -> Written:
        runs: dict[LoadCase, _Run] = {}
        final, steps = model, {case: model.load_steps(case) for case in cases}
        if runner is not None:
            final, runs = _converged(model, steps, runner)
            runs |= _refined(final, runs, runner)
            steps = {case: run.load_steps for case, run in runs.items()}
        files = {case: {DECK: write_deck(final, case, steps[case]).encode()} for case in cases}
        for case, run in runs.items():
            files[case] |= run.attempt.files
        return Written(
            files=files,
            deck=DECK,
            results=f"{engine.BEAMS}.gz" if runs else engine.BEAMS,
            outputs=tuple(end + gz for end in (engine.REPORT, engine.BEAMS) for gz in ("", ".gz")),
            solved=[_solved(model, final, case, run) for case, run in runs.items()],
        )


SOLVER = Cande()


@dataclass(frozen=True)
class _Run:
    """`is_retry` if the case did not converge in its usual steps."""

    load_steps: int
    attempt: Attempt
    is_retry: bool = False


def _run(
    model: Model, steps: Mapping[LoadCase, int], runner: Runner, seconds: float
) -> dict[LoadCase, _Run]:
    # The decks come first, since they refuse a mesh that is too large to make.
    texts = {case: write_deck(model, case, count) for case, count in steps.items()}
    filled = model.mesh.fill_steps
    decks = {case: Deck(texts[case], filled, filled + count) for case, count in steps.items()}
    attempts = run_decks(decks, runner, seconds)
    return {case: _Run(steps[case], attempt) for case, attempt in attempts.items()}


def _converged(
    model: Model, steps: dict[LoadCase, int], runner: Runner
) -> tuple[Model, dict[LoadCase, _Run]]:
    """A case that does not converge is tried in more steps, and then refused."""
    retries, has_finer_lifts = 0, False
    while True:
        runs = _run(model, steps, runner, TIME_LIMIT)
        failed = {case: at for case, run in runs.items() if (at := run.attempt.unconverged_step)}
        if not failed:
            return model, {
                case: replace(run, is_retry=run.load_steps > model.load_steps(case))
                for case, run in runs.items()
            }
        case, step = min(failed.items(), key=lambda failure: failure[1])
        fill_steps = model.mesh.fill_steps
        in_fill = step <= fill_steps
        if has_finer_lifts if in_fill else retries == RETRIES:
            doing = f"the fill in {fill_steps}" if in_fill else f"its load in {steps[case]}"
            raise UnconvergedError(
                f'load case "{case.name}" does not converge at step {step}, even with {doing} '
                "steps.",
                "The soil is probably failing: give it more cover or compaction. To study the run, "
                "write its deck with `springline solve --decks-only`.",
                key="model",
            )
        if in_fill:
            model, has_finer_lifts = model.in_finer_lifts(), True
        else:
            steps, retries = steps | {case: 2 * steps[case] for case in failed}, retries + 1


def _refined(model: Model, runs: Mapping[LoadCase, _Run], runner: Runner) -> dict[LoadCase, _Run]:
    """Those of the coarse runs that converge in more steps, as far as CANDE has room for them."""
    room = MOST_STEPS - model.mesh.fill_steps
    steps = {
        case: min(FINER * model.load_steps(case), room)
        for case, run in runs.items()
        if _is_coarse(model, case, run) and run.load_steps < room
    }
    return {
        case: replace(run, is_retry=runs[case].is_retry)
        for case, run in _run(model, steps, runner, FINER * TIME_LIMIT).items()
        if run.attempt.unconverged_step is None
    }


def _is_coarse(model: Model, case: LoadCase, run: _Run) -> bool:
    """A step whose iterations the report does not give is taken as slow."""
    of_load = run.attempt.iterations[model.mesh.fill_steps :]
    is_slow = len(of_load) != run.load_steps or any(count > SLOW for count in of_load)
    return is_slow and run.load_steps < FINER * model.load_steps(case)


def _solved(asked: Model, model: Model, case: LoadCase, run: _Run) -> Solved:
    walls = len(model.mesh.walls)  # the groups after them are flanges
    filled, loaded = (
        WallState(**{name: np.array(groups[:walls]) for name, groups in state.items()})
        for state in run.attempt.states
    )
    nodes = layout_of(model).numbers - 1
    notes, warnings = [], []
    if model is not asked:
        text = "The fill converged only in twice the usual lifts."
        notes.append(Notice.of("model.finer_lifts", text))
    if run.is_retry:
        text = f'Load case "{case.name}" converged only with its load in more steps than usual.'
        notes.append(Notice.of(f"model.{case.name}.more_steps", text))
    if _is_coarse(model, case, run):
        text = (
            f'Load case "{case.name}" is slow to converge in {run.load_steps} steps, and CANDE '
            "could not solve it in more. Its adequacies may be too high."
        )
        warnings.append(Notice.of(f"model.{case.name}.few_steps", text))
    return Solved(
        case=case,
        model=model,
        filled=filled,
        loaded=loaded,
        load_steps=run.load_steps,
        vertical_stresses=np.array(run.attempt.vertical_stresses),
        displacements=np.array(run.attempt.displacements).T[nodes],
        settlement=float(np.array(run.attempt.settlements)[nodes[model.mesh.surface]].max()),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )
