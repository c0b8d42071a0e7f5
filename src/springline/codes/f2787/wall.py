"""Running F2787's wall checks under a code's load factors and deflection rule."""

from collections.abc import Iterator

from springline.assembly.wall import Combination, Wall
from springline.codes.f2787.job import ChamberDeflection, ChamberJob
from springline.codes.f2787.strength import WALL_CHECKS
from springline.codes.mechanics.deflection import Movement, has_displacements
from springline.codes.mechanics.factored_runs import (
    factors_to_apply,
    unless_undecided,
    without_service_checks,
)
from springline.codes.mechanics.inputs import needed_by
from springline.codes.mechanics.superposition import LoadedZone, LoadFactors
from springline.dimensions import Kind
from springline.working.check import Check, compare
from springline.working.findings import Findings
from springline.working.terms import Value

DEFLECTIONS = ("deflection_rise", "deflection_span")
LARGEST_ELEMENT_ANGLE = 10.0


def check_wall(
    job: ChamberJob, wall: Wall, deflection_clause: str, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    _review_model(wall, findings)
    factors = LoadFactors(job.factors.dead, job.factors.dead_min, job.factors.live)
    if wall.is_factored:
        wanted = without_service_checks(wanted, DEFLECTIONS, findings)
    least, uses_least = job.factors.dead_min, "tension" in wanted and not wall.is_factored
    if uses_least and least.declaration.source == "assumed" and not least.is_stated:
        findings.warn(
            "factors.dead_min.assumed",
            f"The least dead-load factor, {least.number}, is an assumption: the source gives "
            "none. Set factors.dead_min to confirm or change it.",
        )
    for combination in wall.combinations:
        if wanted.intersection(DEFLECTIONS):
            with needed_by("deflection"):
                yield from _deflection(job, wall, combination, deflection_clause, wanted, findings)
        applied = factors_to_apply(combination, factors, findings)
        for zone in wall.zones:
            loaded = LoadedZone(zone, combination, applied, "F2787 Eq 1")
            for name, check in WALL_CHECKS.items():
                if name in wanted:
                    with needed_by(name):
                        yield from unless_undecided(
                            check(job, loaded, findings), combination, findings
                        )


def _deflection(
    job: ChamberJob,
    wall: Wall,
    combination: Combination,
    clause: str,
    wanted: frozenset[str],
    findings: Findings,
) -> Iterator[Check]:
    rule, limit = job.deflection, _deflection_limit(job.deflection, combination, findings)

    def allowed(nominal: Value, size: str) -> Value:
        return (limit * nominal).named("Δ_lim", f"allowed change in {size}", Kind.LENGTH, clause)

    for structure in wall.structures:
        has_displacements(combination, structure, "uy")
        live_only = rule.loads == "live" and combination.live is not None
        moved = Movement(structure, combination, live_only)
        if "deflection_rise" in wanted:
            relative = rule.measure == "relative"
            change, places = moved.change_in_rise() if relative else moved.largest_vertical()
            if relative and structure.node_points is None:
                findings.warn(
                    "deflection.no_coordinates",
                    "The results have no coordinates, so deflection takes the stations as "
                    "evenly spaced from one foot to the other.",
                )
            capacity = allowed(job.structure.rise, "rise")
            yield compare("deflection_rise", clause, combination.name, change, capacity, places)
        if "deflection_span" not in wanted:
            continue
        if has_displacements(combination, structure, "ux"):
            change, places = moved.change_in_span()
            capacity = allowed(job.structure.span, "span")
            yield compare("deflection_span", clause, combination.name, change, capacity, places)
        else:
            findings.omit(
                "deflection_span",
                "deflection_span: the results hold no horizontal displacements (ux).",
            )


def _deflection_limit(
    rule: ChamberDeflection, combination: Combination, findings: Findings
) -> Value:
    if combination.live is not None:
        return rule.limit
    if rule.dead_limit.default is None:
        return rule.dead_limit.or_else(rule.limit, findings)
    return rule.dead_limit


def _review_model(wall: Wall, findings: Findings) -> None:
    """What F2787 asks of the analysis itself."""
    angle = max(structure.element_angle for structure in wall.structures)
    if angle > LARGEST_ELEMENT_ANGLE + 0.05:
        findings.warn(
            "mesh.coarse",
            f"A beam element covers {angle:.1f}° of the wall; F2787 6.2.1 allows 10°. "
            "A coarse mesh can miss the peak moment.",
        )
    live_runs = {c.live.duration for c in wall.combinations if c.live is not None}
    if len(live_runs) < 2:
        held = f'only the "{live_runs.pop()}" duration' if live_runs else "no live load"
        findings.omit(
            "live_load",
            f"live load: F2787 7.4.4 asks for both a moving and a parked vehicle, and this job "
            f"has {held}.",
        )
