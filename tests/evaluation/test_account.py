"""Each load that a job states is in a check, or is refused, or is listed as not checked."""

import random

import pytest

from springline import InputError
from springline.evaluation.design import Design
from support import SAMPLE_JOBS, open_ids, varied

OUTRIGGER = {
    "wheel_load": "75 kip", "contact_width": "24 in", "contact_length": "24 in", "moves": False
}  # fmt: skip
LEFT_OUT = {
    f"{subject}.not_checked"
    for subject in ("end_closures", "changes_along_chamber", "qualifying_tests")
}


def heavy_loads(design, draw, kips):
    """Every kind of load, for any code. Those that a code has no use for must be refused."""
    job = design.job
    named = list(job.entries().get("traffic.vehicle", ()))
    for moves, duration in ((True, None), (False, "long"), (False, "decade")):
        vehicle = {
            "wheel_load": f"{draw.uniform(*kips):.0f} kip",
            "contact_width": f"{draw.uniform(12, 30):.0f} in",
            "contact_length": f"{draw.uniform(12, 30):.0f} in",
            "moves": moves,
        } | ({"duration": duration} if duration else {})
        yield {
            "traffic.vehicles.crane": vehicle,
            "traffic.vehicle": [*named, "crane"] if named else None,
        }
    yield {"traffic.vehicles.crane": vehicle}  # which a job that names its vehicles leaves out
    for name in ("faa-wheel", "cooper-e80", "railroad"):
        if name not in named:
            yield {"traffic.vehicle": name}
    yield {"surcharge": {"pressure": f"{draw.uniform(1000, 4000):.0f} psf", "duration": "long"}}
    yield {"groundwater": {"height": f"{draw.uniform(25, 40):.0f} ft"}}
    yield {"groundwater.flood_height": f"{draw.uniform(60, 90):.0f} ft"}
    yield {"conduit.live_pressure": f"{draw.uniform(20, 50):.0f} psi", "traffic": None}
    yield {"conduit.axle_load": f"{draw.uniform(100, 300):.0f} kip"}
    yield {"conduit.point_loads": [{"load": f"{draw.uniform(150, 300):.0f} kip"}]}
    for contact in (
        {"contact_width": "20 in", "contact_length": "50 in", "orientation": "both"},
        {"pad_size": f"{draw.uniform(30, 34):.0f} in"},
    ):
        plant = {"ground_pressure": f"{draw.uniform(*kips):.0f} psi", "duration": "long"}
        yield {
            "traffic.vehicles.plant": plant | contact | {"moves": False},
            "traffic.vehicle": [*named, "plant"] if named else None,
        }


def heavier(value):
    """With every force and pressure in it three times as great."""
    if isinstance(value, dict):
        return {key: heavier(own) for key, own in value.items()}
    if isinstance(value, list):
        return list(map(heavier, value))
    if isinstance(value, str) and value.endswith((" kip", " psf", " psi")):
        figure, unit = value.split()
        return f"{3 * float(figure)} {unit}"
    return value


def outcome(design, changes):
    try:
        return design.changed(changes).evaluate()
    except InputError:
        return None


def least(evaluation, part):
    """By check, over all its combinations."""
    checks = {row.check for row in evaluation.rows if row.source.part == part}
    return {check: evaluation.least(check).adequacy or float("inf") for check in checks}


@pytest.mark.parametrize("job", SAMPLE_JOBS)
def test_a_load_added_or_made_heavier_is_never_passed_over(job):
    design = Design.open(job)
    if design.job.bed is not None:  # each load takes its own runs
        design = design.changed({"model.chambers": 3, "traffic.vehicle": "none"})
    plain, taken = design.evaluate(), 0
    draw = random.Random(job.name + job.parent.name)
    loads = list(heavy_loads(design, draw, (90, 150) if design.job.bed is None else (4, 6)))
    if design.job.bed is not None:
        site = (own for own in loads if own.keys() & {"surcharge", "traffic.vehicles.plant"})
        loads = [*loads[1:3], *site]
    for changes in loads:
        before = plain
        for load in [changes] if heavier(changes) == changes else [changes, heavier(changes)]:
            if (after := outcome(design, load)) is None:
                break
            taken += 1
            new = {own.id for own in after.findings.of_kind("not_checked")} - open_ids(
                plain.findings
            )
            # Bearing that holds a load is no excuse for a wall that does not.
            for part in {row.source.part for row in plain.rows} - {"installation"}:
                old, now = least(before, part), least(after, part)
                is_lower = any(now[check] < old.get(check, float("inf")) for check in now)
                assert is_lower or (new and (part == "wall" or "traffic.vehicle" not in load)), (
                    load,
                    part,
                )
            before = after
    assert taken


