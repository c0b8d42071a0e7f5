"""7.5.1, 7.5.2 and 7.5.5: thrust, strain and deflection without an FE model."""

from dataclasses import dataclass
from functools import cached_property

from springline.codes.aashto.ground import Ground
from springline.codes.aashto.live_load import LiveLoad
from springline.codes.aashto.pipe import Pipe, cited
from springline.codes.aashto.soil import shape_factor
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.superposition import LoadFactors
from springline.dimensions import Kind
from springline.working.rules import Rule
from springline.working.terms import Term, Value, given, maximum, minimum, total

AT_CROWN = given("K_2", "share of the thrust at the crown", 0.6, Kind.RATIO, "Eq 7.25")
SMALL_PIPE = given("D_1", "diameter below which F1 rises", 15, Kind.LENGTH, "Eq 7.27")
SERVICE_STRESS = given("σ_lim", "stress of the creep tests", 500, Kind.STRESS, "Eq 7.29")
FLOOD_LIVE = given("γ_LLF", "live-load factor in flood", 0.5, Kind.RATIO, "7.5.5").marked("factor")
SURCHARGE_FACTOR = given("γ_q", "surcharge factor", 1.95, Kind.RATIO, "7.4.1").marked("factor")


def vertical_arching(hoop_stiffness: Term) -> Term:
    """Eq 7.24."""
    return 0.76 - 0.71 * ((hoop_stiffness - 1.17) / (hoop_stiffness + 2.92))


@dataclass(frozen=True)
class LoadCase:
    """Soil and water, with at most one live load. Thrusts are unfactored, at the springline."""

    name: str
    ground: Ground
    factors: LoadFactors
    live: LiveLoad | None = None
    surcharged: bool = False

    @property
    def pipe(self) -> Pipe:
        return self.ground.pipe

    @cached_property
    def hoop_stiffness(self) -> Value:
        return self._hoop_stiffness(self.pipe.long_modulus, "S_H", "hoop stiffness factor")

    @cached_property
    def soil_thrust(self) -> Value:
        arching = vertical_arching(self.hoop_stiffness).named(
            "VAF", "vertical arching factor", Kind.RATIO, "Eq 7.24"
        )
        return self._thrust(arching * self.ground.prism, "T_EV", "soil", "Eq 7.25")

    @cached_property
    def water_thrust(self) -> Value | None:
        pressure = self.ground.water_pressure
        return pressure and self._thrust(pressure, "T_WA", "water", "Eq 7.25")

    @cached_property
    def surcharge(self) -> tuple[Value, Value, Value]:
        """Its pressure, modulus and thrust. Under a brief load the soil arches less."""
        surcharge = present(self.pipe.job.surcharge, "[surcharge]")
        pressure, modulus = surcharge.pressure, self.pipe.modulus(surcharge.duration, "E_q")
        stiffness = self._hoop_stiffness(modulus, "S_H,q", "hoop stiffness factor, surcharge")
        arching = vertical_arching(stiffness).named(
            "VAF_q", "vertical arching factor, surcharge", Kind.RATIO, "Eq 7.24"
        )
        return pressure, modulus, self._thrust(arching * pressure, "T_q", "surcharge", "7.4.1")

    @cached_property
    def live_pressure(self) -> Term:
        """Averaged over the pipe's width."""
        assert self.live is not None
        if self.live.length is None:
            return self.live.pressure
        share = minimum(self.live.length / self.pipe.outside, 1)
        return (
            share.named("C_L", "live load coefficient", Kind.RATIO, "Eq 7.21") * self.live.pressure
        )

    @cached_property
    def live_thrust(self) -> Value:
        assert self.live is not None
        short_patch = [0.75 * self.pipe.outside / self.live.length] if self.live.length else []
        distribution = maximum(*short_patch, SMALL_PIPE / self.pipe.inside, 1).named(
            "F_1", "distribution factor", Kind.RATIO, "Eq 7.27"
        )
        soil = (0.95 / (1 + 0.6 * self.hoop_stiffness)).named(
            "F_2", "soil correction factor", Kind.RATIO, "Eq 7.28"
        )
        return self._thrust(
            distribution * soil * self.live_pressure, "T_LL", "live load", "Eq 7.26"
        )

    def strain(self, soil_factor: Term | None) -> Term:
        """Eq 7.30, or Eq 7.42 in flood. With no `soil_factor`, no load is factored."""
        pipe, in_flood = self.pipe, self.ground.water == "flood"

        def part(factor: Term | None, thrust: Value, modulus: Term) -> Term:
            load = thrust if soil_factor is None or factor is None else factor * thrust
            return load / (pipe.effective_area * modulus)

        parts = [part(soil_factor, self.soil_thrust, pipe.long_modulus)]
        if self.water_thrust is not None:
            modulus = 1.5 * pipe.long_modulus if in_flood else pipe.long_modulus
            parts.append(part(None, self.water_thrust, modulus))
        if self.surcharged:
            _, modulus, thrust = self.surcharge
            parts.append(part(SURCHARGE_FACTOR, thrust, modulus))
        if self.live is not None:
            factor = FLOOD_LIVE if in_flood else self.live.factor
            parts.append(part(factor, self.live_thrust, self.live.modulus))
        return total(parts)

    @cached_property
    def thrust_strain(self) -> Value:
        clause = "Eq 7.42" if self.ground.water == "flood" else "Eq 7.30"
        strain = self.strain(self.factors.dead)
        return strain.named("ε_c", "factored thrust strain", Kind.STRAIN, clause)

    @cached_property
    def service_strain(self) -> Value:
        return self.strain(None).named("ε_sc", "service thrust strain", Kind.STRAIN, "Eq 7.21")

    @cached_property
    def flexural_strain(self) -> Value:
        """At the allowed deflection, less the part of it that is shortening of the wall."""
        pipe, change = self.pipe, self.pipe.allowed_deflection
        if DEFLECTION.is_named_in(pipe.job.skip):
            # Eq 7.32 rests on that check: without it, nothing holds the pipe to the allowed shape.
            change = maximum(*deflection(self)).named(
                "Δ_f", "deflection for flexure", Kind.LENGTH, "Eq 7.21, 7.22"
            )
        bending = maximum(change - self.service_strain * pipe.diameter, 0)
        strain = self.factors.dead * shape_factor(pipe) * (pipe.largest_lever / pipe.radius)
        strain = strain * (bending / pipe.diameter)
        return strain.named("ε_f", "factored flexural strain", Kind.STRAIN, "Eq 7.32")

    def _hoop_stiffness(self, modulus: Value, symbol: str, name: str) -> Value:
        ratio = self.ground.support * self.pipe.radius / (modulus * self.pipe.area)
        return ratio.named(symbol, name, Kind.RATIO, "Eq 7.23")

    def _thrust(self, pressure: Term, symbol: str, load: str, clause: str) -> Value:
        thrust = pressure * self.pipe.outside / 2
        return thrust.named(symbol, f"thrust of {load}", Kind.LINE_LOAD, clause)


