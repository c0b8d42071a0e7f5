"""The window of `view`, in the child process."""

from functools import partial
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pyvista as pv
from vtkmodules.vtkRenderingCore import vtkCellPicker, vtkTextRenderer

from springline.figures import style
from springline.figures.scenes.explorer import HELP, Explorer
from springline.figures.vtk.staging import aim, stage

STEPS = {"Right": (1, 0), "Left": (-1, 0), "Down": (0, 1), "Up": (0, -1)}
LONGEST_CLICK = 4  # pixels; a longer move turns the structure
FONT = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSansMono.ttf"


class Window:
    def __init__(self, explorer: Explorer, plotter: Any) -> None:
        self._explorer, self._plotter = explorer, plotter
        self._pressed_at = (0, 0)
        if texts := vtkTextRenderer.GetInstance():  # a user's $ or | is not mathematics
            texts.SetDefaultBackend(vtkTextRenderer.FreeType)
        self._meshes = stage(plotter, explorer.scene)
        aim(plotter, explorer.scene)
        plotter.camera.zoom(0.55)
        plotter.camera.SetWindowCenter(0.3, 0.05)  # clear of the words
        self._heading = self._text("", 0.01, 0.985, "top")
        self._readout = self._text("", 0.63, 0.8, "top")
        self._text(f"{explorer.scene.caption}\n{HELP}", 0.01, 0.01, "bottom")
        for row, (words, colour) in enumerate(explorer.scene.key):
            label = self._text(f" {words:19} ", 0.63, 0.08 + 0.027 * row, "bottom").prop
            label.background_color, label.background_opacity = colour, 1
            label.color = "white" if row < 3 else "black"
        for key, step in STEPS.items():
            plotter.clear_events_for_key(key)
            plotter.add_key_event(key, partial(self.step, *step))
        plotter.iren.add_observer("LeftButtonPressEvent", self._press)
        plotter.iren.add_observer("LeftButtonReleaseEvent", self._release)
        self._refresh()

    def step(self, checks: int, combinations: int) -> None:
        self._explorer.step(checks, combinations)
        self._refresh()

    def _press(self, *_: object) -> None:
        self._pressed_at = self._plotter.iren.get_event_position()

    def _release(self, *_: object) -> None:
        position = self._plotter.iren.get_event_position()
        if np.abs(np.subtract(position, self._pressed_at)).max() <= LONGEST_CLICK:
            picker = vtkCellPicker()
            picker.SetTolerance(0.001)
            is_on_wall = picker.Pick(position[0], position[1], 0, self._plotter.renderer)
            self._explorer.pick(picker.GetPickPosition() if is_on_wall else None)
            self._refresh()

    def _refresh(self) -> None:
        explorer, plotter = self._explorer, self._plotter
        for mesh, strips in zip(self._meshes, explorer.strips, strict=True):
            mesh.cell_data["colour"][:] = 255 * explorer.choice.colours[strips]
        self._heading.input, self._readout.input = explorer.heading(), explorer.readout()
        plotter.remove_actor("mark", render=False)
        if explorer.station is not None:
            mark = pv.lines_from_points(explorer.stations[explorer.station].mark)
            look = {"color": style.MARK, "line_width": 6, "lighting": False}
            plotter.add_mesh(mark, name="mark", reset_camera=False, render=False, **look)
        plotter.render()

    def _text(self, words: str, x: float, y: float, side: str) -> Any:
        text = self._plotter.add_text(
            words, (x, y), font_size=7, color=style.INK, font_file=str(FONT), viewport=True
        )
        text.prop.justification_vertical = side
        text.prop.SetLineSpacing(1.35)
        text.prop.background_color, text.prop.background_opacity = "white", 0.8
        return text


def show(explorer: Explorer) -> None:
    plotter = pv.Plotter(title="springline", window_size=[1280, 800])
    Window(explorer, plotter)
    plotter.show()
