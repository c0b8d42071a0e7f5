"""Drawings, reports and notebooks, from Python."""

import json

import pytest
from lxml import html

import springline
from support import SAMPLES, run_json, sample

PROFILE = SAMPLES / "dxf-chamber" / "profile.dxf"


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"gross": True}, ["--gross"]),
        ({"flip": True, "scale": "2:1"}, ["--flip", "--scale", "2:1"]),
    ],
)
def test_read_section_gives_what_the_command_prints(options, flags):
    drawing = springline.read_section(str(PROFILE), **options)
    assert drawing.to_dict("us") == run_json("section", PROFILE, *flags)


def test_read_section_refuses_an_unknown_option():
    with pytest.raises(springline.InputError, match="flip"):
        springline.read_section(PROFILE, flipp=True)


def test_write_report_writes_the_files_and_keeps_the_users(tmp_path):
    evaluation = springline.check(SAMPLES / "hdpe-pipe" / "job.toml")
    (tmp_path / "report.html").write_text("mine")
    with pytest.warns(UserWarning, match="report.html"):
        pdf = springline.write_report(evaluation, str(tmp_path), paper="A4")
    assert pdf.read_bytes().startswith(b"%PDF")
    assert json.loads((tmp_path / "results.json").read_text()) == evaluation.to_dict()
    assert b"mine" in [file.read_bytes() for file in tmp_path.iterdir() if file.is_file()]
    with pytest.raises(springline.InputError, match="letter"):
        springline.write_report(evaluation, tmp_path, paper="legal")


def test_a_notebook_shows_the_verdict_and_keeps_text_as_text(tmp_path):
    vehicle = (
        '[traffic.vehicles."<i>crane"]\nwheel_load = "90 kip"\n'
        'contact_width = "20 in"\ncontact_length = "10 in"'
    )
    changes = [("36 in HDPE pipe", "<b>A & B</b>"), ("hl-93-truck", "<i>crane"), ("", vehicle)]
    evaluation = springline.check(sample("hdpe-pipe", tmp_path, ('"4 ft"', '"2 ft"'), *changes))
    page = html.fromstring(evaluation._repr_html_())
    assert not page.xpath("//b | //i")
    assert page.findtext("p/strong") == evaluation.headline
    assert "<b>A & B</b>" in page.text_content()
    assert "under <i>crane" in page.text_content()
    adequacies = page.xpath("//tr/td[2]/text()")
    assert [cell.startswith("FAIL") for cell in adequacies] == [
        not evaluation.least(name).passes for name in evaluation.check_names
    ]
    assert evaluation.verdict == "fail"
    assert page.xpath("//li/code/text()") == [own.id for own in evaluation.findings if own.is_open]
    assert page.xpath("//li")
