"""The job's vehicles, against the wheels and lane load in its runs."""

from collections.abc import Sequence

from springline.agreement.applied import SHORTFALL, AppliedLoad, applied_load, axles_together
from springline.agreement.holding import JobTraffic
from springline.assembly.wall import Solution
from springline.dimensions import Kind
from springline.installation.traffic.spreading import WheelLoad
from springline.phrases import worded
from springline.results.setup import Wheel
from springline.working.findings import About, Findings


def hold_wheels(traffic: JobTraffic, findings: Findings) -> None:
    for combination in traffic.wall.combinations:
        if combination.live is None or (applied := applied_load(combination)) is None:
            continue
        if not traffic.installation.is_modelled:
            _state_loads(combination.live, applied, findings)
        if nearest := traffic.nearest(combination, applied):
            _compare(combination.live, applied, nearest, findings)


def warn_of_wheel(run: Solution, role: str, findings: Findings) -> None:
    if run.setup.loads and run.setup.loads.wheels:
        effect = "is taken off the live load" if role == "less" else "is checked as dead load"
        findings.warn(
            f"runs.{run.name}.holds_wheel",
            f'Run "{run.name}" is named as {role}, but at step {run.setup.step} it holds '
            f"{_wheels(run.setup.loads.wheels, findings)}, which {effect}.",
            advice="Read the step before the wheel is placed.",
        )


def warn_of_part_load(run: Solution, findings: Findings) -> None:
    setup = run.setup
    if setup.loads and setup.loads.share_placed < 1 - SHORTFALL / 10:
        findings.warn(
            f"runs.{run.name}.load_incomplete",
            f'Run "{run.name}" is read at step {setup.step} of {setup.steps}, with only '
            f"{int(100 * setup.loads.share_placed)} % of its surface load.",
            advice="Read a later step.",
        )


def state_of(load: WheelLoad) -> str:
    return f"{load.vehicle.name}, {'moving' if load.moving else 'parked'}"


def _wheels(wheels: Sequence[Wheel], findings: Findings) -> str:
    described = [
        f"{findings.show(wheel.line_load, Kind.LINE_LOAD)} at x = "
        f"{findings.show(round(wheel.x, 1), Kind.LENGTH)}"
        + (f" over {Kind.LENGTH.show(wheel.length, findings.units, 2)}" if wheel.length else "")
        for wheel in wheels
    ]
    if not described:
        return "no wheel"
    return ("a wheel of " if len(wheels) == 1 else "wheels of ") + " and ".join(described)


def _state_loads(live: Solution, applied: AppliedLoad, findings: Findings) -> None:
    lane = f"a lane load of {Kind.STRESS.show(applied.lane, findings.units, 3)}"
    text = (
        f'Run "{live.name}" holds {_wheels(applied.wheels, findings)}, and '
        f"{lane if applied.lane else 'no lane load'}."
    )
    findings.note(f"runs.{live.name}.loads", worded(text, ""))  # the report has a table of them


def _compare(live: Solution, applied: AppliedLoad, load: WheelLoad, findings: Findings) -> None:
    where = f"for {state_of(load)}, under {findings.show(float(load.cover), Kind.LENGTH)} of cover"
    remedy = "Apply what `springline loads` gives, or name the run's vehicle in [traffic]."
    lane = findings.show(applied.lane, Kind.STRESS)
    if not applied.has_wheels_of(load):
        if applied.wheels:
            axles = axles_together(load)
            held = f"{findings.show(applied.on_axles(load), Kind.LINE_LOAD)} of wheel load"
            needed = f"{axles} × " * (axles > 1)
            needed += findings.show(float(load.line_load), Kind.LINE_LOAD)
        else:
            held = f"no wheel and a uniform {lane}"
            needed = f"{findings.show(float(load.crown_pressure), Kind.STRESS)} at the crown"
        findings.warn(
            f"runs.{live.name}.wheel_light",
            f'Run "{live.name}" has {held}, {100 * (1 - applied.share_of(load)):.0f} % less than '
            f"the {needed} {where}.",
            advice=remedy,
            about=About("traffic.vehicle", findings.show(float(load.line_load), Kind.LINE_LOAD)),
        )
    if applied.wheels and not applied.has_lane_of(load):
        findings.warn(
            f"runs.{live.name}.lane_light",
            f'Run "{live.name}" adds a lane load of {lane}, less than the '
            f"{findings.show(float(load.lane or 0), Kind.STRESS)} {where}.",
            advice="Apply it with the wheels, or set traffic.lane = false.",
        )
