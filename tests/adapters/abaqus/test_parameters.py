import pytest

from springline import InputError
from springline.files.source import Source
from springline_adapters.inp.deck import parse_deck


def x_of_node(folder, lines, after=""):
    deck = folder / "wall.inp"
    deck.write_text(f"*Parameter\nr = 600.\n{lines}\n*Node\n1, <x>, 0.\n{after}")
    return parse_deck(Source(deck)).nodes[None, 1][0]


@pytest.mark.parametrize(
    ("lines", "x"),
    [
        ("x = -r", -600),
        ("angle = pi / 3; x = r * cos(angle)  # the haunch = 60 degrees", 300),
        ("x = sqrt(3**2 + pow(4, 2)) - 8 / 4", 3),
        ("x = 1.5D3", 1500),
        ("name = 'PP'\nx = r", 600),
    ],
)
def test_arithmetic_is_worked_out(tmp_path, lines, x):
    assert x_of_node(tmp_path, lines) == pytest.approx(x)


@pytest.mark.parametrize(
    "lines",
    [
        "y = 1",
        "x = 1 / 2",
        "x = r / 0",
        "x = 9 ** 9 ** 9",
        "x = (-8) ** 0.5",
        "x = r.real",
        "x = len('abc')",
        "x = R",
        "x = 1\nx += 1",
        "x = 1\nif r < 5:\n  x = 2",
        "x = " + "-" * 490 + "y",
        "x = 1" + " + 1" * 5000,
    ],
    ids=lambda lines: lines[:24],
)
def test_anything_else_is_refused_by_name(tmp_path, lines):
    with pytest.raises(InputError, match=r'parameter "x" cannot be worked out.*\*PARAMETER'):
        x_of_node(tmp_path, lines)


def test_a_change_after_use_is_refused(tmp_path):
    with pytest.raises(InputError, match='changes "x"'):
        x_of_node(tmp_path, "x = 1", "*Parameter\nx = 2\n")
