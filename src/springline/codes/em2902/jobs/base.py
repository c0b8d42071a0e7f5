"""What the jobs of every kind of conduit have in common."""

from typing import Literal

from springline.job.base import Job
from springline.job.inputs.declaration import REQUIRED, Input, Setting, Subtable, varied
from springline.job.inputs.fields import (
    Force,
    Length,
    Names,
    Offset,
    Pressure,
    Ratio,
    Stress,
    UnitWeight,
)
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table
from springline.job.tables.ground import ANY_LEVEL, ANY_SOIL_MODULUS, Soil, WaterTable, WetSoil
from springline.job.tables.material import Material
from springline.job.tables.structure import ANY_SIZE

Kinds = Literal["concrete", "concrete-culvert", "corrugated-metal", "plastic", "ductile-iron"]
ANY_STRENGTH = ("10 psi", "500 ksi")


class ConduitSoil(WetSoil):
    unit_weight: UnitWeight = varied(Soil, "unit_weight", symbol="γ_d", source="EM chapter 2")
    saturated_unit_weight: UnitWeight = varied(
        WetSoil, "saturated_unit_weight", symbol="γ_s", name="saturated unit weight",
        default="135 pcf", source="EM chapter 2",
    )  # fmt: skip
    poisson_ratio: Ratio = varied(Soil, "poisson_ratio", symbol="μ", source="EM Eq 2-4")


class ConduitTraffic(Table):
    vehicle: Names | None = Setting(
        "traffic", "`highway`, `railroad` or `none`; otherwise highway", example="highway"
    )


class PointLoad(Table):
    load: Force = Input(
        "P", "point load", default=REQUIRED,
        usual=("1 kip", "300 kip"), possible=("0.1 lbf", "100000 kip"),
    )  # fmt: skip
    x: Offset = Input(
        "x", "offset", "In plan, across the conduit from its centreline", default="0 ft",
        usual=("-25 ft", "25 ft"), possible=ANY_LEVEL,
    )  # fmt: skip
    y: Offset = Input(
        "y", "offset", "In plan, along the conduit", default="0 ft",
        usual=("-50 ft", "50 ft"), possible=ANY_LEVEL,
    )  # fmt: skip


class Conduit(Table):
    kind: Kinds = Setting("kind of conduit", default=REQUIRED)
    live_pressure: Pressure = Input(
        "LL", "live pressure", "At the crown, in place of the table for `traffic.vehicle`",
        usual=("0 psi", "50 psi"), possible=("0 psi", "10 ksi"), example="600 psf", role="load",
    )  # fmt: skip
    hydraulic_gradient: Length = Input(
        "H_G", "hydraulic gradient",
        "Its height over the conduit's axis. The internal pressure is reported, and not checked",
        usual=("1 ft", "500 ft"), possible=("0 ft", "10000 ft"),
    )  # fmt: skip
    point_loads: tuple[PointLoad, ...] = Setting(
        "point loads", "On the surface", default=(), example=[{"load": "40 kip", "x": "3 ft"}]
    )


class Placed(Table):
    placement: Literal["trench", "embankment", "jacked"] | None = Setting(
        "placement", example="trench", asks=True
    )
    safety_factor: Ratio = Input(
        "SF", "factor of safety", usual=(1, 4), possible=(1, 100), role="factor"
    )


class Outside(Table):
    outside_diameter: Length = Input(
        "B_c", "outside diameter",
        usual=("4 in", "14 ft"), possible=ANY_SIZE, example="58 in", asks=True,
    )  # fmt: skip


class Supported(Table):
    reaction_modulus: Stress = Input(
        "E′", "reaction modulus", "Of the soil",
        usual=("50 psi", "3000 psi"), possible=ANY_SOIL_MODULUS, example="1000 psi", asks=True,
    )  # fmt: skip


class Metal(Material):
    modulus: dict[str, Stress] = varied(
        Material, "modulus", help="One value, under any name", example={"steel": "29000 ksi"},
        usual=("9500 ksi", "31000 ksi"), possible=("100 ksi", "100000 ksi"),
    )  # fmt: skip

    @property
    def only_modulus(self) -> Given:
        return next(iter(self.modulus.values()), self.lasting("steel"))

    def review(self, review: Review, key: str) -> None:
        if len(self.modulus) > 1:
            review.refuse(
                "material.modulus",
                "material.modulus must hold one value for a metal.",
                'Write it like modulus = { steel = "29000 ksi" }.',
            )


class ConduitJob(Job):
    soil: ConduitSoil = Subtable(ConduitSoil, "soil")
    conduit: Conduit = Setting("conduit", default=REQUIRED)
    traffic: ConduitTraffic = Subtable(ConduitTraffic, "traffic")
    groundwater: WaterTable = Subtable(WaterTable, "groundwater")

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        if self.conduit.live_pressure.is_stated and self.traffic.vehicle:
            review.refuse(
                self.conduit.live_pressure.key,
                "conduit.live_pressure stands for traffic.vehicle.",
                "Give one.",
            )
