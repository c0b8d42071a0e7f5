"""Every comparison of a job with its runs, in order."""

from collections.abc import Sequence

from springline.agreement import fill, forces, groups, sizes, statics, wheels
from springline.agreement.beside import RunsBesideJob, set_beside
from springline.agreement.holding import JobTraffic, with_holdings
from springline.assembly.wall import Solution, Wall
from springline.errors import listing
from springline.installation.site import Installation
from springline.phrases import phrase
from springline.working.findings import Findings


def review_runs(
    installation: Installation, wall: Wall, findings: Findings
) -> tuple[Wall, RunsBesideJob]:
    """The wall with the loads that each combination holds, and what was found in each run."""
    combinations = wall.combinations
    dead, live, less = (
        list(dict.fromkeys(filter(None, (getattr(each, role) for each in combinations))))
        for role in ("dead", "live", "less")
    )
    runs = list(dict.fromkeys(run for each in combinations for run in each.runs))
    for run in runs:
        sizes.verify_modulus(run, findings)
    fill.verify_one_model(runs, findings)
    sizes.hold_sizes(installation, wall, findings)
    for zone in wall.zones:
        sizes.hold_section(zone, runs, findings)
    forces.verify_forces(installation, wall, findings)

    for run in dead:
        wheels.warn_of_wheel(run, "dead", findings)
        _hold_cover(run, installation, findings)
    # A live run without a less run holds the live load alone, so its soil has no weight.
    weighted = [run for each in combinations if each.less for run in each.runs]
    fill.compare_weights([*dead, *weighted], installation.unit_weight, findings)
    for run in runs if installation.is_modelled else ():
        fill.verify_soils(run, installation)
    for combination in combinations:
        fill.compare_fills(combination, findings)
        fill.compare_soils(combination, findings)

    traffic = JobTraffic(installation, wall)
    held = with_holdings(traffic, findings)
    for run in less:
        wheels.warn_of_wheel(run, "less", findings)
    for run in live:
        wheels.warn_of_part_load(run, findings)
    wheels.hold_wheels(traffic, findings)

    groups.review_groups(wall, installation, findings)
    _compare_strain_limits(runs, installation, findings)
    if not installation.is_modelled:
        statics.weigh_live(traffic, findings)
        _note_trust(runs, findings)
    return held, set_beside(traffic)


def _hold_cover(run: Solution, installation: Installation, findings: Findings) -> None:
    if run.setup.fill is None:
        statics.weigh_dead(run, installation, findings)
    elif cover := installation.cover.number:
        fill.hold_cover(fill.DeadFill(run, run.setup.fill, installation, cover), findings)
    else:
        fill.warn_if_early(run, findings)


def _compare_strain_limits(
    runs: Sequence[Solution], installation: Installation, findings: Findings
) -> None:
    for name, ours in installation.strain_limits.items():
        limits = [(limit, run.name) for run in runs if (limit := getattr(run.setup, name))]
        if ours.number and limits and ours.number > 1.01 * min(limits)[0]:
            theirs, run = min(limits)
            high, low = (ours.show(limit, findings) for limit in (ours.number, theirs))
            findings.warn(
                f"{ours.key}.above_the_runs",
                phrase(
                    '{} is {}, but the solver has {} in run "{}".', ours.mention, high, low, run
                ),
                advice="Check the value, and the resin in the model.",
            )


def _note_trust(runs: Sequence[Solution], findings: Findings) -> None:
    unseen = [run for run in runs if run.setup.fill is None or run.setup.loads is None]
    if not unseen:
        return
    what = "loads" if all(run.setup.fill for run in unseen) else "cover and loads"
    which = "the runs" if len(unseen) == len(runs) else f"run {listing(r.name for r in unseen)}"
    remedies = dict.fromkeys(filter(None, (run.setup.to_show_more for run in unseen)))
    text = f"The {what} of {which} are taken on trust, since the files do not show them."
    findings.note("runs.taken_on_trust", text, advice=" ".join(remedies))
