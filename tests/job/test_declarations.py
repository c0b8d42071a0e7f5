"""What follows from declaring each input once."""

import ast
import json
import re
import tomllib

import jsonschema
import pytest
import write_keys

import springline
from springline.codes import MODELS
from springline.drafting.template import template
from springline.job.inputs.given import amount
from springline.job.inputs.table import keys_of
from springline.job.lines import line_of
from support import DATA, ROOT, SAMPLE_JOBS, SAMPLES, refusal, run, run_json, sample

KINDS = [(code, kind) for code, kinds in MODELS.items() for kind in kinds]
JOBS = sorted([*SAMPLES.glob("*/*.toml"), *(DATA / "format-1").rglob("*.toml")])


def numbers(table):
    for name, key in keys_of(table).items():
        if key.table is not None:
            yield from numbers(key.table)
        elif key.number is not None:
            yield name, key


@pytest.mark.parametrize(("code", "kind"), KINDS)
def test_every_number_has_a_usual_range_inside_a_possible_one(code, kind):
    for name, key in numbers(MODELS[code][kind]):
        own, measures = key.declaration, key.number.measures
        assert own.usual, name
        assert own.possible, name
        assert own.symbol, name
        ends = (own.possible[0], *own.usual, own.possible[1])
        least, low, high, most = (amount(end, measures) for end in ends)
        assert least <= low < high <= most, name
        if isinstance(own.default, str | float | int):
            assert low <= amount(own.default, measures) <= high, name


def test_every_finding_is_made_with_an_id():
    """Each call names its id, and nothing is added to a reader's warnings as bare text."""
    pattern, count = re.compile(r"[a-z{][\w.{}\[\]]*"), 0
    for path in [*ROOT.glob("src/**/*.py"), *ROOT.glob("adapters/**/*.py")]:
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute)):
                continue
            place, method = f"{path.name}:{call.lineno}", call.func.attr
            is_text = bool(call.args) and isinstance(call.args[0], ast.Constant | ast.JoinedStr)
            if ast.unparse(call.func) == "page.note":  # the small print of a figure
                continue
            if method in ("warn", "note", "omit", "override") and call.args:
                count += 1
                assert len(call.args) == 2, place
                assert not is_text or pattern.fullmatch(
                    ast.unparse(call.args[0]).lstrip("f")[1:-1]
                ), place
            elif method == "append" and re.search("warnings|notes", ast.unparse(call.func.value)):
                assert not is_text or "figures" in path.parts, place  # those are captions
    assert count > 80


@pytest.mark.parametrize("job", SAMPLE_JOBS)
def test_each_sentence_of_a_sample_is_a_finding_with_an_id(job):
    document = run_json("check", job)
    sentences = [
        s for name in ("warnings", "overrides", "not_checked", "notes") for s in document[name]
    ]
    assert set(sentences) == {finding["text"] for finding in document["findings"]}
    for finding in document["findings"]:
        assert re.fullmatch(r"[a-z_]+[\w\[\]-]*(\.[\w\[\]-]+)+", finding["id"])
        assert not re.fullmatch(r"file\.[0-9a-f]{8}", finding["id"])


