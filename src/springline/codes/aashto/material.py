"""Tables 7.1 to 7.4: the design values of HDPE and PP."""

from dataclasses import dataclass

from springline.codes.aashto.job import PipePlastic
from springline.codes.mechanics.inputs import present
from springline.dimensions import Kind
from springline.errors import InputError
from springline.job.inputs.given import Given
from springline.phrases import listed, phrase, worded
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Value, given


@dataclass(frozen=True)
class Resin:
    """In psi. Long-term values are by design life in years."""

    short_modulus: float
    long_modulus: dict[int, float]
    short_strength: float
    long_strength: dict[int, float]
    tension_limit: float
    compression_limit: float


RESINS = {
    "HDPE": Resin(
        short_modulus=110e3,
        long_modulus={50: 22e3, 75: 21e3, 100: 20e3},
        short_strength=3000,
        long_strength={50: 900, 75: 900, 100: 800},
        tension_limit=0.05,
        compression_limit=0.041,
    ),
    "PP": Resin(
        short_modulus=175e3,
        long_modulus={50: 29e3, 75: 28e3, 100: 27e3},
        short_strength=3500,
        long_strength={50: 1e3, 75: 1e3, 100: 1e3},
        tension_limit=0.025,
        compression_limit=0.037,
    ),
}
TIME_FACTORS = {50: 0.3, 75: 0.25}


def with_presets(material: PipePlastic, findings: Findings) -> PipePlastic:
    """With the resin's values wherever the job states none."""
    if material.resin is None and (material.design_life is None or material.creep is not None):
        return material
    resin, life = _resin(material)
    presets = {
        material.lasting("short"): resin.short_modulus,
        material.lasting("long"): resin.long_modulus[life],
        material.compression_strain_limit: resin.compression_limit,
        material.tension_strain_limit: resin.tension_limit,
    }
    taken = []
    for value, preset in presets.items():
        name, shown = value.key.removeprefix("material."), value.show(preset, findings)
        value.or_else(given("", "", preset, value.kind), findings)
        if not value.is_stated:
            material = material.replaced(name, value.replaced(preset))
            taken.append(phrase("{} {}", worded(name, value.title), shown))
        elif float(value) > 1.6 * preset:
            findings.warn(
                f"{value.key}.not_the_resin",
                phrase(
                    "{} is {} times that of {}, {}.",
                    value.mention,
                    f"{float(value) / preset:.1f}",
                    material.resin,
                    shown,
                ),
                advice="Check it and its unit.",
            )
    if taken:
        findings.note(
            "material.resin.presets",
            phrase(
                "{} for {} years, at 73 °F (23 °C), from the pipe handbook's Tables 7.1 and 7.3: "
                "{}.",
                material.resin,
                life,
                listed(taken),
            ),
        )
    return material


def stub_constants(material: PipePlastic) -> tuple[Value, Value]:
    """The time factor and the strength of Eq 7.6."""
    resin, life = _resin(material)
    if life not in TIME_FACTORS:
        raise InputError(
            f"stub_compression: Table 7.4 has no time factor for {life} years.",
            "Give the section's plates or a dxf in its place.",
        )
    return (
        given("K_t", "time factor", TIME_FACTORS[life], Kind.RATIO, "Table 7.4"),
        given("F_y", "long-term strength", resin.long_strength[life], Kind.STRESS, "Table 7.2"),
    )


def review_stub(stub: Given, section: Section, material: PipePlastic, findings: Findings) -> None:
    """Eq 7.6 is cut to the gross area, which would hide a load that no specimen could carry."""
    if not (stub.is_stated and section.area and material.resin):
        return
    times = float(stub) / section.area / RESINS[material.resin].short_strength
    text = "{} is a stress on the gross area of {} times the short-term strength of {}."
    cause = phrase(text, stub.quoted(findings), f"{times:.1f}", material.resin)
    remedy = "Give the load at failure for each unit of the specimen's length, not the whole load."
    if times > 2:
        raise InputError(cause, remedy, key=stub.key)
    if times > 0.95:  # where Eq 7.6 first reaches the gross area
        findings.warn(f"{stub.key}.above_strength", cause, advice=remedy)


def _resin(material: PipePlastic) -> tuple[Resin, int]:
    name = present(material.resin, "material.resin")
    return RESINS[name], present(material.design_life, "material.design_life")
