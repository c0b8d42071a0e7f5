"""Every comparison of a job with its runs, in order."""

from collections.abc import Sequence

from springline.agreement import fill, groups, statics, wheels
from springline.agreement.applied import applied_load
from springline.agreement.beside import RunsBesideJob, set_beside
from springline.agreement.traffic import StatedTraffic, stated_traffic
from springline.assembly.wall import Solution, Wall
from springline.dimensions import Kind, Measure
from springline.errors import listing
from springline.job.base import RunsJob
from springline.phrases import phrase, worded
from springline.working.findings import Findings


def review_runs(job: RunsJob, wall: Wall, findings: Findings) -> RunsBesideJob:
    combinations, stated = wall.combinations, stated_traffic(job, wall, findings)
    dead, live, less = (
        list(dict.fromkeys(filter(None, (getattr(each, role) for each in combinations))))
        for role in ("dead", "live", "less")
    )
    for run in dead:
        wheels.warn_of_wheel(run, "dead", findings)
        if run.setup.fill is None:
            statics.weigh_dead(run, stated, findings)
        elif stated.cover:
            fill.hold_cover(fill.DeadFill(run, run.setup.fill, stated, stated.cover), findings)
        else:
            fill.warn_if_early(run, findings)
    # A live run without a less run holds the live load alone, so its soil has no weight.
    weighted = [run for each in combinations if each.less for run in each.runs]
    fill.compare_weights(list(dict.fromkeys([*dead, *weighted])), stated, findings)
    for combination in combinations:
        fill.compare_fills(combination, findings)
        fill.compare_soils(combination, findings)
    for run in less:
        wheels.warn_of_wheel(run, "less", findings)
    for run in live:
        wheels.warn_of_part_load(run, findings)
    wheels.hold_wheels(combinations, stated, findings)
    statics.weigh_live([c for c in combinations if applied_load(c) is None], stated, findings)
    groups.review_groups(combinations, findings)
    runs = list(dict.fromkeys([*dead, *live, *less]))
    _compare_strain_limits(runs, stated, findings)
    _note_trust(runs, findings)
    return set_beside(combinations, stated)


def _compare_strain_limits(
    runs: Sequence[Solution], stated: StatedTraffic, findings: Findings
) -> None:
    for key in ("compression_strain_limit", "tension_strain_limit"):
        ours = getattr(stated, key)
        given = [(limit, run.name) for run in runs if (limit := getattr(run.setup, key))]
        if ours and given and ours > 1.01 * min(given)[0]:
            theirs, name = min(given)
            high, low = (Measure.of(x, Kind.STRAIN).show(findings.units) for x in (ours, theirs))
            findings.warn(
                f"material.{key}.above_the_runs",
                phrase(
                    '{} is {}, but the solver has {} in run "{}".',
                    worded(f"material.{key}", key.replace("_", " ")),
                    high,
                    low,
                    name,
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
