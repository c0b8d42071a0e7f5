"""Tables 7.1 to 7.4: the design values of HDPE and PP."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from springline.codes.inputs import lookup, overridable, present
from springline.dimensions import Kind, Measure
from springline.errors import InputError, suggestion
from springline.working.findings import Findings
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job


@dataclass(frozen=True)
class Resin:
    """In psi. Long-term values are by design life in years."""

    short_modulus: float
    long_modulus: dict[int, float]
    long_strength: dict[int, float]
    tension_limit: float
    compression_limit: float


RESINS = {
    "HDPE": Resin(
        110e3, {50: 22e3, 75: 21e3, 100: 20e3}, {50: 900, 75: 900, 100: 800}, 0.05, 0.041
    ),
    "PP": Resin(175e3, {50: 29e3, 75: 28e3, 100: 27e3}, {50: 1e3, 75: 1e3, 100: 1e3}, 0.025, 0.037),
}
TIME_FACTORS = {50: 0.3, 75: 0.25}


def with_presets(job: Job, findings: Findings) -> Job:
    """The job with its resin's values wherever it states none."""
    if job.material.resin is None and job.material.design_life is None:
        return job
    resin, life = _resin(job)
    presets = {
        "modulus.short": (resin.short_modulus, Kind.STRESS),
        "modulus.long": (resin.long_modulus[life], Kind.STRESS),
        "compression_strain_limit": (resin.compression_limit, Kind.STRAIN),
        "tension_strain_limit": (resin.tension_limit, Kind.STRAIN),
    }
    taken = []
    for name, (number, kind) in presets.items():
        key = f"material.{name}"
        overridable(job, key, given("", "", number, kind), findings)
        if lookup(job, key) is None:
            job = job.changed(key, number)
            taken.append(f"{name} {Measure.of(number, kind).show(findings.units)}")
    if taken:
        findings.note(
            "material.resin.presets",
            f"{job.material.resin} for {life} years, at 73 °F (23 °C), from the pipe handbook's "
            f"Tables 7.1 and 7.3: {', '.join(taken)}.",
        )
    return job


def verify_moduli(job: Job) -> None:
    moduli = job.material.modulus
    lasting = {f"traffic.vehicles.{name}": own for name, own in job.traffic.vehicles.items()}
    for key, load in (*lasting.items(), ("surcharge", job.surcharge)):
        if load is not None and load.duration not in (None, *moduli):
            raise InputError(
                f'{key}.duration: material.modulus has no "{load.duration}".',
                f"Add the creep modulus for that long. {suggestion(load.duration, moduli)}",
            )
    for name, word, extreme in (("long", "lowest", min), ("short", "highest", max)):
        if name in moduli and moduli[name] != extreme(moduli.values()):
            raise InputError(
                f"material.modulus.{name} is not the {word} modulus of the job.",
                "The modulus falls as a load lasts longer. Check the values and their units.",
            )


def stub_constants(job: Job) -> tuple[Value, Value]:
    """The time factor and the strength of Eq 7.6."""
    resin, life = _resin(job)
    if life not in TIME_FACTORS:
        raise InputError(
            f"stub_compression: Table 7.4 has no time factor for {life} years.",
            "Give the section's plates or a dxf in its place.",
        )
    return (
        given("K_t", "time factor", TIME_FACTORS[life], Kind.RATIO, "Table 7.4"),
        given("F_y", "long-term strength", resin.long_strength[life], Kind.STRESS, "Table 7.2"),
    )


def _resin(job: Job) -> tuple[Resin, int]:
    name = present(job.material.resin, "material.resin")
    if name.upper() not in RESINS:
        raise InputError(f'material.resin "{name}" has no presets.', suggestion(name, RESINS))
    return RESINS[name.upper()], present(job.material.design_life, "material.design_life")
