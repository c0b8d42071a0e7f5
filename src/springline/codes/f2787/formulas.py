"""F2787's equations for global buckling."""

from springline.dimensions import Kind
from springline.working.terms import Term, given

CALIBRATION = given("C_n", "calibration factor", 0.55, Kind.RATIO, "F2787 8.5.2")
SOIL_RESISTANCE = given("φ_s", "strength reduction factor for soil", 0.9, Kind.RATIO, "F2787 8.5.2")
DESIGN_FACTOR = given("FS", "design factor", 2.5, Kind.RATIO, "F2787 8.5.2").marked("factor")


def poisson_correction(poisson: Term) -> Term:
    """F2787 Eq 16."""
    return (1 + poisson) * (1 - 2 * poisson) / (1 - poisson)


def cover_correction(span: Term, cover: Term) -> Term:
    """F2787 Eq 17."""
    return 11.4 / (11 + span / cover)


def critical_thrust(modulus: Term, inertia: Term, soil: Term, k_v: Term, r_h: Term) -> Term:
    """F2787 Eq 15. Its exponents are not exact thirds, so it holds in inches and pounds only."""
    wall, support = modulus * inertia, SOIL_RESISTANCE * soil * k_v
    return 1.2 * CALIBRATION * wall**0.33 * support**0.67 * r_h / DESIGN_FACTOR
