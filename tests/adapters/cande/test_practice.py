"""CANDE as it is used: factored runs, separate feet, and walls that yield."""

import gzip
import shutil

import numpy as np
import pytest

import springline
from springline.results import chain
from support import DATA, edit, refusal, run, sample


def case(name, folder, *changes):
    shutil.copytree(DATA / "faults" / f"cande-{name}", folder, dirs_exist_ok=True)
    return edit(folder / "a.toml", *changes)


def ids(evaluation, kind):
    return {finding.id for finding in evaluation.findings if finding.kind == kind}


def test_read_shows_factored_results_and_says_so():
    file = DATA / "faults/cande-lrfd/a_BeamResults.xml.gz"
    forces = springline.read(file).forces
    assert [forces.thrust.min(), forces.thrust.max()] == pytest.approx([56.23, 217.13], abs=0.005)
    assert "already factored (LRFD, by 1.95 and 1.75)" in run("read", file).output


def test_factored_runs_get_the_strength_checks_and_no_second_factor(tmp_path):
    evaluation = springline.check(case("lrfd", tmp_path))
    assert evaluation.least("local_buckling_thrust", "wheel").adequacy == pytest.approx(5.121, 2e-4)
    assert evaluation.least("global_buckling", "wheel").demand == pytest.approx(217.13, abs=0.005)
    lacking = {"deflection_rise", "deflection_span", "tension"}
    assert not lacking & set(evaluation.check_names)
    assert {f"{name}.not_checked" for name in lacking} <= ids(evaluation, "not_checked")
    assert not any("factor" in id for id in ids(evaluation, "warning"))


def test_tension_that_fails_under_the_runs_own_factors_fails_the_job(tmp_path):
    evaluation = springline.check(case("lrfd", tmp_path, ('"2.5 %"', '"0.05 %"')))
    assert (evaluation.verdict, evaluation.governing.check) == ("fail", "tension")


def test_the_refusal_of_a_factored_run_names_the_key(tmp_path):
    assert "factored = true" in refusal("check", case("lrfd", tmp_path, ("factored = true", "")))


def test_service_runs_cannot_be_called_factored(tmp_path):
    job = sample("cande-chamber", tmp_path, ("[results]", "[results]\nfactored = true"))
    assert "was solved at service load" in refusal("check", job)


@pytest.mark.parametrize(
    ("old", "name"), [(b"3           1.950", "dead"), (b"5           1.750", "live")]
)
def test_a_step_with_a_low_factor_is_warned_of(tmp_path, old, name):
    job, report = case("lrfd", tmp_path), tmp_path / "a.out.gz"
    text = gzip.decompress(report.read_bytes())
    report.write_bytes(gzip.compress(text.replace(old, old[:-5] + b"1.300")))
    (warning,) = (own for own in springline.check(job).findings if own.id.endswith("low_factor"))
    assert f'Run "{name}" has a load factor of 1.3 in step {old[:1].decode()}' in warning.text


def test_a_factored_table_is_taken_with_a_warning(tmp_path, x1):
    job = sample("f2787-x1", tmp_path, ("[results]", "[results]\nfactored = true"))
    evaluation = springline.check(job)
    assert "results.factored.unconfirmed" in ids(evaluation, "warning")
    ours, theirs = (own.least("global_buckling", "dead_long").demand for own in (evaluation, x1))
    assert ours == pytest.approx(theirs / 1.95)


def test_a_factored_pipe_has_its_strength_checked(tmp_path):
    file = (DATA / "cande" / "hdpe_lrfd_BeamResults.xml.gz").as_posix()
    job = sample(
        "cande-pipe", tmp_path, ('"hdpe_service_BeamResults.xml.gz"', f'"{file}", factored = true')
    )
    evaluation = springline.check(job)
    assert {"service_stress.not_checked", "tension.not_checked"} <= ids(evaluation, "not_checked")
    thrust = evaluation.least("local_buckling_thrust").source
    assert float(thrust.line("γ_EV")) == 1
    assert run("check", job).exit_code == 1


@pytest.mark.parametrize("group", ["", "group = 1", "group = [1, 2, 3]"])
def test_feet_are_not_spliced_into_the_wall(tmp_path, group):
    evaluation = springline.check(
        case("foot-groups", tmp_path, ("[results]", f"[results]\n{group}"))
    )
    tension, rise = (evaluation.least(name, "wheel") for name in ("tension", "deflection_rise"))
    assert (tension.adequacy, tension.station) == (pytest.approx(11.30, abs=0.005), 7)
    assert rise.adequacy == pytest.approx(2.37, abs=0.005)
    assert evaluation.least("deflection_span").station == 13
    assert "results.branches.not_checked" in ids(evaluation, "not_checked")
    assert not any("differs" in id or "carries" in id for id in ids(evaluation, "warning"))


def test_both_feet_of_a_symmetric_model_bend_the_same_way():
    forces = springline.read(DATA / "faults/cande-foot-groups/a_BeamResults.xml.gz").forces
    assert forces.set_index("station").moment[[15, 18]].tolist() == pytest.approx([92.4] * 2, 1e-3)


ANGLES = np.radians(np.linspace(180, 0, 25))
ARCH = np.column_stack([24 * np.cos(ANGLES), 30 * np.sin(ANGLES)])


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        ([ARCH, [(-27, 0), (-24, 0)]], {1}),  # a toe
        ([ARCH, [(-26, 0), (-24, 0)], [(-24, 0), (-22, 0)]], {1, 2}),  # a foot in two halves
        ([ARCH, [(0, 30), (0, 33)]], {1}),  # a rib
        ([ARCH[:3], ARCH[2:], [(-26, 0), (-24, 0), (-22, 0)]], {2}),  # a short leg on a foot
        ([ARCH[:3], ARCH[2:23], ARCH[22:]], set()),  # short legs
        ([ARCH[n : n + 2] for n in range(24)], set()),  # a group for each element
    ],
)
def test_what_counts_as_a_branch(pieces, expected):
    assert chain.branches([np.array(piece, float) for piece in pieces]) == expected


@pytest.mark.parametrize("file", ["a_BeamResults.xml.gz", "a.out.gz"])
def test_a_yielded_wall_is_reported_as_yielded(tmp_path, file):
    evaluation = springline.check(case("yielded-wall", tmp_path, ("a_BeamResults.xml.gz", file)))
    assert any("has yielded: 51 % of the section at station 11" in w for w in evaluation.warnings)
    assert not any("differs" in id for id in ids(evaluation, "warning"))
