"""springline's own solver: a `Model` in the terms of `fem`, and its answers as walls."""

import pickle
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from hashlib import blake2b

import numpy as np

from springline import fem
from springline.analysis.load_cases import LoadCase
from springline.analysis.model import POISSON_RATIO, Elastic, Model
from springline.analysis.solver import Runner, Solved, UnconvergedError, WallState
from springline.arrays import Array, Indices
from springline.errors import InputError

MOST_NODES, MOST_LIFTS = 40_000, 99
# All that it depends on besides the problem, and the work itself.
_Task = tuple[Hashable, Callable[[], fem.State]]


class Builtin:
    verification = (
        "It is verified, as F2787 6.2.2 asks, against exact solutions for beams and rings, against "
        "Burns and Richard's buried pipe, and against CANDE on the same meshes. Its table of soils "
        "was taken from CANDE. Nothing was compared with a physical test."
    )

    def description(self) -> str:
        return "springline's built-in solver"

    def solve(self, model: Model, cases: Sequence[LoadCase], runner: Runner) -> list[Solved]:
        _verify_size(model)
        problem = problem_of(model)
        mark = blake2b(pickle.dumps(problem)).digest()
        system = runner.remember(mark, runner.known.get(mark) or fem.System.of(problem))
        first_at = {case.modulus: case for case in reversed(cases)}
        live = [case for case in cases if case.is_live]
        count = runner.counter(len(first_at) + len(live))

        def settled(tasks: Mapping[LoadCase, _Task]) -> dict[LoadCase, fem.State]:
            states, new = {}, {}
            for case, (inputs, task) in tasks.items():
                if (state := runner.known.get((mark, inputs))) is None:
                    new[case] = task
                else:
                    states[case] = runner.remember((mark, inputs), state)
                    count()
            for case, result in runner.finished(new):
                try:
                    states[case] = runner.remember((mark, tasks[case][0]), result())
                except fem.UnsettledError as error:
                    raise _refusal(case, error) from None
                count()
            return states

        def fill(modulus: float) -> _Task:
            return modulus, partial(fem.construct, system, modulus / (1 - POISSON_RATIO**2))

        def load(case: LoadCase) -> _Task:
            forces, steps = _forces(system, model, case), model.load_steps(case)
            return (case, steps), partial(fem.load, system, filled[case], forces, steps)

        fills = settled({case: fill(modulus) for modulus, case in first_at.items()})
        filled = {case: fills[first_at[case.modulus]] for case in cases}
        loaded = filled | settled({case: load(case) for case in live})
        return [_solved(model, system, case, filled[case], loaded[case]) for case in cases]


def problem_of(model: Model) -> fem.Problem:
    """Its beams are those of each wall in turn, and then those of the flanges."""
    mesh = model.mesh
    materials = [
        fem.Linear(own.modulus, POISSON_RATIO) if isinstance(own, Elastic) else fem.SOILS[own.name]
        for own in model.materials.values()
    ]
    places = np.zeros(max(model.materials) + 1, np.intp)
    places[list(model.materials)] = np.arange(len(materials))
    problem = fem.Problem(
        points=mesh.points,
        held=np.column_stack([mesh.on_base | mesh.on_sides, mesh.on_base, mesh.on_base]),
        quads=fem.Quads(
            nodes=mesh.quads,
            materials=materials,
            material=places[mesh.zones],
            unit_weight=model.unit_weights,
            lift=mesh.steps,
        ),
        beams=_beams(model),
    )
    if model.friction is None:
        return problem
    return problem.unbonded(_wall_beams(model), model.friction)


