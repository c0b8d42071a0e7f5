"""Rendering in a child process, so that a crash in VTK costs only the pictures."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import tomllib
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Self

from springline.files.scratch import full_temporary_folder, scratch_folder, writing_temporary_files

if TYPE_CHECKING:
    from springline.arrays import Array
    from springline.figures.scenes.explorer import Explorer
    from springline.figures.scenes.scene import Scene

TIME_LIMIT = 300  # seconds
LARGEST_JOB = 1_000_000  # bytes
# As in the parent, looking for garbage would only slow the imports.
PAINTER = (
    "import gc; gc.set_threshold(200_000); import springline.figures.vtk.painter as p; p.main()"
)
NO_ROOM = 28  # the status with which the child says that its pictures do not fit
WINDOW_CLASS = "VTK_DEFAULT_OPENGL_WINDOW"


class RenderError(Exception):
    """No 3D picture could be drawn. The message names what to install."""


class Renderer:
    """Good for one set of scenes. The child is started only for them, or by `start`."""

    def __init__(self, *, window: bool = False) -> None:
        self._window = window
        self._environments = [{}] if window else _environments()
        self._child: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        self._scratch = ExitStack()
        self._folder = self._scratch.enter_context(scratch_folder())
        return self

    def __exit__(self, *_: object) -> None:
        if self._child is not None:
            with self._child:
                self._child.kill()
        self._scratch.close()

    def start(self) -> subprocess.Popen[bytes]:
        """Have the child load VTK while the scenes are made."""
        self._child = self._child or self._launch(self._environments[0])
        return self._child

    def start_for(self, job: Path) -> None:
        """Start before the job is checked, if it has runs. Its faults are left for the check."""
        with suppress(OSError, ValueError, RecursionError):
            if job.is_file() and job.stat().st_size < LARGEST_JOB:
                tables = tomllib.loads(job.read_text(encoding="utf-8-sig"))
                if tables.get("runs") or tables.get("model"):
                    self.start()

    def render(self, scenes: list[Scene]) -> list[Array]:
        self.paint(scenes)
        pictures: list[Array] = pickle.loads((self._folder / "pictures").read_bytes())
        return pictures

    def paint(self, scenes: list[Scene] | Explorer) -> None:
        with writing_temporary_files():
            (self._folder / "scenes").write_bytes(pickle.dumps(scenes))
        detail = ""
        for attempt, environment in enumerate(self._environments):
            self._child = self._launch(environment) if attempt else self.start()
            try:
                _, errors = self._child.communicate(b"\n", None if self._window else TIME_LIMIT)
            except subprocess.TimeoutExpired:
                detail = f"no answer in {TIME_LIMIT} s"
                break
            if self._child.returncode == 0:
                return
            if self._child.returncode == NO_ROOM:
                raise full_temporary_folder("the 3D figures cannot be written")
            last_words = errors.decode(errors="replace").strip().rpartition("\n")[2]
            detail = last_words[:200] if self._child.returncode == 1 else "it crashed"
        raise RenderError(f"The 3D renderer found no working OpenGL ({detail}). {_remedy()}")

    def _launch(self, environment: dict[str, str]) -> subprocess.Popen[bytes]:
        flags = ["--window"] * self._window
        return subprocess.Popen(
            [sys.executable, "-P", "-c", PAINTER, self._folder, *flags],
            env=os.environ | environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )


def show_window(explorer: Explorer) -> None:
    with Renderer(window=True) as renderer:
        renderer.paint(explorer)


def has_screen() -> bool:
    return not _is_linux() or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def _is_linux() -> bool:
    return sys.platform.startswith("linux")


def _environments() -> list[dict[str, str]]:
    """Without a screen, VTK must be told which kind of window to make."""
    if WINDOW_CLASS in os.environ or not _is_linux():
        return [{}]
    headless = [{WINDOW_CLASS: name} for name in ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")]
    return [{}, *headless] if has_screen() else headless


def _remedy() -> str:
    if _is_linux():
        return "Install OSMesa: libosmesa6 on Debian and Ubuntu, mesa-libOSMesa on Fedora."
    return "Update the graphics driver, or install Mesa's software OpenGL (OpenGL 3.2 is needed)."
