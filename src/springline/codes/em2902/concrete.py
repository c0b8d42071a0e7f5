"""Chapters 3 and 5: the D-load and class of a precast concrete pipe."""

from collections.abc import Iterator
from math import isclose

from springline.codes.em2902.earth_load import RigidLoads
from springline.codes.em2902.formulas import d_load
from springline.codes.em2902.jobs.concrete import ConcreteCulvert, ConcreteJob, ConcretePipe
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.interpolation import interpolate
from springline.dimensions import MILLIMETRE, PSF, Kind
from springline.errors import InputError
from springline.phrases import phrase, worded
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Value, given, minimum

TRENCH_FACTORS = {"ordinary": 1.5, "first-class": 1.9, "concrete-cradle": 2.5}
# A concrete cradle, and a jacked pipe that is grouted all round.
MOST_FACTORS = {"trench": TRENCH_FACTORS["concrete-cradle"], "jacked": 3.0}
X_P = {"impermissible": 1.31, "ordinary": 0.84, "first-class": 0.707, "concrete-cradle": 0.505}
PROJECTION_RATIOS = (0.0, 0.3, 0.5, 0.7, 0.9, 1.0)
X_A_CRADLE = (0.150, 0.743, 0.856, 0.811, 0.678, 0.638)
X_A_OTHER = (0.0, 0.217, 0.423, 0.594, 0.655, 0.638)


# Chapter 3's table: lbf per foot of length and foot of diameter, and N per metre and millimetre.
C76 = {"I": 800, "II": 1000, "III": 1350, "IV": 2000, "V": 3000}
C76M = {"I": 40, "II": 50, "III": 65, "IV": 100, "V": 140}
METRIC_D_LOAD = 1e-3 / Kind.STRESS.scale("si")
METRIC_SIZE_STEP = 25 * MILLIMETRE


def class_d_loads(inside_diameter: float) -> tuple[str, dict[str, float]]:
    """The standard that the pipe's size belongs to, and its D-load for each class."""
    inch_pound = {name: psf * PSF for name, psf in C76.items()}
    metric = {name: load * METRIC_D_LOAD for name, load in C76M.items()}
    in_inches, is_metric = (_is_multiple(inside_diameter, step) for step in (1, METRIC_SIZE_STEP))
    if in_inches and not is_metric:
        return "ASTM C76", inch_pound
    if is_metric and not in_inches:
        return "ASTM C76M", metric
    return "both ASTM C76 and C76M", {name: min(inch_pound[name], metric[name]) for name in C76}


def _is_multiple(size: float, step: float) -> bool:
    return isclose(size, round(size / step) * step, rel_tol=1e-6)


def bedding_factor(loads: RigidLoads) -> Value:
    conduit, name = loads.job.conduit, "bedding factor"
    if conduit.bedding_factor.is_stated or conduit.placement == "jacked":
        return _stated_factor(conduit, loads.findings)
    bedding = present(conduit.bedding, "conduit.bedding")
    table = f"EM chapter 3, {bedding}"
    if conduit.placement == "trench":
        if bedding not in TRENCH_FACTORS:
            raise InputError(f"a trench has no factor for {bedding} bedding.", "Choose another.")
        return given("B_f", name, TRENCH_FACTORS[bedding], Kind.RATIO, table)
    ratio = conduit.projection_ratio
    column = X_A_CRADLE if bedding == "concrete-cradle" else X_A_OTHER
    x_a = interpolate(ratio, PROJECTION_RATIOS, column, "X_a", "side factor", Kind.RATIO, table)
    x_p = given("X_p", "bedding constant", X_P[bedding], Kind.RATIO, table)
    if not isinstance(conduit, ConcreteCulvert):
        return (1.431 / (x_p - x_a / 3)).named("B_f", name, Kind.RATIO, "EM Eq 3-1")
    coefficient = conduit.load_coefficient
    if float(coefficient) < float(loads.cover / loads.width):
        raise InputError(
            "conduit.load_coefficient is under cover / outside_diameter, that of the prism alone.",
            "Give the embankment load over γ·Bc², which is larger.",
        )
    lateral = 0.33 * ratio / coefficient * (loads.cover / loads.width + 0.5 * ratio)
    share = minimum(lateral, 0.33).named("q", "lateral share of the load", Kind.RATIO, "EM Eq 5-2")
    return (1.431 / (x_p - x_a * share)).named("B_f", name, Kind.RATIO, "EM Eq 5-1")


def _stated_factor(conduit: ConcretePipe, findings: Findings) -> Value:
    factor = conduit.bedding_factor
    if conduit.placement != "jacked":
        text = "{} = {}, in place of that of a class of bedding"
        findings.override(factor.key, phrase(text, factor.mention, f"{float(factor):g}"))
    most = MOST_FACTORS.get(conduit.placement or "", float("inf"))
    if float(factor) > most:
        findings.warn(
            f"{factor.key}.unusual",
            phrase(
                '{} is {}, but with placement = "{}" the best bedding gives {}. Larger factors '
                "belong to embankments.",
                factor.mention,
                f"{float(factor):g}",
                conduit.placement,
                f"{most:g}",
            ),
        )
    return factor


def strength(loads: RigidLoads) -> tuple[Value, Value]:
    job, conduit, findings = loads.job, loads.job.conduit, loads.findings
    inside = job.structure.inside_diameter
    load = loads.earth_load
    if loads.live is not None:
        load = (load + loads.live * loads.width).named("W_T", "total load", Kind.LINE_LOAD)
    needed = d_load(load, conduit.safety_factor, bedding_factor(loads), inside).named(
        "D_0.01", "D-load needed", Kind.STRESS, "EM Eq 3-2"
    )
    standard, classes = class_d_loads(float(inside))
    lightest = next((name for name, load in classes.items() if load >= float(needed)), None)
    findings.note(
        "d_load.class",
        f"The D-load is {float(needed) / PSF:.0f} lbf/ft/ft "
        f"({float(needed) * Kind.STRESS.scale('si') * 1000:.1f} N/m/mm). The lightest class of "
        f"{standard} that carries it: {lightest or 'none'}.",
    )
    chosen = conduit.pipe_class or lightest or "V"
    if conduit.pipe_class is None:
        findings.warn(
            "conduit.pipe_class.assumed",
            phrase(
                "No {} is given; the verdict is for Class {}.",
                worded("conduit.pipe_class", "class of pipe"),
                chosen,
            ),
        )
    name = f"D-load of Class {chosen}"
    return needed, given("D_class", name, classes[chosen], Kind.STRESS, standard)


RULES = (Rule("d_load", "D-load", "EM Eq 3-2", strength),)


def check(job: ConcreteJob, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    present(job.conduit.placement, "conduit.placement")
    return apply_rules(RULES, RigidLoads(job, job.conduit.outside_diameter, findings), wanted)
