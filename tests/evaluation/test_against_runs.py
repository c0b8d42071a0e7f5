"""A job is held against the cover, loads and groups of its runs.

The chamber runs were made with the wheels of F2787 A1: 377 lbf/in moving and 260 lbf/in parked
under 36 in of cover. `test_cande_setup.py` describes the small arch and the pipes.
"""

import re
import shutil

import pandas as pd
import pytest

import springline
from springline.report.calculation.runs import runs_beside_job
from support import DATA, SAMPLE_JOBS, SAMPLES, edit, refusal, sample, table_job, unpack

STUDY = SAMPLES / "cover-study"
COVER = 'cover = "3 ft"'


def findings(job, kind="warning"):
    return {f.id: f.text for f in springline.check(job).findings.of_kind(kind)}


def study_job(folder, cover, *changes):
    job = shutil.copy(STUDY / f"cover{cover}.toml", folder / "job.toml")
    return edit(job, ('"runs"', f'"{(STUDY / "runs").as_posix()}"'), *changes)


def chamber_job(folder, *changes):
    job = shutil.copy(SAMPLES / "cande-chamber" / "job.toml", folder / "job.toml")
    runs = SAMPLES / "cande-chamber" / "runs"
    return edit(job, ('"runs"', f'"{runs.as_posix()}"'), *changes)


def arch_job(folder, name, cover, *changes, dead=None, less=None, live=None):
    """On steps of one file, which has a single modulus."""
    text = (SAMPLES / "cande-chamber" / "job.toml").read_text().partition("[results]")[0]
    text = re.sub(r"modulus = \{.*", 'modulus = { long = "25 ksi" }', text)
    steps = {"dead": dead or '"last"', "less": less, "live": live}
    steps = {role: step for role, step in steps.items() if step}
    text += f'[results]\nfile = "{(DATA / "cande" / name).as_posix()}.out.gz"\n[runs]\n'
    text += "".join(f'{role} = {{ duration = "long", step = {n} }}\n' for role, n in steps.items())
    roles = ", ".join(f'{role} = "{role}"' for role in steps)
    (folder / "job.toml").write_text(f"{text}[combinations]\nall = {{ {roles} }}\n")
    return edit(folder / "job.toml", (COVER, f'cover = "{cover}"'), *changes)


def pipe_job(folder, name, cover, *changes):
    run = ("hdpe_service_BeamResults.xml.gz", f"{(DATA / 'cande' / name).as_posix()}.out.gz")
    return sample("cande-pipe", folder, run, ("219.3 in", cover), *changes)


def of_runs(job, kind="warning"):
    """Without what is said of the coarse test meshes and their three-digit reports."""
    pattern = r"runs\.|.*_the_runs|traffic\.|results\.group"
    return {id: text for id, text in findings(job, kind).items() if re.match(pattern, id)}


@pytest.mark.parametrize("job", SAMPLE_JOBS)
def test_no_sample_is_at_odds_with_its_runs(job):
    assert of_runs(job) == {}


def test_the_sample_states_its_wheels_and_what_it_leaves_out(chamber):
    assert chamber.warnings == []
    assert (
        'Run "shoulder_short" holds a wheel of 377 lbf/in at x = 14 in over 10 in, and a lane load '
        "of 0.444 psi."
    ) in chamber.notes
    omitted = {finding.id for finding in chamber.findings.of_kind("not_checked")}
    assert {"traffic.hl-93-tandem.not_checked", "results.group.not_checked"} <= omitted
    assert "traffic.hl-93-truck.not_checked" not in omitted


def test_the_report_sets_the_runs_beside_the_job(chamber):
    _, fills, _, loads = runs_beside_job(chamber.runs_beside_job, "us")
    assert fills.rows[:2] == [
        ["job", "", "36", "120 pcf"],
        ["dead_long", "7 of 7", "36", "120 pcf"],
    ]
    name, vehicle, *numbers = loads.rows[3]
    assert (name, vehicle) == ("shoulder_week", "hl-93-truck, parked")
    assert list(map(float, numbers)) == pytest.approx([260, 260, 14, 10, 0.444, 0.444], rel=3e-3)


@pytest.mark.parametrize(("runs", "stated"), [(60, 96), (96, 60), (12, 18), (18, 12)])
def test_a_cover_that_is_not_the_models_is_refused(tmp_path, runs, stated):
    job = study_job(tmp_path, runs, (f'cover = "{runs} in"', f'cover = "{stated} in"'))
    assert (
        f'soil.cover is {stated} in, but the mesh of run "dead_long" has {runs} in over the crown.'
        f"\nRun the model at {stated} in, or correct soil.cover."
    ) in refusal("check", job)


