"""The mistakes in runs and combinations that would end in a false pass."""

import itertools

import numpy as np

from springline.assembly.wall import Combination, Solution, Structure, Wall
from springline.dimensions import Kind
from springline.errors import InputError, located
from springline.installation.site import Installation
from springline.phrases import phrase, worded
from springline.working.findings import Findings

ROUND_OFF_THRUST = 1e-3  # lbf/in; a solver leaves less than this in an unloaded wall


def verify_forces(installation: Installation, wall: Wall, findings: Findings) -> None:
    for dead in dict.fromkeys(combination.dead for combination in wall.combinations):
        with located(f'run "{dead.name}"', f"runs.{dead.name}"):
            _verify_dead(installation, dead, wall, findings)
    for combination in wall.combinations:
        if combination.live is not None:
            with located(key := f"combinations.{combination.name}", key):
                _verify_live(combination, combination.live, findings)
    if not installation.is_modelled:  # where two vehicles may well come to the same load
        _warn_of_twins(wall, findings)


def _warn_of_twins(wall: Wall, findings: Findings) -> None:
    """A file named twice, or copied, leaves a case that only seems to be checked.

    Two names for one dead run do no harm, unless they claim different moduli.
    """
    live = {combination.live for combination in wall.combinations}
    runs = dict.fromkeys(run for combination in wall.combinations for run in combination.runs)
    for first, second in itertools.combinations(runs, 2):
        should_differ = {first, second} <= live or first.modulus != second.modulus
        if not {first, second} & live and _move_as_their_moduli(first, second):
            continue  # in a linear model of one material, the forces do not depend on its modulus
        if should_differ and _have_same_forces(first, second):
            findings.warn(
                f"runs.{second.name}.same_results",
                f'Runs "{first.name}" and "{second.name}" have the very same forces, so one of '
                "them is not the case that it stands for.",
                advice="Check that they do not name the same file and step.",
            )
    named: dict[tuple[Solution, ...], str] = {}
    for combination in (own for own in wall.combinations if own.live):
        if (twin := named.setdefault(combination.runs, combination.name)) != combination.name:
            findings.warn(
                f"combinations.{combination.name}.same_runs",
                f'Combinations "{twin}" and "{combination.name}" have the same runs, so the '
                "second checks no load case of its own.",
                advice="Check its live run.",
            )


def _have_same_forces(first: Solution, second: Solution) -> bool:
    return np.array_equal(first.thrust, second.thrust) and np.array_equal(
        first.moment, second.moment
    )


def _move_as_their_moduli(first: Solution, second: Solution) -> bool:
    one, other = (run.modulus * np.abs(run.uy).max(initial=0) for run in (first, second))
    return bool(abs(one - other) < 0.01 * one)


def _verify_dead(installation: Installation, run: Solution, wall: Wall, findings: Findings) -> None:
    lowest, duration = min((float(own.modulus), name) for name, own in installation.moduli.items())
    if run.modulus > lowest:
        raise InputError(
            f"dead load acts for the whole design life, so it needs the lowest modulus, "
            f'"{duration}" ({findings.show(lowest, Kind.STRESS)}), not "{run.duration}" '
            f"({findings.show(run.modulus, Kind.STRESS)}).",
            "Name the long-term run as dead in each combination.",
        )
    for structure in wall.structures:
        _verify_compression(run, structure)
    if not run.moment.any():
        findings.warn(
            f"runs.{run.name}.no_moment",
            f'Every moment of run "{run.name}" is zero.',
            advice="Check the results.",
        )


def _verify_compression(run: Solution, structure: Structure | None = None) -> None:
    thrust = run.thrust if structure is None else run.thrust[structure.stations]
    if np.abs(thrust).max() < ROUND_OFF_THRUST:
        raise InputError(
            "its thrust is zero everywhere, apart from round-off.",
            "Choose the step at which all the fill is in place, and check the units.",
        )
    if thrust.mean() < 0 or (thrust < -ROUND_OFF_THRUST).mean() > 0.5:
        raise InputError(
            "its thrust is mostly tensile, but soil puts a buried wall in compression.",
            "The sign is probably wrong: check thrust_positive. Otherwise check the step.",
        )


def _verify_live(combination: Combination, live: Solution, findings: Findings) -> None:
    less = combination.less
    if less is None:
        findings.warn(
            f"combinations.{combination.name}.no_less",
            phrase(
                'Combination "{}" has no {}, so run "{}" is taken to hold the live load alone.',
                combination.name,
                worded("less", "run without the live load"),
                live.name,
            ),
        )
    elif less.duration != live.duration:
        raise InputError(
            f'live ("{live.name}") has duration "{live.duration}", but less ("{less.name}") has '
            f'"{less.duration}".',
            "Subtract a dead-load run made with the same modulus as the live run.",
        )
    effect = combination.live_effect("thrust")
    # Three-digit output differs from six-digit output of the same step by up to half a percent.
    if (np.abs(effect) <= 0.005 * np.abs(live.thrust) + ROUND_OFF_THRUST).all():
        raise InputError(
            "the live effect is zero everywhere.",
            "Check that live and less are not the same file and step.",
        )
    if effect.mean() < 0:
        raise InputError(
            "the live effect is tensile on average.",
            "Check that live and less are not swapped, and check thrust_positive.",
        )
    if less is not None:
        with located(f'run "{less.name}"'):
            _verify_compression(less)
