"""One figure, for a caller in Python."""

from warnings import warn

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from springline.dimensions import Kind
from springline.errors import InputError, located
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.catalogue import View, catalogue, entry_named
from springline.figures.choice import Choice, refuse_unknown
from springline.figures.page import drawn, drawn_on, size_of
from springline.figures.rendered import render_views, scene_of
from springline.figures.vtk.render import Renderer
from springline.job.units import parse_quantity

WIDTHS = (80, 500)  # mm


def figure(
    evaluation: Evaluation,
    name: str,
    *,
    check: str | None = None,
    combination: str | None = None,
    station: int | str | None = None,
    group: int | str | None = None,
    view: str | None = None,
    width: str | None = None,
    title: bool | str = True,
    ax: Axes | None = None,
    **unknown: object,
) -> Figure:
    """Draw a figure by its name, such as "section". Raises `InputError` with the choices.

    What is not chosen is wherever the adequacy is least. The figure is all vectors unless `view`
    is "3d". `width` has a unit, as in "90 mm". `title` may be False, or your own words. With `ax`
    it is drawn on those axes, and their figure is returned.
    """
    for option in unknown:
        refuse_unknown("option", option, (*vars(Choice()), "width", "title", "ax"))
    if ax is not None and width is not None:
        raise InputError("a figure on your axes has their width.", "Give ax or width, not both.")
    if ax is not None and not isinstance(ax, Axes):
        raise InputError("ax is not one matplotlib Axes.", "Give one, such as axes[0].")
    if not isinstance(title, bool | str):
        raise InputError(f"title is {title!r}.", "Give True, False or your own words.")
    inches = inches_of(width) if ax is None else size_of(ax)[0]
    choice = Choice(check=check, combination=combination, station=station, group=group, view=view)
    chart = entry_named(catalogue(evaluation), name).chart(choice)
    if isinstance(chart, View):
        with Renderer() as renderer:
            (chart,), problem = render_views([chart], [scene_of(chart, inches, 300)], renderer)
        if problem:
            warn(problem, stacklevel=2)
    return drawn(chart, inches, title) if ax is None else drawn_on(ax, chart, title)


def inches_of(width: str | None) -> float:
    if width is None:
        return style.WIDTH
    with located("width"):
        inches = float(parse_quantity(width, Kind.LENGTH))
    if not WIDTHS[0] <= round(25.4 * inches, 6) <= WIDTHS[1]:
        raise InputError(
            f"a figure cannot be laid out {width} wide.", "Give {} to {} mm.".format(*WIDTHS)
        )
    return inches
