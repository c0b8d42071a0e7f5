"""Signs that the forces which were read are not the greatest, or not of these nodes."""

from collections.abc import Iterator, Mapping

import numpy as np

from springline.arrays import Array
from springline.errors import Notice, listing
from springline_adapters.opensees.beams import Response
from springline_adapters.opensees.forces import Member

MISSED_PEAK = 0.02  # as a share of the greatest moment
USUAL_TURN = 0.02  # of a chord, in radians


def doubts(members: list[Member], response: Response, moved: Mapping[int, Array]) -> Iterator[str]:
    """`moved` has the displacement of each node, or is empty."""
    peak = max(float(np.abs(own.moment).max()) for own in members)
    if max(own.askew for own in members) > 0.05 * peak:
        yield Notice.of(
            "results.out_of_plane",
            "the beams also bend or twist out of the wall's plane, which is not checked.",
        )
    if response is Response.SECTION:
        yield from _short_of_ends(members)
    elif members[0].length is not None:
        yield from _out_of_balance(members, moved)
        yield from _peak_between_ends(members, peak)


def _short_of_ends(members: list[Member]) -> Iterator[str]:
    def stops_short(member: Member) -> bool:
        first, last = member.distances[[0, -1]]
        length = member.length or last
        return bool(first > 0.01 * length or last < 0.99 * length)

    if short := [own.element.tag for own in members if stops_short(own)]:
        yield Notice.of(
            "results.sections_short_of_ends",
            f"the sections of element {listing(short, most=5)} stop short of its ends, where the "
            "moment is often greatest.",
            "Record localForce, or use Lobatto integration.",
        )


def _out_of_balance(members: list[Member], moved: Mapping[int, Array]) -> Iterator[str]:
    """The mean shear is the slope of the moment, under no load or an even one."""
    wrong = []
    for own in members:
        assert own.shear is not None
        assert own.length is not None
        slope, shear = (own.moment[1] - own.moment[0]) / own.length, own.shear.mean()
        # In a second-order analysis, the thrust acts across a chord that has turned.
        turn = USUAL_TURN
        if moved:
            first, second = (moved[node] for node in own.element.nodes)
            turn = max(turn, float(np.hypot(*(second - first))) / own.length)
        allowed = 0.1 * np.abs(own.shear).max() + turn * np.abs(own.thrust).max()
        if abs(slope - shear) > allowed:
            wrong.append(own.element.tag)
    # A point load within an element upsets that one alone.
    if len(wrong) > len(members) / 4:
        yield Notice.of(
            "results.shear_not_slope",
            f"the end forces of element {listing(wrong, most=5)} do not balance between its nodes.",
            "Check that the node recorder is this model's, and that the element one has no -dof.",
        )


def _peak_between_ends(members: list[Member], peak: float) -> Iterator[str]:
    """A change of shear along an element shows a load on it, which is taken as even."""
    share, missed = np.linspace(0, 1, 21), {}
    for own in members:
        assert own.shear is not None
        assert own.length is not None
        bulge = (own.shear[0] - own.shear[1]) * own.length / 2 * share * (1 - share)
        greatest = np.abs(np.interp(share, [0, 1], own.moment) + bulge).max()
        if greatest > (1 + MISSED_PEAK) * peak + 1e-5 * np.abs(own.thrust).max() * own.length:
            missed[own.element.tag] = greatest
    if missed:
        yield Notice.of(
            "results.peak_between_ends",
            f"element {listing(missed, most=5)} is loaded along its length, and has a greater "
            "moment between its ends than any that is recorded.",
            "Use shorter elements, or record the sections of forceBeamColumn elements.",
        )
