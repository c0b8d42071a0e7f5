"""What an engineer calls each check and load case."""

import re

# Any other is its own name, with spaces.
_TITLES = {
    "deflection_rise": "vertical deflection",
    "deflection_span": "horizontal deflection",
    "local_buckling_thrust": "local buckling in thrust",
    "local_buckling_combined": "local buckling in thrust and bending",
    "tension_unloaded": "tension without traffic",
    "d_load": "D-load",
}
_OWN_WORDS = re.compile(r"_(moving|parked)(_[a-z_]+)?$|^(dead|fill)_\w+$|^flood_surcharge$")


def check_title(name: str) -> str:
    """As it stands within a sentence."""
    return _TITLES.get(name) or name.replace("_", " ")


def case_title(name: str) -> str:
    """Of a combination that springline named. A vehicle's name in it stays as it was typed."""
    return _OWN_WORDS.sub(lambda match: match[0].replace("_", " "), name)
