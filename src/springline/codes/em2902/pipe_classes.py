"""The D-load of each class of concrete pipe. The metric classes are not exact conversions."""

from math import isclose

from springline.dimensions import MILLIMETRE, PSF, Kind

# Chapter 3's table: lbf per foot of length and foot of diameter, and N per metre and millimetre.
C76 = {"I": 800, "II": 1000, "III": 1350, "IV": 2000, "V": 3000}
C76M = {"I": 40, "II": 50, "III": 65, "IV": 100, "V": 140}
METRIC_D_LOAD = 1e-3 / Kind.STRESS.scale("si")
METRIC_SIZE_STEP = 25 * MILLIMETRE


def class_d_loads(inside_diameter: float) -> tuple[str, dict[str, float]]:
    """The standard that the pipe's size belongs to, and its D-load for each class."""
    inch_pound = {name: psf * PSF for name, psf in C76.items()}
    metric = {name: load * METRIC_D_LOAD for name, load in C76M.items()}
    in_inches, is_metric = (_is_multiple(inside_diameter, step) for step in (1, METRIC_SIZE_STEP))
    if in_inches and not is_metric:
        return "ASTM C76", inch_pound
    if is_metric and not in_inches:
        return "ASTM C76M", metric
    return "both ASTM C76 and C76M", {name: min(inch_pound[name], metric[name]) for name in C76}


def _is_multiple(size: float, step: float) -> bool:
    return isclose(size, round(size / step) * step, rel_tol=1e-6)
