"""Writing one load case of a `Model` as a Level 3 deck."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, groupby, pairwise

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.mesh import Mesh
from springline.analysis.model import POISSON_RATIO, Elastic, Model, NamedSoil
from springline.arrays import Array, Indices
from springline.dimensions import PCF
from springline.errors import InputError
from springline.installation.site import SoilZone
from springline_adapters.cande.layout import Group, Layout, layout_of

TITLE = "Chamber bed"
ITERATIONS, MOST_STEPS = 100, 99
# The full echo lets the reader hold the run against the job, and plot option 3 gives soil stresses.
ECHO, PLOT = 3, 3
INTERFACE, PINNED_LINK = 1, 9  # the codes of elements
# In lbf/in, the pull that parts an interface. With a tenth of it, those of the first lift open and
# close without end in most models.
PARTING_FORCE = 1.0


def write_deck(model: Model, case: LoadCase, load_steps: int) -> str:
    """After the fill, the case's forces come down on the surface in equal steps."""
    _verify_within("nodes", model.node_count, 9999)
    mesh, layout = model.mesh, layout_of(model)
    steps, elements = mesh.fill_steps + load_steps, _elements(model)
    conditions = list(_conditions(mesh, layout.numbers, case, load_steps))
    _verify_size(mesh, layout, steps, len(conditions))
    counts = (len(layout.points), len(elements), len(conditions), len(model.materials))
    controls = (steps, ECHO, 0, PLOT, 0, *counts, len(_interface_materials(layout)[0]), 0)
    cards = [
        _card("A-1", f"ANALYS   3 0{len(layout.groups):3d}{TITLE:60}{ITERATIONS:5d}"),
        *(card for group in layout.groups for card in _group(model, group, case.modulus)),
        _card("C-1.L3", f"PREP {TITLE}"),
        _card("C-2.L3", _integers(*controls)),
        *_nodes(layout),
        *elements,
        *_listed("C-5.L3", conditions),
        *_materials(model, layout),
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


def _group(model: Model, group: Group, modulus: float) -> Iterator[str]:
    yield _card("A-2.L3", f"{'BASIC':10}{len(group.sections):5d}")
    first, sections = 1, np.column_stack([model.areas, model.inertias])[group.sections]
    for (area, inertia), beams in groupby(sections.tolist()):
        last = first + len(list(beams)) - 1
        properties = _reals(modulus, POISSON_RATIO, area, inertia, 0)
        yield _card("B-1.Basic", _integers(first, last) + properties)
        first = last + 1
    yield _card("B-2.Basic", _integers(0))


@lru_cache(maxsize=1)  # every load case of a job has the same mesh
def _nodes(layout: Layout) -> list[str]:
    points = enumerate(layout.points.tolist(), start=1)
    return _listed("C-3.L3", (f"{number:5d}    0{x:10.4f}{y:10.4f}" for number, (x, y) in points))


@lru_cache(maxsize=1)
def _elements(model: Model) -> list[str]:
    """Each has four nodes, a group or material, a step and a code."""
    mesh, layout = model.mesh, layout_of(model)
    beams = [
        (ahead, behind, 0, 0, number, 1, 0)
        for number, group in enumerate(layout.groups, start=1)
        for behind, ahead in pairwise(group.nodes.tolist())
    ]
    soils = np.searchsorted(sorted(model.materials), mesh.zones) + 1
    quads = [
        (*nodes, soil, step, 0)
        for nodes, soil, step in zip(layout.numbers[mesh.quads], soils, mesh.steps, strict=True)
    ]
    faces = _interface_materials(layout)[1] + 1
    interfaces = [
        (*nodes, 0, face, step, INTERFACE)
        for nodes, face, step in zip(layout.interfaces, faces, layout.steps, strict=True)
    ]
    pins = [(*nodes, 0, 1, 1, PINNED_LINK) for nodes in layout.pins]
    elements = enumerate([*beams, *quads, *interfaces, *pins], start=1)
    return _listed("C-4.L3", (_integers(number, *fields) for number, fields in elements))


def _interface_materials(layout: Layout) -> tuple[Array, Indices]:
    """One for each angle, and which of them each interface has."""
    return np.unique(layout.angles.round(2), return_inverse=True)


def _conditions(mesh: Mesh, numbers: Indices, case: LoadCase, load_steps: int) -> Iterator[str]:
    """Code 1 holds a direction from that step on, and code 0 adds a force in that step."""
    zero = _reals(0)
    on_base = mesh.on_base
    for node in np.flatnonzero(on_base | mesh.on_sides).tolist():
        held = f"    1{zero}{int(on_base[node]):5d}{zero}{zero}"
        yield f"{numbers[node]:5d}{held}{mesh.first_steps[node]:5d}"
    loads = [
        f"{numbers[node]:5d}    0{zero}    0{_reals(-force / load_steps)}{zero}"
        for node, force in zip(mesh.surface.tolist(), case.nodal_forces(mesh).tolist(), strict=True)
        if force > 0
    ]
    for step in range(1, load_steps + 1):
        yield from (f"{load}{mesh.fill_steps + step:5d}" for load in loads)


def _materials(model: Model, layout: Layout) -> Iterator[str]:
    """Soils and interfaces are numbered apart, but are one list."""
    materials = [
        _soil(number, zone, model.materials[zone])
        for number, zone in enumerate(sorted(model.materials), start=1)
    ]
    if model.friction is not None:
        materials += [
            _interface(number, angle, model.friction)
            for number, angle in enumerate(_interface_materials(layout)[0].tolist(), start=1)
        ]
    headings, properties = zip(*materials, strict=True)
    return chain.from_iterable(zip(_listed("D-1", headings), properties, strict=True))


def _soil(number: int, zone: SoilZone, material: Elastic | NamedSoil) -> tuple[str, str]:
    weight = _reals(material.unit_weight / PCF)
    if isinstance(material, Elastic):
        name = zone.name.replace("_", " ").capitalize()
        properties = _card("D-2.Isotropic", _reals(material.modulus, POISSON_RATIO))
        return f"{number:5d}    1{weight}{name}", properties
    selig = _card("D-2.Duncan", f"    0{_reals(0.5)}    1    0")
    return f"{number:5d}    3{weight}{material.name}", selig


def _interface(number: int, angle: float, friction: float) -> tuple[str, str]:
    properties = _card("D-2.Interface", _reals(angle, friction, PARTING_FORCE, 0))
    return f"{number:5d}    6{_reals(0)}Interface", properties


def _verify_size(mesh: Mesh, layout: Layout, steps: int, conditions: int) -> None:
    joints = len(layout.interfaces) + len(layout.pins)
    sizes = {
        "nodes": (len(layout.points), 9999),
        "elements": (len(mesh.quads) + layout.beam_nodes + joints, 9999),
        "equations": (layout.equations, 20_000),
        "beam nodes": (layout.beam_nodes, 2999),
        "steps": (steps, MOST_STEPS),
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
