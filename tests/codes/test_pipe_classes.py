"""The classes of concrete pipe, against the table in EM 1110-2-2902's example for chapter 3."""

import pytest

import springline

PSF_IN_KPA = 0.0478803
TABLE = {"I": (40, 800), "II": (50, 1000), "III": (65, 1350), "IV": (100, 2000), "V": (140, 3000)}


def checked(folder, units, diameter, pipe_class):
    (folder / "job.toml").write_text(
        f"""format = 1
        code = "em-1110-2-2902"
        units = "{units}"
        structure.inside_diameter = "{diameter}"
        soil.cover = "6.38 m"
        [conduit]
        kind = "concrete"
        outside_diameter = "1470 mm"
        placement = "embankment"
        bedding = "ordinary"
        projection_ratio = 0.9
        {f'pipe_class = "{pipe_class}"' if pipe_class else ""}"""
    )
    return springline.check(folder / "job.toml")


@pytest.mark.parametrize("pipe_class", ["V", None])
def test_metric_class_v_carries_140(tmp_path, pipe_class):
    evaluation = checked(tmp_path, "si", "1200 mm", pipe_class)
    assert evaluation.governing.adequacy == pytest.approx(140 / 142.5, abs=5e-4)
    assert "ASTM C76M that carries it: none" in " ".join(evaluation.notes)


@pytest.mark.parametrize("pipe_class", TABLE)
def test_each_class_takes_its_own_standard_or_else_the_lesser(tmp_path, pipe_class):
    def kilopascals(units, diameter):
        capacity = checked(tmp_path, units, diameter, pipe_class).governing.capacity
        return capacity * (1000 if units == "si" else 144 * PSF_IN_KPA)

    metric, inch_pound = TABLE[pipe_class][0], TABLE[pipe_class][1] * PSF_IN_KPA
    for units in ("us", "si"):  # for display only
        assert kilopascals(units, "1200 mm") == pytest.approx(metric)
        assert kilopascals(units, "48 in") == pytest.approx(inch_pound)
        assert kilopascals(units, "1219 mm") == pytest.approx(min(metric, inch_pound))
