"""The reference jobs that once passed and should not, and the good ones that raised an alarm."""

import pytest

import springline
from springline.evaluation.design import Design
from springline.working.findings import Findings
from support import needs_engine, open_ids, reference, refusal


def job(name):
    return reference(f"faults-2/jobs/{name}.toml")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("concrete-pipe-without-a-wall", "does not fit"),
        ("impossible-section", "12% of its area"),
        ("metal-section-units", "not those of a sheet"),
        ("no-long-modulus", "50-year modulus"),
        ("solid-wall-inertia", "more than any wall"),
        ("stub-total-load", "short-term strength"),
        ("thickness-on-an-outline", "closed outline"),
    ],
)
def test_refused(name, words):
    assert words in refusal("check", job(name))


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("embedment-above-the-ground", "model.embedment.above_crown.above_ground"),
        ("foot-offset-not-the-models", "foundation.foot_offset.not_the_model"),
        ("metal-axle-in-no-strength-check", "conduit.axle_load.not_checked"),
        ("model-of-a-smaller-chamber", "foundation.outside_span.not_the_model"),
        ("no-creep-between-durations", "material.modulus.year.little_creep"),
        ("outrigger-taken-on-trust", "traffic.outrigger.not_checked"),
        ("plate-k-unflagged", "section[1].plates[2].k.override"),
        ("same-file-in-two-runs", "runs.shoulder_week.same_results"),
        ("soil-modulus-of-the-deepest-row", "soil.constrained_modulus.not_the_model"),
        ("standing-load-duration-ignored", "traffic.store.not_checked"),
    ],
)
def test_listed(name, id):
    design, findings = Design.open(job(name)), Findings("us")
    if design.job.bed is None:
        findings = design.evaluate().findings
    else:
        design.installation(findings)
    assert id in {finding.id for finding in findings}


@pytest.mark.parametrize(
    "name", ["120-pcf-in-si", "457-mm", "metric-least-cover", "ordinary-depth"]
)
def test_no_alarm(name):
    evaluation = springline.check(job(f"alarm-{name}"))
    assert (evaluation.verdict, evaluation.warnings, evaluation.overrides) == ("pass", [], [])


@pytest.mark.parametrize(
    ("name", "adequacy"), [("stone-spreads-past-pitch", 0.92), ("foot-offset-not-the-models", 0.94)]
)
def test_bearing_fails(name, adequacy):
    evaluation = Design.open(job(name)).evaluate(part="foundation")
    assert evaluation.least("subgrade_bearing").adequacy == pytest.approx(adequacy, abs=0.005)


@needs_engine
@pytest.mark.slow
def test_the_inner_neighbours_are_checked():
    """The value is CANDE's."""
    evaluation = (
        Design.open(job("neighbours-not-checked")).changed({"model.solver": "cande"}).evaluate()
    )
    assert evaluation.least("tension").adequacy == pytest.approx(8.24, abs=0.01)
    assert not any(id.startswith("results.group") for id in open_ids(evaluation.findings))
