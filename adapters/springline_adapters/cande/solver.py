"""CANDE as a solver: the steps that each case takes, and more of them where it fails."""

from collections.abc import Sequence

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner, Solved, UnconvergedError, WallState, Written
from springline.errors import Notice
from springline_adapters.cande import engine
from springline_adapters.cande.deck import write_deck
from springline_adapters.cande.engine import Attempt, Deck
from springline_adapters.cande.running import run_decks

DECK = ".cid"
RETRIES = 2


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
        planned = {case: model.load_steps(case) for case in cases}
        steps, final, solved = planned, model, []
        attempts: dict[LoadCase, Attempt] = {}
        if runner is not None:
            final, steps, attempts = _converged(model, planned, runner)
            for case, attempt in attempts.items():
                notes = _notes(case, steps[case], planned[case], is_refined=final is not model)
                solved.append(_solved(final, case, steps[case], attempt, notes))
        files = {case: {DECK: write_deck(final, case, steps[case]).encode()} for case in cases}
        for case, attempt in attempts.items():
            files[case] |= attempt.files
        return Written(
            files=files,
            deck=DECK,
            results=f"{engine.BEAMS}.gz" if attempts else engine.BEAMS,
            outputs=tuple(end + gz for end in (engine.REPORT, engine.BEAMS) for gz in ("", ".gz")),
            solved=solved,
        )


SOLVER = Cande()


def _converged(
    model: Model, steps: dict[LoadCase, int], runner: Runner
) -> tuple[Model, dict[LoadCase, int], dict[LoadCase, Attempt]]:
    """A case that does not converge is tried in more steps, and then refused."""
    retries, is_refined = 0, False
    while True:
        # The decks come first, since they refuse a mesh that is too large to make.
        texts = {case: write_deck(model, case, count) for case, count in steps.items()}
        fill_steps = model.mesh.fill_steps
        decks = {
            case: Deck(texts[case], fill_steps, fill_steps + count) for case, count in steps.items()
        }
        attempts = run_decks(decks, runner)
        failed = {case: step for case, own in attempts.items() if (step := own.unconverged_step)}
        if not failed:
            return model, steps, attempts
        case, step = min(failed.items(), key=lambda failure: failure[1])
        in_fill = step <= fill_steps
        if is_refined if in_fill else retries == RETRIES:
            doing = f"the fill in {fill_steps}" if in_fill else f"its load in {steps[case]}"
            raise UnconvergedError(
                f'load case "{case.name}" does not converge at step {step}, even with {doing} '
                "steps.",
                "The soil is probably failing: give it more cover or compaction. To study the run, "
                "write its deck with `springline solve --decks-only`.",
                key="model",
            )
        if in_fill:
            model, is_refined = model.in_finer_lifts(), True
        else:
            steps, retries = steps | {case: 2 * steps[case] for case in failed}, retries + 1


def _notes(case: LoadCase, steps: int, planned: int, *, is_refined: bool) -> tuple[Notice, ...]:
    notes = []
    if is_refined:
        notes.append(
            Notice.of("model.finer_lifts", "The fill converged only in twice the usual lifts.")
        )
    if steps != planned:
        text = f'Load case "{case.name}" converged only with its load in {steps} steps.'
        notes.append(Notice.of(f"model.{case.name}.more_steps", text))
    return tuple(notes)


def _solved(
    model: Model, case: LoadCase, steps: int, attempt: Attempt, notes: tuple[Notice, ...]
) -> Solved:
    filled, loaded = (
        WallState(**{name: np.array(values) for name, values in state.items()})
        for state in attempt.states
    )
    return Solved(
        case=case,
        model=model,
        filled=filled,
        loaded=loaded,
        load_steps=steps,
        vertical_stresses=np.array(attempt.vertical_stresses),
        notes=notes,
    )
