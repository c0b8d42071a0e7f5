"""The mesh of any bed, and the loads on it."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springline.analysis.load_cases import LoadCase
from springline.analysis.mesher import BedShape
from springline.installation.centreline import elliptical, in_equal_beams
from springline.installation.site import SoilZone


@st.composite
def beds(draw):
    span = draw(st.floats(24, 120))
    arch = in_equal_beams(
        elliptical(span, span * draw(st.floats(0.3, 0.9)), draw(st.floats(0.67, 0.785)))
    )
    crown, foundation = arch[:, 1].max() + span / 30, draw(st.floats(3, 24))
    return BedShape(
        wall=arch,
        foot_offset=span * draw(st.floats(0.02, 0.12)),
        clear_spacing=draw(st.sampled_from([0, 0.2]) | st.floats(1, 36)),
        foundation=foundation,
        pad_thickness=min(1, foundation / 4),
        crown=crown,
        embedment=crown + 6,
        cover=draw(st.floats(12, 240)),
    )


def under(arch):
    return np.trapezoid(arch[:, 1], arch[:, 0])


@pytest.mark.slow
@settings(max_examples=200)
@given(beds(), st.sampled_from([1, 3, 5]))
def test_no_element_is_inverted_and_none_is_missing(bed, chambers):
    bed = replace(bed, chambers=chambers)
    mesh = bed.mesh()
    assert bed.node_count() == len(mesh.points)
    assert (mesh.corner_areas > 0).all()
    block = bed.pitch * (bed.surface + bed.foundation + bed.span) - under(bed.wall)
    assert mesh.areas.sum() == pytest.approx(chambers * block, rel=1e-5)
    # A gap would show as more free edges than the outline and the empty chambers have.
    edges = Counter(
        frozenset(pair) for quad in mesh.quads for pair in zip(quad, np.roll(quad, 1), strict=True)
    )
    assert set(edges.values()) == {1, 2}
    free = sum(
        np.hypot(*np.subtract(*mesh.points[list(edge)])) for edge, n in edges.items() if n == 1
    )
    hollow = np.hypot(*np.diff(bed.wall, axis=0).T).sum() + bed.span
    outline = 2 * (chambers * bed.pitch + bed.surface + bed.foundation + bed.span)
    assert free == pytest.approx(outline + chambers * hollow, rel=1e-5)
    pads = mesh.areas[mesh.zones == SoilZone.FOOT_PAD].sum()
    assert pads == pytest.approx(4 * chambers * bed.foot_offset * bed.pad_thickness, rel=0.011)
    assert set(mesh.steps) == set(range(1, mesh.fill_steps + 1))


@settings(max_examples=100)
@given(beds())
def test_no_beam_covers_more_than_ten_degrees(bed):
    angles = np.degrees(np.arctan2(bed.wall[:, 1], bed.wall[:, 0]))
    assert np.abs(np.diff(angles)).max() <= 10


@settings(max_examples=60)
@given(beds(), st.floats(-20, 20), st.floats(0.5, 30))
def test_nodal_forces_have_the_sum_and_moment_of_the_wheels_and_lane(bed, x, length):
    mesh = replace(bed, chambers=7).mesh()
    case = LoadCase(
        name="",
        title="",
        duration="",
        modulus=1,
        axles=(x, x - 48),
        line_load=300,
        contact_length=length,
        lane_pressure=0.44,
    )
    forces = case.nodal_forces(mesh)
    assert forces.sum() == pytest.approx(600 + 0.44 * 7 * bed.pitch, rel=1e-5)
    assert forces @ mesh.points[mesh.surface, 0] == pytest.approx(300 * (2 * x - 48), abs=0.1)


def test_the_arch_has_its_fullness_and_the_published_node():
    assert under(elliptical(45, 28.4, 0.758)) / (45 * 28.4) == pytest.approx(0.758, rel=1e-5)
    assert in_equal_beams(elliptical(45, 28.4, 0.758))[6] == pytest.approx(
        [-20.48, 9.65], abs=0.005
    )
