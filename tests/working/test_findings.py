"""Findings, their answers, and the headline."""

import pytest
from pypdf import PdfReader

import springline
from springline.report.calculation.chapters import calculation
from springline.report.formats.html import render_html
from support import SAMPLES, open_ids, refusal, run, run_json, sample, varied

LIGHT = ('"120 pcf"', '"18.9 pcf"')
REASON = "Foamed glass fill; supplier's test report 24-117."
ANSWERS = f'[accept]\n"soil.unit_weight.unusual" = "{REASON}"\nwall.not_checked = "By the maker."'


def test_the_headline_counts_what_is_open(tmp_path):
    job = sample("f2787-x2", tmp_path, LIGHT)
    assert "PASS, with 1 warning and 1 check not made" in run("check", job).stdout.split("\n")[0]
    assert springline.check(SAMPLES / "hdpe-pipe/job.toml").headline == "PASS"


@pytest.mark.parametrize("command", ["check", "explain", "bearing"])
def test_strict_fails_until_every_finding_is_answered(tmp_path, command):
    job = sample("f2787-x2", tmp_path / "open", LIGHT)
    assert (run(command, job).exit_code, run(command, job, "--strict").exit_code) == (0, 1)
    answered = sample("f2787-x2", tmp_path / "answered", LIGHT, ("", ANSWERS))
    assert run(command, answered, "--strict").exit_code == 0
    if command == "check":
        assert run(command, answered, job, "--strict").exit_code == 1


def test_accepting_changes_nothing_but_the_record(tmp_path):
    before = run_json("check", sample("f2787-x2", tmp_path / "open", LIGHT))
    after = run_json("check", sample("f2787-x2", tmp_path / "answered", LIGHT, ("", ANSWERS)))
    reasons = {own["id"]: own["accepted"] for own in after.pop("findings") if own["accepted"]}
    assert reasons == {"soil.unit_weight.unusual": REASON, "wall.not_checked": "By the maker."}
    assert not any(own["accepted"] for own in before.pop("findings"))
    assert after == before


def test_accepting_does_not_lift_a_failure_or_a_refusal(tmp_path):
    deep = sample("f2787-x2", tmp_path / "deep", ('"8 ft"', '"12 ft"'), ("", ANSWERS))
    assert run("check", deep).exit_code == 1
    heavy = sample("f2787-x2", tmp_path / "heavy", ('"120 pcf"', '"120 kN/m^3"'), ("", ANSWERS))
    assert 'Did you mean "120 pcf"' in refusal("check", heavy)


def test_the_report_prints_the_reason_beside_the_finding(tmp_path):
    job = sample("f2787-x2", tmp_path, LIGHT, ("", ANSWERS))
    assert run("report", job, "--out", tmp_path / "out", "--strict").exit_code == 0
    text = " ".join(PdfReader(tmp_path / "out/report.pdf").pages[0].extract_text().split())
    assert "Accepted: Foamed glass fill" in text


def test_an_answer_to_nothing_is_pointed_out(tmp_path):
    job = sample("f2787-x2", tmp_path, LIGHT, ("", '[accept]\n"soil.unit_wieght.unusual" = "x"'))
    assert any('Did you mean "soil.unit_weight.unusual"' in n for n in springline.check(job).notes)


@pytest.mark.parametrize("reason", ['""', '"  "', "true"])
def test_an_answer_needs_a_reason(tmp_path, reason):
    job = sample("f2787-x2", tmp_path, ("", f'[accept]\n"wall.not_checked" = {reason}'))
    assert "has no reason" in refusal("check", job)


@pytest.mark.parametrize(
    ("weight", "value", "holds"),
    [
        ("95 pcf", "95 pcf", True),
        ("95 pcf", "14.92 kN/m^3", True),
        ("15 pcf", "95 pcf", False),
        ("95 pcf", "95 psf", False),
        ("95 pcf", 95, False),
    ],
)
def test_an_answer_with_a_value_holds_for_that_value_alone(weight, value, holds):
    answers = {"soil.unit_weight.unusual": {"reason": "Slag fill.", "value": value}}
    evaluation = varied("hdpe-pipe", {"soil.unit_weight": weight, "accept": answers}).evaluate()
    assert evaluation.findings.any_open != holds
    assert any(f"is now {weight}" in note for note in evaluation.notes) != holds


def test_every_finding_can_be_answered_for_the_value_that_it_shows():
    crane = {"wheel_load": "75 kip", "contact_width": "2 ft", "contact_length": "2 ft"}
    changes = {"traffic.vehicles.crane": crane, "factors.live": 1.1, "soil.cover": "38 in"}
    design = varied("cande-chamber", changes | {"section[1].inertia": "0.4 in^4/in"})
    valued = [own for own in design.evaluate().findings if own.is_open and own.value]
    answers = {own.id: {"reason": "Seen.", "value": own.value} for own in valued}
    assert len(answers) >= 4
    assert not open_ids(design.changed({"accept": answers}).evaluate().findings) & answers.keys()


def test_a_value_cannot_answer_a_finding_that_has_none():
    answers = {"wall.not_checked": {"reason": "By the maker.", "value": "3 ft"}}
    assert "wall.not_checked" in open_ids(
        varied("f2787-x2", {"accept": answers}).evaluate().findings
    )


def test_the_report_prints_todays_value_beside_a_plain_reason():
    answers = {"soil.unit_weight.unusual": "Slag fill, 95 pcf by test."}
    evaluation = varied("hdpe-pipe", {"soil.unit_weight": "15 pcf", "accept": answers}).evaluate()
    page = render_html(calculation(evaluation, {}, ""), {}).decode()
    assert "Accepted: Slag fill, 95 pcf by test. (The value is now 15 pcf.)" in page
