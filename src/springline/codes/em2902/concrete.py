"""Chapters 3 and 5: the D-load and class of a precast concrete pipe."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from springline.codes.em2902.loads import Loads
from springline.codes.em2902.method import (
    Method,
    conduit_input,
    conduit_keys,
    conduit_of,
)
from springline.codes.inputs import overridable, present, stated
from springline.codes.model import Check, Wall
from springline.codes.rules import apply_rules
from springline.codes.tables import interpolate
from springline.dimensions import PSF, Kind
from springline.errors import InputError, listing
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, minimum

if TYPE_CHECKING:
    from springline.job.schema import Job

# ASTM C76, in lbf per foot of length and foot of diameter.
CLASSES = {"I": 800, "II": 1000, "III": 1350, "IV": 2000, "V": 3000}
TRENCH_FACTORS = {"ordinary": 1.5, "first-class": 1.9, "concrete-cradle": 2.5}
X_P = {"impermissible": 1.31, "ordinary": 0.84, "first-class": 0.707, "concrete-cradle": 0.505}
PROJECTION_RATIOS = (0.0, 0.3, 0.5, 0.7, 0.9, 1.0)
X_A_CRADLE = (0.150, 0.743, 0.856, 0.811, 0.678, 0.638)
X_A_OTHER = (0.0, 0.217, 0.423, 0.594, 0.655, 0.638)


def d_load(load: Term, safety: Term, bedding: Term, diameter: Term) -> Term:
    """Eq 3-2."""
    return load * safety / (bedding * diameter)


def bedding_factor(loads: Loads) -> Value:
    job, conduit, name = loads.job, conduit_of(loads.job), "bedding factor"
    if conduit.bedding_factor is not None or conduit.placement == "jacked":
        if conduit.bedding is not None:
            loads.findings.override(
                "conduit.bedding_factor", "conduit.bedding_factor, in place of conduit.bedding"
            )
        return conduit_input(job, "bedding_factor", "B_f", Kind.RATIO)
    bedding = present(conduit.bedding, "conduit.bedding")
    table = f"EM chapter 3, {bedding}"
    if conduit.placement == "trench":
        if bedding not in TRENCH_FACTORS:
            raise InputError(f"a trench has no factor for {bedding} bedding.", "Choose another.")
        return given("B_f", name, TRENCH_FACTORS[bedding], Kind.RATIO, table)
    ratio = conduit_input(job, "projection_ratio", "ρ", Kind.RATIO)
    column = X_A_CRADLE if bedding == "concrete-cradle" else X_A_OTHER
    x_a = interpolate(ratio, PROJECTION_RATIOS, column, "X_a", "side factor", Kind.RATIO, table)
    x_p = given("X_p", "bedding constant", X_P[bedding], Kind.RATIO, table)
    if conduit.kind == "concrete":
        return (1.431 / (x_p - x_a / 3)).named("B_f", name, Kind.RATIO, "EM Eq 3-1")
    coefficient = conduit_input(job, "load_coefficient", "C_c", Kind.RATIO)
    if float(coefficient) < float(loads.cover / loads.width):
        raise InputError(
            "conduit.load_coefficient is under cover / outside_diameter, that of the prism alone.",
            "Give the embankment load over γ·Bc², which is larger.",
        )
    lateral = 0.33 * ratio / coefficient * (loads.cover / loads.width + 0.5 * ratio)
    share = minimum(lateral, 0.33).named("q", "lateral share of the load", Kind.RATIO, "EM Eq 5-2")
    return (1.431 / (x_p - x_a * share)).named("B_f", name, Kind.RATIO, "EM Eq 5-1")


def strength(loads: Loads) -> tuple[Value, Value]:
    job, conduit, findings = loads.job, conduit_of(loads.job), loads.findings
    inside = stated(job, "structure.inside_diameter", "S_i", "inside diameter", Kind.LENGTH)
    if not float(inside) <= float(loads.width) <= 2 * float(inside):
        raise InputError(
            "conduit.outside_diameter does not fit structure.inside_diameter.", "Check both."
        )
    load = loads.earth_load
    if loads.live is not None:
        load = (load + loads.live * loads.width).named("W_T", "total load", Kind.LINE_LOAD)
    usual = 1.3 if conduit.kind == "concrete" else 1.0
    safety = given("H_f", "factor of safety", usual, Kind.RATIO, "EM Eq 3-2")
    safety = overridable(job, "conduit.safety_factor", safety, findings)
    needed = d_load(load, safety, bedding_factor(loads), inside).named(
        "D_0.01", "D-load needed", Kind.STRESS, "EM Eq 3-2"
    )
    lightest = next((name for name, psf in CLASSES.items() if psf * PSF >= float(needed)), None)
    findings.note(
        "d_load.class",
        f"The D-load is {float(needed) / PSF:.0f} lbf/ft/ft "
        f"({float(needed) * Kind.STRESS.scale('si') * 1000:.1f} N/m/mm). The lightest class of "
        f"ASTM C76 that carries it: {lightest or 'none'}.",
    )
    chosen = conduit.pipe_class or lightest or "V"
    if conduit.pipe_class is None:
        findings.warn(
            "conduit.pipe_class.assumed",
            f"No conduit.pipe_class is given; the verdict is for Class {chosen}.",
        )
    name = f"D-load of Class {chosen}"
    return needed, given("D_class", name, CLASSES[chosen] * PSF, Kind.STRESS, "ASTM C76")


_WIDTH = "installation.trench_width"
_PLACEMENT_KEYS = {
    "trench": (_WIDTH, *conduit_keys("bedding", "wall_friction", "friction_angle")),
    "embankment": conduit_keys("bedding", "projection_ratio", "load_coefficient"),
    "jacked": (_WIDTH, *conduit_keys("wall_friction", "cohesion")),
}
RULES = {"d_load": ("EM Eq 3-2", strength)}


def check(job: Job, _: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    placement = present(conduit_of(job).placement, "conduit.placement")
    of_others = {key for keys in _PLACEMENT_KEYS.values() for key in keys}
    if idle := sorted(of_others.difference(_PLACEMENT_KEYS[placement]) & job.entries().keys()):
        raise InputError(
            f'{listing(idle)}: placement = "{placement}" has no use for this.',
            "Remove it, or change placement." + " Give bedding_factor." * (placement == "jacked"),
        )
    width = conduit_input(job, "outside_diameter", "B_c", Kind.LENGTH)
    return apply_rules(RULES, Loads(job, width, findings), wanted)


_KEYS = (
    *("structure.inside_diameter", "installation.trench_width"),
    *conduit_keys("placement", "outside_diameter", "safety_factor", "pipe_class", "bedding"),
    *conduit_keys("bedding_factor", "projection_ratio", "wall_friction", "friction_angle"),
    *conduit_keys("cohesion"),
)
PIPE = Method(_KEYS, tuple(RULES), check)
CULVERT = Method((*_KEYS, "conduit.load_coefficient"), tuple(RULES), check)
