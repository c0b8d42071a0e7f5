"""Dimension lines, on axes with the same scale both ways."""

from matplotlib.axes import Axes

from springline.figures import style

TEXT_SIZE = 8


def dimension_line(axes: Axes, start: complex, end: complex) -> None:
    """With a slash at each end, which unlike an arrow fits any length."""
    axes.plot(
        (start.real, end.real),
        (start.imag, end.imag),
        color=style.INK,
        linewidth=0.6,
        marker=(2, 0, -45),
        markersize=6,
        clip_on=False,
    )


def witness_line(axes: Axes, *points: complex) -> None:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    axes.plot(xs, ys, color=style.MUTED, linewidth=0.4, clip_on=False)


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
