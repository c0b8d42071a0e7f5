"""The size and stiffness of a round plastic pipe, as lines of working."""

from dataclasses import dataclass
from functools import cached_property

from springline.codes.mechanics.inputs import section_input
from springline.dimensions import Kind
from springline.errors import InputError
from springline.job.tables.material import Material, Plastic
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Value, maximum


@dataclass(frozen=True)
class RoundWall:
    """A value is asked of the job only when a check uses it."""

    inside: Value
    material: Plastic
    section: Section
    findings: Findings

    def modulus(self, duration: str, symbol: str) -> Value:
        return self.material.lasting(duration).called(symbol, f'modulus, "{duration}"')

    @cached_property
    def short_modulus(self) -> Value:
        return self.modulus("short", "E_st")

    @cached_property
    def long_modulus(self) -> Value:
        return self.modulus("long", "E_lt")

    @property
    def tension_limit(self) -> Value:
        return self.material.tension_strain_limit

    @cached_property
    def levers(self) -> tuple[Value, Value]:
        """From the centroid to the inside and outside faces."""
        inside, outside = (f"centroid_to_{face}side" for face in ("in", "out"))
        return section_input(self.section, inside), section_input(self.section, outside)

    @cached_property
    def largest_lever(self) -> Value:
        return maximum(*self.levers).named("c", "centroid to the further face", Kind.LENGTH)

    @cached_property
    def diameter(self) -> Value:
        return (self.inside + 2 * self.levers[0]).named("D", "centroid diameter", Kind.LENGTH)

    @cached_property
    def radius(self) -> Value:
        return (self.diameter / 2).named("R", "centroid radius", Kind.LENGTH)

    @cached_property
    def outside(self) -> Value:
        return (self.diameter + 2 * self.levers[1]).named("D_o", "outside diameter", Kind.LENGTH)

    @cached_property
    def area(self) -> Value:
        return section_input(self.section, "area")

    @cached_property
    def inertia(self) -> Value:
        return section_input(self.section, "inertia")


def verify_moduli(material: Material) -> None:
    """The closed forms take `long` for dead load, and `short` for a moving wheel."""
    moduli = {name: float(modulus) for name, modulus in material.modulus.items()}
    for name, word, extreme in (("long", "lowest", min), ("short", "highest", max)):
        if name in moduli and moduli[name] != extreme(moduli.values()):
            raise InputError(
                f"material.modulus.{name} is not the {word} modulus of the job.",
                "The modulus falls as a load lasts longer. Check the values and their units.",
                key=f"material.modulus.{name}",
            )
