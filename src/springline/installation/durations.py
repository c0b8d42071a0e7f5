"""How long each load lasts, and the wall's modulus for that long."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from math import isnan, log
from typing import TypeAlias

from springline.errors import InputError
from springline.job.inputs.given import Given
from springline.job.tables.material import Material
from springline.job.times import DAY, DESIGN_LIFE, LONG_TERM, MINUTE, hours_in
from springline.phrases import phrase
from springline.working.findings import Findings

# No thermoplastic keeps this share of its short-term modulus for a day.
MOST_KEPT = 0.85
# Of a straight line in log modulus against log time. F2787 X1's one-week modulus is 1.35 times it.
MOST_ABOVE_LINE = 1.75


@dataclass(frozen=True)
class Duration:
    """An entry of `material.modulus`. `hours` is NaN where its name does not say."""

    name: str
    hours: float
    modulus: Given


Moduli: TypeAlias = Mapping[str, Duration]


def durations_of(material: Material) -> Moduli:
    return {name: Duration(name, hours_in(name), own) for name, own in material.modulus.items()}


def review_creep(moduli: Moduli, standing: Collection[str], findings: Findings) -> None:
    """Warn of a modulus that has hardly crept. `standing` are the durations of loads that stay."""
    ordered = sorted(moduli.values(), key=lambda own: (float(own.modulus), own.hours < DAY))
    if len(ordered) < 3 or ordered[-1].hours >= DAY:
        return
    short, long = float(ordered[-1].modulus), float(ordered[0].modulus)
    for duration in ordered[1:-1]:
        most = MOST_KEPT
        if duration.hours >= DAY:
            along = log(duration.hours / MINUTE) / log(DESIGN_LIFE / MINUTE)
            most = min(most, MOST_ABOVE_LINE * (long / short) ** min(along, 1))
        elif not (isnan(duration.hours) and duration.name in standing):
            continue
        if (kept := float(duration.modulus) / short) > most:
            text = "{} is {} of {}, but a thermoplastic creeps far more under a load that stays."
            ours, briefest = (own.modulus.quoted(findings) for own in (duration, ordered[-1]))
            findings.warn(
                f"{duration.modulus.key}.little_creep",
                phrase(text, ours, f"{kept:.0%}", briefest),
                advice="Give the creep modulus for that long.",
            )


def review_dead_load(moduli: Moduli, findings: Findings, *, needed_by: str = "") -> None:
    """Soil acts at the lowest modulus. A clause in `needed_by` makes a brief one a refusal."""
    if not moduli:
        return
    lowest = min(moduli.values(), key=lambda own: (float(own.modulus), own.hours < LONG_TERM))
    if not lowest.hours < LONG_TERM:
        return
    text = "The lowest modulus is {}, but the soil stays for the whole design life."
    cause = phrase(text, lowest.modulus.quoted(findings))
    remedy = 'Add the 50-year creep modulus, as in long = "25 ksi", and take dead load at it.'
    if needed_by:
        raise InputError(
            f"{cause} {needed_by} needs the 50-year modulus.", remedy, key="material.modulus"
        )
    findings.warn(
        "material.modulus.not_long_term", cause, advice=remedy, about=lowest.modulus.about(findings)
    )
