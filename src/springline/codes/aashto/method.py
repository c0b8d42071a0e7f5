"""Which checks a pipe job gets: at FE stations, in closed form, or both."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from springline.assembly.wall import Wall
from springline.codes.aashto import placement
from springline.codes.aashto.cases import LoadCases
from springline.codes.aashto.closed_form import (
    AT_ALLOWED_DEFLECTION,
    CLOSED_FORM,
    SERVICE_CHECKS,
    TENSION_UNLOADED,
    LoadCase,
)
from springline.codes.aashto.ground import Ground
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import verify_strength_ii
from springline.codes.aashto.material import review_stub, with_presets
from springline.codes.aashto.model import with_modelled_soil
from springline.codes.aashto.not_in_runs import cases_not_in_runs, cases_under_prism
from springline.codes.aashto.pipe import Pipe, cited, load_factors
from springline.codes.aashto.placement import check_installation
from springline.codes.aashto.soil import soil_type
from springline.codes.aashto.stations import DEFLECTIONS, check_stations
from springline.codes.mechanics.round_wall import verify_moduli
from springline.dimensions import show_adequacy
from springline.errors import InputError
from springline.installation.durations import review_creep, review_dead_load
from springline.installation.site import Installation
from springline.phrases import listed, phrase, worded
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Value

BUOYANCY: Rule[tuple[Ground, Value]] = Rule(
    "buoyancy", "buoyancy", cited("Eq 7.41"), lambda at: Ground.uplift(*at), part="installation"
)
RULES: tuple[Rule[Any], ...] = (
    *CLOSED_FORM,
    TENSION_UNLOADED,
    *DEFLECTIONS,
    BUOYANCY,
    *placement.RULES,
)


def prepare(job: PipeJob, findings: Findings) -> PipeJob:
    soil_type(job.soil.type)
    verify_strength_ii(job)
    job = job.replaced("material", with_presets(job.material, findings))
    verify_moduli(job.material)
    if job.model is not None:
        job = with_modelled_soil(job, job.model, findings)
    findings.note(
        "source.numbering", "Equation and table numbers are those of the pipe handbook, chapter 7."
    )
    return job


def review_wall(job: PipeJob, installation: Installation, findings: Findings) -> None:
    review_creep(installation.moduli, installation.standing_durations, findings)
    if job.has_finite_elements:
        review_dead_load(installation.moduli, findings)
    for entry, section in zip(job.section, installation.conduit.sections, strict=True):
        review_stub(entry.stub_compression, section, job.material, findings)


def check(
    job: PipeJob, installation: Installation, wall: Wall, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    factors = load_factors(job, findings)
    if wall.combinations:
        yield from check_stations(job, wall, factors, wanted, findings)
    for section in wall.sections:
        cases = LoadCases(Pipe.of(job, section, findings), factors, installation.loads)
        if wall.combinations:
            yield from _beside_runs(cases, wall, wanted)
        else:
            yield from usual_checks(cases, wanted)
            _review_falling_water(cases, wanted)
        yield from closed_form(cases.others(), wanted)
        if "buoyancy" in wanted:
            yield from buoyancy(cases)
        yield from check_installation(cases.pipe, wanted)


def usual_checks(cases: LoadCases, wanted: frozenset[str]) -> Iterator[Check]:
    yield from closed_form(cases.under_traffic(cases.ground), wanted)
    if cases.live:
        yield from apply_rules([TENSION_UNLOADED], cases.unloaded(cases.dry), wanted, "dead")


def closed_form(cases: Iterable[LoadCase], wanted: frozenset[str]) -> Iterator[Check]:
    for case in cases:
        own = wanted - SERVICE_CHECKS if case.ground.water == "flood" else wanted
        yield from apply_rules(CLOSED_FORM, case, own, case.name)


def _review_falling_water(cases: LoadCases, wanted: frozenset[str]) -> None:
    """The handbook asks only for the highest water table, so this stays out of the verdict."""
    checks = closed_form(cases.with_water_at_crown(), wanted)
    worst = min(checks, key=lambda check: float(check.adequacy), default=None)
    if worst is not None and float(worst.adequacy) < 1:
        cases.pipe.findings.warn(
            "groundwater.at_crown",
            phrase(
                "With the water table down at the top of the pipe, {} fails at {}.",
                worst.mention,
                show_adequacy(float(worst.adequacy)),
            ),
            advice="If it can stand there, check that level too.",
        )


def buoyancy(cases: LoadCases) -> Iterator[Check]:
    findings = cases.pipe.findings
    grounds = {"groundwater": cases.ground} if cases.pipe.job.groundwater.is_stated else {}
    if cases.flood is not None:
        grounds["flood"] = cases.flood
    if not grounds:
        findings.note(
            "groundwater.none",
            phrase(
                "The job has no {}, so the pipe is taken to be dry.",
                worded("[groundwater]", "groundwater"),
            ),
        )
    for name, ground in grounds.items():
        with BUOYANCY.naming_what_is_missing():
            can_float = ground.can_float
        if can_float:
            yield BUOYANCY.check((ground, cases.factors.dead_min), name)
        else:
            findings.note(
                "groundwater.below_pipe", "The water table is below the pipe, which cannot float."
            )


def _beside_runs(cases: LoadCases, wall: Wall, wanted: frozenset[str]) -> Iterator[Check]:
    """The closed form of the loads in the runs is only compared; that of other loads counts."""
    yield from closed_form(cases_not_in_runs(cases, wall), wanted)
    yield from closed_form(cases_under_prism(cases), wanted - AT_ALLOWED_DEFLECTION)
    findings, is_modelled = cases.pipe.findings, cases.pipe.job.model is not None
    if wall.is_factored:  # these have no FE result to stand beside
        wanted -= {*SERVICE_CHECKS, "tension"}
    own = Findings(findings.units)
    trial = replace(cases, pipe=replace(cases.pipe, findings=own))
    try:
        like_runs = (
            trial.under_traffic(trial.ground)
            if wall.has_live_run
            else [trial.unloaded(trial.ground)]
        )
        checks = list(closed_form(like_runs, wanted))
    except InputError as error:
        # It is all that allows for the way that a modelled pipe is laid.
        (findings.warn if is_modelled else findings.note)(
            "closed_form.not_compared",
            "The closed form is not set beside the FE result.",
            advice=error.cause,
        )
        return
    findings.take(own)
    if failed := dict.fromkeys(check.mention for check in checks if float(check.adequacy) < 1):
        text = "In closed form the pipe fails {}. The verdict rests on the FE results."
        if is_modelled:
            text = (
                "In closed form the pipe fails {}. That comparison is not part of the verdict, but "
                "only it allows for deflection from laying: the model is an ideal installation."
            )
        findings.warn(
            "closed_form.fails",
            phrase(text, listed(list(failed))),
            advice="Remove [model] for the closed form's verdict." if is_modelled else "",
        )
    yield from (replace(check, for_comparison=True) for check in checks)
