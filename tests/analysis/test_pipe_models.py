"""A pipe's [model]: its mesh, its solution, and the closed form that stays beside it."""

from dataclasses import replace

import numpy as np
import pytest

import springline
from fem.problems import burns_and_richard
from springline import fem
from springline.analysis.builtin import Builtin
from springline.analysis.load_cases import LoadCase
from springline.analysis.model import POISSON_RATIO, Elastic, Model, model_of
from springline.analysis.pipe_mesher import PipeShape
from springline.analysis.solver import Runner, UnconvergedError
from springline.installation.site import SoilZone
from springline.working.findings import Findings
from support import SAMPLES, adequacies, open_ids, refusal, run, sample, varied

EMBANKMENT = {"installation.trench_width": None}
NO_TRAFFIC = {"traffic.vehicle": "none"}


def random_pipe(seed):
    """Of 1 to 5 ft, under 1 to 30 ft. Sixteen seeds put each soil in each zone."""
    rng, soils = np.random.default_rng(seed), list(fem.SOILS)
    diameter, cover = rng.uniform(12, 60), 12 * 30 ** rng.random()
    scale = diameter / 36
    wall = {
        "name": "wall",
        "area": f"{0.356 * scale} in^2/in",
        "inertia": f"{0.371 * scale**3} in^4/in",
        "centroid_to_inside": f"{1.15 * scale} in",
        "centroid_to_outside": f"{1.45 * scale} in",
    }
    changes = {
        "structure.inside_diameter": f"{diameter} in",
        "section": [wall],
        "soil.cover": f"{cover} in",
        "soil.type": "Sn-95",
        "installation.trench_width": f"{diameter * rng.uniform(1.5, 4)} in" if seed % 2 else None,
        "model.friction": rng.random() if seed % 3 == 0 else None,
        "model.bedding.thickness": f"{rng.uniform(2, 12)} in",
        "model.bedding.soil": soils[(11 * seed + 3) % 16],
        "model.embedment.soil": soils[seed % 16],
        "model.fill.soil": soils[(5 * seed + seed // 16) % 16],
    }
    findings = Findings("us")
    pipe, (dead, *live) = model_of(varied("model-pipe", changes).installation(findings), findings)
    return pipe, [dead, live[rng.integers(len(live))]]


def hollow(pipe):
    """The area of the polygon of beams."""
    sides = len(pipe.wall) - 1
    return sides / 2 * pipe.radius**2 * np.sin(2 * np.pi / sides)


def placed_area(pipe, width):
    """Of all but the native soil, in ground of that width."""
    beside = pipe.width if pipe.is_trench else width
    return pipe.width * pipe.bedding + beside * (pipe.surface + pipe.outside_radius) - hollow(pipe)


@pytest.mark.parametrize("seed", range(12))
def test_a_mesh_fills_its_ground_with_each_soil_in_its_place(seed):
    pipe = random_pipe(seed)[0].shape
    mesh = pipe.mesh()
    width, depth = np.ptp(mesh.points, axis=0)
    assert (mesh.corner_areas > 0).all()
    assert mesh.areas.sum() == pytest.approx(width * depth - hollow(pipe))
    assert mesh.areas[mesh.zones != SoilZone.SUBGRADE].sum() == pytest.approx(
        placed_area(pipe, width)
    )
    selected = np.isin(mesh.zones, [SoilZone.FOUNDATION, SoilZone.EMBEDMENT])
    height = pipe.bedding + 2 * pipe.outside_radius + pipe.embedment
    assert mesh.areas[selected].sum() == pytest.approx(pipe.width * height - hollow(pipe))

    # An edge that only one quad has is on the outline or the wall, so no node hangs.
    edges = np.sort(np.dstack([mesh.quads, np.roll(mesh.quads, 1, axis=1)]).reshape(-1, 2))
    distinct, counts = np.unique(edges, axis=0, return_counts=True)
    free = np.linalg.norm(np.diff(mesh.points[distinct[counts == 1]], axis=1), axis=2).sum()
    wall = np.linalg.norm(np.diff(pipe.wall, axis=0), axis=1).sum()
    assert free == pytest.approx(2 * (width + depth) + wall)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_any_pipe_settles_in_equilibrium_or_is_refused_with_its_cause(seed):
    pipe, cases = random_pipe(seed)
    try:
        dead, live = Builtin().solve(pipe, cases, Runner())
    except UnconvergedError as error:
        cause = error.cause
    else:
        width, case = np.ptp(pipe.mesh.points[:, 0]), live.case
        on_top = len(case.axles) * case.line_load + case.lane_pressure * width
        assert dead.reaction == pytest.approx(placed_area(pipe.shape, width) * 120 / 1728, rel=1e-3)
        assert live.reaction - dead.reaction == pytest.approx(on_top, rel=1e-3)
        return
    assert "does not converge, even with" in cause


@pytest.mark.parametrize("friction", [None, 0.0], ids=["bonded", "frictionless"])
def test_deep_in_elastic_ground_it_is_the_pipe_of_burns_and_richard(friction):
    radius, pressure, area, inertia, modulus = 18, 10, 0.4, 0.4, 110e3
    shape = PipeShape(
        radius=radius,
        outside_radius=radius + 1.5,
        bedding=4,
        embedment=6,
        cover=20 * radius,
        width=4 * radius,
        is_trench=False,
        is_bonded=friction is None,
    )
    soils = {zone: Elastic(2000, 1e-6) for zone in SoilZone if zone != SoilZone.FOOT_PAD}
    pipe = Model(shape, soils, np.full(48, area), np.full(48, inertia), friction=friction)
    case = LoadCase(name="", title="", duration="", modulus=modulus, axles=(0,), contact_length=1)
    (solved,) = Builtin().solve(pipe, [replace(case, lane_pressure=pressure)], Runner())
    wall = solved.loaded
    found = (
        wall.thrust,
        wall.moment - wall.thrust * inertia / (area * radius),
        -(wall.ux * wall.x + wall.uy * wall.y) / radius,
    )
    exact = burns_and_richard(
        radius,
        pressure,
        fem.Linear(2000, POISSON_RATIO),
        modulus / (1 - POISSON_RATIO**2),
        area,
        inertia,
        friction is None,
    )
    for ours, theirs in zip(found, exact, strict=True):
        opposite = ours[0, :-1:12].reshape(2, 2).mean(axis=0)
        assert opposite == pytest.approx(theirs, abs=0.02 * np.abs(theirs).max())


@pytest.fixture(scope="module")
def pipe():
    return springline.check(SAMPLES / "model-pipe/job.toml")


def test_every_station_is_checked_with_the_closed_form_beside_it(pipe):
    plain = varied("model-pipe", {"model": None, "soil.type": "Sn-95"}).evaluate()
    assert len(pipe.station_labels) == 48
    compared = [check for check in pipe.beside if check.name == "local_buckling_combined"]
    assert min(float(check.adequacy) for check in compared) == pytest.approx(
        plain.least("local_buckling_combined").adequacy
    )
    assert open_ids(pipe.findings) == {"model.installation_deflection.not_checked"}


@pytest.mark.slow
def test_a_deep_trench_gets_no_credit_for_the_fill_that_hangs_on_its_walls():
    deep = NO_TRAFFIC | {"soil.cover": "30 ft"}
    modelled = varied("model-pipe", deep).evaluate()
    plain = varied("model-pipe", deep | {"model": None, "soil.type": "Sn-95"}).evaluate()
    assert modelled.least_on_wall("local_buckling_thrust").adequacy > 1
    assert modelled.least().adequacy == pytest.approx(plain.least().adequacy)
    assert modelled.verdict == "fail"


@pytest.mark.parametrize(
    ("load", "combination"),
    [
        ({"groundwater.height": "4 ft"}, "groundwater"),
        ({"groundwater.flood_height": "8 ft"}, "flood"),
        ({"surcharge": {"pressure": "500 psf", "duration": "long"}}, "surcharge"),
    ],
)
def test_a_load_that_the_model_lacks_counts_in_closed_form(load, combination):
    changes = NO_TRAFFIC | EMBANKMENT | {"native_soil": None} | load
    modelled = varied("model-pipe", changes | {"model.native_soil.modulus": "2000 psi"}).evaluate()
    plain = varied("model-pipe", changes | {"model": None, "soil.type": "Sn-95"}).evaluate()
    found = modelled.least("local_buckling_thrust", combination).adequacy
    named = None if combination == "groundwater" else combination
    assert found == pytest.approx(plain.least("local_buckling_thrust", named).adequacy)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"native_soil": None}, "the model has no native soil"),
        ({"installation.trench_width": "40 in"}, "trench_width"),
        ({"model.foot": "pinned"}, "foot"),
        ({"model.fill.soil": "SW70"}, "no Duncan/Selig soil"),
        ({"structure.shape": "half-ring"}, "of the whole pipe"),
        (EMBANKMENT | {"installation.trench_bottom_width": "6 ft"}, "would be an embankment"),
    ],
)
def test_what_cannot_be_modelled_is_refused(changes, words):
    with pytest.raises(springline.InputError, match=words):
        varied("model-pipe", changes).evaluate()


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({"installation.pipe_spacing": "24 in"}, "model.neighbours.not_checked"),
        ({"soil.type": "Sn-100"}, "soil.type.not_the_model"),
        ({"soil.constrained_modulus": "9000 psi"}, "soil.constrained_modulus.not_the_model"),
    ],
)
def test_what_the_model_contradicts_or_lacks_is_left_open(changes, finding):
    assert finding in open_ids(varied("model-pipe", NO_TRAFFIC | changes).evaluate().findings)


@pytest.mark.slow
def test_its_record_checks_alone_and_refuses_another_trench(tmp_path, pipe):
    record = tmp_path / "record/job.toml"
    assert run("solve", sample("model-pipe", tmp_path), "--out", record.parent).exit_code == 0
    assert adequacies(springline.check(record)) == pytest.approx(adequacies(pipe))
    record.write_text(record.read_text().replace('"78 in"', '"90 in"'))
    assert "installation.trench_width" in refusal("check", record)
