"""Running F2787's wall checks under a code's load factors and deflection rule."""

from collections.abc import Iterator, Sequence

from springline.assembly.wall import Wall
from springline.codes.f2787.deflection import DeflectedArch
from springline.codes.f2787.job import ChamberJob
from springline.codes.f2787.strength import STRENGTH, LoadedWall
from springline.codes.mechanics.deflection import measurable
from springline.codes.mechanics.factored_runs import (
    factors_to_apply,
    unless_undecided,
    without_service_checks,
)
from springline.codes.mechanics.superposition import LoadedZone, LoadFactors
from springline.installation.site import Installation
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules

LARGEST_ELEMENT_ANGLE = 10.0


def check_wall(
    job: ChamberJob,
    installation: Installation,
    wall: Wall,
    deflections: Sequence[Rule[DeflectedArch]],
    wanted: frozenset[str],
    findings: Findings,
) -> Iterator[Check]:
    _review_model(wall, findings)
    factors = LoadFactors(job.factors.dead, job.factors.dead_min, job.factors.live)
    if wall.is_factored:
        wanted = without_service_checks(wanted, deflections, findings)
    least, uses_least = job.factors.dead_min, "tension" in wanted and not wall.is_factored
    if uses_least and least.declaration.source == "assumed" and not least.is_stated:
        findings.warn(
            "factors.dead_min.assumed",
            f"The least dead-load factor, {least.number}, is an assumption: the source gives none.",
            advice="Set factors.dead_min to confirm or change it.",
        )
    for combination in wall.combinations:
        for structure in wall.structures:
            for rule in measurable(deflections, wanted, combination, structure, findings):
                arch = DeflectedArch(job, structure, combination, rule.clause, findings)
                yield rule.check(arch, combination.name)
        applied = factors_to_apply(combination, factors, findings)
        for zone in wall.zones:
            loaded = LoadedZone(zone, combination, applied, "F2787 Eq 1")
            subject = LoadedWall(job, installation, loaded, findings)
            for check in apply_rules(STRENGTH, subject, wanted, combination.name, loaded.places):
                yield from unless_undecided(check, combination, findings)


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
