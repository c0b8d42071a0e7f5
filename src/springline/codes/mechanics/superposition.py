"""Factored forces and strains. Each load's strain uses its own run's modulus (F2787 X1.2.2)."""

from dataclasses import dataclass
from functools import cached_property

from springline.assembly.wall import Combination, Solution, Zone
from springline.codes.mechanics.inputs import section_input
from springline.dimensions import Kind
from springline.working.check import Faces, Places
from springline.working.terms import Term, Value, given, maximum, total

# The two runs whose difference is the live load, by the subscript of their values.
OF_RUN = {"with": "with the live load", "without": "without it"}
_FORCES = {
    "thrust": ("T", Kind.LINE_LOAD),
    "moment": ("M", Kind.MOMENT),
    "shear": ("V", Kind.LINE_LOAD),
}


@dataclass(frozen=True)
class LoadFactors:
    dead: Value
    dead_min: Value
    live: Value


class LoadedZone:
    """The stations of one section under one combination. Each value is made only once."""

    def __init__(
        self, zone: Zone, combination: Combination, factors: LoadFactors, clause: str
    ) -> None:
        self.section = zone.section
        self.combination = combination
        self.factors = factors
        self.places = Places("stations", zone.stations)
        self._clause = clause
        self._values: dict[str, Value] = {}

    def section_value(self, key: str) -> Value:
        if key not in self._values:
            self._values[key] = section_input(self.section, key)
        return self._values[key]

    @cached_property
    def moduli(self) -> list[Value]:
        """For the dead load, then for any live load."""
        loads = (("D", "dead", self.combination.dead), ("L", "live", self.combination.live))
        moduli = []
        for mark, load, run in loads:
            if run is not None:
                key = f"material.modulus.{run.duration}"
                value = given(
                    f"E_{mark}", f"modulus for {load} load", run.modulus, Kind.STRESS, key
                )
                moduli.append(value.marked(origins=[key]))
        return moduli

    def service(self, force: str) -> list[Value]:
        """The dead effect, then any live effect."""
        live, less = self.combination.live, self.combination.less
        effects = [self._from_run(force, "D", "dead", self.combination.dead)]
        if live is not None and less is None:
            effects.append(self._from_run(force, "L", "live", live))
        elif live is not None and less is not None:
            key, (symbol, kind) = f"live {force}", _FORCES[force]
            if key not in self._values:
                loaded = self._from_run(force, "with", "live run's", live)
                unloaded = self._from_run(force, "without", "less run's", less)
                self._values[key] = (loaded - unloaded).named(f"{symbol}_L", key, kind)
            effects.append(self._values[key])
        return effects

    def factored(self, force: str, *, least: bool = False) -> list[Term]:
        dead = self.factors.dead_min if least else self.factors.dead
        pairs = zip((dead, self.factors.live), self.service(force), strict=False)
        return [factor * effect for factor, effect in pairs]

    def thrust_strain(self, *, least: bool = False) -> Value:
        """On the gross area, compression positive."""
        key = "thrust strain" + (", least dead load" if least else "")
        if key not in self._values:
            area = self.section_value("area")
            pairs = zip(self.factored("thrust", least=least), self.moduli, strict=True)
            strain = total(thrust / (modulus * area) for thrust, modulus in pairs)
            symbol = "ε_T,min" if least else "ε_T"
            self._values[key] = strain.named(symbol, key, Kind.STRAIN, self._clause)
        return self._values[key]

    def curvature(self, *, least: bool = False) -> Value:
        """Positive when it compresses the outside face."""
        key = "curvature" + (", least dead load" if least else "")
        if key not in self._values:
            inertia = self.section_value("inertia")
            pairs = zip(self.factored("moment", least=least), self.moduli, strict=True)
            curvature = total(moment / (modulus * inertia) for moment, modulus in pairs)
            self._values[key] = curvature.named("κ_min" if least else "κ", key, Kind.CURVATURE)
        return self._values[key]

    def bending_strain(self) -> Value:
        """The compressive bending strain, on whichever face has it."""
        curvature = self.curvature()
        outside = curvature * self.section_value("centroid_to_outside")
        inside = -curvature * self.section_value("centroid_to_inside")
        return maximum(outside, inside).named("ε_b", "bending strain", Kind.STRAIN)

    def face_strains(self, *, least: bool = False) -> tuple[Value, Value]:
        """Inside and outside, on the gross section, compression positive."""
        mark, words = (",min", ", least dead load") if least else ("", "")
        for face, sign in (("in", Term.__sub__), ("out", Term.__add__)):
            if (key := f"{face}side strain{words}") not in self._values:
                lever = self.section_value(f"centroid_to_{face}side")
                bending = self.curvature(least=least) * lever
                strain = sign(self.thrust_strain(least=least), bending)
                self._values[key] = strain.named(f"ε_{face}{mark}", key, Kind.STRAIN)
        return self._values[f"inside strain{words}"], self._values[f"outside strain{words}"]

    def tensile_strain(self, clause: str) -> tuple[Value, Faces]:
        """The largest of both faces under both dead-load factors, and those faces' strains."""
        faces = self.face_strains(), self.face_strains(least=True)
        largest = maximum(*(-strain for pair in faces for strain in pair), 0)
        return largest.named("ε_t", "tensile strain", Kind.STRAIN, clause), faces

    def factored_thrust(self, clause: str) -> Value:
        return total(self.factored("thrust")).named("T", "factored thrust", Kind.LINE_LOAD, clause)

    def _from_run(self, force: str, mark: str, role: str, run: Solution) -> Value:
        key, (symbol, kind) = f"{role} {force}", _FORCES[force]
        if key not in self._values:
            numbers = getattr(run, force)[self.places.rows]
            value = given(f"{symbol}_{mark}", key, numbers, kind, f'run "{run.name}"')
            meaning = f"{force}, {OF_RUN[mark]}" if mark in OF_RUN else ""
            self._values[key] = value.marked(meaning=meaning, origins=self.combination.holds)
        return self._values[key]
