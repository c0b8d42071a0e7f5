"""Jobs that build and run their own models."""

import os
import signal
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata

import ezdxf
import numpy as np
import pandas as pd
import pytest

import springline
from springline.analysis import mesher
from springline.codes.f2787.soil import constrained_modulus
from springline.installation.centreline import elliptical
from springline.working.findings import Findings
from springline_adapters.cande import engine
from springline_adapters.cande.cache import Cache
from springline_adapters.cande.engine import Attempt, Deck
from support import (
    DEAD_ONLY,
    DRAWING,
    adequacies,
    edit,
    engines_in,
    model,
    needs_engine,
    open_ids,
    reference,
    refusal,
    run,
    run_json,
    unpack,
    varied,
    wait_until,
)

# One parked wheel on three chambers: four quick runs.
SMALL = (
    ("[foundation]", '[traffic]\nvehicle = "pad"\n[traffic.vehicles.pad]\nwheel_load = "16 kip"\n'
     'contact_width = "20 in"\ncontact_length = "10 in"\nmoves = false\n[foundation]'),
    ("[model]\n", "[model]\nchambers = 3\n"),
)  # fmt: skip
SHAPE = 'centreline_span = "45 in"\ncentreline_rise = "28.4 in"\nfullness = 0.758'
TOLERANCES = {"deflection_span": 0.10, "tension": 0.25}


def decks(job):
    result = run("solve", job, "--decks-only")
    assert result.exit_code == 0, result.output
    folder = job.with_name("job-solved")
    return {file.stem[3:]: file.read_text() for file in sorted(folder.glob("*.cid"))}


def cards(deck, tag):
    return [line[27:] for line in deck.splitlines() if line[:25].strip() == tag]


def surface_load(deck):
    return -sum(float(card[25:35]) for card in cards(deck, "C-5.L3"))


@needs_engine
@pytest.mark.slow
@pytest.mark.parametrize("name", ["model-x1", "model-outrigger"])
def test_a_reference_model_matches_a_separate_deck_writer(name):
    folder = reference(f"cases/{name}")
    evaluation = springline.check(folder / "job.toml")
    for case in pd.read_csv(folder / "expected.csv").itertuples():
        tolerance = TOLERANCES.get(case.check, 0.07)
        assert evaluation.least(case.check).adequacy == pytest.approx(case.adequacy, rel=tolerance)
    assert [own.id for own in evaluation.findings if own.kind == "warning"] == [
        "model.foot_pad.assumed"
    ]


def test_hl_93_takes_thirteen_decks_with_the_loads_of_annex_a1(tmp_path, monkeypatch):
    monkeypatch.setattr(engine, "PACKAGE", "no-such-engine")
    found, lane = decks(model(tmp_path)), 64 / 144 * 280
    assert len(found) == 13
    assert surface_load(found["dead_long"]) == 0
    assert surface_load(found["hl-93-truck_moving_at_crown"]) == pytest.approx(
        377.2 + lane, rel=2e-4
    )
    tandem = 2 * 260.6 * 25 / 32
    assert surface_load(found["hl-93-tandem_parked_astride"]) == pytest.approx(
        tandem + lane, rel=2e-4
    )
    plain = tomllib.loads((tmp_path / "job-solved/job.toml").read_text())
    assert plain["runs"]["dead_long"]["file"] == "00_dead_long_BeamResults.xml"


def test_as_5100_has_every_vehicle_and_a_bed_for_three_axles(tmp_path):
    found = decks(model(tmp_path, ("astm-f2787", "as5100")))
    assert len(found) == 1 + 3 * (2 + 2 + 2 + 1)
    # The outer axle is at 1.875 m, and needs a pitch and a half beyond it.
    assert len(cards(found["m1600_moving_astride"], "A-2.L3")) == 7


def with_drawn_arch(folder, points, *changes):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline((points * 25.4 + (500, 70)).tolist())
    drawing.saveas(folder / "arch.dxf")
    return model(folder, (SHAPE, 'centreline = "arch.dxf"'), *changes)


def test_a_drawn_centreline_gives_the_same_mesh(tmp_path):
    drawn = with_drawn_arch(tmp_path, elliptical(45, 28.4, 0.758)[::-10])
    ours, theirs = (
        np.array([card[10:].split() for card in cards(decks(job)["dead_long"], "C-3.L3")], float)
        for job in (drawn, model(tmp_path / "typed"))
    )
    assert np.sort(ours, axis=0) == pytest.approx(np.sort(theirs, axis=0), abs=0.005)


