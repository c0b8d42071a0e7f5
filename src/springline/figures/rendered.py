"""A 3D view with its picture, which makes it a chart like any other."""

from dataclasses import dataclass, replace

from springline.arrays import Array
from springline.figures import style
from springline.figures.catalogue import View
from springline.figures.charts.elevations import AdequacyElevation, DeformedElevation
from springline.figures.choice import Choice
from springline.figures.page import Chart, Page
from springline.figures.scenes.deformed import DeformedView
from springline.figures.scenes.flat import paint_flat
from springline.figures.scenes.scene import Scene
from springline.figures.scenes.structure import AdequacyView
from springline.figures.vtk.render import Renderer, RenderError

MOST_PIXELS = 4000  # across; a graphics driver may refuse more


@dataclass(frozen=True, eq=False)
class Rendered:
    view: View
    scene: Scene
    picture: Array

    @property
    def name(self) -> str:
        return self.view.name

    @property
    def caption(self) -> str:
        return self.view.caption

    def draw(self, page: Page) -> None:
        self.view.draw_over(page, self.scene, self.picture)


def scene_of(view: View, width: float, dpi: float) -> Scene:
    """With as many pixels as its picture takes on a page of this width."""
    scene = view.scene()
    columns = min(round(view.picture_width(width) * dpi), MOST_PIXELS)
    strokes = [replace(own, width=own.width * dpi / style.DPI) for own in scene.strokes]
    rows = round(columns * scene.pixels[1] / scene.pixels[0])
    return replace(scene, pixels=(columns, rows), strokes=strokes)


def render_views(
    views: list[View], scenes: list[Scene], renderer: Renderer
) -> tuple[list[Chart], str]:
    """With the reason, if they are not in 3D."""
    try:
        pictures = renderer.render(scenes) if scenes else []
    except RenderError as error:
        problem = f"2D elevations stand in for the 3D figures. {error}"
        return list(map(_elevation, views, scenes)), problem
    return list(map(Rendered, views, scenes, pictures)), ""


def _elevation(view: View, scene: Scene) -> Chart:
    """Seen from its end, a shell would show its nearest ring, and hide the worst."""
    if isinstance(view, AdequacyView) and view.evaluation.wall.shell is not None:
        return AdequacyElevation(view)
    if isinstance(view, DeformedView) and view.evaluation.wall.shell is not None:
        row = Choice(combination=view.combination.name).row(view.evaluation)
        return DeformedElevation(view.evaluation, view.combination, row)
    scene = replace(scene, eye=(0, 0, 1))
    return Rendered(view, scene, paint_flat(scene))
