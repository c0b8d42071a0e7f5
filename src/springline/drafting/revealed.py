"""What a run reveals of its job: the kind of structure, its size, its cover and its wall."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springline.arrays import Array
from springline.dimensions import Kind, Measure
from springline.drafting.template import Known
from springline.results import chain
from springline.results.beams import BeamResults
from springline.results.shape import Shape, recognise, whole

FROM_MODEL = "From the FE model"


@dataclass(frozen=True)
class Revealed:
    results: BeamResults

    @cached_property
    def outline(self) -> tuple[Shape | None, Array | None]:
        """The shape of the first structure, and its points with any half mirrored."""
        groups = self.results.forces.groupby("group", sort=False, dropna=False)
        pieces = [rows[["x", "y"]].to_numpy() for _, rows in groups]
        if any(np.isnan(piece).any() for piece in pieces):
            return None, None
        is_ring = self.results.shell is not None
        points = pieces[0] if is_ring else chain.assemble(chain.join(pieces)[0], pieces)
        shape = recognise(points)
        return shape, whole(points, shape) if shape else points

    @property
    def is_ring(self) -> bool:
        return self.outline[0] in ("ring", "half-ring")

    @property
    def metal(self) -> str | None:
        """A wall that the solver knows only by its modulus is of metal if that is a metal's."""
        material = self.results.setup.wall.material
        if material is None and self.results.model["modulus"].min() > 5e6:
            return "metal"
        return None if material == "plastic" else material

    @property
    def code(self) -> tuple[str, str | None]:
        if self.metal:
            return "em-1110-2-2902", "corrugated-metal"
        return "aashto-12.12" if self.is_ring else "astm-f2787", None

    def values(self) -> dict[str, Known]:
        return dict([*self._size(), *self._soil(), *self._material(), *self._section()])

    def _size(self) -> Iterator[tuple[str, Known]]:
        if (points := self.outline[1]) is None:
            return
        width, height = map(float, np.ptp(points, axis=0))
        inside = self.results.setup.wall.centroid_to_inside
        if self.is_ring and abs(width / height - 1) < 0.02:
            remark = FROM_MODEL if inside else "The model's, to the centreline of the wall"
            yield "structure.inside_diameter", Known(_length(width - 2 * (inside or 0)), remark)
        elif self.metal:
            yield "structure.inside_diameter", Known(None)
            yield "structure.span", Known(_length(width), "The model's, to the centreline")
        else:
            for key, size in (("span", width), ("rise", height)):
                remark = f"Nominal; the model's centreline measures {_length(size)}"
                yield f"structure.{key}", Known("", remark)

    def _soil(self) -> Iterator[tuple[str, Known]]:
        setup = self.results.setup
        if setup.fill is None:
            return
        wall, height = setup.wall, setup.fill.height
        if self.is_ring and wall.depth and wall.centroid_to_inside:
            height -= wall.depth - wall.centroid_to_inside
        remark = FROM_MODEL
        if setup.fill.most - setup.fill.least > 1:
            remark = (
                f"CHECK: the model has {_length(setup.fill.least)} to {_length(setup.fill.most)}"
            )
        elif setup.loads and setup.loads.pressure and not setup.loads.wheels:
            remark = "CHECK: the mesh's. Add any fill that its surface pressure stands for"
        yield "soil.cover", Known(_length(height), remark)
        if setup.fill.unit_weight:
            weight = Measure.of(setup.fill.unit_weight, Kind.UNIT_WEIGHT).show("us")
            yield "soil.unit_weight", Known(weight, FROM_MODEL)

    def _material(self) -> Iterator[tuple[str, Known]]:
        setup = self.results.setup
        if setup.wall.yield_strength:
            strength = Kind.STRESS.show(setup.wall.yield_strength, "us")
            yield "conduit.yield_strength", Known(strength, FROM_MODEL)
        limits = {
            "compression": setup.compression_strain_limit,
            "tension": setup.tension_strain_limit,
        }
        for name, limit in limits.items():
            if limit:
                shown = Measure.of(limit, Kind.STRAIN).show("us")
                yield f"material.{name}_strain_limit", Known(shown, "CHECK: the solver's own")
        if all(limits.values()):
            yield from ((f"material.{key}", Known(None)) for key in ("resin", "design_life"))

    def _section(self) -> Iterator[tuple[str, Known]]:
        wall = self.results.setup.wall
        for key, kind in (("area", Kind.WALL_AREA), ("inertia", Kind.WALL_INERTIA)):
            values = self.results.model[key].dropna()
            # The report's three digits may stand beside the XML's six.
            if len(values) and np.ptp(values) <= 0.01 * values.min():
                yield f"section.{key}", Known(kind.show(values.min(), "us"), FROM_MODEL)
            elif len(values):
                yield f"section.{key}", Known("", "It varies in the model: repeat [[section]]")
        if wall.depth and (inside := wall.centroid_to_inside):
            yield "section.centroid_to_inside", Known(_length(inside), FROM_MODEL)
            yield "section.centroid_to_outside", Known(_length(wall.depth - inside), FROM_MODEL)
        if wall.period:
            yield "section.period", Known(_length(wall.period), FROM_MODEL)
        if wall.plates:
            plates = [
                {"name": p.name, "width": _length(p.width), "thickness": _length(p.thickness)}
                | {"k": p.k, "count": p.count}
                for p in wall.plates
            ]
            yield "section.plates", Known(plates, f"{FROM_MODEL}; check that the widths are clear")


def _length(value: float) -> str:
    return Kind.LENGTH.show(value, "us")
