"""Lengths of time, in hours, from the names that a job gives them."""

import re
from math import isnan, nan

from springline.dimensions import significant

MINUTE, DAY, YEAR = 1 / 60, 24, 8760
LONG_TERM = 20 * YEAR  # no design life is shorter
DESIGN_LIFE = 50 * YEAR
_SPELLINGS = {
    "minute min": MINUTE,
    "hour hr h": 1,
    "day d": DAY,
    "week wk": 7 * DAY,
    "month mo": YEAR / 12,
    "year yr y": YEAR,
}
HOURS = {name: hours for names, hours in _SPELLINGS.items() for name in names.split()}
_COUNTS = {"": 1, "one": 1, "two": 2, "three": 3, "six": 6, "ten": 10, "fifty": 50}
_TIME = re.compile(rf"(\d{{1,6}}(?:\.\d{{1,6}})?|{'|'.join(_COUNTS)})({'|'.join(HOURS)})s?")
# "1-2 days" is not twelve days, and "1.000 h" may be a thousand hours.
_UNCLEAR = re.compile(r"\d[-_]+\d|\d +(?!\d{3}(?!\d))\d|(?<![\d.])[1-9]\d{0,2}\.000(?!\d)")


def plain_duration(duration: str) -> str:
    return re.sub(r"[-_ ]|term$", "", duration.casefold())


def stated_hours(text: str) -> float:
    """Of a time such as "1.5 days" or "week". NaN for any other text, such as "long"."""
    match = _TIME.fullmatch(plain_duration(text))
    # A letter or two alone could mean anything.
    if not match or not (match[1] or len(match[2]) > 2) or _UNCLEAR.search(text):
        return nan
    return (_COUNTS.get(match[1]) or float(match[1])) * HOURS[match[2]]


def hours_in(duration: str) -> float:
    """How long a name says that a load lasts. NaN, which compares as false, if it does not say."""
    if not isnan(hours := stated_hours(duration)):
        return hours
    return {"initial": -1, "short": 0, "long": LONG_TERM}.get(plain_duration(duration), nan)


def show_time(hours: float) -> str:
    """Tests are spoken of in hours, and lives in years."""
    if hours >= LONG_TERM:
        return f"{significant(hours / YEAR)} years"
    return f"{significant(hours)} h" if hours >= 1 else f"{significant(hours / MINUTE)} min"
