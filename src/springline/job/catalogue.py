"""Choosing the job model for a code."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from springline.errors import InputError, suggestion
from springline.job.base import Job

# By code, and then by conduit.kind where the code has several.
Catalogue: TypeAlias = Mapping[str, Mapping[str | None, type[Job]]]


def code_named(name: object, models: Catalogue) -> str:
    return _choice(name, models, "code")


def model_for(code: str, kind: object, models: Catalogue) -> type[Job]:
    kinds = models[code]
    return kinds.get(None) or kinds[_choice(kind, kinds, "conduit.kind")]


def _choice(name: object, known: Mapping[Any, object], key: str) -> str:
    if name is None:
        raise InputError(f"{key} is missing.", f"Add it. {suggestion('?', known)}", key=key)
    if (plain := str(name).strip().casefold()) not in known:
        raise InputError(f'{key} "{name}" is not known.', suggestion(name, known), key=key)
    return plain
