"""What a job says of the things that its runs can bear out."""

from dataclasses import dataclass

from springline.assembly.wall import Wall
from springline.job.base import RunsJob
from springline.job.tables.material import ProfilePlastic


@dataclass(frozen=True, kw_only=True)
class Stated:
    """`unit_weight` is the code's own unless `gives_unit_weight`."""

    cover: float | None
    unit_weight: float
    gives_unit_weight: bool
    span: float | None
    rise: float | None
    wall_depth: float
    centroid_to_outside: float
    compression_strain_limit: float | None
    tension_strain_limit: float | None


def stated_by(job: RunsJob, wall: Wall) -> Stated:
    plastic = job.material if isinstance(job.material, ProfilePlastic) else None
    outside = max(section.centroid_to_outside or 0 for section in wall.sections)
    inside = max(section.centroid_to_inside or 0 for section in wall.sections)
    return Stated(
        cover=job.soil.cover.number,
        unit_weight=float(job.soil.unit_weight),
        gives_unit_weight=job.soil.unit_weight.is_stated,
        span=job.width.number,
        rise=job.structure.height.number,
        wall_depth=inside + outside,
        centroid_to_outside=outside,
        compression_strain_limit=plastic.compression_strain_limit.number if plastic else None,
        tension_strain_limit=plastic.tension_strain_limit.number if plastic else None,
    )