def test_a_lopsided_arch_is_loaded_on_both_sides(tmp_path):
    points = elliptical(45, 28.4, 0.758)[::10]
    points[:, 0] += 0.05 * points[:, 1]
    assert "hl-93-truck_moving_at_shoulder_mirrored" in decks(with_drawn_arch(tmp_path, points))


LEGS = (
    "[model]\n",
    f'[[section]]\nname = "crown"\nfrom_height = "14 in"\ndxf = "{DRAWING[1]}/profile.dxf"\n'
    'inertia = "0.3 in^4/in"\n[model]\n',
)


@needs_engine
@pytest.mark.slow
@pytest.mark.xdist_group("small")
def test_the_solved_job_gives_the_same_adequacies(tmp_path):
    job = model(tmp_path, *SMALL, LEGS)
    evaluation = springline.check(job)
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    record = springline.check(tmp_path / "record/job.toml")
    assert adequacies(record) == adequacies(evaluation)
    assert set(record.findings) == set(evaluation.findings)
    assert {"model.edge_row.not_checked", "model.nonlinear_subgrade.not_checked"} < open_ids(
        record.findings
    )
    table = evaluation.stations
    assert ((table["y [in]"] >= 14) == (table["section"] == "crown")).all()
    assert not any("differs" in finding.id for finding in evaluation.findings)
    for solved in evaluation.analysis.solved:
        assert solved.reaction == pytest.approx(solved.load, rel=1e-4)


@needs_engine
@pytest.mark.slow
@pytest.mark.xdist_group("small")
def test_the_report_shows_the_model_and_doubts_the_foot_pad(tmp_path):
    assert run("report", model(tmp_path, *SMALL, LEGS), "--out", tmp_path / "out").exit_code == 0
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("by a fifth", "equilibrium", "bonded"))
    assert (tmp_path / "out/figures/mesh.png").exists()
    stated = ("[model]\n", '[model]\nfoot_pad = { modulus = "100 ksi" }\n')
    job = model(tmp_path / "stated", *SMALL, LEGS, stated)
    assert not any("fifth" in warning for warning in springline.check(job).warnings)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('fill = { soil = "SW95"', 'fill = { soil = "SW955"'), 'CANDE has no soil "SW955"'),
        (("[model]\n", "[model]\nchambers = 31\n"), "CANDE takes 9999"),
        (("[model]\n", "[model]\nchambers = 4\n"), "no centre chamber"),
        (("[model]\n", "[model]\nchambers = 1\n"), "outside the bed"),
        (('0.758\nfoot_offset = "2.5 in"', '0.758\nfoot_offset = "14 in"'), "too wide"),
        (("0.758", "0.9"), "not possible"),
        (('"45 in"', '"90 in"'), "25 % apart"),
        ((', week = "70 ksi"', ""), "material.modulus.week is missing"),
        (('tension_strain_limit = "2.5 %"', ""), "tension_strain_limit is missing"),
        (('name = "wall"', 'stations = "1-49"'), "Give from_height"),
    ],
)  # fmt: skip
def test_what_cannot_run_is_refused_before_any_run(tmp_path, monkeypatch, change, words):
    monkeypatch.setattr(engine, "run", pytest.fail)
    assert words in refusal("check", model(tmp_path, change))


@pytest.mark.parametrize("command", ["check", "solve", "solve --decks-only"])
def test_a_huge_bed_is_refused_before_it_is_meshed(tmp_path, monkeypatch, command):
    meshed, mesh = set(), mesher._mesh
    monkeypatch.setattr(mesher, "_mesh", lambda *given: meshed.add(given[1]) or mesh(*given))
    job = model(tmp_path, ("[model]\n", "[model]\nchambers = 999\n"), ('"3 ft"', '"900 ft"'))
    assert "nodes, and CANDE takes 9999" in refusal(*command.split(), job)
    assert meshed == {1}


