"""A change through a `Design` gives what the edited file gives."""

import copy
import random
import re
import shutil
import tomllib
from functools import partial

import pytest
import tomli_w

from springline import InputError
from springline.evaluation.design import Design
from springline.section import drawing
from support import SAMPLE_JOBS, SAMPLES, varied

# Keys that the samples leave out, and that change how a file is read.
ADDED = [
    (("section", 0, "flip"), True),
    (("section", 0, "scale"), "1:1.1"),
    (("results", "group"), 1),
    (("results", "step"), 5),
    (("results", "width"), "1.2 in"),
]


def leaves(value, place=()):
    if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict)):
        for part, own in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(own, (*place, part))
    else:
        yield place, value


def another(value, others, draw):
    """A near number, or else another key's text, a misspelling, or nothing."""
    if isinstance(value, bool):
        return not value
    factor = draw.choice([0.85, 0.97, 1.1])
    if isinstance(value, int | float):
        return value + 1 if isinstance(value, int) else value * factor
    if isinstance(value, str) and (match := re.fullmatch(r"([\d.]+) (\S+)", value)):
        return f"{float(match[1]) * factor:.6g} {match[2]}"
    return draw.choice([draw.choice(others), f"{value}x", None])


def edited(document, place, value):
    holder = document = copy.deepcopy(document)
    for part in place[:-1]:
        holder = holder[part]
    holder[place[-1]] = value
    if value is None:
        del holder[place[-1]]
    return tomli_w.dumps(document)


def outcome(design):
    try:
        return design().evaluate().to_dict()
    except InputError as error:
        return {(own.key, own.remedy) for own in error.mistakes}


@pytest.mark.parametrize("job", SAMPLE_JOBS)
@pytest.mark.slow
def test_each_key_changed_gives_what_the_edited_file_gives(job, tmp_path):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    path, draw = tmp_path / job.relative_to(SAMPLES), random.Random(job.name + job.parent.name)
    document = tomllib.loads(path.read_text(encoding="utf-8"))
    if "model" in document:  # one quick run for each change
        document["traffic"] = {"vehicle": "none"}
        if "foot" in document["model"]:
            document["model"]["chambers"] = 1
        path.write_text(tomli_w.dumps(document), encoding="utf-8")
    design, stated = Design.open(path), list(leaves(document))
    first = design.evaluate().to_dict()  # so that all is read before anything changes
    changes = [
        (place, another(value, [own for at, own in stated if at[-1] == place[-1]], draw))
        for place, value in stated
    ]
    for place, value in [*changes, *(own for own in ADDED if own[0][0] in document)]:
        key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place)[1:]
        path.write_text(edited(document, place, value), encoding="utf-8")
        changed = outcome(partial(design.changed, {key: value}))
        assert changed == outcome(partial(Design.open, path)), (key, value)
    assert design.evaluate().to_dict() == first


def test_a_drawing_is_measured_again_only_when_its_settings_change(monkeypatch):
    calls, measure = [], drawing.measure
    monkeypatch.setattr(drawing, "measure", lambda *own: calls.append(own) or measure(*own))
    design = varied("dxf-chamber")
    for changes in ({}, {"factors.live": 1.8}, {"section[1].area": "0.28 in^2/in"}):
        design.changed(changes).evaluate()
    assert len(calls) == 1
    design.changed({"section[1].flip": True}).evaluate()
    assert len(calls) == 2


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("soil.embedment", "gravle", "not allowed"),
        ("soil.covr", "3 ft", 'Did you mean "cover"'),
        ("soil.cover", 36, "no unit"),
        ("section[2].area", "1 in^2/in", "no such place"),
        ("soil.cover.depth", "3 ft", "no such place"),
    ],
)
def test_a_wrong_change_is_refused(key, value, words):
    with pytest.raises(InputError, match=words):
        varied("hdpe-pipe", {key: value})


def test_a_name_may_hold_a_dot():
    crane = {"wheel_load": "9 kip", "contact_width": "2 ft", "contact_length": "2 ft"}
    design = varied("f2787-x2", {"traffic": {"vehicles": {"no. 2": crane}}})
    changed = design.changed({"traffic.vehicles.no. 2.wheel_load": "20 kip"})
    assert float(changed.job.traffic.vehicles["no. 2"].wheel_load) == 20_000
