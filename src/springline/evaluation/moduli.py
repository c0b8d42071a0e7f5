"""A job's moduli, from its creep test."""

from collections.abc import Iterator
from math import isnan
from typing import TypeVar

from springline.assembly.job_files import JobFiles
from springline.dimensions import Kind, significant
from springline.errors import InputError, located, together
from springline.installation.creep import CreepFit, fit_creep, review_fit
from springline.job.base import Job, RunsJob
from springline.job.inputs.given import CONVERSION, Given
from springline.job.tables.material import Plastic
from springline.job.times import show_time
from springline.phrases import phrase
from springline.working.findings import Findings

J = TypeVar("J", bound=Job)


def with_creep_moduli(job: J, files: JobFiles, findings: Findings) -> tuple[J, CreepFit | None]:
    """With a modulus for every duration that the job names and does not give one for."""
    material = getattr(job, "material", None)
    if not isinstance(material, Plastic) or (test := material.creep) is None:
        return job, None
    durations = _durations(job, material)
    with located(files.folder / test.file, "material.creep"):
        readings = files.creep(test)
        fit = fit_creep(readings, test, durations, findings.units)
    findings.relay("warning", readings.warnings, fit.file)
    findings.relay("note", readings.notes, fit.file)
    moduli, in_use = dict(material.modulus), {}
    for name, hours in durations.items():
        if name in moduli:
            _review_typed(moduli[name], fit.modulus(hours), findings)
        else:
            moduli[name], in_use[name] = material.lasting(name).replaced(fit.modulus(hours)), hours
            moduli[name].clause = "creep test"
    review_fit(fit, in_use, findings)
    _note(fit, in_use, findings)
    return job.replaced("material.modulus", moduli), fit


def _durations(job: Job, material: Plastic) -> dict[str, float]:
    """Their hours, in order. A name that says no time needs a modulus that is typed."""
    named = dict(_named_durations(job))
    unreadable = [
        InputError(
            f'{key}: "{name}" does not say how long, so the creep test gives no modulus for it.',
            f'Write a time, such as "24 hours" or "1.5 days", or add material.modulus.{name}.',
            key=key,
        )
        for key, name in named.items()
        if name not in material.modulus and isnan(material.hours_of(name))
    ]
    if unreadable:
        raise together(unreadable)
    names = (*material.usual_durations, *material.modulus, *named.values())
    hours = {name: own for name in names if not isnan(own := material.hours_of(name))}
    return dict(sorted(hours.items(), key=lambda item: item[1]))


def _named_durations(job: Job) -> Iterator[tuple[str, str]]:
    traffic, surcharge = getattr(job, "traffic", None), getattr(job, "surcharge", None)
    for name, vehicle in getattr(traffic, "vehicles", {}).items():
        if vehicle.duration is not None:
            yield f"traffic.vehicles.{name}.duration", vehicle.duration
    if surcharge is not None and surcharge.duration is not None:
        yield "surcharge.duration", surcharge.duration
    if isinstance(job, RunsJob):
        for name in job.runs_in_use:
            yield f"runs.{name}.duration", job.run(name).duration


def _review_typed(typed: Given, fitted: float, findings: Findings) -> None:
    ours, theirs = (findings.show(own, Kind.STRESS) for own in (float(typed), fitted))
    text = "{} = {}, in place of the creep test's {}"
    findings.override(typed.key, phrase(text, typed.mention, ours, theirs))
    if float(typed) > (1 + CONVERSION) * fitted:
        findings.warn(
            f"{typed.key}.above_fit",
            phrase("{} is above the creep test's {}.", typed.quoted(findings), theirs),
            advice="Remove it, to take the test's value.",
        )


def _note(fit: CreepFit, in_use: dict[str, float], findings: Findings) -> None:
    def taken(name: str, hours: float) -> str:
        decades = fit.decades_beyond(hours)
        reach = f", extrapolated {abs(decades):.1f} decades" if decades else ""
        modulus = findings.show(fit.modulus(hours), Kind.STRESS)
        return f'"{name}" {modulus} ({show_time(hours)}{reach})'

    line = f"{findings.show(fit.at_one_hour, Kind.STRESS)} × (t / 1 h)^-{significant(fit.exponent)}"
    moduli = "; ".join(taken(*own) for own in in_use.items()) or "none, since all are typed"
    findings.note(
        "material.creep.fit",
        f"{fit.file}: E = {line}, fitted to {fit.extent}. Moduli from it: {moduli}.",
    )
