"""The refusal when a check lacks a value, and a section's values as lines of working."""

from typing import TypeVar

from springline.errors import MissingKeyError
from springline.job.inputs.table import keys_of
from springline.job.tables.section import SectionEntry
from springline.section.model import PROPERTY_KINDS, Section
from springline.working.terms import Value, given

T = TypeVar("T")


def present(value: T | None, key: str) -> T:
    if value is None:
        raise MissingKeyError.of(key)
    return value


def section_input(section: Section, key: str) -> Value:
    source, declared = f'section "{section.name}"', keys_of(SectionEntry)[key].declaration
    number = present(getattr(section, key), f"{key} of {source}")
    return given(declared.symbol, declared.name, number, PROPERTY_KINDS[key], source)
