"""The search of slow trials, on made-up designs whose adequacy is known at every value."""

import random
from math import exp, log
from types import SimpleNamespace

import pytest

from springline.dimensions import Kind
from springline.studies import slow_search
from springline.studies.grid import Grid, Scale
from springline.studies.search import Trial

GRID = Grid(Scale(Kind.RATIO, ""), "0.1")


def search_of(whole, likely, monkeypatch):
    """`whole` gives the adequacy with every load case, and `likely` one that is no lower."""

    def trial(_, value, *, every_case):
        adequacy = (whole if every_case else likely)(value)
        row = SimpleNamespace(adequacy=adequacy, source=SimpleNamespace(part="wall"))
        made = Trial(value, SimpleNamespace(analysis=True, rows=[row]))
        vars(made).update(passes=adequacy >= 1, by_check={"check": adequacy})
        return made

    monkeypatch.setattr(slow_search.SlowSearch, "_trial", trial)
    monkeypatch.setattr(slow_search.SlowSearch, "_failing_in_bearing", lambda *_: [])
    monkeypatch.setattr(Trial, "evaluation", property(lambda own: own.result))
    return slow_search.SlowSearch(design_at=None, low=1, high=30, work=None, describe=str)


@pytest.mark.parametrize("seed", range(200))
def test_the_ends_are_the_last_values_that_pass_whatever_the_screen_misses(seed, monkeypatch):
    draw = random.Random(seed)
    least, greatest = draw.uniform(0.5, 3), draw.uniform(6, 40)
    powers, missed = (draw.uniform(0.3, 3) for _ in "ab"), draw.uniform(1, 1.5)
    rising, falling = powers

    def whole(value):
        return min((value / least) ** rising, (greatest / value) ** falling)

    search = search_of(whole, lambda value: missed * whole(value), monkeypatch)
    (span,) = search.spans(draw.uniform(1, 30), GRID)
    passing = [n / 10 for n in range(10, 301) if whole(n / 10) >= 1]
    assert (span.lower.value, span.upper.value) == (passing[0], passing[-1])
    assert {span.lower.value, span.upper.value} <= search.in_full.keys()


@pytest.mark.parametrize("seed", range(100))
def test_a_dip_between_the_limits_splits_the_range(seed, monkeypatch):
    """It is as wide as the trials are apart, and only a case that is not screened has it."""
    draw = random.Random(seed)
    middle = draw.uniform(5, 9)

    def likely(value):
        return min(value / 1.5, 20 / value, 1.5)

    def whole(value):
        return min(likely(value), 1 / (0.6 + 0.5 * exp(-((log(value / middle) / 0.6) ** 2))))

    spans = search_of(whole, likely, monkeypatch).spans(2.5, GRID)
    found = [
        n for n in range(10, 301) if any(s.lower.value <= n / 10 <= s.upper.value for s in spans)
    ]
    assert len(spans) == 2
    assert found == [n for n in range(10, 301) if whole(n / 10) >= 1]
