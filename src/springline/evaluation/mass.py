"""The mass of one chamber or pipe, for each unit of its length."""

from collections.abc import Sized

import numpy as np

from springline.arrays import Array
from springline.assembly.wall import Structure, Wall
from springline.dimensions import Kind
from springline.installation.conduit import Arch, Conduit, Ring
from springline.job.base import Job
from springline.job.tables.material import Plastic
from springline.phrases import phrase
from springline.results.chain import steps
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import PI, Value, given, total

MASS = "mass_per_length"
# The area is in square inches or millimetres, and the density by the foot or the metre.
_SQUARES = given("k_u", "conversion of area", 1, Kind.AREA_CONVERSION, "units")

Lengths = list[tuple[Section, Value]]


def add_mass(job: Job, conduit: Conduit, wall: Wall, findings: Findings) -> None:
    material = getattr(job, "material", None)
    if not isinstance(material, Plastic) or not material.density.is_stated:
        return
    lengths = _lengths(conduit, wall)
    if not lengths or any(section.area is None for section, _ in lengths):
        findings.note(
            "material.density.no_mass",
            phrase(
                "{} gives no mass, since the wall's area or the length of its centreline is not "
                "known.",
                material.density.mention,
            ),
            advice="It takes a [model], runs with coordinates, or a pipe's diameter and centroid.",
        )
        return
    areas = (
        given(_mark("A", n, lengths), "gross area", own.area or 0, Kind.WALL_AREA, _source(own))
        * length
        for n, (own, length) in enumerate(lengths, start=1)
    )
    area = total(areas).named("A_w", "area of the wall's cross-section", Kind.AREA)
    mass = (material.density * area / _SQUARES).named("m_w", MASS, Kind.MASS_PER_LENGTH)
    findings.quantities.append(mass.marked(meaning="mass per length"))
    findings.note(
        "material.density.wall_only",
        f"The mass per length is {findings.show(float(mass), mass.kind)}, from the wall's sections "
        "along its centreline. Feet, ribs outside the section, joints and caps are not counted.",
    )


def _lengths(conduit: Conduit, wall: Wall) -> Lengths:
    """Of centreline, for each section."""
    sections = conduit.sections
    if isinstance(conduit, Arch) and (line := conduit.centreline) is not None and sections:
        owners = conduit.sections_at((line[1:, 1] + line[:-1, 1]) / 2)
        sums = np.bincount(owners, steps(line), len(sections))
        return _named(list(zip(sections, sums, strict=True)), "the model")
    is_circle = isinstance(conduit, Ring) and conduit.span.number == conduit.rise.number
    if is_circle and len(sections) == 1 and (lever := sections[0].centroid_to_inside):
        assert isinstance(conduit, Ring)
        across = conduit.centreline_width or float(conduit.span) + 2 * lever
        diameter = given("D", "centroid diameter", across, Kind.LENGTH, "bore and section")
        return [(sections[0], (PI * diameter).named("L_w", "length of centreline", Kind.LENGTH))]
    # Where the runs hold several structures, the heaviest is given.
    found = [_along(structure, wall) for structure in wall.structures]
    heaviest = max(found, key=lambda own: sum((s.area or 0) * n for s, n in own), default=[])
    return _named(heaviest, "the runs' coordinates")


def _along(structure: Structure, wall: Wall) -> list[tuple[Section, float]]:
    if (outline := structure.outline) is None:
        return []
    length = float(steps(outline).sum())
    if structure.shape.endswith("ring"):
        length += float(np.hypot(*(outline[0] - outline[-1])))
    if len(wall.zones) == 1:
        return [(wall.zones[0].section, length)]
    if structure.station_points is None:
        return []
    shares = _shares(structure.station_points)
    return [
        (zone.section, length * float(shares[np.isin(structure.stations, zone.stations)].sum()))
        for zone in wall.zones
    ]


def _shares(points: Array) -> Array:
    """Each station stands for the wall up to halfway to its neighbours."""
    gaps = np.pad(steps(points), 1)
    shares: Array = (gaps[1:] + gaps[:-1]) / (2 * gaps.sum())
    return shares


def _named(lengths: list[tuple[Section, float]], source: str) -> Lengths:
    used = [(section, length) for section, length in lengths if length]
    return [
        (section, given(_mark("L", n, used), "length of centreline", length, Kind.LENGTH, source))
        for n, (section, length) in enumerate(used, start=1)
    ]


def _mark(letter: str, number: int, among: Sized) -> str:
    return letter if len(among) == 1 else f"{letter}_{number}"


def _source(section: Section) -> str:
    return f'section "{section.name}"'