def test_a_vehicle_of_the_jobs_own_is_not_taken_on_trust():
    design = varied("f2787-x1", {"traffic.vehicles.outrigger": OUTRIGGER})
    (finding,) = (f for f in design.evaluate().findings if f.id == "traffic.outrigger.not_checked")
    assert (finding.is_open, finding.key, finding.value) == (
        True,
        "traffic.vehicles.outrigger.wheel_load",
        "75 kip",
    )
    said = design.changed({"combinations.parked_at_crown.vehicle": "outrigger"}).evaluate()
    assert not any(id.startswith("traffic.") for id in open_ids(said.findings))


def test_a_run_that_is_said_to_hold_one_vehicle_is_not_trusted_with_the_others():
    said = {f"combinations.parked_at_{at}.vehicle": "outrigger" for at in ("crown", "shoulder")}
    evaluation = varied("f2787-x1", {"traffic.vehicles.outrigger": OUTRIGGER} | said).evaluate()
    assert any("under hl-93-truck, parked" in text for text in evaluation.not_checked)


def test_what_a_run_is_seen_to_hold_outweighs_what_is_said():
    changes = {"traffic.vehicles.outrigger": OUTRIGGER}
    changes["combinations.parked_at_crown.vehicle"] = "outrigger"
    found = open_ids(varied("cande-chamber", changes).evaluate().findings)
    assert {"traffic.outrigger.not_checked", "runs.crown_week.wheel_light"} <= found


def test_a_combination_cannot_hold_a_vehicle_that_the_job_lacks():
    with pytest.raises(InputError, match="not one of the job's vehicles"):
        varied("f2787-x1", {"combinations.parked_at_crown.vehicle": "crane"}).evaluate()


@pytest.mark.parametrize(
    ("duration", "is_held"), [("week", True), ("short", True), ("long", False), ("year", False)]
)
def test_a_standing_load_needs_a_run_that_lasts_as_long(duration, is_held):
    """The one-week runs hold 260 lbf/in, and this load is 15,900 / 61.4 = 259."""
    store = {"wheel_load": "15.9 kip", "contact_width": "20 in", "contact_length": "10 in"}
    store |= {"moves": False, "duration": duration}
    findings = varied("cande-chamber", {"traffic.vehicles.store": store}).evaluate().findings
    assert ("traffic.store.not_checked" not in open_ids(findings)) == is_held


@pytest.mark.parametrize(
    ("axle", "is_listed"), [("150 kip", True), ("142.3 kN", False), ("20 kip", False)]
)
def test_a_metal_pipes_wall_is_checked_only_for_the_highway_axle(axle, is_listed):
    design = varied("cande-steel", {"conduit.axle_load": axle}).without_runs()
    assert ("conduit.axle_load.not_checked" in open_ids(design.evaluate().findings)) == is_listed


def test_the_clauses_left_out_are_listed_wherever_a_wall_is_checked(chamber, dc780):
    assert open_ids(chamber.findings) >= LEFT_OUT <= open_ids(dc780.findings)
    assert not LEFT_OUT & open_ids(varied("f2787-x2").evaluate().findings)


def test_skip_goes_by_name_or_family():
    def made(*skip):
        return set(varied("hdpe-pipe", {"skip": list(skip)}).evaluate().check_names)

    assert made() - made("tension") == {"tension", "tension_unloaded"}
    assert made() - made("tension_unloaded") == {"tension_unloaded"}
    with pytest.raises(InputError, match='no check "local"'):
        made("local")
