"""Elastic quads, against exact solutions and against scikit-fem."""

import numpy as np
import pytest
import skfem
from skfem.helpers import dot
from skfem.models.elasticity import lame_parameters, linear_elasticity

from fem.problems import (
    displacements,
    forces_at,
    grid,
    of_quads,
    quads_of,
    solved,
    supports,
    tractions,
)
from springline import fem
from springline.fem.quad import QuadMatrices, coefficients

YOUNG = 1000.0
INERTIA = 2 / 3  # of the cantilevers, which are 2 in deep
POISSON_RATIOS = [0, 0.15, 0.3, 0.45, 0.499]


@pytest.mark.parametrize("poisson_ratio", POISSON_RATIOS)
@pytest.mark.parametrize("seed", range(4))
def test_a_distorted_patch_carries_any_uniform_stress_exactly(seed, poisson_ratio):
    random = np.random.default_rng(seed)
    points, at, nodes = grid(range(5), range(4))
    pin, roller = at[0, 0], at[-1, 0]
    points += random.uniform(-0.24, 0.24, points.shape)
    points[[pin, roller]] = (0, 0), (4, 0)
    held = supports(points, x=[pin], y=[pin, roller])
    problem = of_quads(points, quads_of(nodes, fem.Linear(YOUNG, poisson_ratio)), held)
    outline = np.concatenate([at[:-1, 0], at[-1, :-1], at[:0:-1, -1], at[0, ::-1]])
    stress = random.uniform(-10, 10, 3)

    system, state = solved(problem, tractions(problem, outline, stress))

    strain = (stress[:2] - poisson_ratio * stress[:2].sum()) * (1 + poisson_ratio) / YOUNG
    shear = 2 * stress[2] * (1 + poisson_ratio) / YOUNG
    exact = points * strain + np.outer(points[:, 1], (shear, 0))
    assert state.stress - stress[:, None] == pytest.approx(0, abs=1e-9)
    assert displacements(system, state) == pytest.approx(exact, abs=1e-11)


@pytest.mark.parametrize("poisson_ratio", POISSON_RATIOS)
def test_a_quad_resists_every_motion_but_the_three_rigid_ones(poisson_ratio):
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    corners = square + np.random.default_rng(0).uniform(-0.24, 0.24, (50, 4, 2))
    moduli = coefficients(np.array(1.0), np.array(poisson_ratio))
    matrices = np.tensordot(moduli, QuadMatrices.of(corners).stiffness, axes=1)
    for own, stiffness in zip(corners, matrices, strict=True):
        rigid = [np.tile((1, 0), 4), np.tile((0, 1), 4), (own[:, ::-1] * (-1, 1)).ravel()]
        assert rigid @ stiffness == pytest.approx(0, abs=1e-11)
        assert np.linalg.eigvalsh(stiffness)[3] > 0.05


