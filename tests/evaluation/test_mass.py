"""The mass per length, and where a job's values are from."""

import math

import pytest

import springline
from springline.report.calculation.inputs import input_blocks
from springline.report.calculation.working import derivation
from support import ellipse_forces, table_job, varied

DENSITY = {"material.density": "900 kg/m^3"}


def kg_per_metre(evaluation):
    quantities = evaluation.in_units("si").to_dict()["quantities"]
    (mass,) = (own for own in quantities if own["name"] == "mass_per_length")
    assert mass["unit"] == "kg/m"
    return mass["value"]


@pytest.mark.parametrize("name", ["hdpe-pipe", "plastic-pipe"])
@pytest.mark.parametrize("density", ["900 kg/m^3", "0.9 g/cm³", "56.185 pcf"])
def test_a_pipe_by_its_diameter(name, density):
    design = varied(name, {"material.density": density})
    section, bore = design.job.section[0], float(design.job.structure.inside_diameter)
    area = float(section.area) * math.pi * (bore + 2 * float(section.centroid_to_inside))
    evaluation = design.evaluate()
    assert kg_per_metre(evaluation) == pytest.approx(900 * area * 0.0254**2, rel=1e-5)
    mass = evaluation.mass_per_length
    assert mass.kind.show(float(mass), "us", 3) == f"{56.185 * area / 144:.3g} lb/ft"


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_calculator_follows_the_working(units):
    mass = varied("hdpe-pipe", DENSITY).evaluate().mass_per_length
    given, *_, area, last = derivation([mass], units)
    values = {row[2]: float(row[1].split()[0]) for row in given.rows}
    keyed_in = values["density"] * float(area.result) / values["conversion of area"]
    assert (last.name, float(last.result)) == ("mass per length", pytest.approx(keyed_in, rel=1e-3))


@pytest.mark.parametrize("last_angle", [0, 90])
def test_an_arch_by_the_coordinates_of_its_runs(tmp_path, last_angle):
    forces = ellipse_forces(180, last_angle, 91, 27, 27)
    job = table_job(tmp_path, forces, ("[material]", '[material]\ndensity = "900 kg/m^3"'))
    evaluation = springline.check(job)
    area = evaluation.wall.sections[0].area * math.pi * 27
    assert kg_per_metre(evaluation) == pytest.approx(900 * area * 0.0254**2, rel=1e-3)


@pytest.mark.slow
def test_a_model_with_two_sections():
    """A half circle, with a wall half as thick again above 30° from its feet."""
    lower = varied("model-chamber").file.document["section"][0]
    upper = lower | {"name": "upper", "from_height": "13.5 in", "thickness_factor": 1.5}
    arch = {"centreline_span": "54 in", "centreline_rise": "27 in", "fullness": 0.785}
    changes = {f"model.{key}": value for key, value in arch.items()} | DENSITY
    changes |= {"section": [lower, upper], "traffic.vehicle": "none", "model.chambers": 1}
    changes |= {"foundation": None, "structure.span": "54 in", "structure.rise": "27 in"}
    evaluation = varied("model-chamber", changes).evaluate()
    area = evaluation.wall.sections[0].area * math.pi * 27 * (1 / 3 + 1.5 * 2 / 3)
    assert kg_per_metre(evaluation) == pytest.approx(900 * area * 0.0254**2, rel=0.015)


def test_runs_without_coordinates_give_a_note_and_no_mass():
    evaluation = varied("f2787-x1", DENSITY).evaluate()
    assert evaluation.mass_per_length is None
    assert any("gives no mass" in note for note in evaluation.notes)


@pytest.mark.parametrize("name", ["hdpe-pipe", "plastic-pipe", "f2787-x1"])
def test_sources_are_among_the_inputs_of_a_report(name):
    sources = {
        f"{table}.source": f"Sheet {table}" for table in ("material", "section[1]", "structure")
    }
    shown = repr(list(input_blocks(varied(name, sources).evaluate())))
    assert all(text in shown for text in sources.values())
