"""What an engineer calls each check."""

# Any other is its own name, with spaces.
_TITLES = {
    "deflection_rise": "vertical deflection",
    "deflection_span": "horizontal deflection",
    "local_buckling_thrust": "local buckling in thrust",
    "local_buckling_combined": "local buckling in thrust and bending",
    "tension_unloaded": "tension without traffic",
    "d_load": "D-load",
}


def check_title(name: str) -> str:
    """As it stands within a sentence."""
    return _TITLES.get(name) or name.replace("_", " ")


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]
