"""Speed of `report`, and what one figure loads."""

import os
import tempfile

import measure
from springline.figures.vtk.render import WINDOW_CLASS, has_screen

SCREENSHOT = """
import sys, pyvista
plotter = pyvista.Plotter(off_screen=True)
plotter.add_mesh(pyvista.Sphere())
plotter.screenshot(sys.argv[1])
"""
ONE_FIGURE = """
import sys, springline
springline.figure(springline.check(sys.argv[1]), "section", width="90 mm").savefig(sys.argv[2])
print(sum(name.startswith(("vtk", "pyvista")) for name in sys.modules))
"""

if __name__ == "__main__":
    if not has_screen():
        os.environ.setdefault(WINDOW_CLASS, "vtkEGLRenderWindow")
    with tempfile.TemporaryDirectory() as folder:
        job = measure.SAMPLES / "cande-chamber" / "job.toml"
        report = measure.springline("report", job, "--out", folder)
        times = measure.side_by_side(report, measure.python("-c", SCREENSHOT, f"{folder}/a.png"))
        measure.at_most("the whole report / importing pyvista and one screenshot", times, 2.5)
        loaded = int(str(measure.python("-c", ONE_FIGURE, job, f"{folder}/a.svg")()))
        outcome = "MISSED" if loaded else "met"
        print(f"modules of VTK that one 2D figure loads: {loaded}; target 0: {outcome}")
