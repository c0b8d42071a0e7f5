"""The engineer's answers in `[accept]`, each held to the value that it was given for."""

import re
from dataclasses import replace
from math import isclose

from springline.errors import InputError, suggestion
from springline.job.base import Job
from springline.job.inputs.fields import Answer, as_written
from springline.job.units import Unit, split_quantity
from springline.phrases import worded
from springline.working.findings import Finding, Findings

# A value in other units, written to four digits, is still the same value.
ROUNDING = 1e-3


def answer(findings: Findings, job: Job) -> None:
    """Give each finding the key and value that it is about, and any answer that holds for them."""
    entries = job.entries()

    def answered(finding: Finding) -> Finding:
        if finding.key is None and (key := _key_in(finding.id, entries)):
            finding = replace(finding, key=key, value=as_written(entries[key]))
        given = job.accept.get(finding.id)
        if given is None or not _holds(given, finding):
            return finding
        return replace(finding, accepted=given.reason, is_tied=given.value is not None)

    findings.amend(answered)
    for finding in list(findings):
        if finding.is_open and finding.id in job.accept:
            _note_outdated(job.accept[finding.id], finding, findings)


def note_unused_answers(findings: Findings, job: Job) -> None:
    """One that answers nothing is misspelt, or is left over from an earlier revision."""
    ids = dict.fromkeys(finding.id for finding in findings)
    for id in job.accept:
        if id not in ids:
            hint = suggestion(id, ids)
            findings.note(
                "accept.unused",
                worded(f'No finding has the id "{id}" of [accept].', ""),
                advice=hint if hint.endswith("?") else "It can be removed.",
            )


def _key_in(id: str, entries: dict[str, object]) -> str | None:
    """An id is a key and what is wrong with it, wherever one input is at fault."""
    key = id
    while key and key not in entries:
        key = key.rpartition(".")[0]
    return key or None


def _holds(given: Answer, finding: Finding) -> bool:
    if given.value is None or finding.value is None:
        return given.value is None
    try:
        (ours, our_unit), (theirs, their_unit) = map(_amount, (given.value, finding.value))
    except InputError:
        return _plain(given.value) == _plain(finding.value)
    alike = (our_unit.force, our_unit.length) == (their_unit.force, their_unit.length)
    return alike and isclose(ours * our_unit.size, theirs * their_unit.size, rel_tol=ROUNDING)


def _amount(text: str) -> tuple[float, Unit]:
    try:
        return float(text), Unit(1)
    except ValueError:
        return split_quantity(text)


def _plain(text: str) -> str:
    return re.sub(r"\s", "", text.casefold())


def _note_outdated(given: Answer, finding: Finding, findings: Findings) -> None:
    if finding.value is None:
        now, advice = "that finding has no value", "Give the reason alone, in quotes."
    else:
        now = f"the value is now {finding.value}"
        advice = "If the reason still holds, give that value in [accept]."
    text = f'The answer "{given.reason}" was given for {given.value}, but {now}.'
    findings.note("accept.outdated", text, advice=advice)
