"""Holding a table's shear against the slope of its moment, which are equal in a member's axes."""

import numpy as np

from springline.arrays import Array
from springline.errors import Notice
from springline_adapters.table.values import Columns, group_codes

FEWEST_PAIRS = 6
# Shares of the thrust. A coarse mesh's shear has a saw-tooth of up to `NOTABLE`.
TRIFLING, NOTABLE, LARGE = 0.005, 0.1, 0.3
_ADVICE = (
    "Export the forces in each member's local axes, and check the units of the moment and of the "
    "lengths. Forces in global axes cannot be checked."
)


def doubts_of_statics(forces: Columns) -> list[str]:
    """`forces` are section forces, in order along the wall."""
    if "shear" not in forces or not forces["shear"].any():
        return []
    is_pair, lengths = _neighbours(forces)
    if is_pair.sum() < FEWEST_PAIRS:
        return []
    shear = (forces["shear"][1:] + forces["shear"][:-1])[is_pair] / 2
    rise, thrust = np.diff(forces["moment"])[is_pair], np.abs(forces["thrust"])
    with np.errstate(all="ignore"):
        if lengths is not None and _misses_slope(shear, rise, lengths[is_pair], thrust.mean()):
            ratio = np.abs(shear) @ lengths[is_pair] / np.abs(rise).sum()
            how = f"it is {ratio:.3g} times that, on average" if np.isfinite(ratio) else "that is 0"
        elif lengths is None and _is_unrelated(shear, rise, thrust.max()):
            share = np.abs(shear).max() / thrust.max()
            how = f"it does not follow it, and is up to {share:.2g} times the peak thrust"
        else:
            return []
    text = (
        f"the shear should be about the slope of the moment, but {how}. The forces may be in "
        "global axes, or the moment in another unit or plane."
    )
    return [Notice.of("results.shear_not_slope", text, _ADVICE)]


def _neighbours(forces: Columns) -> tuple[np.ndarray, Array | None]:
    """Which rows follow on from the one before, and how far they are from it if that is known."""
    same_member = np.diff(forces["station"]) == 0
    groups = np.broadcast_to(group_codes(forces), len(forces["station"]))
    is_pair, lengths = np.diff(groups) == 0, None
    if "x" in forces:
        lengths = np.hypot(np.diff(forces["x"]), np.diff(forces["y"]))
    if same_member.mean() > 0.4 if len(same_member) else False:
        is_pair &= same_member
    if "arc" in forces and (lengths is None or not lengths[is_pair].any()):
        lengths = np.abs(np.diff(forces["arc"]))
    if lengths is None or not lengths[is_pair].any():
        return is_pair, None
    return is_pair & (lengths > 0), lengths


def _misses_slope(shear: Array, rise: Array, lengths: Array, thrust: float) -> bool:
    """Sizes are compared, since solvers differ over the sign of shear."""
    stated, needed = np.abs(shear) * lengths, np.abs(rise)
    larger = max(stated.sum(), needed.sum())
    misfit, share = np.abs(stated - needed).sum() / larger, larger / (thrust * lengths.sum())
    return bool((misfit > 0.6 and share > NOTABLE) or (misfit > 0.95 and share > TRIFLING))


def _is_unrelated(shear: Array, rise: Array, thrust: float) -> bool:
    """With no lengths, the two can only be expected to rise and fall together."""
    likeness = abs(shear @ rise) / (np.linalg.norm(shear) * np.linalg.norm(rise))
    return bool(np.abs(shear).max() > LARGE * thrust and not likeness > 0.8)
