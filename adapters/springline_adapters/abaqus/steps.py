"""Choosing a step and an increment."""

from collections.abc import Collection, Sequence

from springline.errors import InputError, Notice, listing, suggestion
from springline.job.read_options import Label


def numbered_step(wanted: Label | None, held: Collection[int], names: Sequence[str]) -> int:
    """In a file that numbers its steps. `names` are the deck's, in order."""
    folded = [name.casefold() for name in names]
    if isinstance(wanted, str) and wanted.casefold() in folded:
        wanted = folded.index(wanted.casefold()) + 1
    step = max(held) if wanted in (None, "last") else wanted
    if not isinstance(step, int) or step not in held:
        raise InputError(f"there is no step {wanted}.", f"Choose a step from: {listing(held)}.")
    return step


def named_step(
    wanted: Label | None, held: Sequence[str], names: Sequence[str], warnings: list[str]
) -> str:
    """In a file that names its steps, and may hold only some of them."""
    by_name = {name.casefold(): name for name in held}
    order = [name.casefold() for name in names]
    if str(wanted).casefold() in by_name:
        return by_name[str(wanted).casefold()]
    if not by_name.keys() <= set(order):
        order = list(by_name)
        if len(held) > 1 and not (isinstance(wanted, str) and wanted != "last"):
            warnings.append(
                Notice.of(
                    "results.step_order",
                    f"steps are counted in the order of this file: {listing(held)}.",
                )
            )
    if wanted in (None, "last"):
        return by_name[max(by_name, key=order.index)]
    if isinstance(wanted, int) and 1 <= wanted <= len(order) and order[wanted - 1] in by_name:
        return by_name[order[wanted - 1]]
    raise InputError(f'there is no step "{wanted}".', suggestion(wanted, held))


def increment(wanted: int | None, held: Collection[int], step: Label) -> int:
    if wanted is not None and wanted not in held:
        raise InputError(
            f"step {step} has no output at increment {wanted}.", f"Choose from: {listing(held)}."
        )
    return max(held) if wanted is None else wanted
