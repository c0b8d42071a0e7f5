"""The soil over and around the structure, and the water in it."""

from springline.job.inputs.declaration import Input, Setting, varied
from springline.job.inputs.fields import Distance, Length, Offset, Ratio, Stress, UnitWeight
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table

# From peat to a concrete encasement.
ANY_SOIL_MODULUS = ("0.5 psi", "5000 ksi")
ANY_LEVEL = ("-3000 ft", "3000 ft")


class Soil(Table):
    cover: Length = Input(
        "h", "cover", "Over the crown",
        usual=("10 in", "100 ft"), possible=("0 in", "1000 ft"), example="3 ft", asks=True,
    )  # fmt: skip
    unit_weight: UnitWeight = Input(
        "γ_s", "unit weight of soil", default="120 pcf",
        usual=("100 pcf", "150 pcf"), possible=("0.5 pcf", "350 pcf"),
    )  # fmt: skip
    poisson_ratio: Ratio = Input(
        "ν", "Poisson's ratio of soil", default=0.3, usual=(0.2, 0.45), possible=(0, 0.4999)
    )


class Stiffness(Table):
    constrained_modulus: Stress = Input(
        "M_s", "constrained modulus of soil",
        usual=("100 psi", "9300 psi"), possible=ANY_SOIL_MODULUS, example="1500 psi",
        basis="That is the range of the standard's table of soils.",
    )  # fmt: skip


class Embedment(Stiffness, Soil):
    type: str | None = Setting(
        "type of soil",
        "Gives the modulus: `Sn-100`, or `Sn`, `Si` or `Cl` with `-95`, `-90` or `-85`",
        example="Sn-95",
    )


class WetSoil(Soil):
    saturated_unit_weight: UnitWeight = varied(
        Soil, "unit_weight", symbol="γ_sat", name="saturated unit weight of soil",
        default="136 pcf", usual=("110 pcf", "160 pcf"),
    )  # fmt: skip


class WaterTable(Table):
    height: Offset = Input(
        "H_w", "water table above the springline", "At its highest; negative if below",
        usual=("-100 ft", "100 ft"), possible=ANY_LEVEL,
    )  # fmt: skip
    depth: Distance = Input(
        "z_w", "water table below the ground", "In place of `height`",
        usual=("0 ft", "100 ft"), possible=("0 ft", "3000 ft"), example="5 ft",
    )  # fmt: skip

    @property
    def is_stated(self) -> bool:
        return self.height.is_stated or self.depth.is_stated

    @property
    def level(self) -> Given:
        """Whichever of the two is stated."""
        return self.depth if self.depth.is_stated else self.height

    def review(self, review: Review, key: str) -> None:
        if self.height.is_stated and self.depth.is_stated:
            review.refuse(key, "groundwater has both height and depth.", "Remove one of them.")


class Trench(Table):
    trench_width: Length = Input(
        "B_d", "trench width", "At the springline",
        usual=("1 ft", "30 ft"), possible=("1 in", "3000 ft"), example="7 ft",
    )  # fmt: skip


class Iowa(Table):
    """The constants of the Iowa formula for deflection."""

    bedding_coefficient: Ratio = Input(
        "K_B", "bedding coefficient", usual=(0.083, 0.11), possible=(0.083, 0.11)
    )
    deflection_lag: Ratio = Input("D_L", "deflection lag factor", usual=(1, 6), possible=(1, 6))
