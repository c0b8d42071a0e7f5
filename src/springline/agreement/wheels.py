"""The job's vehicles, against the wheels and lane load in its runs."""

from collections.abc import Sequence

from springline.agreement.applied import SHORTFALL, AppliedLoad, applied_load, axles_together
from springline.agreement.traffic import StatedTraffic
from springline.assembly.wall import Combination, Solution
from springline.dimensions import Kind
from springline.installation.traffic.spreading import WheelLoad
from springline.phrases import worded
from springline.results.setup import Wheel
from springline.working.findings import Findings


def nearest_vehicle(applied: AppliedLoad, vehicles: Sequence[WheelLoad]) -> WheelLoad | None:
    """The one that the run was most likely meant to hold."""
    held = [load for load in vehicles if applied.has_wheels_of(load)]
    if held:
        return min(held, key=applied.share_of)
    alike = [load for load in vehicles if axles_together(load) == len(applied.wheels)]
    return max(alike or vehicles, key=applied.share_of, default=None)


def hold_wheels(
    combinations: Sequence[Combination], stated: StatedTraffic, findings: Findings
) -> None:
    answered: list[WheelLoad] = []
    applied_loads = [(c.live, applied_load(c)) for c in combinations if c.live]
    for live, applied in applied_loads:
        if applied is None:
            continue
        _state_loads(live, applied, findings)
        vehicles = stated.vehicles_at(live.modulus)
        if nearest := nearest_vehicle(applied, vehicles):
            _compare(live, applied, nearest, findings)
            answered += [nearest, *filter(applied.has_wheels_of, vehicles)]
    if applied_loads and all(applied for _, applied in applied_loads):
        has_moving = any(live.modulus >= stated.short_modulus for live, _ in applied_loads)
        _list_missing(stated.vehicles, answered, has_moving, findings)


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
        )
    if applied.wheels and not applied.has_lane_of(load):
        findings.warn(
            f"runs.{live.name}.lane_light",
            f'Run "{live.name}" adds a lane load of {lane}, less than the '
            f"{findings.show(float(load.lane or 0), Kind.STRESS)} {where}.",
            advice="Apply it with the wheels, or set traffic.lane = false.",
        )


def _list_missing(
    vehicles: Sequence[WheelLoad],
    answered: Sequence[WheelLoad],
    has_moving: bool,
    findings: Findings,
) -> None:
    """Where no run at all is of a moving load, the code says so itself."""
    for vehicle in dict.fromkeys(load.vehicle for load in vehicles):
        states = [load.moving for load in answered if load.vehicle == vehicle]
        subject = f"traffic.{vehicle.name}"
        if not states:
            findings.omit(subject, f"the wall under {vehicle.name}: no run holds it.")
        elif has_moving and vehicle.moves and not any(states):
            findings.omit(
                subject,
                f"the wall under {vehicle.name}, moving: no run holds it at the highest modulus.",
            )
