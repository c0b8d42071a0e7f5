"""Closing the account: all that a job states, or its code asks for, and no check has answered."""

from collections.abc import Iterable, Sequence

from springline.agreement.applied import applied_load
from springline.assembly.wall import Wall
from springline.codes.code import NotCovered
from springline.installation.loads import Load, Stockpile, VehicleLoad
from springline.installation.site import Installation
from springline.job.tables.surcharge import SURCHARGE
from springline.working.check import Check, Part, held_by
from springline.working.findings import Findings

# A code's own finding, where a job lacks moving or parked traffic altogether.
NO_LIVE_LOAD = "live_load.not_checked"


def list_loads_not_held(
    installation: Installation, wall: Wall, checks: Sequence[Check], findings: Findings
) -> None:
    """A part that has no check at all is listed as that, and not under each load."""
    for part in dict.fromkeys(check.part for check in checks):
        held = held_by(check for check in checks if check.part == part)
        loads = [load for load in installation.loads if part in load.parts]
        missed = [load for load in loads if load.id not in held]
        if any(finding.id == NO_LIVE_LOAD for finding in findings):
            states = {_state(load) for load in loads if load.id in held}
            missed = [load for load in missed if not _is_standard(load) or _state(load) in states]
        for subject in dict.fromkeys(load.subject for load in missed):
            own = [load for load in missed if load.subject == subject]
            is_whole = not any(load.subject == subject and load.id in held for load in loads)
            _list(
                own[0],
                part,
                "" if is_whole else f", {_state(own[0])}",
                installation,
                wall,
                findings,
            )


def _is_standard(load: Load) -> bool:
    return isinstance(load, VehicleLoad) and load.is_standard


def _state(load: Load) -> str:
    return load.state if isinstance(load, VehicleLoad) else ""


def _list(
    load: Load, part: Part, state: str, installation: Installation, wall: Wall, findings: Findings
) -> None:
    reason, advice = "no check of it holds that load", ""
    if isinstance(load, VehicleLoad) and wall.combinations:
        reason = "no run is seen or said to hold it"
        if any(own.live and applied_load(own) is None for own in wall.combinations):
            advice = f'If one does, give its combination vehicle = "{load.title}".'
        if load.vehicle.turned_from:
            if any(finding.id == f"{load.subject}.not_checked" for finding in findings):
                return  # the model has said why it has no room for it
            advice = f'If one does, give its combination vehicle = "{load.title}".'
            if installation.is_modelled:
                advice = "Use `springline solve` on the original job again."
        if load.vehicle.duration and not load.wheels.moving:
            reason += f' for as long as "{load.duration}"'
        if load.vehicle.duration not in (None, *installation.moduli):
            advice = f"Add material.modulus.{load.vehicle.duration}, and a run at it."
    if isinstance(load, Stockpile) and wall.combinations:
        reason = f'no run is seen or said to hold it for as long as "{load.duration}"'
        advice = f'Add such a run, and give its combination vehicle = "{SURCHARGE}".'
    text = f"the {part} under {load.title}{state}: {reason}."
    findings.omit(load.subject, text, advice=advice, about=load.about)


def list_clauses_not_covered(
    clauses: Iterable[NotCovered], installation: Installation, wall: Wall, findings: Findings
) -> None:
    has_wall = bool(wall.combinations)
    applies = {"job": True, "wall": has_wall, "model": has_wall and installation.is_modelled}
    for clause in clauses:
        if applies[clause.of]:
            findings.omit(clause.subject, clause.text)
