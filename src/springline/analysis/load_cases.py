"""The load cases of a job: each vehicle, moving and parked, and any stockpile."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

import numpy as np

from springline.analysis.mesh import Mesh
from springline.analysis.shape import Shape
from springline.arrays import Array
from springline.errors import MissingKeyError
from springline.installation.loads import stockpile_in
from springline.installation.site import Installation
from springline.installation.traffic.spreading import WheelLoad
from springline.job.tables.surcharge import SURCHARGE

# In inches. A design truck's other axle is this far off, and adds 2 % at most.
FAR_AXLE = 168.0


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """Unfactored. `line_load` is that of each of the `axles`, which are given by their x.

    A `surcharge` is a pressure on the ground that lies `between` two x.
    """

    name: str
    title: str
    duration: str
    modulus: float
    vehicle: str = ""
    axles: tuple[float, ...] = ()
    line_load: float = 0.0
    contact_length: float = 0.0
    lane_pressure: float = 0.0
    crown_pressure: float = 0.0
    surcharge: float = 0.0
    between: tuple[float, float] = (-inf, inf)

    @property
    def is_live(self) -> bool:
        """Whether anything stands on the fill."""
        return bool(self.axles or self.surcharge)

    @property
    def reach(self) -> float:
        return max((abs(x) + self.contact_length / 2 for x in self.axles), default=0.0)

    def surcharged(self, mesh: Mesh) -> tuple[float, float]:
        """The x at which the surcharge starts and ends in this mesh."""
        start, end = np.clip(self.between, *mesh.points[mesh.surface[[0, -1]], 0])
        return float(start), float(end)

    def nodal_forces(self, mesh: Mesh) -> Array:
        """Downwards, at the nodes of the surface."""
        left, right = mesh.points[mesh.surface[[0, -1]], 0]
        forces = mesh.nodal_forces(left, right, self.lane_pressure * (right - left))
        if self.surcharge:
            start, end = self.surcharged(mesh)
            forces += mesh.nodal_forces(start, end, self.surcharge * (end - start))
        half = self.contact_length / 2
        return sum(
            (mesh.nodal_forces(x - half, x + half, self.line_load) for x in self.axles), forces
        )


def load_cases(installation: Installation, shape: Shape) -> list[LoadCase]:
    """Dead load comes first."""
    moduli = {name: float(own.modulus) for name, own in installation.moduli.items()}

    def modulus(duration: str) -> float:
        if duration not in moduli:
            raise MissingKeyError.of(f"material.modulus.{duration}")
        return moduli[duration]

    lowest = min(moduli, key=moduli.__getitem__, default="long")
    cases = [
        LoadCase(
            name=f"dead_{lowest}", title=f"dead {lowest}", duration=lowest, modulus=modulus(lowest)
        )
    ]
    for load in (own for own in installation.vehicles if "wall" in own.parts):
        wheels = load.wheels
        cases += [
            LoadCase(
                name=f"{load.title}_{load.state}_{position.replace(' ', '_')}",
                title=f"{load.title} {load.state} {position}",
                duration=load.duration,
                modulus=modulus(load.duration),
                vehicle=load.title,
                axles=axles,
                line_load=float(wheels.line_load),
                contact_length=load.vehicle.contact_length,
                lane_pressure=float(wheels.lane or 0),
                crown_pressure=float(wheels.crown_pressure),
            )
            for position, axles in _positions(wheels, shape)
        ]
    if (pile := stockpile_in(installation.loads)) is not None:
        cases += [
            LoadCase(
                name=f"{SURCHARGE}_{position.replace(' ', '_')}",
                title=f"{SURCHARGE} {position}",
                duration=pile.duration,
                modulus=modulus(pile.duration),
                vehicle=SURCHARGE,
                crown_pressure=float(pile.pressure),
                surcharge=float(pile.pressure),
                between=between,
            )
            for position, between in _extents(shape)
        ]
    return cases


def _extents(shape: Shape) -> Iterator[tuple[str, tuple[float, float]]]:
    """The whole of a stockpile presses hardest, and its edge sways the arch."""
    yield "whole bed", (-inf, inf)
    yield "edge at crown", (0.0, inf)
    if not _is_symmetric(shape):
        yield "edge at crown mirrored", (-inf, 0.0)


def _is_symmetric(shape: Shape) -> bool:
    return bool(np.abs(shape.wall - shape.wall[::-1] * (-1, 1)).max() < 0.002 * shape.span)


def _positions(wheel: WheelLoad, shape: Shape) -> Iterator[tuple[str, tuple[float, ...]]]:
    span, spacing = shape.span, wheel.vehicle.axle_spacing or FAR_AXLE
    share_a_patch = wheel.at_crown[1].count > 1
    count = (
        wheel.vehicle.axles if spacing < FAR_AXLE or (share_a_patch and shape.reaches_far) else 1
    )
    places = {"at crown": 0.0, "at shoulder": span / 4}
    places |= {"astride": spacing / 2} if count > 1 else {f"at {shape.edge}": span / 2}
    for name, x in places.items():
        axles = tuple(x + (axle - count // 2) * spacing for axle in range(count))
        yield name, axles
        if not _is_symmetric(shape) and not np.allclose(axles, np.negative(axles[::-1])):
            yield f"{name} mirrored", tuple(-own for own in axles)
