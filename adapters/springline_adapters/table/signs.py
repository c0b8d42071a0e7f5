"""Signs that follow an element's own ends or axes, and not the wall."""

import numpy as np
import pandas as pd

from springline.arrays import Array, Indices
from springline.errors import InputError, MissingSettingError, Notice
from springline_adapters.table.values import Columns, group_codes, taken

_REVERSED = (
    "The sign follows each element's own axes. Draw every element the same way round the wall, "
    "with its local axes turned alike, and export again."
)


def as_section_forces(
    columns: Columns, stated: str | None, has_one_thrust: bool, notes: list[str]
) -> Columns:
    """End forces act on the member, so those at its far end oppose the section's."""
    first, second = _pairs_of_ends(columns)
    thrust = columns["thrust"].copy() if has_one_thrust else columns["thrust"]
    if has_one_thrust and stated == "member-end":
        thrust[second] *= -1
        columns = columns | {"thrust": thrust}
    elif has_one_thrust and stated is None and _ends_oppose(columns):
        raise MissingSettingError(
            "wherever two elements meet, their moments have opposite signs.",
            'If these are member end moments, state forces = "member-end" (--forces), and give '
            "moment_positive for each member's first end.",
        )
    product = thrust[first] * thrust[second]
    opposed = float((product < 0).sum() / max(np.count_nonzero(product), 1))
    if stated == "member-end" and (2 * len(first) != len(thrust) or opposed < 0.5):
        raise InputError(
            "these are not member end forces, which come in pairs with opposite thrusts.",
            'State forces = "section" (--forces), or export the end forces.',
        )
    if stated == "section" or (stated is None and opposed <= 0.4):
        return columns
    if stated is None and (opposed < 0.9 or 2 * len(first) != len(thrust)):
        raise MissingSettingError(
            "in many elements the thrust changes sign from one end to the other.",
            'State what the rows are: forces = "section" or "member-end" (--forces).',
        )
    sign = np.ones(len(thrust))
    sign[second] = -1
    text = "the rows are member end forces. The signs are those of each member's first end."
    notes.append(Notice.of("results.member_end_forces", text))
    return columns | {n: columns[n] * sign for n in ("thrust", "moment", "shear") if n in columns}


def refuse_reversals(columns: Columns) -> None:
    """Where two elements meet, they have one moment, and much the same thrust."""
    one, other = _joints(columns)
    for force in ("moment", "thrust"):
        values = columns[force]
        ours, theirs, peak = values[one], values[other], np.abs(values).max()
        slack = np.where(np.abs(ours) > 0.05 * peak, 0.2, 1e-4)
        opposed = (np.abs(ours + theirs) <= slack * np.abs(ours)) & (np.abs(ours) > 1e-6 * peak)
        if opposed.any():
            worst = int(np.where(opposed, np.abs(ours), 0).argmax())
            raise _reversal(columns, force, int(one[worst]), int(other[worst]))
    if "is_end" in columns and not columns.keys() & {"node", "x"}:
        _refuse_unpartnered(taken(columns, columns["is_end"]))


def _ends_oppose(columns: Columns) -> bool:
    one, other = _joints(columns)
    products = columns["moment"][one] * columns["moment"][other]
    return bool(products.any() and (products <= 0).all())


def _pairs_of_ends(columns: Columns) -> tuple[Indices, Indices]:
    """The first and last rows of each element that has several."""
    if "point" not in columns:
        return np.array([], np.intp), np.array([], np.intp)
    frame = pd.DataFrame({name: columns[name] for name in ("station", "point")})
    frame["group"] = group_codes(columns)
    points = frame.groupby(["group", "station"])["point"]
    first, last = points.idxmin().to_numpy(), points.idxmax().to_numpy()
    return first[first != last], last[first != last]


def _joints(columns: Columns) -> tuple[Indices, Indices]:
    """The pairs of rows that are at one place on the wall."""
    none = np.array([], np.intp)
    if "x" in columns:
        keys = columns["x"].round(3) + 1j * columns["y"].round(3)
    elif "node" in columns and "point" in columns:
        keys = columns["node"]
    elif "along_wall" in columns:
        groups = group_codes(columns)
        keys = columns["along_wall"] + 1j * groups
    else:
        return _likely_joints(columns) if "is_end" in columns else (none, none)
    codes = pd.factorize(keys)[0]
    shared = np.flatnonzero(np.bincount(codes)[codes] == 2)
    shared = shared[np.argsort(codes[shared], kind="stable")]
    one, other = shared[::2], shared[1::2]
    is_apart = columns["line"][one] != columns["line"][other]  # not the two ends on one row
    return one[is_apart], other[is_apart]


def _likely_joints(columns: Columns) -> tuple[Indices, Indices]:
    """With no nodes to go by: the ends of neighbouring elements whose moments are the same size."""
    first, last = _pairs_of_ends(columns)
    size = np.abs(columns["moment"])
    ones, others = (np.array(ends) for ends in ([last, last, first, first], [first, last] * 2))
    ones, others = ones[:, :-1], others[:, 1:]
    is_joint = np.isclose(size[ones], size[others], rtol=1e-4, atol=0) & (size[ones] > 0)
    nearest, pairs = is_joint.argmax(axis=0), np.arange(ones.shape[1])
    found = is_joint.any(axis=0)
    return ones[nearest, pairs][found], others[nearest, pairs][found]


def _refuse_unpartnered(ends: Columns) -> None:
    """Whatever the numbering, an end's moment occurs again with the same sign at its neighbour."""
    moment: Array = ends["moment"]
    sizes, which = np.unique(np.abs(moment), return_inverse=True)
    odd = [
        np.bincount(which[side], minlength=len(sizes)) % 2 == 1 for side in (moment > 0, moment < 0)
    ]
    unpartnered = odd[0] & odd[1] & (sizes > 0.05 * sizes.max())
    if unpartnered.any():
        at = which == np.flatnonzero(unpartnered)[-1]
        rows = (int(np.flatnonzero(at & side)[0]) for side in (moment > 0, moment < 0))
        raise _reversal(ends, "moment", *rows)


def _reversal(columns: Columns, force: str, one: int, other: int) -> InputError:
    place = f"node {columns['node'][one]}" if "node" in columns else "a shared point"
    lines = sorted(columns["line"][[one, other]].tolist())
    return InputError(
        f"line {lines[0]}: the {force} at {place} has the opposite sign on line {lines[1]}.",
        _REVERSED,
    )
