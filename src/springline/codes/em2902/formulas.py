"""The equations of Appendix B."""

from springline.working.terms import PI, Term, apply, sqrt


def point_load_vertical(load: Term, depth: Term, distance: Term) -> Term:
    """Eq 2-3."""
    return 3 * load * depth**3 / (2 * PI * distance**5)


def point_load_horizontal(
    load: Term, radius: Term, depth: Term, distance: Term, poisson: Term
) -> Term:
    """Eq 2-4."""
    relief = (1 - 2 * poisson) / ((distance + depth) * distance)
    return load / (2 * PI) * (3 * radius**2 * depth / distance**5 - relief)


def corner_share(a: Term, b: Term, depth: Term, distance: Term) -> Term:
    """Eq 2-3 integrated: the share of a load that falls on a rectangle with a corner under it.

    It takes the sign of a·b, so four of them make up any rectangle.
    """
    sides = 1 / (a**2 + depth**2) + 1 / (b**2 + depth**2)
    angle = apply("atan", a * b / (depth * distance))
    return (angle + a * b * depth / distance * sides) / (2 * PI)


def load_coefficient(friction: Term, cover: Term, width: Term) -> Term:
    """Eq 2-7, and Eq 8-2 with its bracket put right."""
    return (1 - apply("exp", -(2 * friction * cover / width))) / (2 * friction)


def active_pressure(vertical: Term, friction_angle: Term) -> Term:
    """Eq 2-8, without its second square."""
    return vertical * apply("tan", (45 - friction_angle / 2) * PI / 180) ** 2


def under_superimposed_fill(in_trench: Term, in_embankment: Term, share: Term) -> Term:
    """Eq 2-9 to 2-11, which each go part of the way from a trench to an embankment."""
    return in_trench + share * (in_embankment - in_trench)


def d_load(load: Term, safety: Term, bedding: Term, diameter: Term) -> Term:
    """Eq 3-2."""
    return load * safety / (bedding * diameter)


def buckling_stress(slenderness: Term, strength: Term, modulus: Term) -> Term:
    """`slenderness` is k·S/r."""
    if float(slenderness) ** 2 < float(24 * modulus / strength):
        return strength - strength**2 / (48 * modulus) * slenderness**2
    return 12 * modulus / slenderness**2


def deflection_ratio(lag: Term, bedding: Term, pressure: Term, stiffness: Term, soil: Term) -> Term:
    """Eq 6-3."""
    return lag * bedding * pressure / (0.149 * stiffness + 0.061 * soil)


def ring_buckling_stress(radius: Term, area: Term, soil: Term, rigidity: Term) -> Term:
    """Eq 6-7. `soil` is B·Ms."""
    return 0.77 * radius / area * sqrt(soil * rigidity / (0.149 * radius**3))


def hydrostatic_capacity(ovality: Term, rigidity: Term, poisson: Term, radius: Term) -> Term:
    """Eq 6-8. Its 1.5 is half of the 3 at which a free ring buckles."""
    return ovality * 1.5 * rigidity / ((1 - poisson**2) * radius**3)


def bending_strain(thickness: Term, diameter: Term, deflection: Term) -> Term:
    """Eq 6-9, with the deflection as a ratio and not in percent."""
    return thickness / diameter * (3 * deflection / (1 - 2 * deflection))
