"""The section forces of Abaqus's shells, as forces to be summed."""

from collections.abc import Callable

import numpy as np

from springline.arrays import Array, Indices
from springline.errors import InputError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import BeamResults
from springline.results.shells.elements import ShellForces, dot, gauss_points, unit
from springline.results.shells.summing import ShellResults, summed
from springline_adapters.abaqus.gather import merged
from springline_adapters.abaqus.outputs import ADD_OUTPUT, Position, Values
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp.deck import rotation
from springline_adapters.inp.keywords import Keyword
from springline_adapters.inp.labels import Key, number
from springline_adapters.inp.mesh import SAME_DECK, Deck, Placing, Section
from springline_adapters.inp.shells import Codes, DeckShells, Lookup

COMPONENTS = ("SF1", "SF2", "SF3", "SM1", "SM2", "SM3")
# Gauss points in each direction.
POINTS = {"S4": 2, "S4R": 1, "S4R5": 1, "S4RS": 1, "S4RSW": 1, "S8R": 2, "S8R5": 2, "S9R5": 2}
SQUARE_TO_X = 0.1  # degrees


def read_shells(
    frame: Frame, deck: Deck, rename: Callable[[Key], Key], units: ModelUnits, options: ReadOptions
) -> BeamResults:
    position = min(own.position for own in frame.outputs if "SF1" in own.variables)
    if position > Position.CENTROID:
        raise InputError(
            "the shells' forces are at their nodes, where those of plates that meet are mixed.",
            "Write them at the integration points.",
        )
    by_element: dict[Key, dict[int | None, Values]] = {}
    for (key, point), values in merged(frame.outputs, position, rename).items():
        by_element.setdefault(key, {})[point] = values
    naming = Codes(deck)
    codes = _codes(naming, list(by_element))
    known = naming.of_set([(own.instance, own.labels) for own in deck.element_blocks])
    if strangers := [
        key[1] for key, own in zip(by_element, np.isin(codes, known), strict=True) if not own
    ]:
        raise InputError(f"label {listing(strangers, most=5)} is not in the mesh.", SAME_DECK)
    shells, every = DeckShells.of(naming, codes, options), list(by_element.values())
    rows = Lookup(codes).rows(shells.codes)
    parts = [
        (own, _forces(shells, own, [every[row] for row in rows[own]], kind, position))
        for kind, own in shells.types.items()
    ]
    results = ShellResults(
        mesh=shells.mesh,
        forces=ShellForces.gathered(parts),
        first_axes=_first_axes(shells, naming, frame.warnings),
        displacements=_displacements(frame, naming, shells, rename),
        modulus=shells.modulus(deck),
        units=units,
    )
    return summed(results, options)


def _codes(naming: Codes, keys: list[Key]) -> Indices:
    starts = {own: int(naming.of(own, np.zeros(1, np.intp))[0]) for own in {key[0] for key in keys}}
    return np.array([starts[instance] + label for instance, label in keys], np.intp)


def _forces(
    shells: DeckShells,
    rows: Indices,
    held: list[dict[int | None, Values]],
    kind: str,
    position: Position,
) -> ShellForces:
    if kind not in POINTS:
        shells.refuse(rows, f"is of type {kind}, which is not read", f"Use {listing(POINTS)}.")
    count = POINTS[kind] if position is Position.INTEGRATION_POINTS else 1
    if count < POINTS[kind]:
        cause = "has forces at its centroid alone, which leave out the bending of a web"
        shells.refuse(rows, cause, "Write them at the integration points.")
    places, weights = gauss_points(count, 2)
    points = list(range(1, len(places) + 1)) if position is Position.INTEGRATION_POINTS else [None]
    is_odd = np.array([own.keys() != set(points) for own in held])
    shells.refuse(rows[is_odd], f"does not have the {len(points)} points of an {kind}", SAME_DECK)
    try:
        values = np.array([[[own[p][name] for name in COMPONENTS] for p in points] for own in held])
    except KeyError as missing:
        raise InputError(f"the shells lack {missing.args[0]}.", ADD_OUTPUT) from None
    return ShellForces.of_points(values[..., :3], values[..., 3:], places, weights)