@pytest.mark.parametrize("poisson_ratio", POISSON_RATIOS)
def test_one_row_of_long_quads_bends_exactly(poisson_ratio):
    points, at, nodes = grid([0, 10, 20, 30, 40], [-1, 1])
    held = supports(points, x=at[0], y=[at[0, 0]])
    problem = of_quads(points, quads_of(nodes, fem.Linear(YOUNG, poisson_ratio)), held)

    system, state = solved(problem, forces_at(problem, at[-1], [(0.5, 0), (-0.5, 0)]))

    curvature = (1 - poisson_ratio**2) / (YOUNG * INERTIA)  # of a sagging moment of one
    x, y = points.T
    exact = curvature * np.column_stack([-x * y, x**2 / 2])
    assert displacements(system, state) == pytest.approx(exact, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("poisson_ratio", POISSON_RATIOS)
def test_a_cantilever_of_quads_deflects_under_an_end_load_as_elasticity_says(poisson_ratio):
    """The exact solution has a root that warps, so its stresses are applied there as forces."""
    length, y = 20, np.linspace(-1, 1, 5)
    points, at, nodes = grid(np.linspace(0, length, 21), y)
    held = supports(points, x=at[0, [0, -1]], y=[at[0, 2]])
    problem = of_quads(points, quads_of(nodes, fem.Linear(YOUNG, poisson_ratio)), held)
    shear = (1 - y**2) / (1 - y**2).sum()  # 1 lb in all
    forces = np.zeros_like(points)
    forces[at[-1], 1] = shear
    forces[at[0]] = np.column_stack([length * y / INERTIA * (y[1] - y[0]), -shear])

    system, state = solved(problem, forces)

    modulus, ratio = YOUNG / (1 - poisson_ratio**2), poisson_ratio / (1 - poisson_ratio)
    exact = (2 * length**3 + (4 + 5 * ratio) * length) / (6 * modulus * INERTIA)
    assert displacements(system, state)[at[-1, 2], 1] == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize("poisson_ratio", [0.1, 0.3, 0.45])
def test_scikit_fem_agrees_on_an_embankment_under_its_weight_and_a_pressure(poisson_ratio):
    """Its quads have nine nodes, and so share no approximation with ours."""
    unit_weight, pressure = 0.07, 5.0
    points, at, nodes = grid(np.linspace(0, 1, 25), np.linspace(0, 60, 17))
    points[:, 0] *= 150 - 1.5 * points[:, 1]
    held = supports(points, x=[*at[0], *at[:, 0]], y=at[:, 0])
    problem = of_quads(points, quads_of(nodes, fem.Linear(YOUNG, poisson_ratio), unit_weight), held)
    surface = np.concatenate([at[-1, :-1], at[::-1, -1]])
    system, state = solved(problem, tractions(problem, surface, (-pressure, -pressure, 0)))

    mesh = skfem.MeshQuad(points.T.copy(), nodes.T.copy())
    element = skfem.ElementVector(skfem.ElementQuad2())
    body = skfem.Basis(mesh, element)
    exposed = mesh.facets_satisfying(lambda x: x.min(axis=0) > 0, boundaries_only=True)
    weight = skfem.LinearForm(lambda v, _: -unit_weight * v[1])
    pressing = skfem.LinearForm(lambda v, w: -pressure * dot(v, w.n))
    fixed = np.union1d(
        body.get_dofs(lambda x: x[1] == 0).all(), body.get_dofs(lambda x: x[0] == 0).all("u^1")
    )
    stiffness = linear_elasticity(*lame_parameters(YOUNG, poisson_ratio)).assemble(body)
    forces = weight.assemble(body) + pressing.assemble(
        skfem.FacetBasis(mesh, element, facets=exposed)
    )
    theirs = skfem.solve(*skfem.condense(stiffness, forces, D=fixed))[body.nodal_dofs].T

    assert displacements(system, state) == pytest.approx(theirs, abs=0.005 * np.abs(theirs).max())


def test_a_lift_enters_unstressed_on_ground_that_has_already_settled():
    points, at, nodes = grid([0, 10], [0, 10, 20, 30])
    moduli = np.array([1000, 500, 2000])
    quads = fem.Quads(
        nodes=nodes,
        materials=[fem.Linear(modulus, 0) for modulus in moduli[::-1]],
        material=np.array([2, 1, 0]),
        unit_weight=np.full(3, 0.1),  # 1 psi to a lift
        lift=np.array([1, 2, 3]),
    )
    system = fem.System.of(of_quads(points, quads, supports(points, x=at.ravel(), y=at[:, 0])))

    state = fem.construct(system, 1.0)

    # A node sinks under its own lift and those above, and under none that came before it.
    first, second, third = 10 / moduli
    sinking = [0, 2.5 * first, 2 * first + 1.5 * second, first + second + 0.5 * third]
    assert -displacements(system, state)[at[0], 1] == pytest.approx(sinking)
    assert state.stress[1] == pytest.approx([-2.5, -1.5, -0.5])
