"""Speed of `section`, against sectionproperties."""

import gzip
import tempfile
from pathlib import Path

import ezdxf
import numpy as np
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

import measure
from springline.job.tables.drawing_options import DrawingOptions
from springline.section import drawing

CORRUGATION = Path(__file__).parents[1] / "tests" / "data" / "dxf" / "corr_polyline.dxf.gz"
PEER = """
import sys
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
mesh = Geometry.from_dxf(sys.argv[1]).create_mesh(0, coarse=True)
Section(mesh).calculate_geometric_properties()
"""


def peer(file: Path) -> None:
    mesh = Geometry.from_dxf(str(file)).create_mesh(0, coarse=True)
    Section(mesh).calculate_geometric_properties()


def loose_lines(path: Path, periods: int) -> Path:
    """A trapezoidal wall of eight separate lines a period, in random order."""
    lower = [
        (x + 200 * n, y)
        for n in range(periods)
        for x, y in ((34, 0), (60, 66), (140, 66), (166, 0))
    ]
    upper = [
        (x + 200 * n, y)
        for n in range(periods)
        for x, y in ((31, 4), (57, 70), (143, 70), (169, 4))
    ]
    ring = [(0, 0), *lower, (200 * periods, 0), (200 * periods, 4), *upper[::-1], (0, 4)]
    document = ezdxf.new(units=4)
    for n in np.random.default_rng(0).permutation(len(ring)):
        document.modelspace().add_line(ring[n - 1], ring[n])
    document.saveas(path)
    return path


def traced(path: Path, points: int) -> Path:
    """Two periods of a chamber wall as one polyline, with 0.02 mm of scatter."""
    corners = ((0, 2), (32, 2), (58, 68), (142, 68), (168, 2), (200, 2))
    line = shapely.LineString([(x + 200 * n, y) for n in range(2) for x, y in corners])
    ring = line.buffer(2, cap_style="flat").exterior
    along = shapely.line_interpolate_point(ring, np.arange(points) / points, normalized=True)
    scatter = np.random.default_rng(0).normal(0, 0.02, (points, 2))
    document = ezdxf.new(units=4)
    document.modelspace().add_lwpolyline(shapely.get_coordinates(along) + scatter, close=True)
    document.saveas(path)
    return path


def main(folder: Path) -> None:
    file = folder / CORRUGATION.stem
    file.write_bytes(gzip.decompress(CORRUGATION.read_bytes()))
    options = DrawingOptions()
    times = measure.side_by_side(
        lambda: drawing.measure(file, options, gross_only=True), lambda: peer(file), 31
    )
    measure.faster("file to gross properties / sectionproperties, coarse mesh, warm", times, 6)

    times = measure.side_by_side(
        measure.springline("section", file), measure.python("-c", PEER, file)
    )
    measure.faster("the section command / the peer's whole process", times, 2)

    large, small = loose_lines(folder / "large.dxf", 1250), loose_lines(folder / "small.dxf", 125)
    times = measure.side_by_side(
        lambda: drawing.measure(large, options), lambda: drawing.measure(small, options), 3
    )
    measure.at_most("10,000 entities / 1,000, with idealization", times, 15)

    dense, sparse = traced(folder / "dense.dxf", 10_000), traced(folder / "sparse.dxf", 1000)
    assert all(drawing.measure(each, options).placed for each in (dense, sparse))
    times = measure.side_by_side(
        lambda: drawing.measure(dense, options), lambda: drawing.measure(sparse, options), 3
    )
    measure.at_most("a traced outline of 10,000 points / 1,000, with idealization", times, 15)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