def _first_axes(shells: DeckShells, naming: Codes, warnings: list[str]) -> Array:
    deck, axes = naming.deck, shells.default_axes(SQUARE_TO_X)
    for section, rows in shells.sections:
        if section.keyword.get("ORIENTATION") is not None:
            axes[rows] = _oriented(shells, rows, section, deck)
            axes = shells.mesh.projected(axes)
        elif not np.allclose(deck.placings.get(section.instance, Placing()).turn, np.eye(3)):
            text = (
                f"instance {section.instance} is rotated, and its shells' local directions are "
                "taken from the assembly's axes, which rests on no real file."
            )
            warnings.append(Notice.of("results.rotated_shells", text, "Give them an orientation."))
    return axes


def _oriented(shells: DeckShells, rows: Indices, section: Section, deck: Deck) -> Array:
    """The axis that follows the orientation's normal, before it is projected on the shells."""
    name = section.keyword.upper("ORIENTATION")
    home = next((own for own in (section.instance, None) if (own, name) in deck.orientations), "")
    keyword, centres = deck.orientations.get((home, name)), shells.mesh.centres[rows]
    numbers = (
        _numbers(keyword) if keyword and keyword.upper("DEFINITION") in ("", "COORDINATES") else []
    )
    system = keyword.upper("SYSTEM") if keyword else None
    remedy = "Define it by coordinates, as rectangular or cylindrical, about the shells' normal."
    if not numbers or len(numbers[0]) < 6 or system not in ("", "RECTANGULAR", "CYLINDRICAL"):
        shells.refuse(rows, f'has the orientation "{name}", which is not understood', remedy)
    a, b, origin = deck.placings.get(home, Placing()).of(
        np.reshape([*numbers[0], 0, 0, 0][:9], (3, 3))
    )
    if system == "CYLINDRICAL":
        third = np.broadcast_to(unit(b - a), centres.shape)
        first = unit(centres - a - dot(centres - a, third)[:, None] * third)
    else:
        first = np.broadcast_to(unit(a - origin), centres.shape)
        third = unit(np.cross(first, b - origin))
    local = [first, np.cross(third, first), third]
    about, degrees = [*numbers[1], 0][:2] if len(numbers) > 1 else (1, 0)
    normal, turn = (round(about) or 1) - 1, rotation(np.eye(3)[2], degrees)
    axis: Array = turn[0, 0] * local[(normal + 1) % 3] + turn[1, 0] * local[(normal + 2) % 3]
    is_square = np.abs(dot(axis, shells.mesh.normals[rows])) > 0.99
    shells.refuse(rows[is_square], f'stands square to direction 1 of orientation "{name}"', remedy)
    return axis


def _numbers(keyword: Keyword) -> list[list[float]]:
    """None at all where it names a parameter or a distribution."""
    try:
        return [[number(cell or "0", where) for cell in cells] for where, cells in keyword.rows()]
    except InputError:
        return []


def _displacements(
    frame: Frame, naming: Codes, shells: DeckShells, rename: Callable[[Key], Key]
) -> Array | None:
    nodal = merged(frame.outputs, Position.NODES, rename)
    held = {key: own for (key, _), own in nodal.items() if own.keys() >= {"U1", "U2", "U3"}}
    rows = Lookup(_codes(naming, list(held))).rows(shells.node_codes)
    is_known = rows >= 0
    for table in frame.outputs:  # a .dat leaves out the nodes that do not move
        if table.omits_zeros and {"U1", "U2", "U3"} <= set(table.variables):
            members = naming.deck.node_members.get((table.set_name or "").upper(), [])
            is_known |= table.set_name is None or np.isin(shells.node_codes, naming.of_set(members))
    values = [*([own[f"U{n}"] for n in "123"] for own in held.values()), [0.0, 0.0, 0.0]]
    return np.array(values)[rows] if is_known.all() else None
