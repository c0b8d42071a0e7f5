"""What each release printed and accepted still holds. More may be added; nothing may go."""

import contextlib
import functools
import gzip
import json
import re

import pytest

import compatibility
from compatibility import RECORDED, RELEASES
from support import edit, needs_engine

OLD = {
    release: json.loads(gzip.decompress((RECORDED / f"{release}.json.gz").read_bytes()))
    for release in RELEASES
}
# It was recorded when CANDE was the only solver.
MODEL_RELEASE, MODEL = "01a648b", "second-release/model.toml"
# Its pad was then tried only one way round.
ONE_WAY = ("moves = false\n", 'moves = false\norientation = "across"\n')
OUTPUTS = [
    (release, name) for release, old in OLD.items() for name in old["outputs"] if name != MODEL
]
observe = functools.cache(compatibility.observe)
SENTENCES = re.compile(r".*\.(warnings|notes|overrides|not_checked|error|reason|text)")

ROW_KEYS = (("check", "combination"), ("name", "clause"), ("id",))

# Results that were wrong when they were recorded. The members that match keep only their type, if
# they had one, and the named lines of working may differ. Other tests hold the right values.
CORRECTED = {
    # Its point load stands beside the crown, and was taken at one point of the crown alone.
    ("c8c7d37", "concrete-pipe/job.toml"): (
        r"\.(governing|checks)\.(demand|adequacy)",
        ("P_L", "W_T", "D_0.01", "adequacy"),
    ),
    # The pipe failed at the interpolated limit.
    ("c8c7d37", "study-closed-form"): (
        r"\.upper_limit|\.limits\.upper\.(value|interpolated|reason)",
        (),
    ),
}


@pytest.fixture(scope="module")
def laid_out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("format-1")
    compatibility.lay_out(folder)
    return folder


@pytest.fixture(autouse=True)
def _among_the_jobs(laid_out):
    with contextlib.chdir(laid_out):
        yield


def as_corrected(old):
    """Holding a table's last row is on the safe side, so these were false alarms."""
    text = re.sub(r'((?<!type)\.table_held", "kind": )"warning"', r'\1"note"', json.dumps(old))
    return json.loads(text)


def json_type(value):
    return "number" if type(value) in (int, float) else type(value).__name__


def differences(old, new, corrected, path=""):
    if old is None and re.fullmatch(corrected, path):
        return
    if json_type(old) != json_type(new):
        yield f"{path}: {old!r:.60} became {new!r:.60}"
    elif SENTENCES.fullmatch(path):
        if isinstance(new, list) and not all(isinstance(sentence, str) for sentence in new):
            yield f"{path} is no longer a list of sentences"
    elif isinstance(old, dict):
        yield from (f"{path}.{key} is gone" for key in old.keys() - new.keys())
        for key in old.keys() & new.keys():
            yield from differences(old[key], new[key], corrected, f"{path}.{key}")
    elif isinstance(old, list):
        yield from differences_of_lists(old, new, corrected, path)
    elif not re.fullmatch(corrected, path) and not same(old, new):
        yield f"{path}: {old!r} became {new!r}"


def differences_of_lists(old, new, corrected, path):
    if rows := keyed(old):
        now = keyed(new)
        yield from (f"{path}: {key} is gone" for key in rows.keys() - now.keys())
        pairs = [(rows[key], now[key]) for key in rows.keys() & now.keys()]
    else:
        if len(old) != len(new):
            yield f"{path}: {len(old)} entries became {len(new)}"
        pairs = zip(old, new, strict=False)
    for before, after in pairs:
        yield from differences(before, after, corrected, path)


def keyed(rows):
    """By what tells them apart, so that a new one may stand anywhere. Empty for any other list."""
    for names in ROW_KEYS:
        if all(isinstance(row, dict) and row.keys() >= set(names) for row in rows):
            return {tuple(row[name] for name in names): row for row in rows}
    return {}


def same(old, new):
    if isinstance(old, str):
        return old == new.replace("\\", "/")  # a job's path, on Windows
    return new == (pytest.approx(old, rel=1e-9, abs=1e-12) if json_type(old) == "number" else old)


@pytest.mark.parametrize(("release", "name"), OUTPUTS)
def test_output_is_as_recorded(release, name):
    assert_as_recorded(release, name, observe(name))


@needs_engine
@pytest.mark.slow
def test_a_model_is_as_recorded_once_it_names_cande(tmp_path):
    compatibility.lay_out(tmp_path)
    edit(tmp_path / MODEL, ("[model]\n", '[model]\nsolver = "cande"\n'), ONE_WAY)
    with contextlib.chdir(tmp_path):
        assert_as_recorded(MODEL_RELEASE, MODEL, compatibility.observe(MODEL))


