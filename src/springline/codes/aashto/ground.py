"""7.4.1 and 7.4.2: the pressure of soil and water, and the support that the soil gives."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from springline.codes.aashto.pipe import Pipe
from springline.codes.aashto.soil import constrained_modulus
from springline.codes.mechanics.water import WATER, saturated_weight, water_height
from springline.dimensions import Kind
from springline.working.terms import PI, Term, Value, given, minimum

Water = Literal["stated", "flood", "crown", "dry"]
CALIBRATION = given("C_n", "calibration factor", 0.55, Kind.RATIO, "Eq 7.35")


@dataclass(frozen=True)
class Ground:
    """Around one pipe, with the water table as stated, in flood, down at the crown, or gone."""

    pipe: Pipe
    water: Water = "stated"

    def resistance(self, symbol: str, behaviour: str, factor: float) -> Value:
        number, clause = (1.0, "7.5.5") if self.water == "flood" else (factor, "Table 7.15")
        return given(symbol, f"resistance factor, {behaviour}", number, Kind.RATIO, clause)

    @property
    def cover(self) -> Value:
        return self.pipe.job.soil.cover

    @cached_property
    def water_height(self) -> Value | None:
        water = self.pipe.job.groundwater
        if self.water == "flood":
            return water.flood_height
        if self.water == "crown":
            return (self.pipe.outside / 2).named(
                water.height.symbol, water.height.name, Kind.LENGTH
            )
        return None if self.water == "dry" else water_height(water, self.cover, self.pipe.outside)

    @cached_property
    def prism(self) -> Value:
        soil, outside, level = self.pipe.job.soil, self.pipe.outside, self.water_height
        cover, moist = soil.cover, soil.unit_weight
        if level is None or float(level) <= float(outside) / 2:
            pressure, clause = (cover + 0.11 * outside) * moist, "Eq 7.9"
        else:
            buoyant = (saturated_weight(soil, self.pipe.findings) - WATER).named(
                "γ_b", "buoyant unit weight of soil", Kind.UNIT_WEIGHT, "Eq 7.8"
            )
            wet = level - 0.5 * outside
            if float(wet) < float(cover):
                pressure = (cover - wet) * moist + (wet + 0.11 * outside) * buoyant
                clause = "Eq 7.10"
            else:
                pressure, clause = (cover + 0.11 * outside) * buoyant, "Eq 7.11"
        return pressure.named("P_sp", "soil prism pressure", Kind.STRESS, clause).marked("load")

    @cached_property
    def water_pressure(self) -> Value | None:
        level, findings = self.water_height, self.pipe.findings
        if level is None or float(level) <= 0:
            return None
        head: Term = level
        if self.water != "flood":
            head = self.pipe.job.groundwater.uncertainty * head
            surface = self.cover + self.pipe.outside / 2
            if float(level) <= float(surface) + 1e-6:
                head = minimum(head, surface)
            else:
                findings.note(
                    "groundwater.above_ground",
                    "Water stands above the ground, so Eq 7.12 is not capped.",
                )
        return (
            (WATER * head)
            .named("P_w", "hydrostatic pressure", Kind.STRESS, "Eq 7.12")
            .marked("load")
        )

    @cached_property
    def modulus(self) -> Value:
        return constrained_modulus(self.pipe, self.prism)

    @cached_property
    def support(self) -> Term:
        return self.resistance("φ_s", "soil", 0.9) * self.modulus

    def buckling_strain(self, long_modulus: Value) -> Value:
        """Eq 7.35 to 7.37."""
        pipe = self.pipe
        poisson = pipe.job.soil.poisson_ratio
        geometry = (11.4 / (11 + pipe.diameter / self.cover)).named(
            "R_h", "cover correction", Kind.RATIO, "Eq 7.36"
        )
        soil = (self.support * (1 - 2 * poisson) / (1 - poisson) ** 2).named(
            "M_b", "soil stiffness against buckling", Kind.STRESS, "Eq 7.35"
        )
        wall = 1.2 * CALIBRATION * (long_modulus * pipe.inertia) ** _thirds(1)
        nominal = wall / (pipe.effective_area * long_modulus) * soil ** _thirds(2) * geometry
        strain = nominal.named("ε_bck", "global buckling strain", Kind.STRAIN, "Eq 7.35")
        factored = self.resistance("φ_bck", "buckling", 0.7) * strain
        return factored.named("ε_lim", "factored buckling strain", Kind.STRAIN, "Eq 7.37")

    @property
    def can_float(self) -> bool:
        level = self.water_height
        return level is not None and float(level) > -float(self.pipe.outside) / 2

    def uplift(self, least_factor: Value) -> tuple[Value, Value]:
        """Eq 7.39 to 7.41: the buoyant force, and the factored weight that resists it."""
        outside = self.pipe.outside
        lift = (PI / 4 * outside**2 * WATER).named("F_bd", "uplift", Kind.LINE_LOAD, "Eq 7.39")
        weight = (self.prism * outside).named("F_br", "weight of soil", Kind.LINE_LOAD, "Eq 7.40")
        held = least_factor * self.resistance("φ_b", "buoyancy", 0.75) * weight
        return lift, held.named("F_lim", "factored weight of soil", Kind.LINE_LOAD, "Eq 7.41")


def _thirds(count: int) -> Term:
    return Term(count, float(count)) / 3
