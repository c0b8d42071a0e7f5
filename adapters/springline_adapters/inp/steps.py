"""Choosing a step and an increment, and judging whether they hold the whole load."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import TypeVar

from springline.dimensions import significant
from springline.errors import InputError, Notice, listing, suggestion
from springline.job.tables.read_options import Label

# Times are printed with four digits.
WHOLE = 0.9995
# A linear perturbation takes no time, and prints 2.22E-16.
_INSTANT = 1e-12

L = TypeVar("L", int, str)


@dataclass
class Step:
    """A step of the deck. `period` is None where the step need not end at a known time."""

    name: str
    period: float | None = None
    is_perturbation: bool = False
    finds_modes: bool = False


def numbered_step(
    wanted: Label | None,
    held: Collection[int],
    modal: Collection[int],
    planned: Sequence[Step],
    warnings: list[str],
) -> int:
    """In a file that numbers its steps. `modal` are those that it shows to hold mode shapes."""
    folded = [step.name.casefold() for step in planned]
    if isinstance(wanted, str) and wanted.casefold() in folded:
        wanted = folded.index(wanted.casefold()) + 1
    modal = {*modal, *(n for n, step in enumerate(planned, start=1) if step.finds_modes)}
    if wanted in (None, "last"):
        return _last_loaded(sorted(held), modal, warnings)
    if not isinstance(wanted, int) or wanted not in held:
        raise InputError(f"there is no step {wanted}.", f"Choose a step from: {listing(held)}.")
    return _loaded(wanted, held, modal)


def named_step(
    wanted: Label | None,
    held: Sequence[str],
    modal: Collection[str],
    planned: Sequence[Step],
    warnings: list[str],
) -> str:
    """In a file that names its steps, and may hold only some of them."""
    by_name = {name.casefold(): name for name in held}
    order = [step.name.casefold() for step in planned]
    modal = {*modal, *(by_name.get(s.name.casefold(), "") for s in planned if s.finds_modes)}
    if str(wanted).casefold() in by_name:
        return _loaded(by_name[str(wanted).casefold()], held, modal)
    if not by_name.keys() <= set(order):
        order, planned = list(by_name), []
        if len(held) > 1 and not (isinstance(wanted, str) and wanted != "last"):
            text = f"steps are counted in the order of this file: {listing(held)}."
            warnings.append(Notice.of("results.step_order", text))
    if wanted in (None, "last"):
        last = _last_loaded([by_name[name] for name in order if name in by_name], modal, warnings)
        following = planned[order.index(last.casefold()) + 1 :]
        if missing := [step.name for step in following if not step.finds_modes]:
            text = f"step {last} is the last here, but the deck goes on to {listing(missing)}."
            advice = "Write out the last step, or state step."
            warnings.append(Notice.of("results.later_steps", text, advice))
        return last
    if isinstance(wanted, int) and 1 <= wanted <= len(order) and order[wanted - 1] in by_name:
        return _loaded(by_name[order[wanted - 1]], held, modal)
    raise InputError(f'there is no step "{wanted}".', suggestion(wanted, held))


def _loaded(step: L, held: Collection[L], modal: Collection[L]) -> L:
    if step in modal:
        others = [other for other in held if other not in modal]
        raise InputError(
            f"step {step} holds mode shapes, which have no scale and are not a load case.",
            f"Choose a step from: {listing(others)}." if others else "Write out a static step.",
        )
    return step


def _last_loaded(held: Sequence[L], modal: Collection[L], warnings: list[str]) -> L:
    last = _loaded(next((s for s in reversed(held) if s not in modal), held[-1]), held, modal)
    if passed := held[held.index(last) + 1 :]:
        text = f"step {last} is read, since step {listing(passed)} holds mode shapes."
        warnings.append(Notice.of("results.mode_shapes", text))
    return last


def increment(wanted: int | None, held: Collection[int], step: Label) -> int:
    if wanted is not None and wanted not in held:
        raise InputError(
            f"step {step} has no output at increment {wanted}.", f"Choose from: {listing(held)}."
        )
    return max(held) if wanted is None else wanted


def doubts_of_time(step: Step, increment: int, time: float | None, is_chosen: bool) -> list[str]:
    """A report does not say that its analysis finished, so hold its time against the deck's."""
    place = f"increment {increment} of step {step.name}"
    if time is None:
        text = f"{place} has no step time, so it may not hold the whole load."
        return [Notice.of("results.step_end_unknown", text, "Check it in Abaqus.")]
    place += f" is at time {significant(time)}"
    if step.is_perturbation or 0 < time < _INSTANT or WHOLE <= time / (step.period or 1) <= 1.0005:
        return []
    if step.period is None:
        text = f"{place}, and no deck says when the step ends."
        return [Notice.of("results.step_end_unknown", text, "Check that it holds the whole load.")]
    place += f", and the deck's step ends at {significant(step.period)}"
    if time > step.period:
        return [Notice.of("results.other_deck", f"{place}.", "Check that this deck was run.")]
    if not is_chosen:
        raise InputError(
            f"{place}: the analysis did not finish, or its last frame was not written out.",
            "See the .sta file, run the step to its end and report its last frame. To read this "
            f"one as it is, state increment = {increment} (--increment).",
        )
    return [Notice.of("results.partial_step", f"{place}.")]