@pytest.mark.slow
def test_a_model_that_names_no_solver_moves_by_under_2_percent(tmp_path):
    """Of two stations that mirror each other, either may govern."""
    compatibility.lay_out(tmp_path)
    edit(tmp_path / MODEL, ONE_WAY)
    with contextlib.chdir(tmp_path):
        old, new = OLD[MODEL_RELEASE]["outputs"][MODEL], compatibility.observe(MODEL)
    members = r"\.(governing|checks)\.(demand|adequacy|station)"
    assert_as_recorded(MODEL_RELEASE, MODEL, new, (members, [line[0] for line in old["working"]]))
    assert {line[0] for line in old["working"]} <= {line[0] for line in new["working"]}
    before, after = (keyed(own["json"]["checks"]) for own in (old, new))
    for key, row in before.items():
        for member in ("demand", "adequacy"):
            assert after[key][member] == pytest.approx(row[member], rel=0.02), key
    # As it is stored, it keeps every one of those rows, and gains those of the turned pad.
    stored = keyed(observe(MODEL)["json"]["checks"])
    assert {key: row for key, row in stored.items() if "turned" not in key[1]} == after
    assert len(stored) > len(after)


def assert_as_recorded(release, name, new, moved=("", ())):
    old = as_corrected(OLD[release]["outputs"][name])
    members, symbols = CORRECTED.get((release, name), moved)
    assert new["status"] == old["status"]
    assert list(differences(old["json"], new["json"], members)) == []
    columns = old.get("columns", [])
    assert [column for column in new.get("columns", []) if column in columns] == columns
    lines = {}
    for symbol, meaning, value in new.get("working", []):
        lines.setdefault((symbol, meaning), []).append(value)
    lost = {
        (symbol, meaning, value)
        for symbol, meaning, value in old.get("working", [])
        if symbol not in symbols
        and not any(same(value, now) for now in lines.get((symbol, meaning), []))
    }
    assert lost == set()


@pytest.mark.parametrize(
    ("release", "command"), [(release, c) for release in OLD for c in OLD[release]["command_line"]]
)
def test_flags_and_arguments_are_still_taken(release, command):
    old, new = OLD[release]["command_line"][command], compatibility.command_line()[command]
    arguments = [[each for each in own if not each["spellings"]] for own in (old, new)]
    options = {spelling: each for each in new for spelling in each["spellings"]}
    pairs = [(each, options[spelling]) for each in old for spelling in each["spellings"]]
    assert len(arguments[1]) >= len(arguments[0])
    for before, after in (*pairs, *zip(*arguments, strict=False)):
        assert after["values"] in (before["values"], -1)
        assert after["repeats"] >= before["repeats"]
        assert after["required"] <= before["required"]
        assert not after["choices"] or set() < set(before["choices"]) <= set(after["choices"])
    assert sum(each["required"] for each in new) <= sum(each["required"] for each in old)


@pytest.mark.parametrize("release", RELEASES)
def test_public_python_is_still_there(release):
    old, new = OLD[release]["python"], compatibility.public_python()
    assert set(old["all"]) <= set(new["all"])
    assert new["types"] == old["types"]
    for table, columns in old["columns"].items():
        assert set(columns) <= set(new["columns"][table]), table
    for function, parameters in old["signatures"].items():
        assert_takes_the_same_calls(parameters, new["signatures"][function])


def assert_takes_the_same_calls(old, new):
    positional = [
        [p["name"] for p in own if p["kind"].startswith("POSITION")] for own in (old, new)
    ]
    assert positional[1][: len(positional[0])] == positional[0]
    assert {p["name"] for p in old} <= {p["name"] for p in new}
    assert {p["name"] for p in new if p["required"]} <= {p["name"] for p in old if p["required"]}


def test_a_lost_or_changed_member_is_noticed():
    old = {"rows": [{"adequacy": 1.5, "point": None, "unit": "in"}], "warnings": ["Old."]}
    grown = {"rows": [old["rows"][0] | {"id": 1}], "warnings": ["Reworded.", "New."]}
    assert list(differences(old, grown, "")) == []
    broken = {"rows": [{"adequacy": 1.50001, "point": 1}], "warnings": [{"text": "Old."}]}
    assert len(list(differences(old, broken, ""))) == 4


def test_a_new_check_may_stand_anywhere_but_none_may_go():
    first, second, added = (
        {"check": check, "combination": "dead", "adequacy": n} for n, check in enumerate("abc")
    )
    assert list(differences([first, second], [added, second, first], "")) == []
    assert list(differences([first, second], [first, added], "")) == [": ('b', 'dead') is gone"]
