"""Writing one load case of a `Model` as a Level 3 deck."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.mesh import Mesh
from springline.analysis.model import POISSON_RATIO, Elastic, Model, NamedSoil
from springline.dimensions import PCF
from springline.errors import InputError
from springline.installation.site import SoilZone

TITLE = "Chamber bed"
ITERATIONS = 100
# The full echo lets the reader hold the run against the job, and plot option 3 gives soil stresses.
ECHO, PLOT = 3, 3


def write_deck(model: Model, case: LoadCase, load_steps: int) -> str:
    """After the fill, the case's forces come down on the surface in equal steps."""
    _verify_modelled(model)
    _verify_within("nodes", model.node_count, 9999)
    mesh = model.mesh
    steps, conditions = mesh.fill_steps + load_steps, list(_conditions(mesh, case, load_steps))
    _verify_size(mesh, steps, len(conditions))
    elements = mesh.walls.size - len(mesh.walls) + len(mesh.quads)
    controls = (
        steps,
        ECHO,
        0,
        PLOT,
        0,
        len(mesh.points),
        elements,
        len(conditions),
        len(SoilZone),
        0,
        0,
    )
    cards = [
        _card("A-1", f"ANALYS   3 0{len(mesh.walls):3d}{TITLE:60}{ITERATIONS:5d}"),
        *list(_wall(model, case.modulus)) * len(mesh.walls),
        _card("C-1.L3", f"PREP {TITLE}"),
        _card("C-2.L3", _integers(*controls)),
        _nodes_and_elements(mesh),
        *_listed("C-5.L3", conditions),
        *(card for zone in SoilZone for card in _material(zone, model.materials[zone])),
        "STOP",
    ]
    return "\n".join(cards) + "\n"


def _card(tag: str, fields: str) -> str:
    return f"{tag:>25}!!{fields}"


def _listed(tag: str, lines: Iterable[str]) -> list[str]:
    """The last card of a list has an L in its first column."""
    *others, last = lines
    return [_card(tag, line) for line in (*others, f"L{last[1:]}")]


def _integers(*values: int) -> str:
    return "".join(f"{value:5d}" for value in values)


def _reals(*values: float) -> str:
    """With as many digits as ten columns hold."""
    wholes = (len(f"{value:.0f}") for value in values)
    return "".join(f"{v:#10.{max(8 - n, 0)}f}" for v, n in zip(values, wholes, strict=True))


def _wall(model: Model, modulus: float) -> Iterator[str]:
    yield _card("A-2.L3", f"{'BASIC':10}{len(model.areas):5d}")
    first = 1
    for (area, inertia), beams in groupby(zip(model.areas, model.inertias, strict=True)):
        last = first + len(list(beams)) - 1
        properties = _reals(modulus, POISSON_RATIO, area, inertia, 0)
        yield _card("B-1.Basic", _integers(first, last) + properties)
        first = last + 1
    yield _card("B-2.Basic", _integers(0))


@lru_cache(maxsize=1)  # every load case of a job has the same mesh
def _nodes_and_elements(mesh: Mesh) -> str:
    nodes = (
        f"{number:5d}    0{x:10.4f}{y:10.4f}"
        for number, (x, y) in enumerate(mesh.points.tolist(), start=1)
    )
    beams = [
        (ahead, behind, 0, 0, group, 1)
        for group, wall in enumerate((mesh.walls + 1).tolist(), start=1)
        for behind, ahead in pairwise(wall)
    ]
    quads = np.column_stack([mesh.quads + 1, mesh.zones + 1, mesh.steps]).tolist()
    elements = (_integers(number, *own, 0) for number, own in enumerate([*beams, *quads], start=1))
    return "\n".join([*_listed("C-3.L3", nodes), *_listed("C-4.L3", elements)])


def _conditions(mesh: Mesh, case: LoadCase, load_steps: int) -> Iterator[str]:
    """Code 1 holds a direction from that step on, and code 0 adds a force in that step."""
    zero = _reals(0)
    on_base = mesh.on_base
    for node in np.flatnonzero(on_base | mesh.on_sides).tolist():
        held = f"    1{zero}{int(on_base[node]):5d}{zero}{zero}"
        yield f"{node + 1:5d}{held}{mesh.first_steps[node]:5d}"
    loads = [
        f"{node + 1:5d}    0{zero}    0{_reals(-force / load_steps)}{zero}"
        for node, force in zip(mesh.surface.tolist(), case.nodal_forces(mesh).tolist(), strict=True)
        if force > 0
    ]
    for step in range(1, load_steps + 1):
        yield from (f"{load}{mesh.fill_steps + step:5d}" for load in loads)


def _material(zone: SoilZone, material: Elastic | NamedSoil) -> Iterator[str]:
    start = f"{'L' if zone == max(SoilZone) else ' '}{zone + 1:4d}"
    weight = _reals(material.unit_weight / PCF)
    if isinstance(material, Elastic):
        yield _card("D-1", f"{start}    1{weight}{zone.name.replace('_', ' ').capitalize()}")
        yield _card("D-2.Isotropic", _reals(material.modulus, POISSON_RATIO))
        return
    yield _card("D-1", f"{start}    3{weight}{material.name}")
    yield _card("D-2.Duncan", f"    0{_reals(0.5)}    1    0")  # Selig's parameters


def _verify_modelled(model: Model) -> None:
    asked = {"foot": model.foot in ("pinned", "rigid"), "friction": model.friction is not None}
    for key in filter(asked.get, asked):
        raise InputError(
            f"model.{key} cannot be written as a deck for CANDE.",
            "Use the built-in solver, or leave the key out.",
            key=f"model.{key}",
        )


def _verify_size(mesh: Mesh, steps: int, conditions: int) -> None:
    sizes = {
        "elements": (len(mesh.quads) + mesh.walls.size, 9999),
        "equations": (2 * len(mesh.points) + mesh.walls.size, 20_000),
        "beam nodes": (mesh.walls.size, 2999),
        "steps": (steps, 99),
        "loads and supports": (conditions, 99_999),
        "inches from its centre to its side": (int(np.abs(mesh.points).max()), 9999),
    }
    for name, (size, most) in sizes.items():
        _verify_within(name, size, most)


def _verify_within(name: str, size: int, most: int) -> None:
    if size > most:
        raise InputError(
            f"the model has {size} {name}, and CANDE takes {most}.",
            "Give fewer model.chambers, fewer axles or less cover.",
            key="model",
        )
