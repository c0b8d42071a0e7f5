"""The cross-section of a chamber or pipe, with x from its middle and y from its underside."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.evaluation.record import Evaluation
from springline.figures.centreline import critical_centreline
from springline.figures.scenes.sweep import section_at
from springline.installation.conduit import Arch, Ring
from springline.job.inputs.given import Given
from springline.results.shape import whole
from springline.working.terms import Value

Size = tuple[str, float]


@dataclass(frozen=True, eq=False)
class Outline:
    """The faces of the wall, and the sizes to write beside them.

    `widths` and `rise` are as the job states them, so that they can disagree with the shape.
    `middle` is its x in the FE model, if the shape is from one.
    """

    outside: Array
    inside: Array
    is_ring: bool
    widths: list[Size]
    rise: Size | None
    note: str
    middle: float | None

    @property
    def width(self) -> float:
        return float(np.ptp(self.outside[:, 0]))

    @property
    def height(self) -> float:
        return float(self.outside[:, 1].max())


def outline_of(evaluation: Evaluation) -> Outline | None:
    """None if neither the job nor its runs give a size."""
    conduit, structures = evaluation.installation.conduit, evaluation.wall.structures
    widths, rise = _sizes(conduit)
    is_ring = structures[0].shape.endswith("ring") if structures else isinstance(conduit, Ring)
    if analysed := _analysed_faces(evaluation):
        faces, note = analysed, "The shape is that of the FE model."
    elif widths:
        width = widths[0][1]
        height = rise[1] if rise else width if is_ring else width / 2
        faces = _nominal_faces(conduit, width, height, is_ring)
        is_known = isinstance(conduit, Ring) and conduit.is_round and height == width
        note = "" if is_known else "The curve is nominal."
        note += "" if is_known or rise else " The job gives no rise."
    else:
        return None
    origin = (faces[0][:, 0].min() + faces[0][:, 0].max()) / 2, faces[0][:, 1].min()
    middle = origin[0] if analysed else None
    return Outline(faces[0] - origin, faces[1] - origin, is_ring, widths, rise, note, middle)


def _sizes(conduit: Arch | Ring) -> tuple[list[Size], Size | None]:
    """A chamber's outside sizes stand in for nominal ones that the job lacks."""
    if isinstance(conduit, Ring):
        widths = _known(conduit.span, conduit.outside_diameter)
        rises = [] if conduit.rise is conduit.span else _known(conduit.rise)
    else:
        widths = _known(conduit.span, conduit.outside_span)[:1]
        rises = _known(conduit.rise, conduit.outside_rise)
    return widths, next(iter(rises), None)


def _known(*sizes: Value | None) -> list[Size]:
    return [
        (size.name, float(size))
        for size in sizes
        if size is not None and (not isinstance(size, Given) or size.is_stated)
    ]


def _analysed_faces(evaluation: Evaluation) -> tuple[Array, Array] | None:
    if not evaluation.is_along_wall:
        return None
    line = critical_centreline(evaluation, evaluation.least_on_wall())
    if line.nominal:
        return None
    sections, outward = section_at(evaluation, line, line.along), line.outward(line.along)
    reach = np.array([(s.centroid_to_outside or 0, -(s.centroid_to_inside or 0)) for s in sections])
    faces = [line.points + outward * offsets[:, None] for offsets in reach.T]
    if line.structure.shape.endswith("arch"):
        for face in faces:
            feet = line.points[:, 1].min()
            face[:, 1] = np.where(line.points[:, 1] <= feet, feet, np.maximum(face[:, 1], feet))
    return whole(faces[0], line.structure.shape), whole(faces[1], line.structure.shape)


def _nominal_faces(
    conduit: Arch | Ring, width: float, rise: float, is_ring: bool
) -> tuple[Array, Array]:
    """A chamber is sized over its wall."""
    wall = conduit.wall_depth
    angles = np.linspace(0, 2 * np.pi if is_ring else np.pi, 121)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    radii = np.array([width / 2, rise / 2 if is_ring else rise])
    if isinstance(conduit, Ring) and not conduit.is_sized_outside:
        radii += wall
    return circle * radii, circle * (radii - wall)
