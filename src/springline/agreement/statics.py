"""Where a file does not show its loads, statics can still tell a thrust that is ten times off."""

from collections.abc import Hashable

from springline.agreement.applied import applied_load
from springline.agreement.holding import JobTraffic
from springline.assembly.wall import Combination, Solution
from springline.dimensions import Kind
from springline.installation.site import Installation
from springline.installation.traffic.spreading import WheelLoad
from springline.working.findings import Findings

# Peak thrust over half the load on the span. Arching takes a soft wall's down to about 0.3 of the
# prism, and a stiff wall's up to 1.5.
DEAD_RATIOS = (0.15, 2.2)
LIVE_RATIOS = (0.12, 2.5)
USUAL_FACTOR = 1.75  # of runs that are already factored; the ratios are wide enough for any other


def weigh_dead(run: Solution, installation: Installation, findings: Findings) -> None:
    cover, span = installation.cover.number, installation.conduit.span.number
    if not cover or not span:
        return
    # The soil on the shoulders adds 0.11 of the rise (F2787 Table 1).
    depth = cover + 0.11 * (installation.conduit.rise.number or span / 2)
    prism, peak = float(installation.unit_weight) * depth * span / 2, float(run.thrust.max())
    prism *= USUAL_FACTOR if run.factored else 1
    if not DEAD_RATIOS[0] <= peak / prism <= DEAD_RATIOS[1]:
        findings.warn(
            f"runs.{run.name}.dead_thrust",
            f'The peak thrust of run "{run.name}", {findings.show(peak, Kind.LINE_LOAD)}, is '
            f"{peak / prism:.2g} times what the soil's weight puts on a wall under "
            f"{findings.show(cover, Kind.LENGTH)} of cover.",
            advice="Check soil.cover, soil.unit_weight, and the run's units and step.",
        )


def weigh_live(traffic: JobTraffic, findings: Findings) -> None:
    """The worst combination of each kind, since the others may have their wheel far off."""
    alike: dict[Hashable, list[Combination]] = {}
    for combination in traffic.wall.combinations:
        if combination.live and applied_load(combination) is None:
            alike.setdefault((combination.live.duration, combination.vehicles), []).append(
                combination
            )
    span = traffic.installation.conduit.span.number
    for combinations in alike.values():
        worst = max(combinations, key=lambda own: float(own.live_effect("thrust").max()))
        peak, live = float(worst.live_effect("thrust").max()), worst.live
        if not (span and live and (vehicles := traffic.candidates(worst))):
            continue
        factor = USUAL_FACTOR if live.factored else 1
        thrusts = [factor * _half_load(load, span) for load in vehicles]
        too_low = peak < LIVE_RATIOS[0] * min(thrusts)
        if too_low or peak > LIVE_RATIOS[1] * max(thrusts):
            ratio = peak / (min(thrusts) if too_low else max(thrusts))
            findings.warn(
                f"runs.{live.name}.live_thrust",
                f'The peak live thrust of run "{live.name}", '
                f"{findings.show(peak, Kind.LINE_LOAD)}, is {ratio:.2g} times what the job's "
                "vehicle puts on a wall at this cover.",
                advice="Check soil.cover, [traffic], and the run's units and wheel load.",
            )


def _half_load(load: WheelLoad, span: float) -> float:
    return float(load.crown_pressure) * min(float(load.at_crown[1].size), span) / 2
