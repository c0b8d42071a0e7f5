"""Chapter 7: the pressure that a ductile iron pipe can carry."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from springline.codes.em2902.loads import Loads
from springline.codes.em2902.method import (
    Method,
    conduit_input,
    conduit_keys,
    only_modulus,
)
from springline.codes.inputs import overridable
from springline.codes.model import Check, Wall
from springline.codes.rules import Rules, apply_rules
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.findings import Findings
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job

DESIGN_STRESS = given("f", "design stress", 48_000, Kind.STRESS, "EM Eq 7-1")
DEFLECTION_LIMIT = given("δ", "deflection limit", 0.03, Kind.RATIO, "EM Eq 7-2")


def bending(loads: Loads) -> tuple[Value, Value]:
    job, ratio = loads.job, _slenderness(loads, "thickness", "t")
    soil = conduit_input(job, "reaction_modulus", "E′", Kind.STRESS)
    relief = conduit_input(job, "deflection_coefficient", "K_x", Kind.RATIO) / (
        8 * only_modulus(job) / (soil * (ratio - 1) ** 3) + 0.732
    )
    moment = conduit_input(job, "bending_coefficient", "K_b", Kind.RATIO) - relief
    if float(moment) <= 0:
        raise InputError(
            "conduit.bending_coefficient is too small for the deflection coefficient.",
            "Take both from the same type of bedding.",
        )
    stress = overridable(job, "conduit.design_stress", DESIGN_STRESS, loads.findings)
    net = moment.named("K_n", "bending coefficient, less soil support", Kind.RATIO, "EM Eq 7-1")
    allowed = stress / (3 * ratio * (ratio - 1) * net)
    return loads.pressure, allowed.named("P_v1", "allowable pressure", Kind.STRESS, "EM Eq 7-1")


def deflection(loads: Loads) -> tuple[Value, Value]:
    job, ratio = loads.job, _slenderness(loads, "minimum_thickness", "t_m")
    soil = conduit_input(job, "reaction_modulus", "E′", Kind.STRESS)
    limit = overridable(job, "deflection.limit", DEFLECTION_LIMIT, loads.findings)
    bedding = conduit_input(job, "deflection_coefficient", "K_x", Kind.RATIO)
    allowed = limit / (12 * bedding) * (8 * only_modulus(job) / (ratio - 1) ** 3 + 0.732 * soil)
    return loads.pressure, allowed.named("P_v2", "allowable pressure", Kind.STRESS, "EM Eq 7-2")


def _slenderness(loads: Loads, key: str, symbol: str) -> Value:
    ratio = loads.width / conduit_input(loads.job, key, symbol, Kind.LENGTH)
    if float(ratio) < 8:
        raise InputError(f"conduit.{key} is over an eighth of the diameter.", "Check its unit.")
    return ratio.named("DR", "diameter over thickness", Kind.RATIO)


RULES: Rules[Loads] = {
    "bending_stress": ("EM Eq 7-1", bending),
    "deflection_span": ("EM Eq 7-2", deflection),
}


def check(job: Job, _: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    width = conduit_input(job, "outside_diameter", "D", Kind.LENGTH)
    return apply_rules(RULES, Loads(job, width, findings), wanted)


METHOD = Method(
    (
        *("material.modulus", "deflection.limit"),
        *conduit_keys("outside_diameter", "thickness", "minimum_thickness", "design_stress"),
        *conduit_keys("reaction_modulus", "bending_coefficient", "deflection_coefficient"),
    ),
    tuple(RULES),
    check,
)
