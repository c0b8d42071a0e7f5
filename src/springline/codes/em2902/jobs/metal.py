"""The job of a corrugated metal pipe."""

from springline.codes.em2902.jobs.base import ANY_STRENGTH, Conduit, ConduitJob, Metal, Placed
from springline.job.base import RunsJob, SectionJob
from springline.job.inputs.declaration import Input, Subtable, varied
from springline.job.inputs.fields import (
    Flexibility,
    Force,
    Length,
    LineLoad,
    Ratio,
    Stress,
    WallArea,
    WallInertia,
)
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.tables.foundation import ANY_BEARING
from springline.job.tables.section import ANY_DETAIL, GrossSectionEntry
from springline.job.tables.structure import ANY_SIZE, Bore, PipeStructure
from springline.phrases import phrase

CLAUSE = "EM chapter 4"


class MetalStructure(PipeStructure):
    inside_diameter: Length = varied(
        Bore, "inside_diameter", help="For a pipe-arch, give `span`", usual=("6 in", "26 ft")
    )

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        if self.span.is_stated and self.inside_diameter.is_stated:
            review.refuse(
                self.span.key,
                "structure has both span and inside_diameter.",
                "Give inside_diameter for a round pipe, and span for a pipe-arch.",
            )


class MetalSection(GrossSectionEntry):
    area: WallArea = varied(
        GrossSectionEntry, "area", usual=("0.025 in^2/in", "0.6 in^2/in"), example="0.775 in^2/ft"
    )
    inertia: WallInertia = varied(
        GrossSectionEntry, "inertia", usual=("0.0002 in^4/in", "5 in^4/in"),
        example="0.001892 in^4/in",
    )  # fmt: skip
    centroid_to_inside: Length = varied(
        GrossSectionEntry, "centroid_to_inside", asks=False, example=None
    )
    centroid_to_outside: Length = varied(
        GrossSectionEntry, "centroid_to_outside", asks=False, example=None
    )


class MetalPipe(Placed, Conduit):
    safety_factor: Ratio = varied(
        Placed, "safety_factor", help="On the wall's area", default=2, source=CLAUSE, usual=(1.5, 4)
    )
    yield_strength: Stress = Input(
        "f_y", "yield strength",
        usual=("15 ksi", "80 ksi"), possible=ANY_STRENGTH, example="33 ksi", asks=True,
    )  # fmt: skip
    tensile_strength: Stress = Input(
        "f_u", "tensile strength",
        usual=("20 ksi", "100 ksi"), possible=ANY_STRENGTH, example="45 ksi", asks=True,
    )  # fmt: skip
    seam_strength: LineLoad = Input(
        "SS_u", "seam strength", "Skip the check for a pipe without such seams",
        usual=("8 kip/ft", "300 kip/ft"), possible=("1 lbf/ft", "10000 kip/ft"),
        example="18.2 kip/ft", asks=True,
    )  # fmt: skip
    corrugation_depth: Length = Input(
        "d", "corrugation depth",
        usual=("0.2 in", "10 in"), possible=ANY_DETAIL, example="0.5 in", asks=True,
    )  # fmt: skip
    flexibility_limit: Flexibility = Input(
        "FF_lim", "flexibility limit", "In place of the table for steel",
        usual=("0.015 in/lbf", "0.11 in/lbf"), possible=("1e-6 in/lbf", "1000 in/lbf"),
    )  # fmt: skip
    axle_load: Force = Input(
        "A_L", "axle load", "For the least cover", default="32 kip", source=CLAUSE,
        usual=("8 kip", "300 kip"), possible=("0.1 lbf", "10000 kip"),
    )  # fmt: skip
    corner_radius: Length = Input(
        "r_c", "corner radius", "Of a pipe-arch", usual=("3 in", "5 ft"), possible=ANY_SIZE
    )
    corner_bearing: Stress = Input(
        "q_a", "allowable bearing", "At the corner of a pipe-arch", default="4 ksf", source=CLAUSE,
        usual=("1 ksf", "12 ksf"), possible=ANY_BEARING,
    )  # fmt: skip

    def review(self, review: Review, key: str) -> None:
        if ratio(self.yield_strength, self.tensile_strength) > 1:
            review.refuse(
                self.yield_strength.key,
                f"{review.quote(self.yield_strength)} is above "
                f"{review.quote(self.tensile_strength)}.",
                "Check that they are not swapped, and check their units.",
            )


class MetalJob(ConduitJob, RunsJob):
    conduit: MetalPipe = varied(ConduitJob, "conduit")
    structure: MetalStructure = Subtable(MetalStructure, "structure")
    material: Metal = Subtable(Metal, "material")
    section: tuple[MetalSection, ...] = varied(SectionJob, "section")

    @property
    def corrugation_depth(self) -> Given:
        return self.conduit.corrugation_depth

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        radius, seam = self.conduit.corner_radius, self.conduit.seam_strength
        if ratio(radius, self.width) > 0.5:
            review.refuse(
                radius.key,
                f"{review.quote(radius)} is over half of {review.quote(self.width)}.",
                "Check both.",
            )
        area = max((entry.area.number or 0 for entry in self.section), default=0)
        if area and ratio(seam, self.conduit.tensile_strength) > 1.2 * area:
            review.warn(
                f"{seam.key}.above_wall",
                phrase(
                    "{} is more than the wall itself carries at its tensile strength.",
                    review.quote(seam),
                ),
                advice="Check the units of both, and of the area.",
            )
