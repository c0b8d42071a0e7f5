"""Telling wheels from a uniform pressure, in the nodal forces that are all CANDE knows."""

from dataclasses import dataclass, replace

import numpy as np

from springline.arrays import Array, Mask
from springline.results.setup import SAME_PLACE, SurfaceLoads, Wheel
from springline_adapters.cande.echo import NodalLoads
from springline_adapters.cande.soil_mesh import SoilMesh, Surface

# In inches. No tyre or outrigger pad is as long, so a longer patch is a uniform pressure.
LONGEST_WHEEL = 60.0
# In lbf/in. Less is what four digits leave of a load that was put on and taken off again.
ROUND_OFF = 0.05
# A wheel stands out from the uniform pressure by this share of it.
STANDS_OUT = 0.25


@dataclass(frozen=True, eq=False)
class LoadHistory:
    """`crown` is an x. `mirror` is the x of the axis of a half model."""

    mesh: SoilMesh
    loads: NodalLoads
    crown: float
    mirror: float | None

    def at(self, step: int, steps: int) -> SurfaceLoads | None:
        """None if the forces are not those of wheels and a uniform pressure."""
        if (found := self._in_place(step)) is None:
            return None
        later = sorted({int(s) for s in self.loads.steps if step < s <= steps})
        pressures = []
        for state in map(self._in_place, later):
            if state is None or state.wheels:
                break
            pressures.append(state.pressure)
        return replace(
            found, later_pressures=tuple(pressures), share_placed=self._share_placed(step, later)
        )

    def _totals(self, forces: Array, step: int) -> Array:
        held = self.loads.steps <= step
        totals = np.bincount(self.loads.nodes[held], forces[held], len(self.mesh.points))
        return totals.astype(float)

    def _share_placed(self, step: int, later: list[int]) -> float:
        """A step that takes load off begins another load case, as when a wheel is moved."""
        placed = whole = self._totals(self.loads.down, step)
        for following in later:
            totals = self._totals(self.loads.down, following)
            if (totals < whole - ROUND_OFF).any():
                break
            whole = totals
        return float(placed.sum() / whole.sum()) if whole.sum() > ROUND_OFF else 1.0

    def _in_place(self, step: int) -> SurfaceLoads | None:
        surface = self.mesh.surface(step)
        down = self._totals(self.loads.down, step)
        elsewhere = np.hypot(down, self._totals(self.loads.sideways, step))
        elsewhere[surface.nodes] = 0
        has_others = self.loads.imposed or bool((elsewhere > ROUND_OFF).any())
        forces = down[surface.nodes]
        if not (np.abs(forces) > ROUND_OFF).any():
            return SurfaceLoads(has_others=has_others)
        if (forces < -ROUND_OFF).any():
            return None
        x, widths, forces = self._whole(surface, forces)
        pressure = _uniform_pressure(x, widths, forces, self.crown)
        wheels = _wheels(x, widths, forces - pressure * widths, pressure)
        if any(wheel.length > LONGEST_WHEEL for wheel in wheels):
            return None
        return SurfaceLoads(wheels=wheels, pressure=pressure, has_others=has_others)

    def _whole(self, surface: Surface, forces: Array) -> tuple[Array, Array, Array]:
        if self.mirror is None:
            return surface.x, surface.widths, forces
        offsets = surface.x - self.mirror
        offsets[np.abs(offsets) <= SAME_PLACE] = 0
        x, place = np.unique(np.concatenate([offsets, -offsets]), return_inverse=True)
        widths, both = (np.bincount(place, np.tile(half, 2)) for half in (surface.widths, forces))
        return x + self.mirror, widths.astype(float), both.astype(float)


def _stretches(marked: Mask) -> list[slice]:
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return [slice(first, last) for first, last in edges.reshape(-1, 2)]


def _uniform_pressure(x: Array, widths: Array, forces: Array, crown: float) -> float:
    """That of the loaded stretch of surface over the crown, leaving its wheels aside."""
    nearest = int(np.abs(x - crown).argmin())
    for stretch in _stretches(forces > 0):
        ends = x[stretch][[0, -1]]
        is_long = ends[1] - ends[0] > LONGEST_WHEEL or len(x[stretch]) == len(x)
        if stretch.start <= nearest < stretch.stop and is_long:
            force, width = forces[stretch], widths[stretch]
            order = (force / width).argsort()
            # The lower quartile, since wheels may cover more than half of a narrow model.
            typical = order[np.searchsorted(width[order].cumsum(), width.sum() / 4)]
            ratio = force / width / (force[typical] / width[typical])
            # Take the mean of the nodes at that pressure, or of all if they only scatter about it.
            alike = np.abs(ratio - 1) < (0.02 if ratio.max() > 1 + STANDS_OUT else STANDS_OUT)
            return float(force[alike].sum() / width[alike].sum())
    return 0.0


def _wheels(x: Array, widths: Array, extra: Array, pressure: float) -> tuple[Wheel, ...]:
    stands_out = extra > np.maximum(STANDS_OUT * pressure * widths, ROUND_OFF)
    wheels = []
    for core in _stretches(stands_out):
        # The node at each end may carry only a sliver of the patch.
        patch = slice(max(core.start - 1, 0), core.stop + 1)
        forces = np.maximum(extra[patch], 0)
        load = float(forces.sum())
        length = load / (forces / widths[patch]).max() if core.stop - core.start > 1 else 0.0
        wheels.append(Wheel(load, float(forces @ x[patch]) / load, float(length)))
    return tuple(wheels)