def test_the_manual_lists_the_keys_as_they_are_declared():
    assert write_keys.PAGE.read_text(encoding="utf-8") == write_keys.page(), (
        "run docs/write_keys.py"
    )


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_the_schema_takes_every_sample_and_stored_job(validator):
    for job in JOBS:
        validator.validate(tomllib.loads(job.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    ("name", "table", "key", "value"),
    [
        ("cande-chamber", "soil", "covr", "3 ft"),
        ("cande-chamber", "soil", "cover", 3),
        ("cande-chamber", "soil", "embedment", "sand"),
        ("ductile-iron", "conduit", "pipe_class", "III"),
    ],
)
def test_the_schema_refuses_what_the_code_does_not_take(validator, name, table, key, value):
    job = tomllib.loads((SAMPLES / name / "job.toml").read_text(encoding="utf-8"))
    job[table][key] = value
    assert not validator.is_valid(job)


@pytest.mark.parametrize(("code", "kind"), KINDS)
def test_a_template_lacks_nothing_but_its_empty_values(tmp_path, code, kind):
    job = tmp_path / "job.toml"
    assert run("init", "--code", code, *["--kind", kind] * bool(kind), "--out", job).exit_code == 0
    assert job.read_text(encoding="utf-8") == template(code, kind)
    job.write_text(re.sub(r"(?m)^# (?=[\w\"][\w.\"]* = |\[)", "", template(code, kind)), "utf-8")
    message = refusal("check", job)
    assert "still empty" in message
    assert not re.search("unknown key|no use for|not allowed|TOML|not possible", message)


def test_all_mistakes_are_reported_at_once_each_with_its_line(tmp_path):
    slips = [
        ('"55 in"', "55", "no unit"),
        ("constrained_modulus", "constraned_modulus", 'Did you mean "constrained_modulus"'),
        ('"125 ksi"', '"125000 ksi"', 'Did you mean "125000 psi"'),
        ('"0.2827 in^2/in"', '"3.39 in^2/in"', "more than the wall's depth"),
        ('"tension-outside"', '"outside"', "not allowed"),
        ('live = "crown_week"', 'live = "crown_weak"', "there is no run"),
        ('["deflection"]', '["deflexion"]', "has no check"),
    ]
    job = sample("f2787-x1", tmp_path, *(slip[:2] for slip in slips))
    text, mistakes = job.read_text(encoding="utf-8"), refusal("check", job).split("\n\n")
    assert len(mistakes) == len(slips)
    for _, new, words in slips:
        line = text.count("\n", 0, text.index(new if new != "55" else "= 55")) + 1
        assert any(f"job.toml, line {line}" in own and words in own for own in mistakes), words


def test_every_check_names_the_value_that_it_lacks(tmp_path):
    lacking = ('tension_strain_limit = "2.5 %"', ""), ('span = "55 in"', "")
    message = refusal("check", sample("f2787-x1", tmp_path, *lacking))
    assert "material.tension_strain_limit is missing" in message
    assert "structure.span is missing" in message


def test_choices_are_read_in_any_letter_case(tmp_path):
    words = ("us", "aashto-12.12", "gravel", "HDPE")
    job = sample("hdpe-pipe", tmp_path, *((f'"{w}"', f'"{w.swapcase()}"') for w in words))
    assert (
        springline.check(job).to_dict()
        == springline.check(SAMPLES / "hdpe-pipe/job.toml").to_dict()
    )


def test_the_empty_heading_of_another_code_is_harmless(tmp_path):
    job = sample("f2787-x2", tmp_path, ("", "[groundwater]\n[installation]"))
    assert springline.check(job).verdict == "pass"


TRICKY = """\
title = '''
[soil]
cover = 1'''
soil.cover = "3 ft"  # [runs] cover = 2
[[section]]
plates = [
  { width = "1 in" },  # a comment, with { and ]
  { name = "a, b }", width = "2 in" },
]
[[section]]
area = "1"
[[section.plates]]
[[section.plates]]
width = "3 in"
[runs."dead"]
file = 'a\\'
"""


@pytest.mark.parametrize(
    ("key", "line"),
    [
        ("soil.cover", 4),
        ("section[1].plates[1].width", 7),
        ("section[1].plates[2].width", 8),
        ("section[2].area", 11),
        ("section[2].inertia", 10),
        ("section[2].plates[2].width", 14),
        ("runs.dead.file", 16),
        ("material.modulus", None),
    ],
)
def test_the_line_of_a_key(key, line):
    assert tomllib.loads(TRICKY)["soil"] == {"cover": "3 ft"}
    assert line_of(key, TRICKY) == line
