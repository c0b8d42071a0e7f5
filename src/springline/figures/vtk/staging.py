"""A scene set up in a pyvista plotter."""

from typing import Any

import numpy as np
import pyvista as pv

from springline.figures.scenes.scene import Camera, Scene

LINES = "#4b5560"


def stage(plotter: Any, scene: Scene) -> list[Any]:
    """The mesh of each surface, whose colours can be changed."""
    meshes = []
    pv.DataSetMapper.SetResolveCoincidentTopologyToPolygonOffset()  # creases lie on their faces
    for surface in scene.surfaces:
        mesh = pv.PolyData.from_regular_faces(surface.points, surface.faces)  # type: ignore[arg-type]
        mesh.cell_data["colour"] = (255 * surface.colours).astype(np.uint8)
        plotter.add_mesh(
            mesh,
            scalars="colour",
            rgb=True,
            opacity=surface.opacity,
            ambient=0.5,
            diffuse=0.6,
            show_edges=surface.outlines,
            edge_color=LINES,
        )
        meshes.append(mesh)
        if surface.creases:
            edges = mesh.extract_feature_edges(25, non_manifold_edges=False, manifold_edges=False)
            if edges.n_cells:
                plotter.add_mesh(edges, color=LINES, opacity=surface.opacity, line_width=1.5)
    for stroke in scene.strokes:
        line = pv.lines_from_points(stroke.points)
        plotter.add_mesh(line, color=stroke.colour, line_width=stroke.width, lighting=False)
    plotter.set_background("white")
    return meshes


def aim(plotter: Any, scene: Scene) -> None:
    camera = Camera.filling(scene)
    focus = camera.middle @ camera.axes
    plotter.camera_position = [focus + 3e3 * camera.pixel * camera.axes[2], focus, camera.axes[1]]
    plotter.camera.parallel_projection = True
    plotter.camera.parallel_scale = camera.pixel * scene.pixels[1] / 2
    plotter.reset_camera_clipping_range()
