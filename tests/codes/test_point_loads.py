"""Point loads on conduits, against Eq 2-3 summed over a fine grid in the test."""

import numpy as np
import pytest

import springline
from support import sample

WIDE_PIPE = """format = 1
code = "em-1110-2-2902"
structure.inside_diameter = "96 in"
soil.cover = "2 ft"
installation.trench_width = "12 ft"
traffic.vehicle = "none"

[conduit]
kind = "concrete"
outside_diameter = "114 in"
placement = "trench"
bedding = "first-class"
pipe_class = "II"
"""


def listed(loads):
    entries = (f'{{ load = "{p} lbf", x = "{x} in", y = "{y} in" }}' for p, x, y in loads)
    return f"point_loads = [{', '.join(entries)}]"


def on_wide_pipe(folder, loads):
    (folder / "job.toml").write_text(WIDE_PIPE + listed(loads))
    return springline.check(folder / "job.toml").least("d_load")


def summed(loads, depth, width):
    """The greatest pressure on the crown line, and the greatest mean over 3 ft of the conduit."""
    places = [y for _, _, y in loads]
    along = np.arange(min(places) - 40, max(places) + 40, 0.125)[:, None]

    def pressure(across):
        return sum(
            1.5 * p * depth**3 / np.pi / ((across - x) ** 2 + (along - y) ** 2 + depth**2) ** 2.5
            for p, x, y in loads
        )

    slices = pressure(((np.arange(500) + 0.5) / 500 - 0.5) * width).mean(axis=1)
    trapezoid = np.array([0.5, *[1] * 287, 0.5]) / 288
    return pressure(0.0).max(), np.convolve(slices, trapezoid, "valid").max()


def test_a_load_over_the_side_of_a_wide_pipe_fails_it(tmp_path):
    row = on_wide_pipe(tmp_path, [(60_000, 42, 0)])
    assert float(row.source.line("W_c,1")) * 144 == pytest.approx(215, abs=0.5)
    assert float(row.source.line("W_p")) * 114 * 12 == pytest.approx(12_104, rel=1e-4)
    assert row.adequacy == pytest.approx(1000 / ((2828 + 12_104) * 1.3 / (1.9 * 8)), rel=2e-4)


@pytest.mark.parametrize(
    "loads",
    [
        [(60_000, 0, 0)],
        [(60_000, -42, 0)],
        [(60_000, 0, 42)],
        [(60_000, 42, -600)],
        [(60_000, 57, 10)],
        [(60_000, 150, 0)],
        [(30_000, -36, 0), (30_000, 36, 0)],
        [(30_000, 40, -12), (20_000, -45, 14)],
        [(30_000, 3, -8), (30_000, -3, 8)],
        [(10_000, 40, 0), (50_000, 50, 300), (20_000, -30, 320), (5000, 0, 900)],
    ],
)
def test_the_worst_place_along_the_conduit_is_found(tmp_path, loads):
    found = float(on_wide_pipe(tmp_path, loads).source.line("W_p"))
    assert found == pytest.approx(max(summed(loads, 24, 114)), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "check", "cover", "width"),
    [
        ("plastic-pipe", "deflection_rise", 84, 12.5),
        ("ductile-iron", "bending_stress", 72, 10),
        ("cande-steel", "wall_area", 220.5, 38),
    ],
)
def test_flexible_conduits_take_the_same_pressure(tmp_path, name, check, cover, width):
    loads = [(40_000, 100, 50), (10_000, -60, 90)]
    job = sample(name, tmp_path, ("[conduit]", f"[conduit]\n{listed(loads)}"))
    job.write_text(job.read_text().partition("[runs]")[0])
    working = springline.check(job).least(check).source
    crown, mean = summed(loads, cover, width)
    assert float(working.line("W_m")) == pytest.approx(mean, rel=1e-4)
    assert float(working.line("W_p")) == pytest.approx(max(crown, mean), rel=1e-4)
