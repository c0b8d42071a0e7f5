"""A section of the wall: as typed, or in a drawing."""

from springline.errors import listing
from springline.job.inputs.declaration import REQUIRED, Input, Setting, varied
from springline.job.inputs.fields import (
    Count,
    Distance,
    FilePath,
    Length,
    PlainLength,
    Ratio,
    StationRanges,
    Switch,
    WallArea,
    WallInertia,
    Wording,
)
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table
from springline.job.tables.drawing_options import DrawingOptions
from springline.phrases import phrase

ANY_DETAIL = ("0.0001 in", "20 ft")
SUPPORTED_EDGES = 4  # the greatest k that the codes give


class PlateEntry(Table):
    name: str | None = Setting("name")
    width: Length = Input(
        "w", "clear width", "Between its neighbours", default=REQUIRED,
        usual=("0.05 in", "12 in"), possible=ANY_DETAIL,
    )  # fmt: skip
    thickness: Length = Input(
        "t", "thickness", default=REQUIRED, usual=("0.015 in", "1 in"), possible=ANY_DETAIL
    )
    k: Ratio = Input(
        "k", "edge support coefficient", "4 with both edges supported, and 0.43 with a free edge",
        default=SUPPORTED_EDGES, usual=(0.4, 7), possible=(0.001, 1000),
        basis="Clamped edges give 6.97.",
    )  # fmt: skip
    count: Count = Setting("count", "In one period", default=1)
    height: Distance = Input(
        "y", "height", "Of its centre above the inside face; for the `per-plate` rule",
        usual=("0 in", "12 in"), possible=("0 in", "20 ft"),
    )  # fmt: skip

    def review(self, review: Review, key: str) -> None:
        if float(self.k) > SUPPORTED_EDGES:
            text = "{} = {}, in place of at most {}"
            review.findings.override(
                self.k.key, phrase(text, self.k.mention, f"{float(self.k):g}", SUPPORTED_EDGES)
            )


class Thickness(Table):
    """Apart from `DrawingOptions`, so that a drawing is not read again for another factor."""

    thickness_factor: Ratio = Input(
        "f_t", "thickness factor", "Multiplies every thickness, about the wall's mid-line",
        default=1, usual=(0.5, 2), possible=(0.2, 4),
    )  # fmt: skip


class SectionEntry(Thickness, DrawingOptions):
    name: str | None = Setting("name", example="wall")
    source: Wording | None = Setting("source", "Where its values are from")
    stations: StationRanges | None = Setting(
        "stations", "Those that have this section; otherwise all", example="1-12, 26-37"
    )
    dxf: FilePath | None = Setting(
        "drawing", "Gives the period, the properties and the plates, where they are not typed",
        example="profile.dxf",
    )  # fmt: skip
    area: WallArea = Input(
        "A", "gross area", "Per unit length", example="0.283 in^2/in", asks=True,
        usual=("0.03 in^2/in", "4 in^2/in"), possible=("0.00001 in^2/in", "240 in^2/in"),
    )  # fmt: skip
    inertia: WallInertia = Input(
        "I", "moment of inertia", "Per unit length", example="0.354 in^4/in", asks=True,
        usual=("0.0001 in^4/in", "30 in^4/in"), possible=("1e-10 in^4/in", "1e6 in^4/in"),
    )  # fmt: skip
    centroid_to_inside: Length = Input(
        "c_in", "centroid to inside face",
        usual=("0.03 in", "6 in"), possible=ANY_DETAIL, example="1.26 in", asks=True,
    )  # fmt: skip
    centroid_to_outside: Length = Input(
        "c_out", "centroid to outside face",
        usual=("0.03 in", "6 in"), possible=ANY_DETAIL, example="1.61 in", asks=True,
    )  # fmt: skip
    plates: tuple[PlateEntry, ...] | None = Setting(
        "plates", "The flat parts of one period", asks=True,
        example=[
            {"name": "valley", "width": "", "thickness": ""},
            {"name": "web", "width": "", "thickness": "", "count": 2},
            {"name": "crest", "width": "", "thickness": "", "k": 4},
        ],
    )  # fmt: skip
    solid: Switch = Setting("solid wall", "It has no plates to buckle", default=False)

    def review(self, review: Review, key: str) -> None:
        idle = sorted(self.model_fields_set & DrawingOptions.model_fields.keys() - {"period"})
        if idle and self.dxf is None:
            review.refuse(
                f"{key}.{idle[0]}", f"{key}: {listing(idle)} applies only with dxf.", "Remove it."
            )
        if self.solid and self.plates:
            review.refuse(
                f"{key}.solid", f"{key}: a solid wall has no plates.", "Remove solid or plates."
            )
        if float(factor := self.thickness_factor) != 1:
            text = "{} = {}, in place of the wall as it is drawn or typed"
            review.findings.override(factor.key, phrase(text, factor.mention, f"{float(factor):g}"))


class GrossSectionEntry(SectionEntry):
    """For a method that does not look at local buckling."""

    period: PlainLength | None = varied(SectionEntry, "period", asks=False)
    plates: tuple[PlateEntry, ...] | None = varied(SectionEntry, "plates", asks=False, example=None)
