"""Small problems for the tests of `fem`, and ways to read their answers."""

import numpy as np

from springline import fem


def grid(xs, ys):
    """The points, their numbers by column and row, and the quads between them."""
    points = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2).astype(float)
    at = np.arange(len(points)).reshape(len(xs), len(ys))
    return points, at, cells(at)


def cells(at):
    return np.stack([at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:]], axis=-1).reshape(-1, 4)


def circle(radius, count):
    """Clockwise from the crown, so that the outside is on the left."""
    angles = 2 * np.pi * np.arange(count) / count
    return radius * np.column_stack([np.sin(angles), np.cos(angles)])


def quads_of(nodes, material, unit_weight=0.0, lift=1):
    return fem.Quads(
        nodes=nodes,
        materials=[material],
        material=np.zeros(len(nodes), np.intp),
        unit_weight=np.full(len(nodes), unit_weight),
        lift=np.full(len(nodes), lift),
    )


def beams_along(path, area=1.0, inertia=1.0, frame=0):
    nodes = np.column_stack([path[:-1], path[1:]]).astype(np.intp)
    return fem.Beams(
        nodes=nodes,
        area=np.full(len(nodes), area),
        inertia=np.full(len(nodes), inertia),
        frame=np.full(len(nodes), frame),
    )


def supports(points, x=(), y=(), turn=()):
    held = np.zeros((len(points), 3), bool)
    for axis, nodes in enumerate((x, y, turn)):
        held[list(nodes), axis] = True
    return held


def of_quads(points, quads, held):
    return fem.Problem(points=points, held=held, quads=quads, beams=beams_along([]))


def of_beams(points, beams, held):
    no_quads = quads_of(np.zeros((0, 4), np.intp), fem.Linear(1, 0))
    return fem.Problem(points=points, held=held, quads=no_quads, beams=beams)


def forces_at(problem, nodes, values):
    forces = np.zeros_like(problem.points)
    np.add.at(forces, nodes, values)
    return forces


def tractions(problem, path, stress):
    """The forces of a uniform stress (x, y, shear) on an edge that has the body on its left."""
    along_x, along_y, shear = stress
    dx, dy = np.diff(problem.points[path], axis=0).T
    halves = np.column_stack([along_x * dy - shear * dx, shear * dy - along_y * dx]) / 2
    return forces_at(problem, path[:-1], halves) + forces_at(problem, path[1:], halves)


def solved(problem, forces, modulus=1.0, steps=1):
    system = fem.System.of(problem)
    return system, fem.load(system, fem.construct(system, modulus), forces, steps)


def displacements(system, state):
    return state.unknowns[system.numbering.nodes]


def beam_forces(system, state):
    return system.beam_forces(state.unknowns, state.modulus)


def buried_ring(soil, radius, area, inertia, count=48, rings=16, reach=16):
    """A ring in a square of weightless ground, on rollers, and the top edge from right to left.

    The ring's nodes and beams come first, clockwise from the crown.
    """
    wall = circle(radius, count)
    stretch = reach * radius / np.abs(wall).max(axis=1, keepdims=True)
    points = np.vstack([wall * stretch**power for power in np.linspace(0, 1, rings + 1)])
    at = np.arange(len(points)).reshape(rings + 1, count).T
    at = np.vstack([at, at[0]])
    left, right, base, top = (
        np.flatnonzero(np.isclose(points[:, axis], side * reach * radius))
        for axis in (0, 1)
        for side in (-1, 1)
    )
    problem = fem.Problem(
        points=points,
        held=supports(points, x=[*left, *right], y=base),
        quads=quads_of(cells(at), soil),
        beams=beams_along(at[:, 0], area, inertia),
    )
    return problem, top[np.argsort(-points[top, 0])]


def column(soil, height, lifts, unit_weight):
    """One quad to a lift, 10 in wide between rollers, and its top edge from right to left."""
    points, at, nodes = grid([0, 10], np.linspace(0, height, lifts + 1))
    quads = quads_of(nodes, soil, unit_weight, lift=np.arange(1, lifts + 1))
    return of_quads(points, quads, supports(points, x=at.ravel(), y=at[:, 0])), at[::-1, -1]


def burns_and_richard(radius, pressure, soil, modulus, area, inertia, is_bonded):
    """The compression, the moment and the inward displacement, each at crown and springline."""
    shear_modulus = soil.modulus / (2 + 2 * soil.poisson_ratio)
    k = soil.poisson_ratio / (1 - soil.poisson_ratio)
    alpha = modulus * area / (2 * shear_modulus * radius)
    beta = modulus * inertia / (2 * shear_modulus * radius**3)
    divisor = 1 + k + 3 * (5 - k) * beta
    if is_bonded:
        divisor += (3 + k) * alpha + 12 * (3 - k) * alpha * beta
        ovalling = (
            2 * alpha + 6 * beta + 24 * alpha * beta,
            6 * beta * (1 + 2 * alpha),
            2 + 4 * alpha,
        )
    else:
        ovalling = 6 * beta, 6 * beta, 2
    n, m, d = np.outer(ovalling, (1, -1)) * (1 - k) / divisor
    return (
        pressure * radius * (alpha / (1 + alpha) - n),
        pressure * radius**2 * (m - beta / (1 + alpha)),
        pressure * radius / (2 * shear_modulus) * (1 / (1 + alpha) + d),
    )
