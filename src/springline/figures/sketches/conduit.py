"""The cross-section of a chamber or pipe, with x from its middle and y from its underside."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.codes.em2902.jobs.concrete import ConcreteJob
from springline.codes.em2902.jobs.iron import IronJob
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.jobs.plastic import PlasticJob
from springline.codes.f2787.job import ChamberJob
from springline.evaluation.record import Evaluation
from springline.figures.centreline import critical_centreline
from springline.figures.scenes.sweep import section_at
from springline.job.base import Job, RunsJob
from springline.job.inputs.given import Given
from springline.results.shape import whole

Size = tuple[str, float]


@dataclass(frozen=True, eq=False)
class Conduit:
    """`widths` and `rise` are as the job states them, so that they can disagree with the shape.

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


def conduit_of(evaluation: Evaluation) -> Conduit | None:
    """None if neither the job nor its runs give a size."""
    stated_widths, stated_rise = _stated_sizes(evaluation.job)
    widths, rises = (
        [(size.name, size.number) for size in sizes if size.number]
        for sizes in (stated_widths, stated_rise)
    )
    structures = evaluation.wall.structures
    is_ring = not isinstance(evaluation.job, ChamberJob)
    is_ring = structures[0].shape.endswith("ring") if structures else is_ring
    if analysed := _analysed_faces(evaluation):
        faces, note = analysed, "The shape is that of the FE model."
    elif widths:
        width = widths[0][1]
        rise = rises[0][1] if rises else width if is_ring else width / 2
        faces = _nominal_faces(evaluation, width, rise, is_ring)
        is_known = is_ring and rise == width and "diameter" in widths[0][0]
        note = "" if is_known else "The curve is nominal."
        note += "" if is_known or rises else " The job gives no rise."
    else:
        return None
    origin = (faces[0][:, 0].min() + faces[0][:, 0].max()) / 2, faces[0][:, 1].min()
    rise_shown, middle = rises[0] if rises else None, origin[0] if analysed else None
    return Conduit(faces[0] - origin, faces[1] - origin, is_ring, widths, rise_shown, note, middle)


def _stated_sizes(job: Job) -> tuple[list[Given], list[Given]]:
    if isinstance(job, ConcreteJob):
        return [job.structure.inside_diameter, job.conduit.outside_diameter], []
    if isinstance(job, IronJob):
        return [job.conduit.outside_diameter], []
    if isinstance(job, PlasticJob):
        return [job.width], []
    assert isinstance(job, RunsJob)
    if isinstance(job, ChamberJob) and (bed := job.foundation) is not None:
        span = job.width if job.width.is_stated else bed.outside_span
        return [span], [job.structure.rise, bed.outside_rise]
    return [job.width], [job.structure.rise]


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
    evaluation: Evaluation, width: float, rise: float, is_ring: bool
) -> tuple[Array, Array]:
    """A chamber and an iron pipe are sized over the wall, and other pipes by their bore."""
    job = evaluation.job
    wall = max((section.depth or 0 for section in evaluation.wall.sections), default=0)
    if isinstance(job, ConcreteJob):
        wall = ((job.conduit.outside_diameter.number or width) - width) / 2
    elif isinstance(job, IronJob):
        wall = job.conduit.thickness.number or 0
    elif isinstance(job, MetalJob):
        wall = wall or job.conduit.corrugation_depth.number or 0
    angles = np.linspace(0, 2 * np.pi if is_ring else np.pi, 121)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    radii = np.array([width / 2, rise / 2 if is_ring else rise])
    radii += 0 if isinstance(job, ChamberJob | IronJob) else wall
    return circle * radii, circle * (radii - wall)
