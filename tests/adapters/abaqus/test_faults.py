"""Abaqus files that could be misread into a pass. All are composed, not written by Abaqus."""

import shutil

import pytest

import springline
from support import DATA, edit, refusal, sample

# The reports' wall, under its whole load of 24 N/mm.
WHOLE_LOAD = pytest.approx(0.033 * 7.2 * 172 / (1.95 * 24.0))


def case(name, folder):
    return shutil.copytree(DATA / "faults" / name, folder / name)


def ids(results):
    return [warning.id for warning in results.warnings]


def moments(folder, mesh):
    results = springline.read(folder / "dead.dat", mesh=folder / mesh, model_units="lbf-in")
    return results.forces.moment.tolist(), ids(results)


def test_a_blank_line_stands_for_the_default_axis(tmp_path):
    evaluation = springline.check(case("blank-line", tmp_path) / "blank.toml")
    strain = 1.95 * (106.252 * 1.609 / 0.3542 - 20 / 0.2827) / 25000
    assert (evaluation.governing.check, evaluation.governing.station) == ("tension", 6)
    assert evaluation.governing.adequacy == pytest.approx(0.025 / strain, rel=1e-4)


def test_a_keyword_on_two_lines_leaves_no_blank_line(tmp_path):
    folder = case("section-axis", tmp_path)
    before = moments(folder, "set-later.inp")
    edit(folder / "set-later.inp", ("RIB, section", "RIB,\nsection"))
    assert moments(folder, "set-later.inp") == before


def test_a_section_whose_lines_cannot_be_counted_is_refused(tmp_path):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", ("GENERAL\n", "GENERAL\n\n"))
    assert "section axes" in refusal("check", folder / "set-later.toml")


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [("*Beam G", "*Elset, elset=RIB\n1, 2\n*Beam G")],
        [
            ("*Node", "*Part, name=P\n*Node"),
            ("*Elset", "*End Part\n*Assembly\n*Instance, name=I, part=P\n*Elset"),
            ("", "*End Instance\n*End Assembly"),
        ],
    ],
    ids=["defined later", "added to later", "defined in the instance"],
)
def test_a_section_keeps_its_axis_wherever_its_set_is(tmp_path, changes):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", *changes)
    turned, warned = moments(folder, "set-later.inp")
    edit(folder / "set-later.inp", ("0., 0., 1.", "0., 0., -1."))
    assert turned == [-moment for moment in moments(folder, "set-later.inp")[0]]
    assert any(turned)
    assert warned == []


def test_the_section_before_its_set_fails(tmp_path):
    evaluation = springline.check(case("section-axis", tmp_path) / "set-later.toml")
    assert evaluation.governing.adequacy == pytest.approx(0.84, abs=0.005)


def test_a_space_beam_without_a_section_is_warned_of(tmp_path):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", ("1, 12, 1", "1, 11, 1"))
    assert moments(folder, "set-later.inp")[1] == ["results.section_axis"]


def report(name, folder, *changes):
    """The job on one of the reports."""
    folder = case("reports", folder)
    edit((folder / f"{name}.rpt").rename(folder / "wall.rpt"), *changes)
    return folder / "job.toml"


def read(job, **options):
    return springline.read(job.with_name("wall.rpt"), model_units="N-mm", **options)


@pytest.mark.parametrize(
    "later",
    ["7: Step Time = 1.000", "11: Step Time = 1.000", "12: Step Time = 0.9", "15: Step Time = 0.6"],
)
def test_a_report_from_two_runs_is_refused(tmp_path, later):
    job = report("rerun", tmp_path, ("7: Step Time =    1.000", later))
    assert "step Fill is reported from two runs" in refusal("check", job)


def test_a_stated_increment_chooses_between_two_runs(tmp_path):
    job = edit(report("rerun", tmp_path), ("[results]", "[results]\nincrement = 7"))
    assert springline.check(job).least("local_buckling_thrust").adequacy == WHOLE_LOAD
    assert ids(read(job, increment=7)) == ["results.rerun"]


def test_frames_of_one_run_are_not_taken_for_two_runs(tmp_path):
    job = report("rerun", tmp_path, ("12: Step Time =    1.000", "3: Step Time = 0.65"))
    assert springline.check(job).least("local_buckling_thrust").adequacy == WHOLE_LOAD
    assert ids(read(job)) == []


