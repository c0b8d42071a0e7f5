"""The section forces of a `.frd`, which CalculiX averages at the beams' nodes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from springline.errors import InputError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline_adapters.calculix.beam_deck import BeamDeck, BeamWall
from springline_adapters.calculix.beams import BeamForces, End
from springline_adapters.calculix.bricks import doubts_of_bricks
from springline_adapters.calculix.frames import chosen, step_of
from springline_adapters.calculix.frd import DISP, STRESS, Frd
from springline_adapters.inp.keywords import Keyword
from springline_adapters.inp.labels import Key
from springline_adapters.inp.mesh import SAME_DECK, Deck
from springline_adapters.inp.wall import Beam

REQUEST = "*EL FILE, SECTION FORCES, OUTPUT=2D with the data line S"
_ADD_FORCES = f"Add {REQUEST}, and *NODE FILE with U, to the first step, and run it again."
# Trusses, shells, membranes and plane elements are expanded as beams are, and share their mean.
_EXPANDED = re.compile(r"B\d|T[23]D|S\d|M3D|CP[ES]|CAX")
_REQUESTS = ("ELFILE", "NODEFILE", "CONTACTFILE")


def nodal_forces(frd: Frd, deck: BeamDeck, options: ReadOptions, warnings: list[str]) -> BeamForces:
    if not frd.moments(STRESS):
        raise InputError("the file holds no section forces.", _ADD_FORCES)
    moment = chosen(frd.moments(), deck.whole, options, warnings)
    step = step_of(moment, deck.whole)
    if (moment, STRESS) not in frd.results:
        cause = f"increment {moment.increment} of step {step} holds no section forces."
        raise InputError(cause, "Ask for S with *EL FILE in that step, or state another step.")
    _verify_request(deck.whole, step)
    connections = frd.connections()
    beams = {key: deck.plain.elements[key].nodes for key in deck.expanded}
    _verify_elements(connections, beams)
    rows = frd.values(frd.results[moment, STRESS], 6, set[int]().union(*beams.values()))
    held = {key for key, nodes in beams.items() if all(node in rows for node in nodes)}
    if not held:
        raise InputError("no beam has section forces.", "Write them out without NSET= on *EL FILE.")
    wall = BeamWall.of(deck, held, options, warnings)
    _verify_nodes(frd, wall)
    _verify_not_stresses(wall, rows)
    _verify_alone(wall, connections)
    _verify_one_way(wall)
    warnings += doubts_of_bricks(wall)
    # The middle node of a B32 has only the mean of its ends.
    ends = {key: [_end(beams[key][n], rows) for n in (0, -1)] for key in wall.groups}
    moved = frd.results.get((moment, DISP))
    note = Notice.of(
        "results.nodal_forces",
        "the forces are averaged at the nodes, which trims the peak of thrust beside a point load.",
    )
    return BeamForces(wall, ends, frd.values(moved, 3, wall.nodes) if moved else {}, (note,))


def _end(node: int, rows: dict[int, list[float]]) -> End:
    sxx, syy, szz, _, syz, szx = rows[node]
    return End(station=node, point=None, tension=szz, shears=(sxx, syy), moments=(syz, szx))


def _verify_request(deck: Deck, step: int) -> None:
    """Once it is asked for, SECTION FORCES holds in every later step."""
    if not any(map(_asks_for_forces, _up_to(deck, step))):
        raise InputError(
            f"step {step} holds stresses, not forces: {deck.files[0].name} does not ask for "
            "SECTION FORCES.",
            _ADD_FORCES,
        )


def _up_to(deck: Deck, step: int) -> Iterator[Keyword]:
    for keyword in deck.keywords:
        step -= keyword.name == "STEP"
        if step >= 0:
            yield keyword


def _asks_for_forces(keyword: Keyword) -> bool:
    """CalculiX takes no short form of it, and reads no further than FREQUENCY=0."""
    read = takewhile(lambda own: own != ("FREQUENCY", "0"), keyword.parameters.items())
    return keyword.name in _REQUESTS and any(name.startswith("SECTIONFORCES") for name, _ in read)


def _verify_elements(connections: dict[int, list[int]], beams: dict[Key, tuple[int, ...]]) -> None:
    for (_, element), nodes in sorted(beams.items(), key=lambda beam: beam[0][1]):
        written = connections.get(element, [])
        if len(written) in (8, 20):
            cause = f"element {element} is written as a brick, with stresses and not forces."
            raise InputError(cause, f"Leave out OUTPUT=3D. {_ADD_FORCES}")
        if written != [*nodes[:1], *nodes[:0:-1]]:
            raise InputError(f"element {element} has other nodes than in the deck.", SAME_DECK)


def _verify_nodes(frd: Frd, wall: BeamWall) -> None:
    written, labels = frd.values(frd.nodes, 3, wall.nodes), np.array(sorted(wall.nodes))
    ours = np.array([wall.wall.deck.nodes[None, node] for node in labels.tolist()])
    theirs = np.array([written.get(node, [np.inf] * 3) for node in labels.tolist()])
    # Six digits are written.
    if (is_apart := np.abs(ours - theirs).max(axis=1) > 2e-5 * np.abs(ours).max()).any():
        cause = f"node {listing(labels[is_apart], most=5)} is not where the deck has it."
        raise InputError(cause, SAME_DECK)


def _verify_not_stresses(wall: BeamWall, rows: dict[int, list[float]]) -> None:
    """The deck may have been edited since the run.

    Taken as a tensor, stresses lie along a curved wall and hardly across it. Forces do not.
    """
    along, across, axis = [], [], wall.wall.axes[2]
    for piece in (own for own in wall.wall.pieces if own.clockwise is not None):
        for beam in piece.beams:
            first, last = (np.array(wall.wall.deck.nodes[beam.nodes[n]]) for n in (0, -1))
            tangent = (last - first) / (np.linalg.norm(last - first) or 1)
            normal = np.cross(axis, tangent)
            xx, yy, zz, xy, yz, zx = np.mean([rows[node[1]] for node in beam.nodes], axis=0)
            tensor = np.array([[xx, xy, zx], [xy, yy, yz], [zx, yz, zz]])
            along.append(tangent @ tensor @ tangent)
            # Poisson's ratio may put up to half of the hoop stress along the structure.
            beyond_poisson = max(abs(axis @ tensor @ axis) - abs(along[-1]) / 2, 0)
            shears = tangent @ tensor @ axis, normal @ tensor @ axis
            across.append([normal @ tensor @ normal, beyond_poisson, *shears])
    if along and np.linalg.norm(across) < 0.2 * np.linalg.norm(along):
        raise InputError(
            "the deck asks for SECTION FORCES, but the numbers are stresses along the wall.",
            "Run the deck again, as it now is.",
        )


def _verify_alone(wall: BeamWall, connections: dict[int, list[int]]) -> None:
    nodes = wall.nodes
    for block in (own for own in wall.deck.whole.element_blocks if _EXPANDED.match(own.type)):
        for element in block.labels.tolist():
            shared = nodes.intersection(connections.get(element, ()))
            if shared and (None, element) not in wall.groups:
                raise InputError(
                    f"element {element} ({block.type}) shares node {min(shared)} with the wall, "
                    "and CalculiX has averaged it into the wall's forces there.",
                    "If it is of the wall, add it to the group. Otherwise give it nodes of its "
                    "own, tied to the wall's with *EQUATION.",
                )


def _verify_one_way(wall: BeamWall) -> None:
    at_node: dict[int, list[Beam]] = defaultdict(list)
    for beam in wall.beams:
        for node in (beam.nodes[0], beam.nodes[-1]):
            at_node[node[1]].append(beam)
    for joint, met in at_node.items():
        first, second = met[0], met[-1]
        pair = f"elements {first.key[1]} and {second.key[1]}"
        cancels = f"at node {joint}, where CalculiX's mean of their moments cancels."
        if first.forwards != second.forwards:
            raise InputError(
                f"{pair} run in opposite directions {cancels}",
                "List every element's nodes the same way along the wall, and run it again.",
            )
        if wall.wall.left_side(first) != wall.wall.left_side(second):
            raise InputError(
                f"{pair} have their section axes turned differently {cancels}",
                "Give the whole wall one n1, normal to its plane, and run it again.",
            )
