"""Gathering one increment's tables into section forces and nodal values."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from springline.errors import InputError, Notice, listing
from springline_adapters.abaqus.outputs import ADD_OUTPUT, Output, Position, Values
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp.labels import BEAM_TYPE, Key

SHELLS = (
    "Shells are summed from their deck: keep the .inp beside the results, or name it with mesh "
    "(--mesh). Otherwise model the wall with beams (B21, B22 or B23, or B31 to B33 in one plane)."
)
_POSITION_WARNINGS = {
    Position.ELEMENT_NODES: "the forces are extrapolated to the nodes, and may be averaged there.",
    Position.NODES: "the forces are averaged at the nodes, which trims their peaks.",
}


@dataclass(frozen=True)
class Gathered:
    """`forces` is by element (or node, if averaged) and then by point; `nodal` is by node."""

    position: Position
    force_tables: list[Output]
    forces: dict[Key, dict[int | None, Values]]
    displacement_tables: list[Output]
    nodal: dict[Key, Values]


def gather(frame: Frame, rename: Callable[[Key], Key], warnings: list[str]) -> Gathered:
    with_forces = [output for output in frame.outputs if "SF1" in output.variables]
    if not with_forces:
        raise InputError("there are no section forces (SF) in this step and increment.", ADD_OUTPUT)
    beams = [
        o for o in frame.outputs if o.element_type is None or BEAM_TYPE.fullmatch(o.element_type)
    ]
    tables = [output for output in with_forces if output in beams]
    if not tables:
        types = listing(dict.fromkeys(output.element_type for output in with_forces))
        raise InputError(
            f"the section forces are those of shell or other elements ({types}).", SHELLS
        )
    position = min(output.position for output in tables)
    if position in _POSITION_WARNINGS:
        warnings.append(
            Notice.of(
                "results.nodal_forces",
                f"{_POSITION_WARNINGS[position]} Prefer output at integration points.",
            )
        )
    forces: dict[Key, dict[int | None, Values]] = defaultdict(dict)
    for (key, point), values in merged(beams, position, rename).items():
        if "SF1" in values:
            forces[key][point] = values
    nodal = {key: values for (key, _), values in merged(beams, Position.NODES, rename).items()}
    tables = [output for output in tables if output.position is position]
    moved = [o for o in frame.outputs if o.position is Position.NODES and "U2" in o.variables]
    return Gathered(position, tables, dict(forces), moved, nodal)


def needed(values: Values, name: str, key: Key) -> float:
    if name not in values:
        raise InputError(f"{name} is missing for label {key[1]}.", ADD_OUTPUT)
    return values[name]


def merged(
    outputs: Iterable[Output], position: Position, rename: Callable[[Key], Key]
) -> dict[tuple[Key, int | None], Values]:
    whole = Output(position, ())
    for output in (output for output in outputs if output.position is position):
        for (key, point), values in output.rows.items():
            named = {name.replace("COORD", "COOR"): value for name, value in values.items()}
            whole.add(rename(key), point, named, "the tables disagree")
    return whole.rows
