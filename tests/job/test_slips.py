"""No slip of unit in a sample raises an adequacy without a word."""

import random
import re
import shutil
from decimal import Decimal

import pytest

import springline
from support import SAMPLES, adequacies

FAMILIES = [
    ("in", "ft"),
    ("mm", "m"),
    ("psi", "ksi", "psf", "ksf"),
    ("MPa", "GPa", "kPa"),
    ("pcf", "kN/m^3"),
    ("in^2/in", "in^2/ft"),
    ("in^3/in", "in^3/ft"),
    ("in^4/in", "in^4/ft"),
    ("mm^2/mm", "mm^2/m"),
    ("mm^4/mm", "mm^4/m"),
    ("kip/ft", "kip/in", "lb/ft"),
    ("kip", "lb"),
    ("%",),
    ("hours", "days"),
]
# Embedment may end at the crown, and the feet of neighbours may touch.
SILENT_IN_MODELS = {
    "model-chamber": {("above_crown", "0.6 in"), ("clear_spacing", "0.6 in")},
    "model-pipe": {("above_crown", "0.6 in")},
}
MODEL_TABLE = re.compile(r"(?ms)^\[model\]$.*?(?=^\[|\Z)")
QUANTITY = re.compile(r'(\w+) = "(-?[\d.]+) ([^"]+)"')
# Slips that give another believable job, by sample, key and slipped value.
BELIEVABLE = {
    "concrete-pipe": {("load", "4.0 kip"): "a lighter point load is as likely as a heavy one"},
    "hdpe-pipe": {("cover", "40 ft"): "a real depth; thrust relieves tension, and the job fails"},
    "product": dict.fromkeys(
        [
            ("contact_length", "7 in"),
            ("contact_length", "0.7 ft"),
            ("ground_pressure", "60 psi"),
            ("ground_pressure", "6 ksf"),
        ],
        "a tyre or a drum, in place of a track",
    ),
    "outrigger": {
        ("duration", "2.4 hours"): "a crane may stand for less than a day",
        ("wheel_load", "3.0 kip"): "a lighter load is as likely as a heavy one",
    },
    "plastic-pipe": {("depth", "30 ft"): "a water table may lie below the pipe"},
}


def slips(figure, unit):
    (family,) = (family for family in FAMILIES if unit in family)
    yield from (f"{figure} {other}" for other in family if other != unit)
    yield from (f"{Decimal(figure).scaleb(power):f} {unit}" for power in (1, -1))


def doubts(evaluation):
    return {finding.id for finding in evaluation.findings if finding.kind == "warning"}


@pytest.mark.parametrize(
    "name",
    sorted(
        job.relative_to(SAMPLES).as_posix()
        for job in SAMPLES.glob("*/*.toml")
        if not job.parent.name.startswith("model-")
    ),
)
@pytest.mark.slow
def test_a_slip_that_raises_an_adequacy_is_refused_or_warned_of(tmp_path, name):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    job = tmp_path / name
    text, right = job.read_text(encoding="utf-8"), springline.check(job)
    table = MODEL_TABLE.search(text)  # the next test has its slips
    trials = [
        (match, slip)
        for match in QUANTITY.finditer(text)
        if match[1] != "title" and not (table and table.start() < match.start() < table.end())
        for slip in slips(match[2], match[3])
    ]
    random.Random(0).shuffle(trials)  # no outcome may depend on an earlier one
    assert trials
    silent = set()
    for match, slip in trials:
        job.write_text(text[: match.start(2)] + slip + text[match.end(3) :], encoding="utf-8")
        try:
            wrong = springline.check(job)
        except springline.InputError:
            continue
        before, after = adequacies(right), adequacies(wrong)
        is_raised = any(after.get(row, float("inf")) > 1.1 * before[row] for row in before)
        if is_raised and doubts(wrong) <= doubts(right):
            silent.add((match[1], slip))
    assert silent == set(BELIEVABLE.get(name.removesuffix("/job.toml"), ()))


@pytest.mark.slow
@pytest.mark.parametrize("name", SILENT_IN_MODELS)
def test_a_slip_in_a_model_is_caught_before_any_run(tmp_path, monkeypatch, name):
    """Running each would take minutes, so every slip that passes in silence is listed."""

    class ReachedError(Exception):
        pass

    def stop(solver, model, cases, runner, findings):
        raise ReachedError(findings)

    monkeypatch.setattr("springline.evaluation.evaluate.analyse", stop)
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    job, silent = tmp_path / name / "job.toml", set()
    text = job.read_text(encoding="utf-8")
    table = MODEL_TABLE.search(text)
    for match in QUANTITY.finditer(text, *table.span()):
        for slip in slips(match[2], match[3]):
            job.write_text(text[: match.start(2)] + slip + text[match.end(3) :], encoding="utf-8")
            with pytest.raises((springline.InputError, ReachedError)) as stopped:
                springline.check(job)
            if stopped.type is ReachedError and not stopped.value.args[0].of_kind("warning"):
                silent.add((match[1], slip))
    assert silent == SILENT_IN_MODELS[name]
