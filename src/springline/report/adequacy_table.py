"""The least adequacy of each check in each combination."""

from springline.dimensions import show_adequacy


def marked(adequacy: float | None) -> str:
    return "FAIL " * (adequacy is not None and adequacy < 1) + show_adequacy(adequacy)
