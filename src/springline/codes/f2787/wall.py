"""Running F2787's wall checks under a code's load factors and deflection rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from springline.arrays import Mask
from springline.assembly.wall import Structure, Wall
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
from springline.dimensions import Kind
from springline.installation.loads import stockpile_in
from springline.installation.site import Installation
from springline.results.shape import degrees_from_crown
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import maximum

LARGEST_ELEMENT_ANGLE, LARGEST_SECTION_ANGLE = 10.0, 30.0


def check_wall(
    job: ChamberJob,
    installation: Installation,
    wall: Wall,
    deflections: Sequence[Rule[DeflectedArch]],
    wanted: frozenset[str],
    findings: Findings,
) -> Iterator[Check]:
    _review_model(wall, findings)
    _review_sections(wall, findings)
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
    pile, under_stockpile = stockpile_in(installation.loads), _under_stockpile(factors)
    for combination in wall.combinations:
        for structure in wall.structures:
            for rule in measurable(deflections, wanted, combination, structure, findings):
                arch = DeflectedArch(job, structure, combination, rule.clause, findings)
                yield rule.check(arch, combination.name)
        is_piled = pile is not None and pile.id in combination.holds
        applied = factors_to_apply(combination, under_stockpile if is_piled else factors, findings)
        for zone in wall.zones:
            loaded = LoadedZone(zone, combination, applied, "F2787 Eq 1")
            subject = LoadedWall(job, installation, loaded, findings)
            for check in apply_rules(STRENGTH, subject, wanted, combination.name, loaded.places):
                yield from unless_undecided(check, combination, findings)


def _under_stockpile(factors: LoadFactors) -> LoadFactors:
    """It is soil, so it takes no less than the soil's factor."""
    larger = maximum(factors.dead, factors.live).named(
        "γ_q", "surcharge factor", Kind.RATIO, "the larger of the dead and live factors"
    )
    return replace(factors, live=larger.marked("factor"))


def _review_model(wall: Wall, findings: Findings) -> None:
    """What F2787 asks of the analysis itself."""
    angle = max(structure.element_angle for structure in wall.structures)
    if angle > LARGEST_ELEMENT_ANGLE + 0.05:
        findings.warn(
            "mesh.coarse",
            f"A beam element covers {angle:.1f}° of the wall; F2787 6.2.1 allows 10°. "
            "A coarse mesh can miss the peak moment.",
        )
    live_runs = {c.live.duration for c in wall.combinations if c.live and not c.is_stockpile}
    if len(live_runs) < 2:
        held = f'only the "{live_runs.pop()}" duration' if live_runs else "no live load"
        if any(own.is_stockpile for own in wall.combinations):
            held += " besides the surcharge"
        findings.omit(
            "live_load",
            f"live load: F2787 7.4.4 asks for both a moving and a parked vehicle, and this job "
            f"has {held}.",
        )


def _review_sections(wall: Wall, findings: Findings) -> None:
    """Where the section varies, 8.3.1 asks for its properties every 30° or less."""
    if len({replace(zone.section, name="") for zone in wall.zones}) < 2:
        return
    stretches = [
        (angle, zone.section.name)
        for structure in wall.structures
        for zone in wall.zones
        for angle in _stretches(structure, np.isin(structure.stations, zone.stations))
    ]
    widest, name = max(stretches)
    if widest > LARGEST_SECTION_ANGLE + 0.5:
        findings.warn(
            "section.far_apart",
            f'The section varies round the wall, but section "{name}" stands for {widest:.0f}° of '
            "it on one side of the crown. F2787 8.3.1 asks for sections at most 30° apart.",
            advice="Add sections, or confirm that the wall is uniform there.",
        )


def _stretches(structure: Structure, is_covered: Mask) -> Iterator[float]:
    """The degrees from first to last of each row of stations. The two sides may be mirrored."""
    if structure.station_points is not None and structure.outline is not None:
        angles = degrees_from_crown(structure.station_points, structure.outline, structure.shape)
    else:
        angles = np.linspace(0, structure.element_angle * (len(is_covered) - 1), len(is_covered))
        angles -= 0 if structure.shape.startswith("half") else angles.mean()
    rows = groupby(zip(is_covered, angles, strict=True), lambda own: (own[0], own[1] > 0))
    for (covered, _), members in rows:
        if covered:
            yield float(np.ptp([angle for _, angle in members]))
