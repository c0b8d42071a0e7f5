"""Choosing one moment of an analysis, and judging whether it holds the whole load."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from springline.dimensions import significant
from springline.errors import InputError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline_adapters.inp.mesh import Deck
from springline_adapters.inp.steps import WHOLE


@dataclass(frozen=True)
class Moment:
    """`time` runs on from step to step. A file need not say its step or its increment."""

    time: float
    step: int | None = None
    increment: int | None = None
    is_mode: bool = False


def step_of(moment: Moment, deck: Deck) -> int:
    if moment.step is not None:
        return moment.step
    return 1 + sum(moment.time > end * (1 + 1e-6) for end in _ends(deck))


def loaded_steps(moments: Sequence[Moment], deck: Deck) -> list[int]:
    modal = {number for number, own in enumerate(deck.steps, start=1) if own.finds_modes}
    steps = (step_of(own, deck) for own in moments if not own.is_mode)
    return [step for step in dict.fromkeys(steps) if step not in modal]


def chosen(
    moments: Sequence[Moment], deck: Deck, options: ReadOptions, warnings: list[str]
) -> Moment:
    """CalculiX does not say that it has finished, so the time is held against the deck's."""
    steps = loaded_steps(moments, deck)
    if not steps:
        raise InputError("the file holds mode shapes, and no load step.", "Add a *STATIC step.")
    step = steps[-1] if options.step in (None, "last") else options.step
    if not isinstance(step, int) or step not in steps:
        raise InputError(f"there is no load step {step}.", f"Choose from: {listing(steps)}.")
    if step > len(deck.steps):
        raise InputError(
            f"the results have a step {step}, and the deck has {len(deck.steps)}.",
            "Check that the deck is the one that was run.",
        )
    later = [n for n, own in enumerate(deck.steps, start=1) if n > step and not own.finds_modes]
    if options.step in (None, "last") and later:
        raise InputError(
            f"the results end in step {step}, but the deck goes on to step {listing(later)}: the "
            "analysis did not finish, or the file is cut short.",
            "Run it to the end, with output in every step. Or state step.",
        )
    own = [each for each in moments if step_of(each, deck) == step and not each.is_mode]
    numbers = [each.increment or number for number, each in enumerate(own, start=1)]
    if options.increment not in (None, *numbers):
        raise InputError(
            f"step {step} has no increment {options.increment}.",
            f"Choose from: {listing(numbers)}.",
        )
    moment = own[-1 if options.increment is None else numbers.index(options.increment)]
    _verify_time(moment, step, deck, options.increment is not None, warnings)
    return moment


def _verify_time(
    moment: Moment, step: int, deck: Deck, is_chosen: bool, warnings: list[str]
) -> None:
    ends = [0.0, *_ends(deck)]
    share = (moment.time - ends[step - 1]) / (ends[step] - ends[step - 1])
    if share >= WHOLE:
        return
    time, end = significant(moment.time), significant(ends[step])
    text = f"the results are at time {time}, and step {step} ends at {end}"
    if not is_chosen:
        raise InputError(
            f"{text}: the analysis did not finish, or the file is cut short.",
            "Run it to the end. To read an earlier increment, state increment.",
        )
    warnings.append(Notice.of("results.partial_step", f"{text}, so they hold part of its load."))


def _ends(deck: Deck) -> list[float]:
    """A step that finds modes takes no time."""
    return list(accumulate(0.0 if own.finds_modes else own.period or 1.0 for own in deck.steps))
