"""Checking runs that already hold their load factors."""

from collections.abc import Iterable, Iterator
from typing import Any

from springline.assembly.wall import Combination, Solution
from springline.codes.mechanics.superposition import LoadFactors
from springline.dimensions import Kind
from springline.errors import listing
from springline.phrases import phrase
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule
from springline.working.terms import Value, given

PRINTED = 0.0006  # factors are printed to three decimals


def without_service_checks(
    wanted: frozenset[str], rules: Iterable[Rule[Any]], findings: Findings
) -> frozenset[str]:
    omitted = [rule for rule in rules if rule.name in wanted]
    for rule in omitted:
        text = "{}: it needs service results, and the runs are factored."
        findings.omit(rule.name, phrase(text, rule.mention))
    return wanted.difference(rule.name for rule in omitted)


def factors_to_apply(combination: Combination, own: LoadFactors, findings: Findings) -> LoadFactors:
    """The code's own, or else ones, after holding those in the runs against the code's."""
    dead, live, less = combination.dead, combination.live, combination.less
    if not dead.factored:
        return own
    findings.note("results.factored.as_is", "The runs are factored, and are not factored again.")
    _compare(dead, 0, own.dead, findings)
    if live is not None:
        before = (less.setup.step_factors if less else None) or ()
        _compare(live, len(before), own.live, findings)
        if less and before != (live.setup.step_factors or before)[: len(before)]:
            findings.warn(
                f"combinations.{combination.name}.factors_differ",
                f'Runs "{live.name}" and "{less.name}" have different factors on their fill, so '
                "their difference is not the live load alone.",
            )
    dead_one, live_one = (
        given(factor.symbol, factor.name, 1, Kind.RATIO, "already in the runs").marked("factor")
        for factor in (own.dead, own.live)
    )
    return LoadFactors(dead_one, dead_one, live_one)


def unless_undecided(check: Check, combination: Combination, findings: Findings) -> Iterator[Check]:
    """Tension may be worse under the least dead load, so factored runs can fail it but not pass."""
    if combination.dead.factored and check.name == "tension":
        findings.omit(
            "tension", "tension: it needs the least dead-load factor, which the runs lack."
        )
        if (check.adequacy.numbers >= 1).all():
            return
    yield check


def _compare(run: Solution, earlier_steps: int, wanted: Value, findings: Findings) -> None:
    if run.setup.step_factors is None:
        findings.warn(
            "results.factored.unconfirmed",
            "The files do not list their load factors, so they may be less than the code's.",
            advice="Confirm that they are not.",
        )
        return
    steps = list(enumerate(run.setup.step_factors, start=1))[earlier_steps:]
    if low := {step: factor for step, factor in steps if factor < float(wanted) - PRINTED}:
        findings.warn(
            f"runs.{run.name}.low_factor",
            f'Run "{run.name}" has a load factor of {min(low.values()):g} in step {listing(low)}, '
            f"but the {wanted.name} is {float(wanted):g}. Its forces are too low by as much.",
        )
