"""Words made to fit: measured in the figures' typeface, without drawing them."""

from functools import cache

from matplotlib.font_manager import FontProperties, findfont, get_font

FONT = "DejaVu Sans"
SMALL, NORMAL, LARGE = 7.0, 8.0, 10.0  # points
LEADING = 1.25 / 72  # inches from line to line, for each point of size


def shortened(text: str, width: int) -> str:
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return line if len(line) <= width else f"{line[: width - 1]}…"


def width_of(text: str, size: float, *, bold: bool = False) -> float:
    """Of its longest line, in inches."""
    return size / 72 * max(sum(_advance(c, bold) for c in line) for line in text.split("\n"))


def height_of(text: str, size: float) -> float:
    return (text.count("\n") + 1) * size * LEADING


def wrapped(text: str, inches: float, size: float, *, bold: bool = False, most: int = 12) -> str:
    """In lines no wider than `inches`, and cut short after the `most` lines."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        line = ""
        for word in shortened(paragraph, 2000).split():
            if line and width_of(f"{line} {word}", size, bold=bold) > inches:
                lines.append(line)
                line = ""
            if line or width_of(word, size, bold=bold) <= inches:
                line = f"{line} {word}".lstrip()
                continue
            for letter in word:  # of a word that is longer than a line
                if line and width_of(line + letter, size, bold=bold) > inches:
                    lines.append(line)
                    line = ""
                line += letter
        lines.append(line)
    if len(lines) > most:
        lines[most - 1 :] = [f"{lines[most - 1][:-2]}…"]
    return "\n".join(lines)


def spread(wanted: list[float], heights: list[float], top: float) -> list[float]:
    """Middles for labels of these heights, near those wanted but clear of one another."""
    placed, order = list(wanted), sorted(range(len(wanted)), key=wanted.__getitem__)
    floor = -float("inf")
    for n in order:
        placed[n] = max(placed[n], floor + heights[n] / 2)
        floor = placed[n] + heights[n] / 2
    for n in reversed(order):
        placed[n] = min(placed[n], top - heights[n] / 2)
        top = placed[n] - heights[n] / 2
    return placed


@cache
def _file(bold: bool) -> str:
    weight = "bold" if bold else "normal"
    return findfont(FontProperties(family=[FONT], style="normal", weight=weight, stretch="normal"))


@cache
def _advance(letter: str, bold: bool) -> float:
    """In ems. A letter that the typeface lacks, such as a Chinese one, may be as wide as any."""
    font = get_font(_file(bold))
    if not font.get_char_index(ord(letter)):
        return 1.2
    font.set_size(100, 72)
    return font.load_char(ord(letter)).linearHoriAdvance / 65536 / 100
