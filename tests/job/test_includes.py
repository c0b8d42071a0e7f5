"""A job in several files, and changes from the command line, give what one edited file gives."""

import random
import shutil
import tomllib

import pytest
import tomli_w

import springline
from support import DEAD_ONLY, SAMPLES, edit, model, refusal, run, run_json, sample

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
X2 = SAMPLES / "f2787-x2" / "job.toml"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture
def product(tmp_path):
    return sample("hdpe-pipe", tmp_path / "maker")


def split(table, draw):
    """Each value goes to one of two tables."""
    halves = {}, {}
    for key, value in table.items():
        if isinstance(value, dict) and value and draw.random() < 0.7:
            halves[0][key], halves[1][key] = split(value, draw)
        else:
            draw.choice(halves)[key] = value
    return halves


def from_above(value):
    """With its paths as they are written in the folder above. Files follow a stated folder."""
    if isinstance(value, list):
        return list(map(from_above, value))
    if not isinstance(value, dict):
        return value
    return {
        key: f"maker/{own}" if key in ("dxf", "file", "mesh") else from_above(own)
        for key, own in value.items()
    }


@pytest.mark.parametrize("name", ["hdpe-pipe", "f2787-x1", "abaqus-chamber", "concrete-pipe"])
@pytest.mark.parametrize("seed", range(3))
def test_a_job_split_at_random_between_two_folders_is_the_same_job(tmp_path, name, seed):
    whole = sample(name, tmp_path / "maker")
    theirs, ours = split(tomllib.loads(whole.read_text(encoding="utf-8")), random.Random(seed))
    included = write(tmp_path / "maker" / "part.toml", tomli_w.dumps(theirs))
    own = {"include": ["maker/part.toml"]} | from_above(ours)
    job = write(tmp_path / "job.toml", tomli_w.dumps(own))
    found, expected = springline.check(job), springline.check(whole)
    assert {(r.check, r.combination, r.adequacy) for r in found.rows} == {
        (r.check, r.combination, r.adequacy) for r in expected.rows
    }
    assert found.overrides == expected.overrides
    assert found.files[:2] == (job, included)


def test_runs_in_a_folder_are_found_from_the_file_that_names_it(tmp_path):
    shutil.copytree(SAMPLES / "cande-chamber", tmp_path / "a" / "b")
    job = write(tmp_path / "site" / "job.toml", 'include = "..\\a\\b\\job.toml"')
    assert springline.check(job).governing.adequacy == pytest.approx(
        springline.check(SAMPLES / "cande-chamber" / "job.toml").governing.adequacy
    )


def test_a_value_that_replaces_an_included_one_is_an_override(tmp_path, product):
    text = 'include = ["maker/job.toml"]\ntitle = "Site"\nsoil.cover = "6 ft"\nunits = "us"'
    found = springline.check(write(tmp_path / "site.toml", text))
    assert [own for own in found.overrides if "site.toml" in own] == [
        "soil.cover = 6 ft in site.toml, in place of 4 ft in job.toml"
    ]
    assert found.rows == springline.check(edit(product, ('"4 ft"', '"6 ft"'))).rows


def test_a_table_amends_each_included_section(tmp_path, product):
    text = 'include = ["maker/job.toml"]\n[section]\ninertia = "0.3 in^4/in"'
    found = springline.check(write(tmp_path / "site.toml", text))
    assert found.rows == springline.check(edit(product, ("0.371", "0.3"))).rows


def test_a_file_that_is_included_twice_does_not_undo_an_override(tmp_path, product):
    write(tmp_path / "deep.toml", 'include = ["maker/job.toml"]\nsoil.cover = "9 ft"')
    write(tmp_path / "firm.toml", 'include = ["maker/job.toml"]\nproject = "Depot"')
    job = write(tmp_path / "site.toml", 'include = ["deep.toml", "firm.toml"]')
    assert float(springline.check(job).job.soil.cover) == 108


def test_each_mistake_is_at_its_own_file_and_line(tmp_path, product):
    edit(product, ('"120 pcf"', '"120 psi"'))
    line = product.read_text().partition("120 psi")[0].count("\n") + 1
    job = write(tmp_path / "site.toml", 'include = ["maker/job.toml"]\n\n[soil]\ncover = "4"')
    message = refusal("check", job, "--set", "material.resin=PVC")
    assert f"{product}, line {line}, soil.unit_weight" in message
    assert f"{job}, line 4, soil.cover" in message
    assert f"{job}, as changed: material.resin" in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('include = ["../site.toml"]', "site.toml includes a.toml includes site.toml"),
        ('include = ["a.toml"]', "in a circle"),
        ('\ninclude = ["lost.toml"]', "a.toml, line 2, include: "),
        ("include = 3", "3 is not a path"),
        ("format = 2", "a.toml, line 1: format = 2"),
        ("soil.cover = ", "a.toml"),
    ],
)
def test_a_faulty_include_is_refused(tmp_path, text, words):
    write(tmp_path / "in" / "a.toml", text)
    assert words in refusal("check", write(tmp_path / "site.toml", 'include = ["in/a.toml"]'))