def deflection(case: LoadCase) -> tuple[Value, Value]:
    pipe, installation = case.pipe, case.pipe.job.installation
    bedding, lag = installation.bedding_coefficient, installation.deflection_lag
    loads = [("D", "soil", lag * case.ground.prism, pipe.long_modulus)]
    if case.surcharged:
        loads.append(("q", "surcharge", lag * case.surcharge[0], case.surcharge[1]))
    if case.live is not None:
        loads.append(("L", "live load", case.live_pressure, case.live.modulus))
    bending = []
    for mark, load, pressure, modulus in loads:
        stiffness = modulus * pipe.inertia / pipe.radius**3 + 0.061 * case.ground.modulus
        change = bedding * pressure * pipe.outside / stiffness
        bending.append(change.named(f"Δ_{mark}", f"ovalling under {load}", Kind.LENGTH, "Eq 7.21"))
    change = total(bending) + 2 * pipe.radius * case.service_strain
    return change.named("Δ_t", "deflection", Kind.LENGTH, "Eq 7.21"), pipe.allowed_deflection


def thrust(case: LoadCase) -> tuple[Value, Value]:
    return case.thrust_strain, case.pipe.compression_limit


def combined(case: LoadCase) -> tuple[Value, Value]:
    strain = case.flexural_strain + case.thrust_strain
    return strain.named("ε_cf", "combined strain", Kind.STRAIN, "Eq 7.34"), case.pipe.combined_limit


def tension(case: LoadCase) -> tuple[Value, Value]:
    """Less thrust leaves more tension, so of the two earth-load factors the smaller governs."""
    least = case.strain(minimum(case.factors.dead, case.factors.dead_min) * AT_CROWN).named(
        "ε_c,min", "least thrust strain, at the crown", Kind.STRAIN, "Eq 7.30"
    )
    strain = maximum(case.flexural_strain - least, 0)
    return strain.named(
        "ε_t", "net tensile strain", Kind.STRAIN, "Eq 7.33"
    ), case.pipe.tension_limit


def global_buckling(case: LoadCase) -> tuple[Value, Value]:
    return case.thrust_strain, case.ground.buckling_strain(case.pipe.long_modulus)


def service_stress(case: LoadCase) -> tuple[Value, Value]:
    lasting = [case.soil_thrust, case.water_thrust, case.surcharge[2] if case.surcharged else None]
    stress = total(filter(None, lasting)) / case.pipe.area
    return stress.named("σ_D", "service stress", Kind.STRESS, "Eq 7.29"), SERVICE_STRESS


DEFLECTION = Rule(
    "deflection_rise", "vertical deflection", cited("Eq 7.22"), deflection, family="deflection"
)
SERVICE_STRESS_RULE = Rule("service_stress", "service stress", cited("Eq 7.29"), service_stress)
SERVICE_CHECKS = frozenset({DEFLECTION.name, SERVICE_STRESS_RULE.name})
# Eq 7.32 takes their bending from the allowed deflection, whatever the load.
AT_ALLOWED_DEFLECTION = frozenset({"local_buckling_combined", "tension"})
CLOSED_FORM: tuple[Rule[LoadCase], ...] = (
    DEFLECTION,
    Rule(
        "local_buckling_thrust",
        "local buckling in thrust",
        cited("Eq 7.31"),
        thrust,
        family="local_buckling",
    ),
    Rule(
        "local_buckling_combined",
        "local buckling in thrust and bending",
        cited("Eq 7.34"),
        combined,
        family="local_buckling",
    ),
    Rule("tension", "tension", cited("Eq 7.33"), tension, family="tension"),
    Rule("global_buckling", "global buckling", cited("Eq 7.37"), global_buckling),
    SERVICE_STRESS_RULE,
)
# In Eq 7.32 and 7.33 thrust relieves tension, so an empty road is the worst case.
TENSION_UNLOADED = Rule(
    "tension_unloaded", "tension without traffic", cited("Eq 7.33"), tension, family="tension"
)
