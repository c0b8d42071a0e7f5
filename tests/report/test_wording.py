"""The report speaks an engineer's language."""

import re

import pytest
import write_symbols
from lxml import html

import springline
from springline.codes import CODES
from springline.report.calculation.chapters import calculation
from springline.report.formats.html import render_html
from support import SAMPLE_JOBS, SAMPLES, sample

IDENTIFIERS = {rule.name for code in CODES.values() for rule in code.rules if "_" in rule.name}


def text_of(job):
    """Without the columns of sources, where keys may stand."""
    page = html.fromstring(render_html(calculation(springline.check(job), {}, ""), {}))
    for table in page.iter("table"):
        headings = [cell.text_content() for cell in table.iter("th")]
        if headings[-1:] == ["Source"]:
            for row in table.iter("tr"):
                row.remove(row[-1])
    return " ".join(page.body.itertext())


@pytest.mark.parametrize("job", SAMPLE_JOBS)
def test_no_identifier_table_name_or_round_off(job):
    text = text_of(job)
    tables = "|".join(type(springline.check(job).job).model_fields)
    assert "Basis of design" in text
    assert [check for check in IDENTIFIERS if check in text] == []
    assert re.findall(rf"\[(?:{tables})\b[^]]*\]", text) == []
    assert re.findall(r"\b[\d.]+e[-−](?:09|[1-9]\d)\b|\b0\.0{8,}\d+", text) == []
    assert "less run" not in text


def test_users_names_stay_as_typed(tmp_path):
    job = sample("cande-chamber", tmp_path, ("parked_at_shoulder =", "my_Truck_2 ="))
    assert "under my_Truck_2" in text_of(job)


def test_places_on_an_arch_run_from_foot_to_foot():
    places = list(springline.check(SAMPLES / "cande-chamber/job.toml").places["nodes"].values())
    assert {places[0], places[-1]} == {"left foot", "right foot"}
    assert places[len(places) // 2] == "crown"


def test_places_on_a_ring():
    evaluation = springline.check(SAMPLES / "cande-pipe/job.toml")
    assert {"crown", "right springline", "invert"} <= set(evaluation.places["nodes"].values())


def test_the_wheel_loads_of_the_runs_are_worked():
    blocks = calculation(springline.check(SAMPLES / "cande-chamber/job.toml"), {}, "").blocks
    steps = [own for own in blocks if getattr(own, "name", "") == "line load of one axle"]
    width = 20 + 1.15 * 36
    moving = 16000 * 1.2 * (1 + 0.33 * (1 - 36 / 96))
    assert [float(step.result) for step in steps] == pytest.approx(
        [moving / width, 16000 / width], abs=0.05
    )


def test_the_manual_lists_the_symbols_of_the_working():
    page = write_symbols.PAGE.read_text(encoding="utf-8")
    assert page == write_symbols.page(), "run docs/write_symbols.py"


def test_a_vehicle_keeps_its_name(tmp_path):
    crane = 'my_crane = { wheel_load = "60 kip", contact_width = "2 ft", contact_length = "2 ft" }'
    job = sample(
        "f2787-x2", tmp_path, ("", f"[traffic.vehicles]\n{crane}"), ('vehicle = "hl-93-truck"', "")
    )
    assert "under my_crane" in text_of(job)


def test_a_file_keeps_its_name_though_it_looks_like_a_key(tmp_path):
    job = sample(
        "dxf-chamber",
        tmp_path,
        ("profile.dxf", "unit_weight.dxf"),
        ("../cande", f"{SAMPLES.as_posix()}/cande"),
    )
    (tmp_path / "profile.dxf").rename(tmp_path / "unit_weight.dxf")
    assert "unit_weight.dxf: The period is" in text_of(job)


def test_a_combination_is_described_by_what_it_holds(tmp_path):
    assert "Soil, with hl-93-truck" in text_of(SAMPLES / "f2787-x2/job.toml")
    wet = sample("hdpe-pipe", tmp_path, ("", '[groundwater]\ndepth = "1 ft"'))
    assert "Soil, with the water table and hl-93-truck" in text_of(wet)


def test_a_check_has_one_title_under_every_code():
    titles = {(rule.name, rule.title) for code in CODES.values() for rule in code.rules}
    assert len(titles) == len(dict(titles))
