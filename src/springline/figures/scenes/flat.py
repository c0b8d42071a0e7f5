"""A scene as flat colours, drawn without OpenGL."""

import numpy as np
from PIL import Image, ImageDraw

from springline.arrays import Array
from springline.figures.scenes.scene import Camera, Scene

FINENESS = 2  # drawn larger and then reduced, to smooth the edges


def paint_flat(scene: Scene) -> Array:
    camera = Camera.filling(scene)
    image = Image.new("RGB", (FINENESS * scene.pixels[0], FINENESS * scene.pixels[1]), "white")
    canvas = ImageDraw.Draw(image)
    faces: list[tuple[float, list[float], list[int]]] = []
    for surface in scene.surfaces:
        corners = FINENESS * camera.project(surface.points)[surface.faces]
        colours = 255 * (1 - surface.opacity * (1 - surface.colours))
        # Faint surfaces go behind everything else.
        nearness = corners[:, :, 2].mean(axis=1) - 1e9 * (surface.opacity < 1)
        flat = corners[:, :, :2].reshape(len(corners), -1)
        faces += zip(nearness.tolist(), flat.tolist(), colours.astype(int).tolist(), strict=True)
    for _, outline, colour in sorted(faces):
        canvas.polygon(outline, fill=tuple(colour))
    for stroke in scene.strokes:
        line = FINENESS * camera.project(stroke.points)[:, :2]
        canvas.line(line.ravel().tolist(), fill=stroke.colour, width=round(FINENESS * stroke.width))
    return np.asarray(image.reduce(FINENESS))