def test_a_rerun_that_may_have_stopped_early_is_warned_of(tmp_path):
    job = report("rerun", tmp_path, ("7: Step Time =    1.000", "7: Step Time = 0.5"))
    assert ids(read(job)) == ["results.rerun"]


def test_a_rerun_of_another_step_or_folder_is_warned_of(tmp_path):
    folder = sample("abaqus-chamber", tmp_path).parent
    text = (folder / "shoulder.rpt").read_text()
    first = text[: text.index("*****", 100)]
    for again in (first.replace("Increment      2", "Increment 9"), first.replace("composed/", "")):
        (folder / "shoulder.rpt").write_text(text + again)
        options = {"step": "Wheel", "mesh": folder / "chamber.inp", "model_units": "lbf-in"}
        assert ids(springline.read(folder / "shoulder.rpt", **options)) == ["results.rerun"]


@pytest.mark.parametrize(
    "procedure",
    ["*Static\n0.1, 1.0", "*Static\n0.1,", "*Visco, cetol=0.01\n0.1, 438000.", "*Soils\n, 2."],
)
def test_a_step_that_did_not_reach_its_end_is_refused(tmp_path, procedure):
    job = report("unfinished", tmp_path)
    edit(job.with_name("wall.inp"), ("*Static\n0.1, 1.0, 1e-05, 1.0", procedure))
    assert "increment 14 of step Fill is at time 0.55" in refusal("check", job)
    assert ids(read(job, increment=14)) == ["results.partial_step"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("0.1, 1.0,", "0.1, 0.55,", []),
        ("*Static\n0.1, 1.0,", "*Parameter\nT = 0.55\n*Static\n0.1, <T>,", []),
        ("0.1, 1.0,", "0.1, 0.5,", ["results.other_deck"]),
        ("*Static", "*Static, riks", ["results.step_end_unknown"]),
        ("name=Fill", "name=Other", ["results.step_end_unknown"]),
        ("0.1, 1.0, 1e-05, 1.0", "0.1, 0.55\n*Step, name=Wheel", ["results.later_steps"]),
    ],
)
def test_the_time_of_a_report_is_held_against_the_deck(tmp_path, old, new, expected):
    job = report("unfinished", tmp_path)
    edit(job.with_name("wall.inp"), (old, new))
    assert ids(read(job)) == expected


@pytest.mark.parametrize(
    "frame", ["Mode 1: EigenValue = 4.211", "Mode 2: Value = 91.2 Freq = 1.52 (cycles/time)"]
)
def test_a_mode_shape_is_never_a_load_case(tmp_path, frame):
    job = report("mode", tmp_path, ("Mode         1: EigenValue =   4.2110", frame))
    assert springline.check(job).least("local_buckling_thrust").adequacy == WHOLE_LOAD
    assert "results.mode_shapes" in ids(read(job))
    for step in ("Buckle", 2):
        assert "holds mode shapes" in refusal("read", job.with_name("wall.rpt"), "--step", step)


@pytest.mark.parametrize("shown_by", ["deck", "dat"])
def test_a_mode_shape_in_a_dat_file(tmp_path, shown_by):
    folder = sample("abaqus-chamber", tmp_path).parent
    options = {"mesh": folder / "chamber.inp", "model_units": "lbf-in"}
    first = springline.read(folder / "crown.dat", step=1, **options).forces
    if shown_by == "deck":
        edit(folder / "chamber.inp", ("", "*Step\n*Static\n*End Step\n*Step\n*Buckle\n*End Step"))
    else:
        before, heading, after = (folder / "crown.dat").read_text().rpartition("S T E P       2")
        modes = after.replace("\n", "\n    E I G E N V A L U E    N U M B E R     1\n", 1)
        (folder / "crown.dat").write_text(before + heading + modes)
    assert springline.read(folder / "crown.dat", **options).forces.equals(first)
    assert "step 2 holds mode shapes" in refusal("check", folder / "job.toml")


def test_a_report_with_carriage_returns_alone(tmp_path):
    job = report("mode", tmp_path, ("\n", "\r"))
    assert springline.check(job).least("local_buckling_thrust").adequacy == WHOLE_LOAD
