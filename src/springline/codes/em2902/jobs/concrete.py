"""The job of a precast concrete pipe or culvert."""

from typing import Literal

from springline.codes.em2902.jobs.base import Conduit, ConduitJob, Outside, Placed
from springline.errors import listing
from springline.job.inputs.declaration import REQUIRED, Input, Setting, Subtable, varied
from springline.job.inputs.fields import Distance, Length, Pressure, Ratio
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.tables.ground import Trench
from springline.job.tables.structure import Bore
from springline.phrases import phrase

# As shares of the inside diameter. ASTM C76's thinnest wall, A, is a twelfth of it.
THIN_WALL, THINNEST_WALL = 1 / 16, 1 / 200
_WIDTH = "installation.trench_width"
_ANY_HEIGHT = ("0 in", "1000 ft")
_BY_PLACEMENT = {
    "trench": {_WIDTH, "conduit.bedding", "conduit.wall_friction", "conduit.friction_angle"},
    "embankment": {"conduit.bedding", "conduit.projection_ratio", "conduit.load_coefficient"},
    "jacked": {_WIDTH, "conduit.wall_friction", "conduit.cohesion"},
}


class ConcreteBore(Bore):
    inside_diameter: Length = varied(Bore, "inside_diameter", symbol="S_i", usual=("4 in", "12 ft"))


class SuperimposedFill(Table):
    height: Distance = Input(
        "H_f", "superimposed fill", "Above the top of the trench", default=REQUIRED,
        usual=("1 ft", "100 ft"), possible=_ANY_HEIGHT,
    )  # fmt: skip
    effective_height: Length = Input(
        "H_h", "effective fill", "The height of it that loads the pipe", default=REQUIRED,
        usual=("1 ft", "100 ft"), possible=_ANY_HEIGHT,
    )  # fmt: skip
    projection: Distance = Input(
        "H_p", "projection", "Of the conduit above the natural ground", default=REQUIRED,
        usual=("0 ft", "14 ft"), possible=_ANY_HEIGHT,
    )  # fmt: skip
    trench_depth: Length = Input(
        "H", "depth of the trench", "Over the crown, for Eq 2-7; otherwise `soil.cover`",
        usual=("1 ft", "100 ft"), possible=_ANY_HEIGHT,
    )  # fmt: skip


class ConcretePipe(Outside, Placed, Conduit):
    safety_factor: Ratio = varied(
        Placed, "safety_factor", symbol="H_f", default=1.3, source="EM Eq 3-2"
    )
    pipe_class: Literal["I", "II", "III", "IV", "V"] | None = Setting(
        "class of pipe", "Of ASTM C76; otherwise the lightest that passes", example="III", asks=True
    )
    bedding: Literal["impermissible", "ordinary", "first-class", "concrete-cradle"] | None = (
        Setting("bedding", "In a trench or an embankment", example="ordinary", asks=True)
    )
    bedding_factor: Ratio = Input(
        "B_f", "bedding factor", "In place of `bedding`; a jacked pipe needs it",
        usual=(1, 10), possible=(1, 10),
    )  # fmt: skip
    projection_ratio: Ratio = Input(
        "ρ", "projection ratio", "In an embankment", usual=(0, 1), possible=(0, 1), example=0.7
    )
    wall_friction: Ratio = Input(
        "K_μ", "wall friction of the soil", "In a trench or a bore",
        default=0.11, source="EM chapter 2", usual=(0.1, 0.1924), possible=(1e-6, 0.1924),
    )  # fmt: skip
    friction_angle: Ratio = Input(
        "φ", "friction angle", "In degrees, in a trench, for Eq 2-8",
        usual=(15, 45), possible=(5, 60),
    )  # fmt: skip
    cohesion: Pressure = Input(
        "c",
        "cohesion",
        "Over a jacked pipe",
        usual=("0 psf", "1000 psf"),
        possible=("0 psf", "10 ksi"),
    )
    superimposed_fill: SuperimposedFill | None = Setting(
        "superimposed fill", "Over a trench, for Eq 2-9 to 2-11"
    )


class ConcreteCulvert(ConcretePipe):
    safety_factor: Ratio = varied(ConcretePipe, "safety_factor", default=1)
    load_coefficient: Ratio = Input(
        "C_c", "load coefficient", "Of Eq 5-2, in an embankment",
        usual=(0.1, 100), possible=(0.0001, 10000),
    )  # fmt: skip


class ConcreteJob(ConduitJob):
    conduit: ConcretePipe = varied(ConduitJob, "conduit")
    structure: ConcreteBore = Subtable(ConcreteBore, "structure")
    installation: Trench = Subtable(Trench, "installation", "For a trench, or a jacked pipe's bore")

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        inside, outside = self.structure.inside_diameter, self.conduit.outside_diameter
        remedy = "The outside diameter is the inside one and two walls. Check both."
        if (wall := (ratio(outside, inside) - 1) / 2) < THINNEST_WALL or wall > 0.5:
            cause = f"{review.quote(outside)} does not fit {review.quote(inside)}."
            review.refuse(outside.key, cause, remedy)
        elif wall < THIN_WALL:
            text = "{} and {} leave a wall of 1/{} of the bore, where 1/12 or more is usual."
            statement = phrase(text, review.quote(outside), review.quote(inside), round(1 / wall))
            review.warn(f"{outside.key}.thin_wall", statement, advice=remedy)
        if ratio(width := self.installation.trench_width, outside) < 1:
            review.refuse(
                width.key,
                f"{review.quote(width)} is less than the outside diameter, "
                f"{review.quote(outside)}.",
                "Check both.",
            )
        if (placement := self.conduit.placement) is None:
            return
        if self.conduit.superimposed_fill is not None:
            self._review_fill(self.conduit.superimposed_fill, review)
        of_others = set().union(*_BY_PLACEMENT.values()) - _BY_PLACEMENT[placement]
        if idle := sorted(of_others & self.entries().keys()):
            review.refuse(
                idle[0],
                f'{listing(idle)}: placement = "{placement}" has no use for this.',
                "Remove it, or change placement."
                + " Give bedding_factor." * (placement == "jacked"),
            )

    def _review_fill(self, fill: SuperimposedFill, review: Review) -> None:
        key, cover = "conduit.superimposed_fill", self.soil.cover
        if self.conduit.placement != "trench":
            cause = f'{key} goes with placement = "trench".'
            review.refuse(key, cause, "Remove it, or change placement.")
        elif cover.is_stated and float(fill.height) > 1.001 * float(cover + fill.projection):
            review.refuse(
                fill.height.key,
                f"{review.quote(fill.height)} is more than {review.quote(cover)} and "
                f"{review.quote(fill.projection)} together.",
                "Measure the cover from the crown to the top of the superimposed fill.",
            )


class CulvertJob(ConcreteJob):
    conduit: ConcreteCulvert = varied(ConduitJob, "conduit")
