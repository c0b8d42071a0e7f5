"""Chapter 7: the pressure that a ductile iron pipe can carry."""

from collections.abc import Iterator

from springline.codes.em2902.jobs.iron import IronJob
from springline.codes.em2902.pressures import Loads
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Value


def bending(loads: Loads[IronJob]) -> tuple[Value, Value]:
    job, ratio = loads.job, _slenderness(loads, loads.job.conduit.thickness)
    soil = job.conduit.reaction_modulus
    relief = job.conduit.deflection_coefficient / (
        8 * job.material.only_modulus / (soil * (ratio - 1) ** 3) + 0.732
    )
    moment = job.conduit.bending_coefficient - relief
    if float(moment) <= 0:
        raise InputError(
            "conduit.bending_coefficient is too small for the deflection coefficient.",
            "Take both from the same type of bedding.",
        )
    stress = job.conduit.design_stress
    net = moment.named("K_n", "bending coefficient, less soil support", Kind.RATIO, "EM Eq 7-1")
    allowed = stress / (3 * ratio * (ratio - 1) * net)
    return loads.pressure, allowed.named("P_v1", "allowable pressure", Kind.STRESS, "EM Eq 7-1")


def deflection(loads: Loads[IronJob]) -> tuple[Value, Value]:
    job, ratio = loads.job, _slenderness(loads, loads.job.conduit.minimum_thickness)
    soil = job.conduit.reaction_modulus
    limit = job.deflection.limit
    bedding = job.conduit.deflection_coefficient
    allowed = (
        limit / (12 * bedding) * (8 * job.material.only_modulus / (ratio - 1) ** 3 + 0.732 * soil)
    )
    return loads.pressure, allowed.named("P_v2", "allowable pressure", Kind.STRESS, "EM Eq 7-2")


def _slenderness(loads: Loads[IronJob], thickness: Value) -> Value:
    return (loads.width / thickness).named("DR", "diameter over thickness", Kind.RATIO)


RULES = (
    Rule("bending_stress", "bending stress", "EM Eq 7-1", bending),
    Rule("deflection_span", "horizontal deflection", "EM Eq 7-2", deflection, family="deflection"),
)


def check(job: IronJob, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    return apply_rules(RULES, Loads(job, job.conduit.outside_diameter, findings), wanted)
