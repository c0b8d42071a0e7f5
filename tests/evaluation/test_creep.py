"""Moduli from a creep test."""

import json
import math
import random
import statistics
import tomllib

import jsonschema
import openpyxl
import pytest

import springline
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.report.calculation.inputs import input_blocks
from support import DEAD_ONLY, SAMPLES, adequacies, edit, model, open_ids, run, run_json, varied

HOURS = (1 / 60, 0.1, 1, 10, 100, 1000, 10000)
PSI_PER_MPA = 145.0377377


def law(hours):
    return 80e3 * hours**-0.1


def table(header="Time (h),Modulus (psi)", row=lambda t: f"{t:.8g},{law(t):.2f}", hours=HOURS):
    return "\n".join([header, *map(row, hours)]) + "\n"


def pipe(tmp_path, text=None, changes=None, **keys):
    file = tmp_path / "creep.csv"
    file.write_text(text or table(), encoding="utf-8")
    creep = {"file": str(file), **keys} if keys else str(file)
    return varied("hdpe-pipe", {"material.creep": creep, **(changes or {})})


def moduli(evaluation):
    return {name: float(own.modulus) for name, own in evaluation.installation.moduli.items()}


@pytest.mark.parametrize("seed", range(12))
def test_any_spelling_of_a_test_gives_its_least_squares_line(tmp_path, seed):
    draw = random.Random(seed)
    readings = {t: law(t) * draw.uniform(0.98, 1.02) for t in HOURS}
    unit, per_hour = draw.choice([("h", 1), ("min", 60), ("s", 3600), ("days", 1 / 24)])
    name, value_unit, written = draw.choice(
        [
            ("Creep modulus", "MPa", lambda e: e / PSI_PER_MPA),
            ("E", "ksi", lambda e: e / 1000),
            ("Strain", "%", lambda e: 100 * 500 / e),
            ("Strain", "in/in", lambda e: 500 / e),
        ]
    )
    mark, comma = draw.choice([(",", "."), (";", ","), ("\t", ","), ("    ", ".")])
    head = draw.choice(
        [
            f"Time [{unit}]{mark}{name} [{value_unit}]",
            f"Time{mark}{name}\n({unit}){mark}({value_unit})",
        ]
    )
    rows = [
        f"{t * per_hour:.9f}{mark}{written(e):.9f}".replace(".", comma) for t, e in readings.items()
    ]
    text = "\n".join(["Creep modulus against time", "", head, *rows, "", "Tested at 23 C"])
    slope, intercept = statistics.linear_regression(
        [*map(math.log, readings)], [*map(math.log, readings.values())]
    )
    surcharge = {"surcharge": {"pressure": "600 psf", "duration": "1.5 days"}}
    found = moduli(pipe(tmp_path, text, surcharge, stress="500 psi").evaluate())
    hours = {"short": 1 / 60, "1.5 days": 36, "long": 75 * 8760}
    expected = {name: math.exp(intercept) * t**slope for name, t in hours.items()}
    assert found == pytest.approx(expected, rel=1e-5)


def test_fitted_moduli_check_as_typed_ones_do_and_need_no_resin(tmp_path):
    limits = {
        "material.resin": None,
        "material.tension_strain_limit": "5 %",
        "material.compression_strain_limit": "4.1 %",
    }
    typed = {"short": f"{law(1 / 60)} psi", "long": f"{law(75 * 8760)} psi"}
    by_hand = varied(
        "hdpe-pipe", limits | {"material.design_life": None, "material.modulus": typed}
    )
    fitted = pipe(tmp_path, changes=limits).evaluate()
    assert adequacies(fitted) == pytest.approx(adequacies(by_hand.evaluate()), rel=1e-5)
    assert open_ids(fitted.findings) == open_ids(by_hand.evaluate().findings)
    assert tmp_path / "creep.csv" in fitted.files


def test_the_report_says_how_far_each_modulus_is_extrapolated(tmp_path):
    evaluation = pipe(tmp_path, fit_from="1 h").evaluate()
    shown = next(b for b in input_blocks(evaluation) if getattr(b, "name", "") == "creep moduli")
    # log10(60) and log10(657000 / 10000)
    assert [row[2] for row in shown.rows] == [
        "1.78 decades before the first",
        "1.82 decades past the last",
    ]


@pytest.mark.parametrize(
    ("text", "keys", "changes", "id"),
    [
        (table(hours=HOURS[:-1]), {}, {}, "material.creep.short_test"),
        (table(), {"fit_to": "1000 hours"}, {}, "material.creep.short_test"),
        (table(hours=(*HOURS, 438000)), {}, {}, "material.creep.long_test"),
        (table(hours=HOURS[3:]), {}, {}, "material.modulus.short.before_test"),
        (table(), {}, {"material.modulus.long": "23 ksi"}, "material.modulus.long.above_fit"),
        (
            table(row=lambda t: f"{t},{min(law(t), 100e3)}"),
            {"fit_from": "1 h"},
            {},
            "material.modulus.short.above_test",
        ),
    ],
)
def test_doubtful_fits_are_warned_of(tmp_path, text, keys, changes, id):
    usual = open_ids(pipe(tmp_path).evaluate().findings)
    assert open_ids(pipe(tmp_path, text, changes, **keys).evaluate().findings) - usual == {id}


def test_a_typed_modulus_wins_as_an_override(tmp_path):
    evaluation = pipe(tmp_path, changes={"material.modulus.long": "19 ksi"}).evaluate()
    assert moduli(evaluation)["long"] == 19e3
    assert any("in place of the creep test's" in own for own in evaluation.overrides)


