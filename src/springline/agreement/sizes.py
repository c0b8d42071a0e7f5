"""The size and stiffness of the job's structure, against those of its FE models."""

import numpy as np

from springline.assembly.wall import Solution, Structure, Wall, Zone
from springline.dimensions import Kind
from springline.errors import InputError, listing, located
from springline.installation.conduit import Arch, Ring
from springline.installation.site import Installation
from springline.section.model import Section
from springline.working.findings import About, Findings

MODULUS_TOLERANCE, TOLERANCE = 0.01, 0.05
# Stations in the middle of elements stop short of the feet.
OF_AN_ARCH = 0.10
# A model may take effective properties (F2787 6.2.1), but none this many times smaller.
ANOTHER_WALL = 3.0


def hold_sizes(installation: Installation, wall: Wall, findings: Findings) -> None:
    conduit = installation.conduit
    for structure in wall.structures:
        if structure.outline is None:
            continue
        with located(structure.name):
            conduit.refuse_other_size(structure.outline, structure.shape, findings)
        if isinstance(conduit, Ring) and conduit.centreline_width:
            _compare_width(structure, conduit.centreline_width, findings)
        elif isinstance(conduit, Arch) and not installation.is_modelled:
            conduit.hold_sizes(
                structure.outline, within=OF_AN_ARCH, against="runs", findings=findings
            )


def _compare_width(structure: Structure, expected: float, findings: Findings) -> None:
    """A pipe's checks use the job's diameter, so the FE model should have the same."""
    assert structure.outline is not None
    width = float(np.ptp(structure.outline[:, 0]))
    if abs(width / expected - 1) > TOLERANCE:
        ours = findings.show(expected, Kind.LENGTH)
        findings.warn(
            "structure.model_differs",
            f"The model is {findings.show(width, Kind.LENGTH)} wide, but the job's pipe is "
            f"{ours}: more than 5 % apart.",
            about=About("structure", ours),
        )


def verify_modulus(run: Solution, findings: Findings) -> None:
    used = run.properties["modulus"]
    wrong = used[np.abs(used / run.modulus - 1) > MODULUS_TOLERANCE]
    if not wrong.size:
        return
    ours, theirs = (findings.show(own, Kind.STRESS) for own in (run.modulus, wrong[0]))
    text = (
        f'"{run.name}": its duration "{run.duration}" has a modulus of {ours}, but {run.file} was '
        f"analysed with {theirs}."
    )
    remedy = f"Check that the files are not swapped, or correct material.modulus.{run.duration}."
    if run.setup.rings is None:
        raise InputError(f"run {text}", remedy, key=f"runs.{run.name}")
    # Shells may have an equivalent modulus, to give the wall its stiffness.
    findings.warn(f"runs.{run.name}.modulus_differs", f"Run {text}", advice=remedy)


def _hold_period(section: Section, run: Solution, findings: Findings) -> None:
    """Half of a symmetric period has its properties. Several periods would even out a peak."""
    rings = run.setup.rings
    if rings is None or rings.period is None or section.period is None:
        return
    share = rings.period / section.period
    ours, theirs = (findings.show(own, Kind.LENGTH) for own in (section.period, rings.period))
    text = (
        f'The shells are summed over {theirs}, but the period of section "{section.name}" is {ours}'
    )
    if share > 1 + TOLERANCE:
        findings.warn(
            "results.period.not_the_sections",
            f"{text}, so a peak along the wall may be evened out.",
            about=About("results.period", theirs),
        )
    elif not rings.is_flat and min(abs(share - 1), abs(2 * share - 1)) > TOLERANCE:
        raise InputError(f"{text}.", "Mesh and sum whole periods.", key="results.period")


def hold_section(zone: Zone, runs: list[Solution], findings: Findings) -> None:
    """Forces depend on the stiffness that the FE model had, so it should be the job's."""
    name = zone.section.name
    for run in runs if zone.section.period else ():
        _hold_period(zone.section, run, findings)
    for key, kind in (("area", Kind.WALL_AREA), ("inertia", Kind.WALL_INERTIA)):
        stated, differing = getattr(zone.section, key), {}
        for run in runs if stated else ():
            used = run.properties[key][zone.stations]
            error = np.nan_to_num(np.abs(used / stated - 1))
            if error.max() > TOLERANCE:
                differing[run.name] = used[error.argmax()]
            if (stated > ANOTHER_WALL * used).all():
                raise InputError(
                    f'section "{name}": its {key}, {findings.show(stated, kind)}, is '
                    f'{stated / used.max():.1f} times that of run "{run.name}", '
                    f"{findings.show(used.max(), kind)}, so they are not of one wall.",
                    "Give it per unit length, not per foot or per period, in the job and the "
                    "model.",
                    key="section",
                )
        if differing:
            ours, theirs = (
                findings.show(n, kind) for n in (stated, next(iter(differing.values())))
            )
            findings.warn(
                f"section.{name}.{key}_differs",
                f'The {key} of section "{name}" is {ours}, but the FE model has {theirs}: more '
                f"than 5 % apart (run {listing(differing)}).",
                about=About(f"section.{key}", ours),
            )
