"""A check's demand against its limit: the strain through the wall's depth, or else a bar."""

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from springline.dimensions import significant
from springline.figures import style
from springline.figures.lettering import SMALL, spread, width_of
from springline.figures.page import Box, Page
from springline.figures.scenes.cut import Cut

LEFT, LABELS, TICKS = 0.45, 0.36, 0.38  # inches around the axes
PERCENT = 100
Label = tuple[float, str, str]


def draw_demand(page: Page, cut: Cut, box: Box) -> None:
    """The labels lie along the face that governs, and the scale along the other."""
    inside, outside = cut.checked or (0, 0)
    is_below = inside < outside if cut.is_tension else inside > outside
    top = box.top + (TICKS if is_below else LABELS)
    axes = page.axes(Box(box.left + LEFT, top, box.width - LEFT - 0.1, box.height - LABELS - TICKS))
    labels = _bar(axes, cut) if cut.checked is None else _strains(axes, cut)
    limit = _scale(cut) * (-cut.row.capacity if cut.is_tension else cut.row.capacity)
    axes.plot((limit, limit), (0, 1), color=style.FAIL, linewidth=2.2, gid="limit")
    labels.append((limit, f"limit\n{_shown(cut, limit)}", style.FAIL))
    axes.axvline(0, color=style.MUTED, linewidth=0.6)
    low, high = min(axes.dataLim.x0, 0), max(axes.dataLim.x1, 0)
    margin = 0.06 * (high - low)
    axes.set(xlim=(low - margin if low else 0, high + margin), ylim=(0, 1))
    axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    axes.tick_params(axis="y", length=0, pad=2)
    axes.spines["left"].set_visible(False)
    axes.spines["top"].set_visible(True)
    if is_below:
        axes.xaxis.tick_top()
        axes.xaxis.set_label_position("top")
    _write(axes, labels, page.boxes[axes], is_below)


def _strains(axes: Axes, cut: Cut) -> list[Label]:
    assert cut.first_order is not None
    assert cut.checked is not None
    first, checked = ([PERCENT * own for own in pair] for pair in (cut.first_order, cut.checked))
    axes.fill_betweenx((0, 1), checked, color=style.PALE, linewidth=0)
    axes.plot(checked, (0, 1), color=style.INK, linewidth=1.5, gid="checked")
    axes.plot(first, (0, 1), "--", color=style.MUTED, linewidth=1, gid="first-order")
    axes.set_yticks((0.07, 0.93), ("inside", "outside"))
    axes.set_xlabel("strain [%], compression +", size=SMALL)
    if cut.is_tension:
        words = f"as checked\n{_shown(cut, min(checked))}" if min(checked) < 0 else "no tension"
        return [(min(checked), words, style.INK)]
    return [
        (max(first), f"first-order\n{_shown(cut, max(first))}", style.MUTED),
        (max(checked), f"as checked\n{_shown(cut, max(checked))}", style.INK),
    ]


def _bar(axes: Axes, cut: Cut) -> list[Label]:
    demand = cut.row.demand
    axes.fill_betweenx((0.25, 0.75), demand, color=style.PALE, linewidth=0)
    axes.plot((demand, demand), (0.25, 1), color=style.INK, linewidth=1.5, gid="checked")
    axes.set_yticks([])
    axes.set_xlabel(f"{cut.row.source.demand.name} [{cut.row.unit}]", size=SMALL)
    return [(demand, f"as checked\n{_shown(cut, demand)}", style.INK)]


def _scale(cut: Cut) -> float:
    return 1 if cut.checked is None else PERCENT


def _shown(cut: Cut, value: float) -> str:
    """With the digits that tell a demand from a limit that it just exceeds."""
    row, unit = cut.row, cut.row.unit if cut.checked is None else "%"
    digits = next(
        (n for n in (3, 4, 5) if significant(row.demand, n) != significant(row.capacity, n)), 6
    )
    return f"{significant(round(value, 6), digits)} {unit}".replace("-", "−")


def _write(axes: Axes, labels: list[Label], box: Box, is_below: bool) -> None:
    (low, high), width = axes.get_xlim(), box.width
    wanted = [(value - low) / (high - low) * width for value, _, _ in labels]
    room = [width_of(words, SMALL) + 0.06 for _, words, _ in labels]
    places = spread(
        [max(x, own / 2 - LEFT / 2) for x, own in zip(wanted, room, strict=True)], room, width + 0.1
    )
    face, side = (0, -1) if is_below else (1, 1)
    for (value, words, colour), x, place in zip(labels, wanted, places, strict=True):
        axes.annotate(
            words,
            (value, face),
            (72 * (place - x), 7 * side),
            textcoords="offset points",
            ha="center",
            va="top" if is_below else "bottom",
            size=SMALL,
            color=colour,
        )
        foot = low + place / width * (high - low)
        axes.plot(
            (value, foot),
            (face, face + 0.08 * side / box.height),
            color=colour,
            lw=0.5,
            clip_on=False,
        )