def test_what_an_included_file_names_is_never_overwritten(tmp_path):
    sample("f2787-x1", tmp_path / "a" / "b" / "c")
    job = write(tmp_path / "site.toml", 'include = ["a/b/c/job.toml"]')
    assert "an input" in refusal("check", job, "--table", tmp_path / "a/b/c/forces.csv")


def test_a_sites_job_asks_for_what_its_product_leaves_out(tmp_path):
    job = tmp_path / "site.toml"
    assert run("init", SAMPLES / "product/maker/chamber.toml", "--out", job).exit_code == 0
    assert "soil.cover: it is still empty" in refusal("check", job)
    answers = {"cover": "4 ft", "soil": "SW95", "thickness": "9 in", "above_crown": "6 in"}
    answers |= {"modulus": "3 ksi", "ultimate_bearing": "28 ksf", "allowable_bearing": "4 ksf"}
    edit(job, *((f'{key} = ""', f'{key} = "{value}"') for key, value in answers.items()))
    found = springline.check(job, changes={"traffic.vehicle": "none", "model.chambers": 1})
    assert found.verdict == "pass"
    assert not any("in place of" in own and "chamber.toml" in own for own in found.overrides)


def test_a_record_stands_without_what_it_included(tmp_path):
    product = model(tmp_path / "maker", *DEAD_ONLY)
    job = write(tmp_path / "site.toml", 'include = ["maker/job.toml"]')
    expected = run_json("check", job, "--set", "soil.cover=5 ft")["governing"]["adequacy"]
    assert run("solve", job, "--set", "soil.cover=5 ft").exit_code == 0
    product.unlink()
    found = run_json("check", tmp_path / "site-solved" / "job.toml")["governing"]["adequacy"]
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "edited"),
    [
        ("soil.cover=6 ft", ('"4 ft"', '"6 ft"')),
        ('soil.cover = "6ft"', ('"4 ft"', '"6 ft"')),
        ("material.design_life=100", ("life = 75", "life = 100")),
        ("section.plates[4].k=.43", ('"0.15 in"', '"0.15 in", k = 0.43')),
        ("factors.live=2", ("", "[factors]\nlive = 2")),
        ("traffic.lane=false", ("[traffic]", "[traffic]\nlane = false")),
        ('traffic.vehicle=["hs-25", "b747"]', ('"hl-93-truck"', '["hs-25", "b747"]')),
    ],
)
def test_a_change_gives_what_the_edited_file_gives_and_is_listed(product, change, edited):
    found, expected = (
        run_json("check", PIPE, "--set", change),
        run_json("check", edit(product, edited)),
    )
    assert found["checks"] == expected["checks"]
    (listed,) = set(found["overrides"]) - set(expected["overrides"])
    assert "set for this check" in listed


def test_text_that_looks_like_a_number_stays_text():
    assert run_json("check", PIPE, "--set", "title=2024.10")["title"] == "2024.10"


def test_a_change_may_supply_what_the_file_lacks(product):
    edit(product, ('cover = "4 ft"', ""))
    found = springline.check(product, changes={"soil.cover": "4 ft"})
    assert found.rows == springline.check(PIPE).rows
    assert "soil.cover = 4 ft, set for this check alone" in found.overrides


@pytest.mark.parametrize(
    "command",
    ["check", "explain", "loads", "bearing", "fill-heights", "solve", "view", "report", "plot"],
)
def test_every_command_validates_a_change(tmp_path, command):
    out = ["--out", tmp_path] if command in ("report", "plot") else []
    assert 'Did you mean "cover"' in refusal(command, X2, "--set", "soil.covr=3 ft", *out)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--set", "soil.cover"), "names no key"),
        (("--set", "soil.cover="), "still empty"),
        (("--set", "soil.cover=3 psi"), "not a unit of length"),
        (("--set", "soil.cover=3 ft", "--set", "soil.cover=4 ft"), "given twice"),
        (("--set", "include=other.toml"), "cannot be changed"),
        (("--workers", "1", "--workers=2"), "--workers is given twice"),
    ],
)
def test_a_faulty_option_is_refused(arguments, words):
    assert words in refusal("check", PIPE, *arguments)


def test_a_change_that_the_runs_contradict_is_refused():
    job = SAMPLES / "cande-chamber" / "job.toml"
    assert "over the crown" in refusal("check", job, "--set", "soil.cover=8 ft")


def test_a_change_is_made_to_each_job_of_a_batch():
    jobs = run_json("check", PIPE, X2, "--set", "soil.cover=5 ft")["jobs"]
    assert all("soil.cover = 5 ft" in " ".join(job["overrides"]) for job in jobs)
