"""The child process that draws scenes with pyvista. Without OpenGL, VTK ends it by a crash."""

import os
import pickle
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv

from springline.arrays import Array
from springline.figures.scenes.scene import Scene
from springline.figures.vtk.render import NO_ROOM
from springline.figures.vtk.staging import aim, stage
from springline.files.scratch import lacks_room


def paint(plotter: Any, scenes: list[Scene]) -> list[Array]:
    pictures = []
    for scene in scenes:
        plotter.suppress_rendering = True  # or every mesh that is added costs a frame
        plotter.clear_actors()
        plotter.window_size = scene.pixels
        stage(plotter, scene)
        aim(plotter, scene)
        plotter.suppress_rendering = False
        plotter.render()
        image = plotter.screenshot(return_img=True)
        if image.min() == image.max():
            sys.exit("The graphics driver drew nothing.")
        pictures.append(np.asarray(image))
    return pictures


def wait_for_scenes(folder: Path) -> Any:
    if not sys.stdin.readline():  # the parent sends a line once they are written
        sys.exit()
    return pickle.loads((folder / "scenes").read_bytes())


def main() -> None:
    folder = Path(sys.argv[1])
    if "--window" in sys.argv:
        from springline.figures.vtk.window import show

        show(wait_for_scenes(folder))
        return
    plotter: Any = pv.Plotter(off_screen=True)
    plotter.screenshot(return_img=True)  # starts OpenGL while the parent is still at work
    pictures = paint(plotter, wait_for_scenes(folder))
    try:
        (folder / "pictures").write_bytes(pickle.dumps(pictures))
    except OSError as error:
        if lacks_room(error):
            os._exit(NO_ROOM)
        raise
    os._exit(0)  # unloading VTK would keep the parent waiting