@pytest.mark.parametrize(
    ("cover", "warned"), [(58.4, False), (60.5, False), (56, True), (62, True)]
)
def test_a_cover_may_end_at_the_outside_of_the_wall(tmp_path, cover, warned):
    job = study_job(tmp_path, 60, ('cover = "60 in"', f'cover = "{cover} in"'))
    assert ("soil.cover.not_the_runs" in findings(job)) == warned


def test_runs_of_two_models_are_refused(tmp_path):
    message = refusal("check", study_job(tmp_path, 96, ("cover96_dead_long", "cover60_dead_long")))
    assert re.search("different models: the first has 60 in .* the second 96 in", message)


def test_level_2_runs_of_two_heights_are_refused_though_their_meshes_agree(tmp_path):
    second = (DATA / "cande" / "pipe_trench.out.gz").as_posix()
    runs = ("[runs]", f'[runs]\ndeep = {{ duration = "long", file = "{second}" }}')
    job = sample("cande-pipe", tmp_path, runs, ("", 'deep = { dead = "deep" }'))
    assert "different models" in refusal("check", job)


@pytest.mark.parametrize(
    ("run", "step", "id"),
    [
        ("dead_long", 7, "runs.dead_long.fill_incomplete"),
        ("dead_week", 8, "runs.dead_week.fill_incomplete"),
        ("crown_week", 10, "runs.crown_week.load_incomplete"),
    ],
)
def test_an_early_step_is_warned_of(tmp_path, run, step, id):
    job = study_job(tmp_path, 96, (f"{run} = {{", f"{run} = {{ step = {step},"))
    assert f"step {step} of" in findings(job)[id]


def test_a_live_run_may_be_its_own_less_run(tmp_path):
    own = ('file = "cover96_dead_week_', 'step = 9, file = "cover96_crown_week_')
    assert of_runs(study_job(tmp_path, 96, own)) == {}


def test_a_wheel_in_a_dead_or_less_run_is_warned_of(tmp_path):
    job = arch_job(tmp_path, "arch_long_term", "36 in", dead=5, less=5, live=6)
    assert {"runs.dead.holds_wheel", "runs.less.holds_wheel"} <= findings(job).keys()


def test_fill_may_be_a_pressure(tmp_path):
    # 2.5 psi is 36 in of soil at 120 pcf.
    job = arch_job(tmp_path, "arch_staged", "72 in", dead=6, less=6, live=9)
    assert of_runs(job) == {}
    notes = findings(job, "note")
    assert "as 36 in of the cover" in notes["runs.dead.pressure"]
    assert "lane load of 0.444 psi" in notes["runs.live.loads"]
    assert "worth 36 in more" in refusal("check", edit(job, ("72 in", "120 in")))


def test_fill_as_pressure_is_not_read_half_placed(tmp_path):
    text = findings(arch_job(tmp_path, "arch_staged", "72 in", dead=5))["runs.dead.fill_incomplete"]
    assert re.search(r"only 5(4|3\.9)\d* in of its 7(2|1\.9)\d* in", text)


@pytest.mark.parametrize(("cover", "step"), [("36 in", 4), ("36 in", 6), ("54 in", 5)])
def test_a_step_whose_fill_is_the_jobs_is_right(tmp_path, cover, step):
    assert of_runs(arch_job(tmp_path, "arch_staged", cover, dead=step)) == {}


def test_a_sloping_surface_allows_any_cover_across_the_arch(tmp_path):
    job = arch_job(tmp_path, "arch_sloped", "38 in")
    assert of_runs(job) == {}
    assert "33.7 in to 38.3 in" in findings(job, "note")["runs.surface_not_level"]


def test_level_2_is_held_to_its_true_height(tmp_path):
    assert of_runs(pipe_job(tmp_path, "pipe_brief", "219.3 in")) == {}
    assert "220.8 in over" in refusal("check", pipe_job(tmp_path, "pipe_brief", "56 in"))
    unfinished = of_runs(pipe_job(tmp_path, "pipe_three_steps", "219.3 in"))
    assert "more steps" in unfinished["runs.fill.fill_incomplete"]


def test_a_light_wheel_is_warned_of(tmp_path):
    found = findings(chamber_job(tmp_path, ("", '[traffic]\nvehicle = "hs-25"')))
    assert len(found) == 4
    assert (
        "20 % less than the 471.5 lbf/in for hs-25, moving" in found["runs.crown_short.wheel_light"]
    )


