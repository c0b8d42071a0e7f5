"""Writes the drawing and the decks of samples/calculix-shell, and runs ccx on them.

    python tests/shell_sample.py samples/calculix-shell

Sizes are in inches and forces in pounds; y is up, and z runs along the chamber.
"""

import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import ezdxf
import numpy as np
import shapely

HALF_SPAN, RISE, SLICES = 22.5, 28.4, 24
PERIOD, THICKNESS, DEPTH = 7.75, 0.18, 2.7
# The wall's mid-line at the elements' corners, from the middle of one valley to that of the next.
PROFILE = np.array(
    [(0, 0), (1.9, 0), (2.15, DEPTH), (3.875, DEPTH), (5.6, DEPTH), (5.85, 0), (PERIOD, 0)]
)
SOIL, SIDE_SHARE = 2.5, 0.55  # psi: 3 ft at 120 pcf; and the horizontal pressure over the vertical
WHEEL = (0.3, 0.8, 1.6, 3.6, 1.2)  # psi on each ring
LEAN = 0.1  # the wheel's vertical pressure is this share more at the right foot than at the crown
MODULI = {"long": 25_000, "week": 70_000}


def arch():
    """Points of a half ellipse from the left foot, at corners and midsides, with their normals."""
    even = np.linspace(0, 1, SLICES + 1)
    corners = np.pi * (1 - even + 0.4 * np.sin(2 * np.pi * even) / (2 * np.pi))  # finer at the feet
    angles = with_middles(corners)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    outwards = circle * (RISE, HALF_SPAN)
    return circle * (HALF_SPAN, RISE), outwards / np.hypot(*outwards.T)[:, None]


def with_middles(values):
    return np.insert(values, range(1, len(values)), (values[1:] + values[:-1]) / 2, axis=0)


def mid_line(periods):
    shifts = np.arange(periods)[:, None, None] * (PERIOD, 0)
    return np.concatenate([PROFILE[:1], *(PROFILE[1:] + shifts)])


def node(around, along):
    return 1000 * around + along + 1


def mesh(periods):
    profile, (points, outwards) = with_middles(mid_line(periods)), arch()
    centroid = shapely.LineString(PROFILE).centroid.y
    yield "*NODE, NSET=NALL"
    for i, (point, outward) in enumerate(zip(points, outwards, strict=True)):
        for j, (z, height) in enumerate(profile):
            if not (i % 2 and j % 2):
                x, y = point + outward * (height - centroid)
                yield f"{node(i, j)}, {x:z.5f}, {y:z.5f}, {z:.5f}"
    yield "*ELEMENT, TYPE=S8R, ELSET=WALL"
    order = ((0, 0), (0, 2), (2, 2), (2, 0), (0, 1), (1, 2), (2, 1), (1, 0))
    for j in range(0, len(profile) - 1, 2):
        for i in range(0, len(points) - 1, 2):
            nodes = ", ".join(str(node(i + a, j + b)) for a, b in order)
            yield f"{SLICES * j // 2 + i // 2 + 1}, {nodes}"
    yield "*NSET, NSET=FEET"
    yield from (f"{node(i, j)}," for i in (0, len(points) - 1) for j in range(len(profile)))
    yield "*NSET, NSET=ENDS"
    yield from (f"{node(i, j)}," for i in range(1, len(points) - 1) for j in (0, len(profile) - 1))


def step(wheel):
    """Each web takes half of its ring's load at its top, shared as a quadratic edge shares it."""
    points, _ = arch()
    yield from ("*STEP", "*STATIC", "*CLOAD")
    for ring, pressure in enumerate(wheel):
        forces = np.zeros_like(points)
        for i in range(0, len(points) - 1, 2):
            run, climb = points[i + 2] - points[i]
            down = SOIL + pressure * (1 + LEAN * points[i + 1, 0] / HALF_SPAN)
            force = np.array([SIDE_SHARE * (SOIL + pressure) * climb, -down * run]) * PERIOD / 2
            forces[i : i + 3] += np.outer((1 / 6, 2 / 3, 1 / 6), force)
        for j in 2 * (len(PROFILE) - 1) * ring + np.array([4, 8]):
            for i in range(1, len(points) - 1):  # a foot's share goes straight to the ground
                yield from (f"{node(i, j)}, {k + 1}, {forces[i, k]:z.5f}" for k in (0, 1))
    yield from ("*NODE PRINT, NSET=NALL", "U", "*NODE PRINT, NSET=FEET", "RF")
    yield from ("*EL PRINT, ELSET=WALL", "S", "*END STEP")


def deck(modulus, wheels):
    lines = [
        "*HEADING",
        "A corrugated chamber under stated pressures, in lbf and in. An illustration.",
        *mesh(len(wheels[0])),
        *("*MATERIAL, NAME=PP", "*ELASTIC", f"{modulus}., 0.35"),
        *("*SHELL SECTION, ELSET=WALL, MATERIAL=PP", f"{THICKNESS}"),
        *("*BOUNDARY", "FEET, 1, 3", "ENDS, 3, 3"),
        *(line for wheel in wheels for line in step(wheel)),
    ]
    return "\n".join(lines) + "\n"


def write_drawing(path):
    outline = shapely.LineString(PROFILE).buffer(
        THICKNESS / 2, cap_style="flat", join_style="mitre"
    )
    drawing = ezdxf.new("R2000", units=ezdxf.units.IN)
    drawing.modelspace().add_lwpolyline(outline.simplify(1e-9).exterior.coords[:-1], close=True)
    drawing.saveas(path)


def write_sample(folder, wheel=WHEEL):
    write_drawing(folder / "profile.dxf")
    soil_alone = [0] * len(wheel)
    for name, wheels in (("long", [soil_alone]), ("week", [soil_alone, wheel])):
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, f"{name}.inp").write_text(deck(MODULI[name], wheels))
            subprocess.run(["ccx", name], cwd=scratch, check=True, capture_output=True)
            for file in (f"{name}.inp", f"{name}.dat"):
                packed = gzip.compress(Path(scratch, file).read_bytes(), mtime=0)
                (folder / f"{file}.gz").write_bytes(packed)


if __name__ == "__main__":
    write_sample(Path(sys.argv[1]))
