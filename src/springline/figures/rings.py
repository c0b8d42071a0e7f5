"""A shell's rings lie behind each other in elevation, so a flat figure shows one of each stack."""

import numpy as np

from springline.assembly.wall import Structure
from springline.evaluation.record import Evaluation, Row
from springline.figures.centreline import Centreline, centrelines, critical_centreline


def stacks(lines: list[Centreline]) -> list[list[Centreline]]:
    """The rings of each chamber or pipe."""
    found: list[list[Centreline]] = []
    for line in lines:
        for stack in found:
            if np.abs(line.bounds - stack[0].bounds).max() < line.size / 4:
                stack.append(line)
                break
        else:
            found.append([line])
    return found


def elevation_lines(
    evaluation: Evaluation, critical: Row, check: str | None = None, combination: str | None = None
) -> list[Centreline]:
    """Every structure, or of a shell the worst ring of each stack. A tie goes to the `critical`."""
    lines = centrelines(evaluation)
    if evaluation.wall.shell is None:
        return lines
    least = evaluation.least_by_place(check, combination)

    def rank(line: Centreline) -> tuple[bool, float]:
        worst = min(own[line.rows(table)].min(initial=np.inf) for table, own in least.items())
        return not len(line.distance_of(critical)), worst

    return [min(stack, key=rank) for stack in stacks(lines)]


def worst_rings_note(evaluation: Evaluation, lines: list[Centreline]) -> str:
    """For the `elevation_lines`."""
    count = len(evaluation.wall.structures)
    if len(lines) == count:
        return ""
    names = ", ".join(line.structure.name for line in lines)
    if len(lines) == 1:
        return f"Of the {count} rings, only the worst is shown: {names}."
    return f"Of the {count} rings, only the worst of each structure is shown: {names}."


def others_note(evaluation: Evaluation, drawn: Structure) -> str:
    """For a figure of one structure."""
    count = len(evaluation.wall.structures)
    if count == 1:
        return ""
    if evaluation.wall.shell is None:
        return f"One of the {count} structures is drawn."
    governing = critical_centreline(evaluation, evaluation.least_on_wall()).structure
    if drawn is governing:
        return f"Of the {count} rings, {drawn.name} is drawn, which governs."
    return (
        f"Of the {count} rings, {drawn.name} is drawn; over all checks, {governing.name} governs."
    )
