"""The equations that several standards share."""

from springline.working.terms import Term, maximum, minimum, sqrt


def slenderness(width: Term, thickness: Term, k: Term, strain: Term) -> Term:
    """F2787 Eq 5."""
    compression = maximum(strain, 0)  # a plate in tension cannot buckle
    return maximum(width / thickness * sqrt(compression / k), 0.673)


def effective_width_factor(slenderness: Term) -> Term:
    """F2787 Eq 4: the share of a flat plate that still carries load."""
    return minimum((1 - 0.22 / slenderness) / slenderness, 1)


def pipe_stiffness(modulus: Term, inertia: Term, radius: Term) -> Term:
    """The pipe handbook's Eq 7.1."""
    return modulus * inertia / (0.149 * radius**3)


def flexibility_factor(diameter: Term, modulus: Term, inertia: Term) -> Term:
    """The pipe handbook's Eq 7.38."""
    return diameter**2 / (modulus * inertia)
