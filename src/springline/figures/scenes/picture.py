"""A rendered picture on a page."""

from matplotlib.axes import Axes

from springline.arrays import Array
from springline.figures.page import Box, Page


def show_picture(page: Page, picture: Array, box: Box) -> Axes:
    """As wide as the box. The axes count pixels from its top left corner, with y up."""
    (rows, columns), axes = picture.shape[:2], page.axes()
    axes.imshow(picture, extent=(0, columns, -rows, 0), aspect="auto")
    inch = columns / box.width
    page.frame(axes, 0.5j * (box.height * inch - rows), inch, box)
    return axes
