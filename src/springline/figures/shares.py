"""How wide a report sets each figure, which is drawn to have its text at true size there."""

# By the first word of a figure's name.
_SHARES = {
    **dict.fromkeys(("arch", "deformed", "thrust", "moment"), 0.49),
    **dict.fromkeys(("profile", "creep", "required"), 0.8),
    "installation": 0.9,
}
_OVERVIEW = 0.68


def share_of_text(name: str) -> float:
    return _OVERVIEW if name == "adequacy" else _SHARES.get(name.split("_")[0], 1.0)