TWO_COLUMNS = table(
    "Time (h),Modulus A (psi),Modulus B (psi)", lambda t: f"{t},{2 * law(t)},{law(t)}"
)
TWO_STRESSES = table(
    "Stress (psi),Time (h),Strain (in/in)",
    lambda t: f"250,{t},{100 / law(t)}\n500,{t},{500 / law(t)}",
)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (TWO_COLUMNS, {"column": "modulus b"}),
        (TWO_STRESSES, {"stress": "3.45 MPa"}),
        (table("hours,Strain at 500 psi (%)", lambda t: f"{t},{5e4 / law(t)}%"), {}),
        (table("time_h,modulus_psi\n0,"), {}),
    ],
)
def test_one_test_is_taken_from_a_fuller_table(tmp_path, text, keys):
    found = moduli(pipe(tmp_path, text, **keys).evaluate())
    assert found["long"] == pytest.approx(law(75 * 8760), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Time,Modulus (psi)"), 'line 1: "Time" has no unit'),
        (table("Time (h),Modulus (1000 psi)"), "no unit of modulus"),
        (table("Time (h),Modulus x 1000 psi"), "no unit of modulus"),
        (table("Time (h),Strain"), "no unit of strain"),
        (table("Time (h),Strain (%)"), "material.creep.stress"),
        (table("Time (h),Load (lbf)"), "no row heads"),
        (TWO_COLUMNS, "material.creep.column"),
        (TWO_STRESSES, "material.creep.stress"),
        (table() + "20000,3O000\n", "line 9: .* is not a number"),
        (table() + "20000,\n", "line 9: .* is not a number"),
        (table() + "about 20000,29000\n", "line 9: .* is not a number"),
        (table() + "20000,29,500\n", "line 9: the row has 3 cells"),
        (table() + "20000,40000\n", "line 9: the modulus rises"),
        (table() + table("Time (h),Modulus (MPa)"), "line 9: a second table"),
        (table(row=lambda t: f"{t},50000"), "does not fall"),
        (table(hours=(1, 10)), "3 times or more"),
    ],
)
def test_a_faulty_test_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=f"(?s)creep.csv.*{words}"):
        pipe(tmp_path, text).evaluate()


@pytest.mark.parametrize("name", ["a while", "1-2 days", "1 5 days"])
def test_a_duration_must_say_how_long(tmp_path, name):
    design = pipe(tmp_path, changes={"surcharge": {"pressure": "600 psf", "duration": name}})
    with pytest.raises(InputError, match="does not say how long"):
        design.evaluate()


def test_another_mistake_brings_no_complaint_of_a_fitted_duration(tmp_path):
    changes = {"surcharge": {"pressure": "600 psf", "duration": "24 h"}, "soil.cover": "3"}
    with pytest.raises(InputError) as refused:
        pipe(tmp_path, changes=changes)
    assert [own.key for own in refused.value.mistakes] == ["soil.cover"]


@pytest.mark.parametrize(
    ("cell", "words"), [(law(20000), None), ("=B8*0.9", "not been calculated"), ("#N/A", "line 9")]
)
def test_a_workbook(tmp_path, cell, words):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Test")
    for row in [("Time (h)", "Modulus (psi)"), *((t, law(t)) for t in HOURS), (20000, cell)]:
        sheet.append(row)
    book.save(tmp_path / "creep.xlsx")
    design = varied("hdpe-pipe", {"material.creep": str(tmp_path / "creep.xlsx")})
    if words is None:
        assert moduli(design.evaluate())["short"] == pytest.approx(law(1 / 60))
    else:
        with pytest.raises(InputError, match=words):
            design.evaluate()


@pytest.mark.parametrize("creep", ["creep.csv", {"file": "creep.csv", "fit_from": "1 h"}])
def test_the_schema_takes_both_forms(creep):
    job = tomllib.loads((SAMPLES / "hdpe-pipe" / "job.toml").read_text(encoding="utf-8"))
    job["material"]["creep"] = creep
    jsonschema.Draft202012Validator(json.loads(run("schema").stdout)).validate(job)


@pytest.mark.slow
def test_the_record_of_a_chamber_keeps_its_creep_test(tmp_path):
    (tmp_path / "creep.csv").write_text(table())
    job = model(tmp_path, *DEAD_ONLY)
    typed = next(line for line in job.read_text().splitlines() if line.startswith("modulus ="))
    edit(job, (typed, 'creep = "creep.csv"'))
    assert run("solve", job).exit_code == 0
    record = tmp_path / "job-solved" / "job.toml"
    hours = {"short": 1 / 60, "week": 168, "long": 50 * 8760}
    expected = {name: law(t) for name, t in hours.items()}
    assert moduli(springline.check(record)) == pytest.approx(expected, rel=1e-5)
    (tmp_path / "creep.csv").write_text(table(row=lambda t: f"{t},{0.9 * law(t)}"))
    with pytest.raises(InputError, match="this record was solved with"):
        Design.open(record).evaluate()


@pytest.mark.slow
def test_fill_heights_see_the_fitted_moduli(tmp_path):
    text = (SAMPLES / "hdpe-pipe" / "job.toml").read_text(encoding="utf-8")
    (tmp_path / "creep.csv").write_text(table(row=lambda t: f"{t},{0.8 * law(t)}"))
    typed = f'modulus = {{ short = "{0.8 * law(1 / 60)} psi", long = "{0.8 * law(657e3)} psi" }}'
    tables = []
    for line in ('creep = "creep.csv"', typed):
        (tmp_path / "job.toml").write_text(text.replace("[material]", f"[material]\n{line}"))
        tables.append(run_json("fill-heights", tmp_path / "job.toml")["fill_heights"])
    assert tables[0] == tables[1]
