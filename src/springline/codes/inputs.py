"""A job's values as lines of working, and the refusal when a check lacks one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import TYPE_CHECKING, Any, TypeVar

from springline.dimensions import Kind, Measure
from springline.errors import InputError
from springline.section.model import PROPERTY_KINDS, Section
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job
    from springline.working.findings import Findings

T = TypeVar("T")

_PROPERTIES = {
    "period": ("ω", "period of the corrugation"),
    "area": ("A", "gross area"),
    "inertia": ("I", "moment of inertia"),
    "centroid_to_inside": ("c_in", "centroid to inside face"),
    "centroid_to_outside": ("c_out", "centroid to outside face"),
}


class MissingKeyError(InputError):
    """Its `cause` ends in "is missing."."""


def present(value: T | None, key: str) -> T:
    if value is None:
        raise MissingKeyError(f"{key} is missing.", "Add it.")
    return value


@contextmanager
def needed_by(check: str) -> Iterator[None]:
    """Name the check in the refusal of any value that is missing inside."""
    try:
        yield
    except MissingKeyError as error:
        raise InputError(
            f"{error.cause.removesuffix('.')}, and the {check} check needs it.",
            f'Add it, or leave the check out knowingly with skip = ["{check}"].',
        ) from None


def lookup(job: Job, key: str) -> Any:
    """The value under a dotted key, or None."""

    def member(holder: Any, name: str) -> Any:
        return holder.get(name) if isinstance(holder, dict) else holder and getattr(holder, name)

    return reduce(member, key.split("."), job)


def stated(job: Job, key: str, symbol: str, name: str, kind: Kind) -> Value:
    return given(symbol, name, present(lookup(job, key), key), kind, key)


def overridable(job: Job, key: str, default: Value, findings: Findings) -> Value:
    """The job's value or else the code's, recording any difference as an override."""
    number = lookup(job, key)
    if number is None or abs(number / float(default) - 1) < 1e-9:
        return default
    own, usual = (
        Measure.of(float(value), default.kind).show(findings.units) for value in (number, default)
    )
    findings.override(key, f"{key} = {own}, in place of {usual}")
    return given(default.symbol, default.name, number, default.kind, key)


def section_input(section: Section, key: str) -> Value:
    source = f'section "{section.name}"'
    number = present(getattr(section, key), f"{key} of {source}")
    return given(*_PROPERTIES[key], number, PROPERTY_KINDS[key], source)


def cover_of(job: Job) -> Value:
    return stated(job, "soil.cover", "h", "cover", Kind.LENGTH)
