"""`[model]`: the bed of chambers to analyse. Heights are from the underside of the feet."""

from math import pi
from typing import Literal

from springline.job.inputs.declaration import REQUIRED, Input, Setting, Subtable, varied
from springline.job.inputs.fields import Count, Distance, FilePath, Length, Ratio, Stress
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.tables.drawing_options import DrawingOptions, LengthUnit
from springline.job.tables.foundation import Foundation
from springline.job.tables.ground import ANY_SOIL_MODULUS
from springline.job.tables.model import ModelTable, NamedLayer, Surround
from springline.job.tables.structure import ANY_SIZE, review_proportions

Foot = Literal["pad", "pinned", "rigid"]


class Stone(NamedLayer):
    thickness: Length = Input(
        "t_f", "thickness of the foundation", default=REQUIRED,
        usual=("3 in", "4 ft"), possible=("0.1 in", "100 ft"),
    )  # fmt: skip


class Subgrade(Table):
    modulus: Stress = Input(
        "E_sg", "modulus of the subgrade", "Elastic", default=REQUIRED,
        usual=("500 psi", "20000 psi"), possible=ANY_SOIL_MODULUS,
    )  # fmt: skip


class FootPad(Table):
    modulus: Stress = Input(
        "E_p", "modulus of the foot pad", default="100 ksi",
        usual=("20 ksi", "500 ksi"), possible=("100 psi", "100000 ksi"),
    )  # fmt: skip
    thickness: Length = Input(
        "t_p", "thickness of the foot pad", "Otherwise 1 in, or a quarter of a thin foundation",
        usual=("0.2 in", "3 in"), possible=("0.01 in", "10 ft"),
    )  # fmt: skip


class Bed(ModelTable):
    centreline_span: Length = Input(
        "S", "span of the centreline", "Between the wall's centroids at the feet",
        usual=("1 ft", "12 ft"), possible=ANY_SIZE, example="45 in",
    )  # fmt: skip
    centreline_rise: Length = Input(
        "R_c", "rise of the centreline", "From the underside of the feet",
        usual=("6 in", "10 ft"), possible=ANY_SIZE, example="28.4 in",
    )  # fmt: skip
    fullness: Ratio = Input(
        "f_a", "fullness", "The area under the centreline, over its span times its rise",
        usual=(0.67, 0.786), possible=(0.67, round(pi / 4 + 0.0005, 3)), example=0.758,
    )  # fmt: skip
    centreline: FilePath | None = Setting(
        "drawing of the centreline", "A DXF from foot to foot, in place of span, rise and fullness"
    )
    drawing_units: LengthUnit | None = varied(DrawingOptions, "drawing_units")
    foot_offset: Length = varied(
        Foundation,
        "foot_offset",
        default=REQUIRED,
        help="From the wall's centroid to the outer edge of the foot",
    )
    clear_spacing: Distance = varied(Foundation, "clear_spacing", default=REQUIRED)
    foundation: Stone = Setting(
        "foundation", default=REQUIRED, example={"soil": "SW95", "thickness": "9 in"}
    )
    embedment: Surround = Setting(
        "embedment", default=REQUIRED, example={"soil": "SW95", "above_crown": "6 in"}
    )
    fill: NamedLayer = Setting("fill", default=REQUIRED, example={"soil": "SW95"})
    subgrade: Subgrade = Setting("subgrade", default=REQUIRED, example={"modulus": "3000 psi"})
    foot: Foot = Setting(
        "foot", "A flange of the wall's own section, `pinned` or `rigid` at the wall; or a `pad`",
        default="pad", example="pinned",
    )  # fmt: skip
    foot_pad: FootPad = Subtable(FootPad, "foot pad", "The elastic block that each foot stands on")
    chambers: Count | None = Setting(
        "chambers in the bed", "An odd number; otherwise five, or more if the axles need them"
    )

    def review(self, review: Review, key: str) -> None:
        for size in (self.centreline_span, self.centreline_rise, self.fullness):
            if self.centreline is None and not size.is_stated:
                review.refuse(size.key, f"{size.key} is missing.", "Add it, or give centreline.")
            elif self.centreline is not None and size.is_stated:
                review.refuse(size.key, f"{size.key} stands beside centreline.", "Give only one.")
        review_proportions(self.centreline_rise, self.centreline_span, review)
        if self.chambers is not None and self.chambers % 2 == 0:
            review.refuse(
                f"{key}.chambers",
                f"{key}.chambers is {self.chambers}, so the bed has no centre chamber to check.",
                "Give an odd number.",
            )
        pad, stone = self.foot_pad.thickness, self.foundation.thickness
        if ratio(pad, stone) > 0.5:
            review.refuse(
                pad.key,
                f"{review.quote(pad)} is over half of {review.quote(stone)}.",
                "Check both.",
            )
        if self.foot != "pad" and self.foot_pad.model_fields_set:
            review.refuse(
                f"{key}.foot_pad",
                f'{key}.foot is "{self.foot}", which is a flange, so there is no foot_pad.',
                'Remove foot_pad, or give foot = "pad".',
            )
        if self.foot == "pad" and not self.foot_pad.model_fields_set:
            review.warn(
                "model.foot_pad.assumed",
                "Each foot stands on an elastic pad whose stiffness has no source, and which moves "
                "the adequacy in thrust by a fifth: a stiffer or thicker pad lowers it.",
                advice='Give model.foot = "pinned", a flange that needs no such number. Or state '
                "model.foot_pad to confirm or change it.",
            )
