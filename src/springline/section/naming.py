"""Naming the plates of a period, and counting those that are alike."""

from collections import Counter
from collections.abc import Sequence
from math import isclose
from statistics import fmean

from springline.section.idealize import PlacedPlate
from springline.section.model import Plate

_ORDER = ("valley", "web", "crest", "liner", "outer wall", "rib")


def name_plates(
    placed: Sequence[PlacedPlate], period: float, bottom: float, depth: float
) -> dict[Plate, list[PlacedPlate]]:
    """Each distinct plate, and where it lies. Like plates take the greatest width."""
    names = _names(placed, period, bottom + depth / 2)
    sets: list[list[PlacedPlate]] = []
    for plate in sorted(placed, key=lambda p: (_ORDER.index(names[p]), -p.width)):
        first = sets[-1][0] if sets else None
        if first and names[first] == names[plate] and _alike(first, plate, depth):
            sets[-1].append(plate)
        else:
            sets.append([plate])
    totals, seen = Counter(names[members[0]] for members in sets), Counter[str]()
    named = {}
    for members in sets:
        first, name = members[0], names[members[0]]
        seen[name] += 1
        name += f" {seen[name]}" if totals[name] > 1 else ""
        height = first.centre.imag - bottom
        thickness = fmean(member.thickness for member in members)
        named[Plate(name, first.width, thickness, first.k, len(members), height)] = members
    return named


def _alike(one: PlacedPlate, other: PlacedPlate, depth: float) -> bool:
    slack = 10 if one.is_traced else 1
    return (
        one.k == other.k
        and isclose(one.width, other.width, rel_tol=2e-3 * slack)
        and isclose(one.thickness, other.thickness, rel_tol=5e-3 * slack)
        and abs((one.centre - other.centre).imag) < 0.01 * depth
    )


def _names(
    placed: Sequence[PlacedPlate], period: float, mid_depth: float
) -> dict[PlacedPlate, str]:
    """A liner closes the space under a crest, and an outer wall the space over a valley."""
    flats = [plate for plate in placed if plate.role == "flat"]
    lower = [plate for plate in flats if plate.centre.imag < mid_depth]
    upper = [plate for plate in flats if plate not in lower]

    def opposite(plate: PlacedPlate, others: list[PlacedPlate]) -> PlacedPlate | None:
        for other in others:
            apart = ((other.centre - plate.centre).real + period / 2) % period - period / 2
            if abs(apart) < max(plate.width, other.width) / 2:
                return other
        return None

    covers = {plate: opposite(plate, upper) for plate in lower}
    some_open = None in covers.values()
    liners = [p for p, cover in covers.items() if cover and (some_open or cover.width < p.width)]
    valleys = [plate for plate in lower if plate not in liners]
    names = {plate: plate.role for plate in placed}
    names |= dict.fromkeys(liners, "liner") | dict.fromkeys(valleys, "valley")
    return names | {p: "outer wall" if liners and opposite(p, valleys) else "crest" for p in upper}