def test_a_missing_engine_is_refused_with_the_remedy(tmp_path, monkeypatch):
    def missing(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(engine.metadata, "version", missing)
    assert 'pip install "cande-wrapper==0.2.1"' in refusal("check", model(tmp_path))


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SPRINGLINE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "runs"


class Counting(ThreadPoolExecutor):
    count = 0

    def submit(self, *arguments):
        self.count += 1
        return super().submit(*arguments)


@needs_engine
@pytest.mark.slow
def test_a_run_is_made_once_and_again_if_it_is_damaged(tmp_path, own_cache):
    job = model(tmp_path, *DEAD_ONLY)
    with Counting() as executor:
        first = springline.check(job, executor)
        assert (adequacies(springline.check(job, executor)), executor.count) == (
            adequacies(first),
            1,
        )
        next(own_cache.glob("*/run.out.gz")).write_bytes(b"damaged")
        assert (adequacies(springline.check(job, executor)), executor.count) == (
            adequacies(first),
            2,
        )


@needs_engine
@pytest.mark.slow
def test_a_check_outlasts_the_removal_of_its_runs(tmp_path, monkeypatch, own_cache):
    job, get = model(tmp_path, *DEAD_ONLY), Cache.get
    expected = adequacies(springline.check(job))

    def get_and_lose(cache, key):
        attempt = get(cache, key)
        Cache(own_cache, 0).trim(in_use=())
        return attempt

    monkeypatch.setattr(Cache, "get", get_and_lose)
    assert adequacies(springline.check(job)) == expected
    assert not any(own_cache.iterdir())


@needs_engine
@pytest.mark.slow
def test_the_runs_go_to_dask(tmp_path, own_cache):
    distributed = pytest.importorskip("distributed")
    progress = []
    with distributed.Client(processes=False, dashboard_address=None, n_workers=1) as client:
        found = springline.check(
            model(tmp_path, *DEAD_ONLY), client.get_executor(), lambda *n: progress.append(n)
        )
    assert (found.verdict, progress) == ("pass", [(0, 1), (1, 1)])


@pytest.mark.parametrize(("step", "counts"), [(9, [12, 17, 27]), (3, [12, 18])])
def test_a_case_that_never_converges_is_retried_and_refused(
    tmp_path, monkeypatch, own_cache, step, counts
):
    tried = set()

    def stubborn(deck, _):
        if not surface_load(deck.text):
            return Attempt()
        tried.add(int(cards(deck.text, "C-2.L3")[0][:5]))
        return Attempt(unconverged_step=step)

    monkeypatch.setattr(engine, "run", stubborn)
    monkeypatch.setattr(engine, "version", lambda: "stand-in")
    assert "does not converge" in refusal("check", model(tmp_path, *SMALL))
    assert sorted(tried) == counts


@needs_engine
@pytest.mark.slow
def test_the_engine_is_judged_by_its_report_and_held_to_its_time(tmp_path):
    deck = decks(model(tmp_path, *DEAD_ONLY))["dead_long"]
    assert engine.run(Deck(deck.replace("  100\n", "    1\n", 1), 7, 7), 60).unconverged_step
    with pytest.raises(springline.InputError, match="stopped early"):
        engine.run(Deck(deck.replace("ANALYS", "NOSUCH"), 7, 7), 60)
    with pytest.raises(springline.InputError, match="did not finish"):
        engine.run(Deck(deck, 7, 7), 0.01)


@needs_engine
@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it looks in /proc")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_an_interrupted_job_leaves_no_engine_and_keeps_its_runs(tmp_path, own_cache, how):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    command = [sys.executable, "-m", "springline", "check", model(tmp_path, SMALL[1])]
    with subprocess.Popen(
        command,
        env=os.environ | {"TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until(lambda: any(own_cache.glob(f"{'?' * 32}/attempt.json")) and engines_in(scratch))
        process.send_signal(getattr(signal, how))
    wait_until(lambda: not engines_in(scratch))
    kept = [run.name for run in own_cache.glob("?" * 32)]
    assert 0 < len(kept) < 13
    assert all(Cache.of_user().get(key) for key in kept)


@needs_engine
@pytest.mark.slow
def test_both_limits_of_cover_pass_and_the_next_step_does_not(tmp_path):
    """Under dead load alone, so that each cover is one quick run."""
    job = model(tmp_path, *DEAD_ONLY)
    document = run_json("fill-heights", job)
    (found,) = document["fill_heights"]
    assert (found["least_cover"], found["least_governed_by"]) == (12, "the end of the search")
    assert [own["cover"] for own in document["tried"] if own["every_case"]] == [
        12,
        found["greatest_cover"],
    ]
    for more, verdict in ((0, "pass"), (2.4, "fail")):
        deeper = model(
            tmp_path / verdict, *DEAD_ONLY, ('"3 ft"', f'"{found["greatest_cover"] + more} in"')
        )
        assert springline.check(deeper).verdict == verdict
    soft = edit(job, ('"4 ksf"', '"2 ksf"'))
    assert (
        run_json("fill-heights", soft)["fill_heights"][0]["greatest_governed_by"]
        == "subgrade_bearing"
    )


@pytest.mark.parametrize(
    ("stated", "embedment", "is_warned"),
    [
        ('type = "Sn-95"', "SW95", False),
        ('type = "Sn-90"', "SW95", False),
        ('type = "sn-95"', "sw90", True),
        ('type = "Sn-95"', "CL85", True),
        ('type = "Sn-85"', "SW80", True),
        ('constrained_modulus = "1500 psi"', "SW95", False),
        ('constrained_modulus = "1500 psi"', "CL95", True),
        ('constrained_modulus = "5000 psi"', "SW95", True),
    ],
)
def test_a_soil_stiffer_than_the_embedment_is_warned_of(tmp_path, stated, embedment, is_warned):
    job = model(
        tmp_path,
        ("[soil]\n", f"[soil]\n{stated}\n"),
        ('embedment = { soil = "SW95"', f'embedment = {{ soil = "{embedment}"'),
    )
    result = run("solve", job, "--decks-only")
    assert result.exit_code == 0, result.output
    assert (".not_the_model" in result.stdout) == is_warned


@needs_engine
@pytest.mark.slow
def test_a_long_track_is_worse_for_the_neighbours_and_its_record_says_the_same(tmp_path):
    dozer = (
        '[traffic]\nvehicle = "dozer"\n[traffic.vehicles.dozer]\nwheel_load = "12 kip"\n'
        'contact_width = "18 in"\ncontact_length = "8 ft"\nmoves = false'
    )
    job = model(
        tmp_path, ("", dozer), ('"3 ft"', '"1 ft"'), ("[soil]\n", '[soil]\ntype = "Sn-100"\n')
    )
    evaluation = springline.check(job)
    assert set(evaluation.stations["group"]) == {2, 3, 4, 5, 6}
    assert evaluation.least("tension").group != 4
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    assert set(springline.check(tmp_path / "record/job.toml").findings) == set(evaluation.findings)


@needs_engine
@pytest.mark.slow
def test_results_of_another_deck_are_set_aside_or_refused(tmp_path):
    job, old, runs = model(tmp_path, *DEAD_ONLY), tmp_path / "old", tmp_path / "runs"
    assert run("solve", job, "--out", old).exit_code == 0
    assert run("solve", job, "--decks-only", "--out", runs).exit_code == 0

    def run_by_hand():
        for packed in old.glob("*.gz"):
            unpack(packed, runs)

    run_by_hand()
    assert run("solve", job, "--decks-only", "--out", runs).stderr == ""
    assert adequacies(springline.check(runs / "job.toml")) == adequacies(springline.check(job))

    edit(job, ('embedment = { soil = "SW95"', 'embedment = { soil = "SW90"'))
    assert "00_dead_long.kept-1.out" in run("solve", job, "--decks-only", "--out", runs).stderr
    assert "there is no such file" in refusal("check", runs / "job.toml")
    run_by_hand()
    assert 'is SW90, but run "dead_long" was made with SW95' in refusal("check", runs / "job.toml")


@pytest.mark.parametrize("change", [('"3000 psi"', '"6000 psi"'), ("16 kip", "30 kip")])
def test_a_record_whose_model_is_edited_is_refused(tmp_path, change):
    decks(model(tmp_path, *SMALL))
    assert "edited since they were solved" in refusal(
        "check", edit(tmp_path / "job-solved/job.toml", change)
    )


def test_the_soil_type_follows_from_the_embedment():
    design = varied("model-chamber", {"model.embedment.soil": "ml90"})
    findings = Findings("us")
    modulus = constrained_modulus(design.job, design.installation(findings), findings)
    # Table 1 for Si-90, between 150 and 750 psf, at 120 × (3 + 0.11 × 2.5) = 393 psf.
    assert float(modulus) == pytest.approx(670 + 70 * (393 - 150) / 600)
