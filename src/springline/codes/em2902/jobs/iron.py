"""The job of a ductile iron pipe."""

from springline.codes.em2902.jobs.base import (
    ANY_STRENGTH,
    Conduit,
    ConduitJob,
    Metal,
    Outside,
    Supported,
)
from springline.job.inputs.declaration import Input, Subtable, varied
from springline.job.inputs.fields import Length, Percentage, Ratio, Stress
from springline.job.inputs.review import Review, ratio
from springline.job.tables.deflection import Deflection
from springline.job.tables.section import ANY_DETAIL


class IronDeflection(Deflection):
    limit: Percentage = varied(Deflection, "limit", default="3 %", source="EM Eq 7-2")


class IronPipe(Supported, Outside, Conduit):
    outside_diameter: Length = varied(
        Outside, "outside_diameter", symbol="D", usual=("3 in", "66 in"), example="38.3 in"
    )
    thickness: Length = Input(
        "t", "thickness", "Net, for bending",
        usual=("0.08 in", "1.1 in"), possible=ANY_DETAIL, example="0.23 in", asks=True,
    )  # fmt: skip
    minimum_thickness: Length = Input(
        "t_m", "minimum thickness", "For deflection",
        usual=("0.12 in", "1.2 in"), possible=ANY_DETAIL, example="0.31 in", asks=True,
    )  # fmt: skip
    design_stress: Stress = Input(
        "f", "design stress", default="48 ksi", source="EM Eq 7-1",
        usual=("20 ksi", "60 ksi"), possible=ANY_STRENGTH,
    )  # fmt: skip
    bending_coefficient: Ratio = Input(
        "K_b", "bending coefficient", "Of the bedding",
        usual=(0.12, 0.3), possible=(0.1, 0.35), example=0.157, asks=True,
    )  # fmt: skip
    deflection_coefficient: Ratio = Input(
        "K_x", "deflection coefficient", "Of the bedding",
        usual=(0.08, 0.11), possible=(0.08, 0.11), example=0.096, asks=True,
    )  # fmt: skip

    def review(self, review: Review, key: str) -> None:
        for thickness in (self.thickness, self.minimum_thickness):
            if ratio(thickness, self.outside_diameter) > 1 / 8:
                review.refuse(
                    thickness.key,
                    f"{thickness.key} is over an eighth of the diameter.",
                    "Check its unit.",
                )


class IronJob(ConduitJob):
    conduit: IronPipe = varied(ConduitJob, "conduit")
    material: Metal = Subtable(Metal, "material")
    deflection: IronDeflection = Subtable(IronDeflection, "deflection")
