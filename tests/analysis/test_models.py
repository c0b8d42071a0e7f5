"""Jobs that build and run their own models."""

import tomllib

import ezdxf
import numpy as np
import pandas as pd
import pytest

import springline
from springline import fem
from springline.analysis import mesher
from springline.codes.f2787.soil import constrained_modulus
from springline.installation.centreline import elliptical
from springline.working.findings import Findings
from springline_adapters.cande import engine
from support import (
    DEAD_ONLY,
    DRAWING,
    SMALL,
    adequacies,
    cards,
    decks,
    edit,
    model,
    open_ids,
    reference,
    refusal,
    run,
    run_json,
    surface_load,
    varied,
)

SHAPE = 'centreline_span = "45 in"\ncentreline_rise = "28.4 in"\nfullness = 0.758'
TOLERANCES = {"deflection_span": 0.10, "tension": 0.25}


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
    assert len(cards(found["m1600_moving_astride"], "A-2.L3")) == 7 * 3  # a wall and two flanges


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


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_report_shows_the_model_and_doubts_the_foot_pad(tmp_path):
    on_pads = ('foot = "pinned"\n', "")
    assert (
        run("report", model(tmp_path, *SMALL, LEGS, on_pads), "--out", tmp_path / "out").exit_code
        == 0
    )
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert all(
        words in page for words in ("by a fifth", "equilibrium", "bonded", "Burns and Richard")
    )
    assert (tmp_path / "out/figures/mesh.png").exists()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('fill = { soil = "SW95"', 'fill = { soil = "SW955"'), 'no Duncan/Selig soil "SW955"'),
        (("[model]\n", "[model]\nchambers = 131\n"), "solver takes 40000"),
        (("[model]\n", "[model]\nchambers = 4\n"), "no centre chamber"),
        (("[model]\n", "[model]\nchambers = 1\n"), "outside the bed"),
        (('foot_offset = "2.5 in"', 'foot_offset = "14 in"'), "too wide"),
        (("0.758", "0.9"), "not possible"),
        (('"45 in"', '"90 in"'), "25 % apart"),
        ((', week = "70 ksi"', ""), "material.modulus.week is missing"),
        (('tension_strain_limit = "2.5 %"', ""), "tension_strain_limit is missing"),
        (('name = "wall"', 'stations = "1-49"'), "Give from_height"),
    ],
)  # fmt: skip
def test_what_cannot_run_is_refused_before_any_run(tmp_path, monkeypatch, change, words):
    monkeypatch.setattr(fem, "construct", pytest.fail)
    assert words in refusal("check", model(tmp_path, change))


@pytest.mark.parametrize("command", ["check", "solve", "solve --decks-only"])
def test_a_huge_bed_is_refused_before_it_is_meshed(tmp_path, monkeypatch, command):
    meshed, mesh = set(), mesher._mesh
    monkeypatch.setattr(mesher, "_mesh", lambda *given: meshed.add(given[1]) or mesh(*given))
    job = model(tmp_path, ("[model]\n", "[model]\nchambers = 999\n"), ('"3 ft"', '"900 ft"'))
    assert " nodes, and " in refusal(*command.split(), job)
    assert meshed == {1}


@pytest.mark.slow
def test_both_limits_of_cover_pass_and_the_next_step_does_not(tmp_path):
    """Under dead load alone, so that each cover is one quick run."""
    job = model(tmp_path, *DEAD_ONLY)
    document = run_json("fill-heights", job)
    (found,) = document["fill_heights"]
    assert (found["least_cover"], found["least_governed_by"]) == (12, "the end of the search")
    first, *between, last = (own["cover"] for own in document["tried"] if own["every_case"])
    assert (first, last) == (12, found["greatest_cover"])
    assert len(between) >= 3
    for more, verdict in ((0, "pass"), (1.2, "fail")):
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


@pytest.mark.slow
def test_a_long_track_is_worse_for_the_neighbours_and_its_record_says_the_same(tmp_path):
    dozer = (
        '[traffic]\nvehicle = "dozer"\n[traffic.vehicles.dozer]\nwheel_load = "12 kip"\n'
        'contact_width = "18 in"\ncontact_length = "8 ft"\nmoves = false\norientation = "across"'
    )
    job = model(
        tmp_path, ("", dozer), ('"3 ft"', '"1 ft"'), ("[soil]\n", '[soil]\ntype = "Sn-100"\n')
    )
    evaluation = springline.check(job)
    assert set(evaluation.stations["group"]) == {2, 3, 4, 5, 6}
    assert evaluation.least("tension").group != 4
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    assert set(springline.check(tmp_path / "record/job.toml").findings) == set(evaluation.findings)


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
