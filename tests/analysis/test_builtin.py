"""The built-in solver on beds of chambers: its steps, feet and friction, and where it runs."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import springline
from springline import fem
from springline.analysis.builtin import Builtin
from springline.analysis.model import Model, model_of
from springline.analysis.solver import Runner, UnconvergedError
from springline.cli.console.workers import Workers
from springline.evaluation.design import Design
from springline.fem import stages
from springline.working.findings import Findings
from support import (
    DEAD_ONLY,
    SAMPLES,
    SMALL,
    adequacies,
    model,
    open_ids,
    reference,
    refusal,
    varied,
)


def built(changes):
    findings = Findings("us")
    return model_of(varied("model-chamber", changes).installation(findings), findings)


def random_bed(seed):
    """Spans of 2 to 10 ft under 1 to 20 ft. Sixteen seeds put each soil in each zone."""
    rng, soils = np.random.default_rng(seed), list(fem.SOILS)
    span, cover = rng.uniform(24, 120), 12 * 20 ** rng.random()
    rise, scale = span * rng.uniform(0.5, 0.7), span / 45
    wall = {
        "name": "wall",
        "area": f"{0.283 * scale} in^2/in",
        "inertia": f"{0.354 * scale**3} in^4/in",
        "centroid_to_inside": f"{1.26 * scale} in",
        "centroid_to_outside": f"{1.6 * scale} in",
    }
    bed, (dead, *live) = built(
        {
            "structure.span": f"{span} in",
            "structure.rise": f"{rise} in",
            "soil.cover": f"{cover} in",
            "soil.type": "Sn-95",
            "section": [wall],
            "skip": ["local_buckling"],
            "foundation": None,
            "model.centreline_span": f"{span} in",
            "model.centreline_rise": f"{rise} in",
            "model.foot_offset": f"{2.5 * scale} in",
            "model.foot": ("pad", "pinned", "rigid")[seed % 3],
            "model.friction": rng.random() if seed % 4 == 1 else None,
            "model.embedment.soil": soils[seed % 16],
            "model.fill.soil": soils[(5 * seed + seed // 16) % 16],
            "model.foundation.soil": soils[(11 * seed + 3) % 16],
        }
    )
    return bed, [dead, live[rng.integers(len(live))]]


def peaks(solved):
    walls = np.array(solved.model.checked_walls) - 1
    names = ("thrust", "moment", "uy")
    return [np.abs(getattr(solved.loaded, name)[walls]).max() for name in names]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(32))
def test_any_bed_settles_in_equilibrium_or_is_refused_with_its_cause(seed):
    bed, cases = random_bed(seed)
    try:
        dead, live = Builtin().solve(bed, cases, Runner())
    except UnconvergedError as error:
        cause = error.cause
    else:
        shape, wheels = bed.shape, len(live.case.axles) * live.case.line_load
        hollow = np.trapezoid(shape.wall[:, 1], shape.wall[:, 0])
        soil = shape.chambers * (shape.pitch * (shape.surface + shape.foundation) - hollow)
        lane = 64 / 144 * shape.chambers * shape.pitch
        assert dead.reaction == pytest.approx(soil * 120 / 1728, rel=1e-3)
        assert live.reaction - dead.reaction == pytest.approx(wheels + lane, rel=1e-3)
        return
    assert "does not converge, even with" in cause


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(32, 40))
def test_four_times_the_steps_move_no_peak_by_two_percent(seed, monkeypatch):
    bed, (_, case) = random_bed(seed)
    (usual,) = Builtin().solve(bed, [case], Runner())
    monkeypatch.setattr(Model, "load_steps", lambda *_: 4 * usual.load_steps)
    (finer,) = Builtin().solve(bed, [case], Runner())
    assert finer.load_steps >= 4 * usual.load_steps
    assert peaks(usual) == pytest.approx(peaks(finer), rel=0.02)


def test_the_fill_is_placed_once_for_each_modulus(monkeypatch):
    moduli, construct = [], fem.construct
    monkeypatch.setattr(
        fem, "construct", lambda *given: moduli.append(given[1]) or construct(*given)
    )
    progress = []
    bed, cases = built({"model.chambers": 3})
    solved = Builtin().solve(bed, cases, Runner(on_progress=lambda *n: progress.append(n)))
    assert [own.case for own in solved] == cases
    assert sorted(moduli) == pytest.approx(np.array([25e3, 70e3, 125e3]) / (1 - 0.35**2))
    assert progress == [(done, 3 + 12) for done in range(16)]


@pytest.mark.parametrize(
    ("tries", "words"),
    [("LOAD_TRIES", "even with its load in 10 steps"), ("LIFT_TRIES", "lift 1 of the fill in 2")],
)
def test_a_case_that_does_not_settle_refuses_the_job(tmp_path, monkeypatch, tries, words):
    monkeypatch.setattr(stages, tries, ((1, 1), (2, 1)))  # one solve can never be seen to settle
    message = refusal("check", model(tmp_path, *SMALL))
    assert words in message
    assert 'model.solver = "cande"' in message


@pytest.mark.parametrize("foot", ["pad", "pinned", "rigid"])
@pytest.mark.parametrize("spacing", ["0 in", "0.02 in", "0.4 in", "6 in"])
def test_each_foot_has_its_width_and_only_a_rigid_one_takes_moment(foot, spacing):
    bed, cases = built({"model.foot": foot, "model.clear_spacing": spacing, "model.chambers": 3})
    widths = [np.ptp(bed.mesh.points[flange, 0]) for flange in bed.mesh.flanges]
    assert widths == pytest.approx([] if foot == "pad" else [5.0] * 6, rel=0.005)
    (dead,) = Builtin().solve(bed, cases[:1], Runner())
    moment = dead.loaded.moment
    assert (np.abs(moment[:, [0, -1]]) > 1e-6).tolist() == [[foot == "rigid"] * 2] * 3
    # Under the fill alone, each chamber of a bed between rollers is as any other, and symmetric.
    assert moment == pytest.approx(np.tile(moment[0, ::-1], (3, 1)), abs=0.02)


def test_a_wall_that_cannot_slip_much_is_nearer_to_a_bonded_one():
    def thrust(friction):
        bed, cases = built({"model.friction": friction, "model.chambers": 3})
        return Builtin().solve(bed, cases[:1], Runner())[0].loaded.thrust[1]

    bonded, rough, smooth = map(thrust, (None, 1.0, 0.0))
    assert np.abs(rough - bonded).max() < np.abs(smooth - bonded).max()
    # With no shear on it, nothing but its own bending changes a wall's thrust along its length.
    assert np.ptp(smooth) < 0.5 * np.ptp(bonded)


def test_only_a_pad_that_is_not_stated_is_warned_of(tmp_path):
    def is_warned(changes):
        findings = (
            varied("model-chamber", changes | {"traffic.vehicle": "none"}).evaluate().findings
        )
        return "model.foot_pad.assumed" in open_ids(findings)

    assert is_warned({"model.foot": None})
    assert not is_warned({"model.foot": "pad", "model.foot_pad.modulus": "100 ksi"})
    assert not is_warned({})
    job = model(tmp_path, ("[model]\n", '[model]\nfoot_pad = { modulus = "100 ksi" }\n'))
    assert "is a flange, so there is no foot_pad" in refusal("check", job)


@pytest.mark.slow
def test_ground_that_gives_way_under_a_wheel_is_warned_of():
    collapse = springline.check(reference("faults-2/jobs/slow-shallow-as5100.toml"))
    assert "model.ground_sinks" in open_ids(collapse.findings)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "is_warned"),
    [({"soil.cover": "18 in"}, False), ({"model.fill.soil": "SW60"}, True)],
)
def test_loose_fill_sinks_far_and_the_least_cover_does_not(changes, is_warned):
    findings = varied("model-chamber", changes).evaluate().findings
    assert ("model.ground_sinks" in open_ids(findings)) == is_warned


@pytest.mark.slow
@pytest.mark.parametrize("pool", [ThreadPoolExecutor, Workers])
def test_an_executor_changes_no_number(tmp_path, pool):
    job = model(tmp_path, *SMALL)
    with pool(2) as executor:
        assert adequacies(springline.check(job, executor)) == adequacies(springline.check(job))


@pytest.mark.slow
def test_a_worker_hands_back_its_error():
    with Workers(1) as workers, pytest.raises(ZeroDivisionError):
        workers.submit(divmod, 1, 0).result()


@pytest.mark.slow
def test_a_search_runs_on_dask_and_tells_its_progress(tmp_path):
    distributed = pytest.importorskip("distributed")
    job, progress = model(tmp_path, *SMALL), []
    with distributed.Client(processes=False, dashboard_address=None, n_workers=2) as client:
        found = springline.fill_heights(
            job, executor=client.get_executor(), on_progress=lambda *told: progress.append(told)
        )
    assert found.to_dict() == springline.fill_heights(job).to_dict()
    assert progress[0] == (0, 3, "Trying 36 in of cover")
    assert progress[-1][:2] == (5, 5)


@pytest.mark.slow
def test_only_a_model_waits_for_scipy_and_it_needs_no_engine(tmp_path):
    def loaded(job):
        code = "import sys, springline; springline.check(sys.argv[1]); print(*sys.modules)"
        command = [sys.executable, "-c", code, job]
        modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
        return {"scipy.linalg", "springline_adapters.cande.solver"} & set(modules)

    assert loaded(SAMPLES / "f2787-x1/job.toml") == set()
    assert loaded(model(tmp_path, *DEAD_ONLY)) == {"scipy.linalg"}


@pytest.mark.slow
def test_the_bed_of_appendix_x1_gives_its_published_live_peaks():
    """Thrust, and moment in the middle third. The appendix does not describe its foot."""
    published = {
        "moving_at_crown": (149.0, 68.4),
        "moving_at_shoulder": (148.0, 62.4),
        "parked_at_crown": (101.5, 29.3),
        "parked_at_shoulder": (102.0, 26.5),
    }
    design = Design.open(reference("cases/model-x1/job.toml"))
    solved = design.changed({"traffic.vehicle": "hl-93-truck"}).evaluate().analysis.solved
    walls = {own.case.name.removeprefix("hl-93-truck_"): own.loaded for own in solved}
    for name, expected in published.items():
        found = walls[name].thrust[2].max(), np.abs(walls[name].moment[2, 16:33]).max()
        assert found == pytest.approx(expected, rel=0.07)
