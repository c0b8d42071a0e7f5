"""The single open line in a drawing."""

import math

import ezdxf
import numpy as np
import pytest

from springline.errors import InputError
from springline.files.source import Source
from springline.job.tables.drawing_options import DrawingOptions
from springline_adapters.dxf import READER


def arch(**style):
    """A half circle of radius 20 in on legs of 10 in, drawn in mm and out of order."""
    document = ezdxf.new(units=ezdxf.units.MM, setup=["linetypes"])
    space = document.modelspace()
    space.add_line((508, -254), (508, 0), style)
    space.add_arc((0, 0), 508, 0, 180, dxfattribs=style)
    space.add_spline([(-508, 0), (-508, -100), (-508, -254)], dxfattribs=style)
    return document


def read(document, folder, **options):
    document.saveas(folder / "arch.dxf")
    return READER.read_line(Source(folder / "arch.dxf"), DrawingOptions(**options))


@pytest.mark.parametrize(("own", "other"), [("CENTER", "BYLAYER"), ("BYLAYER", "CENTER")])
@pytest.mark.parametrize(("scale", "size"), [("1:1", 1), ("1:4", 4)])
def test_points_run_from_end_to_end(tmp_path, own, other, scale, size):
    document = arch(linetype=own)
    document.modelspace().add_line((0, -300), (0, 600), {"linetype": other})
    document.modelspace().add_circle((0, 0), 900)
    points, warnings, _ = read(document, tmp_path, scale=scale)
    steps = np.hypot(*np.diff(points, axis=0).T)
    assert points[[0, -1]] == pytest.approx(size * np.array([[-20, -10], [20, -10]]))
    assert steps.sum() == pytest.approx(size * (20 + 20 * math.pi), rel=1e-6)
    assert steps.min() > 0
    assert "closed outlines (1), straight lines in another linetype (1)" in warnings[0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ([(0, 700), (90, 700)], "2 separate open lines"),
        ([(0, 508), (0, 600)], r"branches at \(0, 508\)"),
        ([(-508, -254), (508, -254)], "no open line"),
    ],
)
def test_anything_but_one_chain_needs_a_layer(tmp_path, line, words):
    document = arch(layer="ARCH")
    document.modelspace().add_line(*line)
    with pytest.raises(InputError, match=f"(?s){words}.*--layer"):
        read(document, tmp_path)
    assert read(document, tmp_path, layer="arch")[0][:, 1].max() == pytest.approx(20)