def test_a_parked_wheel_does_not_serve_as_a_moving_one(tmp_path):
    job = study_job(tmp_path, 60, ('short = "125 ksi", ', ""))
    assert "hl-93-truck, moving" in findings(job)["runs.crown_week.wheel_light"]


def test_a_tandem_needs_both_its_axles(tmp_path):
    # Moving under 72 in, the tandem's axle is 25,000 × 1.2 × 1.0825 / 174.8 = 186 lbf/in, and the
    # truck's 238. The run has two of 200 at step 9, and one of 250 at step 10.
    for step, missing in ((9, "truck"), (10, "tandem")):
        job = arch_job(tmp_path, "arch_staged", "72 in", dead=6, less=6, live=step)
        assert of_runs(job) == {}
        assert list(of_runs(job, "not_checked")) == [f"traffic.hl-93-{missing}.not_checked"]


def test_a_lane_load_that_less_takes_away_is_warned_of(tmp_path):
    job = arch_job(tmp_path, "arch_staged", "72 in", dead=6, less=7, live=9)
    assert list(of_runs(job)) == ["runs.live.lane_light"]
    assert of_runs(edit(job, ("", "[traffic]\nlane = false"))) == {}


def test_a_group_that_carries_more_is_warned_of(tmp_path):
    job = study_job(tmp_path, 12, ("group = 2", "group = 1"))
    assert "Group 2 is not checked" in findings(job)["results.group.carries_more"]
    assert "groups 2, 3" in findings(job, "not_checked")["results.group.not_checked"]
    assert "results.group.not_checked" not in findings(edit(job, ("group = 1", "")), "not_checked")


def test_a_group_left_out_of_a_table_is_found_too(tmp_path, forces):
    other = forces.assign(group="B", x=forces.x + 56, thrust=2 * forces.thrust)
    table = pd.concat([forces.assign(group="A"), other])
    job = table_job(tmp_path, table, ("[results]", '[results]\ngroup = "A"'))
    assert "Group B is not checked" in findings(job)["results.group.carries_more"]


def test_a_strain_limit_above_the_solvers_is_warned_of(tmp_path):
    found = findings(study_job(tmp_path, 96, ("3.3 %", "13.3 %")))
    assert "3.7 %" in found["material.compression_strain_limit.above_the_runs"]


@pytest.mark.parametrize(("weight", "warned"), [(105, True), (115, False), (135, True)])
def test_soil_weight_is_compared(tmp_path, weight, warned):
    job = study_job(tmp_path, 60, ("[soil]", f'[soil]\nunit_weight = "{weight} pcf"'))
    assert ("soil.unit_weight.not_the_runs" in findings(job)) == warned


def test_runs_in_different_soils_are_warned_of(tmp_path):
    other = edit(unpack(STUDY / "runs/cover60_dead_week.out.gz", tmp_path), ("SW95", "SW85"))
    job = study_job(tmp_path, 60, ("cover60_dead_week_BeamResults.xml.gz", other.as_posix()))
    assert '"dead_week" has Subgrade, SW85' in findings(job)["runs.soils_differ"]


def test_what_a_file_does_not_show_is_taken_on_trust_once(tmp_path, x1):
    assert sum("taken on trust" in note for note in x1.notes) == 1
    notes = findings(arch_job(tmp_path, "arch_brief", "48 in"), "note")
    assert "print control" in notes["runs.taken_on_trust"]


@pytest.mark.parametrize("name", ["f2787-x1", "abaqus-chamber", "dc780"])
@pytest.mark.parametrize("slip", [1 / 12, 1 / 10, 10, 12])
def test_statics_shows_a_slip_in_a_cover_taken_on_trust(tmp_path, name, slip):
    job = sample(name, tmp_path)
    line, number, unit = re.search(r'(cover = "(\S+) (\w+)")', job.read_text()).groups()
    edit(job, (line, f'cover = "{float(number) * slip} {unit}"'))
    assert "runs.dead_long.dead_thrust" in findings(job)


@pytest.mark.parametrize("slip", [1 / 12, 1 / 10, 10, 12])
def test_statics_shows_a_slip_in_a_wheel_taken_on_trust(tmp_path, forces, slip):
    thrust = {case: rows.thrust.to_numpy() for case, rows in forces.groupby("case")}
    table = forces.copy()
    effect = thrust["live"] - thrust["less"]
    table.loc[table.case == "live", "thrust"] = thrust["less"] + slip * effect
    assert list(of_runs(table_job(tmp_path, table))) == ["runs.live.live_thrust"]
