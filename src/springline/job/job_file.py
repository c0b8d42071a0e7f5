"""From a job file's text to the `Job` of its code."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from springline.errors import InputError, Notice, together
from springline.files.source import MEGABYTE, Source
from springline.job.answers import answer
from springline.job.base import FORMAT, Job, RunsJob
from springline.job.catalogue import Catalogue, code_named, model_for
from springline.job.inputs.table import Place, key_name, place_of
from springline.job.inputs.validation import key_at, refusal
from springline.job.lines import line_of
from springline.job.paths import with_pasted_paths
from springline.phrases import phrase, worded
from springline.working.findings import Findings

JOB_SIZE_LIMIT = 4 * MEGABYTE


@dataclass(frozen=True)
class JobFile:
    """A job, and where it is from. `document` has its tables and values as they are written."""

    job: Job
    path: Path
    text: str
    document: dict[str, Any]
    warnings: tuple[str, ...]

    def located(self) -> AbstractContextManager[None]:
        """Put the file, and the line of its key, in front of each refusal raised inside."""
        return _located(self.path, self.text)

    def complete(self, findings: Findings) -> None:
        """Add what reading the file found, and the engineer's answers."""
        findings.relay("warning", self.warnings, self.path.name)
        if self.document.get("results") and not isinstance(self.job, RunsJob):
            tables = worded("[results]", "finite element results")
            notice = Notice.of("results.unused", phrase("this conduit takes no {}.", tables))
            findings.relay("warning", [notice], self.path.name)
        answer(findings, self.job)


@dataclass(frozen=True)
class JobReader:
    """If some values cannot be read, `review` is asked for the mistakes among the others."""

    models: Catalogue
    review: Callable[[Job], object]

    def load(self, path: Path) -> JobFile:
        source = Source(path)
        text = source.read_text(JOB_SIZE_LIMIT).replace("\u00a0", " ")  # as pasted from a web page
        with _located(path, text):
            document = _parse_toml(text)
            job = self._job_in(document)
        return JobFile(job, path, text, document, tuple(source.warnings))

    def change(self, file: JobFile, changes: Mapping[str, object]) -> JobFile:
        """As if the file were edited. A value of None takes its key out."""
        document = deepcopy(file.document)
        for key, value in changes.items():
            _put(document, key, value)
        return replace(file, job=self._job_in(document), document=document)

    def _job_in(self, written: dict[str, Any]) -> Job:
        document = deepcopy(written)
        if document.get("format", FORMAT) != FORMAT:
            raise InputError(
                f"format = {document['format']!r} is not one that this version reads.",
                f"Write format = {FORMAT}, or upgrade springline if the job is from a newer one.",
                key="format",
            )
        document["code"] = code_named(document.get("code"), self.models)
        conduit = document.get("conduit")
        kind = conduit.get("kind") if isinstance(conduit, dict) else None
        model = model_for(document["code"], kind, self.models)
        _drop_empty_tables(document, model, self.models, ())
        if not issubclass(model, RunsJob):
            document.pop("results", None)
        return _build(model, self.models, document, self.review)


def _put(document: dict[str, Any], key: str, value: object) -> None:
    holder: Any = document
    place = list(place_of(key))
    while place:
        part = place.pop(0)
        if isinstance(holder, dict) and isinstance(part, str):
            # A name of the user's may hold dots.
            dotted = list(accumulate([part, *place], lambda head, rest: f"{head}.{rest}"))
            count = max((n for n, name in enumerate(dotted) if name in holder), default=0)
            part, place = dotted[count], place[count:]
            if part not in holder and value is None:
                return
            holder.setdefault(part, {})
        elif not (isinstance(holder, list) and part in range(len(holder))):
            raise InputError(
                f"{key}: the job has no such place.",
                "Count a list's entries from one, as in section[1].area.",
                key=key,
            )
        if place:
            holder = holder[part]
    if value is None:
        del holder[part]
    else:
        holder[part] = deepcopy(value)


@contextmanager
def _located(path: Path, text: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        lines = {own: line_of(own.key, text) if own.key else None for own in error.mistakes}
        in_order = sorted(lines, key=lambda own: lines[own] or float("inf"))
        placed = (own.at(f"line {lines[own]}") if lines[own] else own for own in in_order)
        raise together(placed).at(path) from None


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


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(with_pasted_paths(text))
    except (ValueError, RecursionError) as error:
        remedy = 'Write each entry once, as key = "value", with straight quotes around any text.'
        found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error))
        if not found:
            raise InputError(f"this is not valid TOML ({error}).", remedy) from None
        line = text.split("\n")[int(found[2]) - 1].strip()
        raise InputError(
            f"line {found[2]}: not valid TOML ({found[1].lower()}): {line:.100}", remedy
        ) from None
