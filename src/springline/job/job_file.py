"""From a job file's text to the `Job` of its code."""

import re
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, suppress
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from springline.errors import InputError, Notice, together
from springline.files.stamps import Stamp
from springline.job.answers import answer
from springline.job.base import Job, RunsJob
from springline.job.catalogue import Catalogue, code_named, model_for
from springline.job.inputs.table import Place, key_name, place_of
from springline.job.inputs.typed import Typed
from springline.job.inputs.validation import key_at, refusal
from springline.job.replacements import list_replacements
from springline.job.toml_file import verify_format
from springline.job.written import Written
from springline.phrases import phrase, worded
from springline.working.findings import Findings


@dataclass(frozen=True)
class JobFile:
    """A job, and where each of its values is from."""

    job: Job
    written: Written

    @property
    def path(self) -> Path:
        return self.written.files[-1].path

    @property
    def stamps(self) -> list[Stamp]:
        """Its own, and then those of the files that it includes."""
        *included, own = self.written.files
        return [file.stamp for file in (own, *included)]

    @property
    def paths(self) -> list[Path]:
        return [stamp.path for stamp in self.stamps]

    @property
    def document(self) -> dict[str, Any]:
        return self.written.document

    def located(self) -> AbstractContextManager[None]:
        return self.written.located()

    def complete(self, findings: Findings) -> None:
        """Add what reading the files found, and the engineer's answers."""
        for file in self.written.files:
            findings.relay("warning", file.warnings, file.path.name)
        if self.document.get("results") and not isinstance(self.job, RunsJob):
            tables = worded("[results]", "finite element results")
            notice = Notice.of("results.unused", phrase("this conduit takes no {}.", tables))
            findings.relay("warning", [notice], self.path.name)
        list_replacements(self.written, self.job, findings)
        answer(findings, self.job)


@dataclass(frozen=True)
class JobReader:
    """If some values cannot be read, `review` is asked for the mistakes among the others."""

    models: Catalogue
    review: Callable[[Job], object]

    def load(self, path: Path, changes: Mapping[str, object]) -> JobFile:
        """The `changes` are the user's own, and may supply what the files lack."""
        written = Written.read(path)
        with written.located():
            if "include" in changes:
                raise InputError("include cannot be changed.", "Edit it in the job.")
            written = written.changed(self._typed(written.document, changes), listed=True)
        with written.located():
            return JobFile(self._job_in(written.document), written)

    def change(self, file: JobFile, changes: Mapping[str, object]) -> JobFile:
        """As if the file were edited. A value of None takes its key out."""
        written = file.written.changed(self._typed(file.document, changes))
        return JobFile(self._job_in(written.document), written)

    def _typed(self, document: dict[str, Any], changes: Mapping[str, object]) -> dict[str, object]:
        def model() -> type[Job]:
            code = code_named(changes.get("code") or document.get("code"), self.models)
            return model_for(code, changes.get("conduit.kind") or _kind(document), self.models)

        return {
            key: value.read(key_at(model(), place_of(key))) if isinstance(value, Typed) else value
            for key, value in changes.items()
        }

    def _job_in(self, written: dict[str, Any]) -> Job:
        document = deepcopy(written)
        verify_format(document)
        document["code"] = code_named(document.get("code"), self.models)
        model = model_for(document["code"], _kind(document), self.models)
        _drop_empty_tables(document, model, self.models, ())
        if not issubclass(model, RunsJob):
            document.pop("results", None)
        return _build(model, self.models, document, self.review)


def _kind(document: dict[str, Any]) -> object:
    conduit = document.get("conduit")
    return conduit.get("kind") if isinstance(conduit, dict) else None


def _drop_empty_tables(
    table: dict[str, Any], model: type[Job], models: Catalogue, place: Place
) -> None:
    """The heading of another code's table does no harm while nothing stands under it."""
    for name, value in list(table.items()):
        if isinstance(value, dict):
            _drop_empty_tables(value, model, models, (*place, name))
        if value in ({}, []) and _is_foreign(model, models, (*place, name)):
            del table[name]


def _is_foreign(model: type[Job], models: Catalogue, place: Place) -> bool:
    others = (other for kinds in models.values() for other in kinds.values())
    return key_at(model, place) is None and any(key_at(other, place) for other in others)


def _build(
    model: type[Job], models: Catalogue, document: dict[str, Any], review: Callable[[Job], object]
) -> Job:
    try:
        return model.model_validate(document)
    except ValidationError as failure:
        details = failure.errors()
    mistakes = [_refusal(model, models, detail, document) for detail in details]
    rest, left_out = _readable_part(model, document, details)
    try:
        if rest is not None:
            review(rest)
    except InputError as error:
        # Leaving a value out can itself look like a mistake.
        echoes = re.compile("|".join(rf"\b{re.escape(name)}\b" for name in left_out))
        mistakes += [own for own in error.mistakes if not echoes.search(own.cause)]
    raise together(mistakes)


def _refusal(
    model: type[Job], models: Catalogue, detail: ErrorDetails, document: dict[str, Any]
) -> InputError:
    place = detail["loc"]
    if detail["type"] != "extra_forbidden" or not _is_foreign(model, models, place):
        return refusal(model, detail)
    user, remedy = f'code "{document["code"]}"', "Remove it, or change code."
    if None not in models[document["code"]]:
        user = f"a {document['conduit']['kind']} conduit under {user}"
    if place[0] in ("runs", "combinations"):
        remedy = "Remove it: this conduit is checked in closed form only. For plastic pipe from FE "
        remedy += 'results, use code = "aashto-12.12".'
    if isinstance(detail["input"], dict):
        place = (*place, *list(detail["input"])[:1])
    key = key_name(place)
    return InputError(f"{key}: {user} has no use for this key.", remedy, key=key)


def _readable_part(
    model: type[Job], document: dict[str, Any], details: list[ErrorDetails]
) -> tuple[Job | None, set[str]]:
    """The job without its wrong values, and the names of what was left out."""
    left_out: set[str] = set()
    for _ in range(8):  # more than tables are deep
        for detail in details:
            place = detail["loc"][: -1 if detail["type"] == "missing" else None]
            while place and isinstance(place[-1], int):  # a gap would renumber the list
                place = place[:-1]
            if not place:
                return None, left_out
            left_out.add(str(place[-1]))
            holder: Any = document
            with suppress(LookupError):
                for part in place[:-1]:
                    holder = holder[part]
                del holder[place[-1]]
        try:
            return model.model_validate(document), left_out
        except ValidationError as failure:
            details = failure.errors()
    return None, left_out