def _beams(model: Model) -> fem.Beams:
    walls = model.mesh.walls
    # Each row of nodes, with the frame that it is part of, and the sections of its beams.
    rows = [(wall, number, np.arange(len(wall) - 1)) for number, wall in enumerate(walls)]
    for foot, flange in enumerate(model.mesh.flanges):
        frame = foot // 2 if model.foot == "rigid" else len(walls) + foot
        rows.append((flange, frame, np.full(len(flange) - 1, -(foot % 2))))
    sections = np.concatenate([own for _, _, own in rows])
    return fem.Beams(
        nodes=np.concatenate([np.column_stack([row[:-1], row[1:]]) for row, _, _ in rows]),
        area=model.areas[sections],
        inertia=model.inertias[sections],
        frame=np.concatenate([np.full(len(own), frame) for _, frame, own in rows]),
    )


def _wall_beams(model: Model) -> Indices:
    walls, beams = len(model.mesh.walls), len(model.areas)
    return np.arange(walls * beams).reshape(walls, beams)


def _forces(system: fem.System, model: Model, case: LoadCase) -> Array:
    forces = np.zeros_like(system.problem.points)
    forces[model.mesh.surface, 1] = -case.nodal_forces(model.mesh)
    return forces


def _solved(
    model: Model, system: fem.System, case: LoadCase, filled: fem.State, loaded: fem.State
) -> Solved:
    surface = system.numbering.nodes[model.mesh.surface, 1]
    return Solved(
        case=case,
        model=model,
        filled=_walls(model, system, filled),
        loaded=_walls(model, system, loaded),
        load_steps=loaded.steps - filled.steps,
        vertical_stresses=-loaded.stress[1],
        displacements=loaded.unknowns[system.numbering.nodes[: len(model.mesh.points)]],
        settlement=float((filled.unknowns - loaded.unknowns)[surface].max()),
    )


def _walls(model: Model, system: fem.System, state: fem.State) -> WallState:
    beams, is_closed = _wall_beams(model), model.mesh.has_closed_walls
    ends = system.problem.beams.nodes[beams]
    nodes = np.column_stack([ends[..., 0], ends[:, -1, 1]])
    x, y = np.moveaxis(system.problem.points[nodes], -1, 0)
    ux, uy = np.moveaxis(state.unknowns[system.numbering.nodes[nodes]], -1, 0)
    tension, at_start, at_end = system.beam_forces(state.unknowns, state.modulus)[:, beams]
    return WallState(
        x=x,
        y=y,
        ux=ux,
        uy=uy,
        thrust=_at_nodes(-tension, is_closed),
        moment=np.column_stack([at_start, at_end[:, -1]]),
        shear=_at_nodes((at_start - at_end) / np.hypot(np.diff(x), np.diff(y)), is_closed),
    )


def _at_nodes(of_beams: Array, is_closed: bool) -> Array:
    """The mean of the beams that meet, carried on in a straight line to each foot, as in CANDE."""
    between = (of_beams[:, :-1] + of_beams[:, 1:]) / 2
    if is_closed:
        first = last = (of_beams[:, 0] + of_beams[:, -1]) / 2
    else:
        first, last = (2 * of_beams[:, end] - between[:, end] for end in (0, -1))
    return np.column_stack([first, between, last])


def _verify_size(model: Model) -> None:
    """The nodes come first, since they are counted without making the mesh."""
    if model.node_count > MOST_NODES:
        found = f"{model.node_count} nodes, and the built-in solver takes {MOST_NODES}"
    elif model.mesh.fill_steps > MOST_LIFTS:
        found = f"{model.mesh.fill_steps} lifts, and the built-in solver takes {MOST_LIFTS}"
    else:
        return
    raise InputError(
        f"the model has {found}.",
        "Give fewer model.chambers, fewer axles or less cover.",
        key="model",
    )


def _refusal(case: LoadCase, error: fem.UnsettledError) -> UnconvergedError:
    what = "its load" if error.lift is None else f"lift {error.lift} of the fill"
    return UnconvergedError(
        f'load case "{case.name}" does not converge, even with {what} in {error.steps} steps.',
        "The soil is probably failing: give it more cover or compaction. For a second opinion, "
        'set model.solver = "cande".',
        key="model",
    )
