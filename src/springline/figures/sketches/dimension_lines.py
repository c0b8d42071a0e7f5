"""Dimension lines, on axes with the same scale both ways."""

from matplotlib.axes import Axes

from springline.figures import style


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
