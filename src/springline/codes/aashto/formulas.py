"""The pipe handbook's equations that stand on their own."""

from springline.working.terms import Term


def vertical_arching(hoop_stiffness: Term) -> Term:
    """Eq 7.24."""
    return 0.76 - 0.71 * ((hoop_stiffness - 1.17) / (hoop_stiffness + 2.92))
