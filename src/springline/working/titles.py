"""What an engineer calls each check and load case."""

import re

_OWN_WORDS = re.compile(r"_(moving|parked)(_[a-z_]+)?$|^(dead|fill)_\w+$|^flood_surcharge$")


def case_title(name: str) -> str:
    """Of a combination that springline named. A vehicle's name in it stays as it was typed."""
    return _OWN_WORDS.sub(lambda match: match[0].replace("_", " "), name)
