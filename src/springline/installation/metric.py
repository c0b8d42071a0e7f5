"""Least lengths that a source gives twice: in inches, and rounded down in millimetres."""

from springline.dimensions import MILLIMETRE
from springline.job.inputs.given import Given
from springline.working.terms import Value

# As the pipe handbook's Tables 7.19 and 7.20 print them. EM 1110-2-2902 agrees for 1 ft.
MILLIMETRES = {12: 300, 16: 400, 18: 450, 24: 600, 30: 760, 36: 910, 42: 1060}


def least_for(
    stated: Value, inches: float, *, millimetres: float | None = None, less: float = 0.0
) -> float:
    """The figure in inches, unless the job's length is metric and meets only the metric figure.

    `less` is a part of that length which does not count.
    """
    length = float(stated) - less
    figure = (millimetres or MILLIMETRES.get(round(inches), inches / MILLIMETRE)) * MILLIMETRE
    if isinstance(stated, Given) and stated.is_metric and figure - 1e-9 <= length < inches:
        return min(figure, length)
    return inches
