"""The stone and the subgrade under a bed of chambers."""

from springline.dimensions import Kind
from springline.job.inputs.declaration import Input
from springline.job.inputs.fields import Area, Distance, Length, Ratio, Stress
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.tables.structure import ANY_SIZE, review_proportions
from springline.phrases import phrase

ANY_BEARING = ("1 psf", "50 ksi")


class Foundation(Table):
    outside_span: Length = Input(
        "D_o", "outside span", "Of the chamber",
        usual=("1 ft", "12 ft"), possible=ANY_SIZE, example="50 in",
    )  # fmt: skip
    outside_rise: Length = Input(
        "R_o", "outside rise", "Of the chamber",
        usual=("6 in", "10 ft"), possible=ANY_SIZE, example="30 in",
    )  # fmt: skip
    foot_offset: Length = Input(
        "w_foot", "foot offset", "From the outside of the foot to its centre",
        usual=("0.5 in", "8 in"), possible=("0 in", "50 ft"), example="2.5 in",
    )  # fmt: skip
    clear_spacing: Distance = Input(
        "s_p", "clear spacing", "Between the feet of neighbouring chambers",
        usual=("0 in", "3 ft"), possible=("0 in", "1000 ft"), example="6 in",
    )  # fmt: skip
    chamber_volume: Area = Input(
        "V", "chamber volume", "For a unit length", example="969 in^3/in",
        usual=("0.3 ft^3/ft", "100 ft^3/ft"), possible=("0 ft^3/ft", "40000 ft^3/ft"),
    )  # fmt: skip
    thickness: Distance = Input(
        "t_f", "thickness", "Of the foundation stone",
        usual=("0 in", "4 ft"), possible=("0 in", "100 ft"), example="9 in",
    )  # fmt: skip
    ultimate_bearing: Stress = Input(
        "q_u", "ultimate bearing", "Of the foundation stone",
        usual=("4 ksf", "60 ksf"), possible=ANY_BEARING, example="28 ksf",
    )  # fmt: skip
    safety_factor: Ratio = Input(
        "FS", "factor of safety", "On the ultimate bearing", default=3, source="F2787 X2.3",
        usual=(2, 5), possible=(1, 100), role="factor",
    )  # fmt: skip
    subgrade_allowable_bearing: Stress = Input(
        "q_a", "allowable bearing", "Of the subgrade, from the soil report",
        usual=("0.5 ksf", "12 ksf"), possible=ANY_BEARING, example="4 ksf",
    )  # fmt: skip

    @property
    def sizes(self) -> tuple[Given, ...]:
        """Those that every bearing check needs. A `[model]` gives any that are left out."""
        return (
            self.outside_span,
            self.outside_rise,
            self.foot_offset,
            self.clear_spacing,
            self.chamber_volume,
        )

    def review(self, review: Review, key: str) -> None:
        review_proportions(self.outside_rise, self.outside_span, review)
        self._review_volume(review)
        if ratio(self.foot_offset, self.outside_span) > 1 / 4:
            review.refuse(
                self.foot_offset.key,
                "foundation.foot_offset is more than a quarter of outside_span.",
                "Measure it from the outside of the foot to the foot's centre, and check its unit.",
            )
        subgrade, stone = self.subgrade_allowable_bearing, self.ultimate_bearing
        if ratio(subgrade, stone) > 1:
            review.warn(
                f"{subgrade.key}.above_stone",
                phrase(
                    "{} is above {}, but a subgrade other than rock is weaker than the stone on "
                    "it.",
                    review.quote(subgrade),
                    review.quote(stone),
                ),
                advice="Check their units.",
            )

    def _review_volume(self, review: Review) -> None:
        if not all(
            own.is_stated for own in (self.outside_span, self.outside_rise, self.chamber_volume)
        ):
            return
        box = float(self.outside_span * self.outside_rise)
        share, key = float(self.chamber_volume) / box, self.chamber_volume.key
        remedy = "Give the volume for a unit length of chamber, and check the units."
        if share > 1:
            shown = review.findings.show(box, Kind.AREA)
            review.refuse(
                key, f"{key} is more than outside_span times outside_rise ({shown}).", remedy
            )
        elif not 0.4 < share < 0.85:
            review.warn(
                f"{key}.not_an_arch",
                phrase(
                    "{} is {} of the outside span times the outside rise, where an arch has "
                    "about two thirds.",
                    review.quote(self.chamber_volume),
                    f"{share:.0%}",
                ),
                advice=remedy,
            )
