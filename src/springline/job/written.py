"""A job's values as they are written, gathered from its files and any changes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Self

from springline.errors import InputError, together
from springline.job.inputs.table import Place, place_of
from springline.job.lines import line_of
from springline.job.paths import moved, path_entries
from springline.job.toml_file import TomlFile, with_included


@dataclass(frozen=True)
class Replacement:
    """A value that stands in place of another. None is no value, and no file is a change."""

    place: Place
    value: object
    file: TomlFile | None
    earlier: object
    earlier_file: TomlFile | None


@dataclass(frozen=True)
class Written:
    """`files` end with the job's own, to whose folder each path in `document` is relative.

    `origins` has the file of each table and value, or None for a change.
    """

    files: tuple[TomlFile, ...]
    document: dict[str, Any]
    origins: dict[Place, TomlFile | None]
    replacements: list[Replacement]

    @classmethod
    def read(cls, path: Path) -> Self:
        written = cls(tuple(with_included(path)), {}, {}, [])
        for file in written.files:
            written._merge(written.document, _tables_of(file), (), file)
        for place, table, key in path_entries(written.document, path.parent):
            if (origin := written._origin(place)) and origin.path.parent != path.parent:
                table[key] = moved(table[key], origin.path.parent, path.parent)
        return written

    def changed(self, changes: Mapping[str, object], *, listed: bool = False) -> Self:
        """As if the files were edited. Only the user's own changes are `listed` as replacements."""
        new = replace(
            self,
            document=deepcopy(self.document),
            origins=dict(self.origins),
            replacements=list(self.replacements),
        )
        for key, given in changes.items():
            value = fspath(given) if isinstance(given, PathLike) else given
            for place, holder in list(_holders(new.document, key, adding=value is not None)):
                earlier = _put(holder, place[-1], value)
                if listed:
                    new._record(Replacement(place, value, None, earlier, new._origin(place)))
                else:
                    new.replacements[:] = [r for r in new.replacements if not _in(r.place, place)]
        return new

    def value(self, key: str) -> object:
        """The first, if the key stands for one in each entry of a list. None if it has none."""
        for place, holder in _holders(self.document, key, adding=False):
            return holder.get(place[-1]) if isinstance(holder, dict) else holder[place[-1]]
        return None

    @contextmanager
    def located(self) -> Iterator[None]:
        """Put the file, and the line of its key, in front of each refusal raised inside."""
        try:
            yield
        except InputError as error:
            raise together(map(self._placed, sorted(error.mistakes, key=self._order))) from None

    def _placed(self, error: InputError) -> InputError:
        if (file := self._origin(place_of(error.key))) is None:
            return error.at(f"{self.files[-1].path}, as changed")
        return file.placed(error)

    def _order(self, error: InputError) -> tuple[int, float]:
        if (file := self._origin(place_of(error.key))) is None:
            return -1, 0
        return self.files.index(file), line_of(error.key, file.text) or float("inf")

    def _origin(self, place: Place) -> TomlFile | None:
        around = (place[:length] for length in range(len(place), 0, -1))
        return next((self.origins[own] for own in around if own in self.origins), self.files[-1])

    def _merge(self, into: dict[str, Any], new: dict[str, Any], at: Place, file: TomlFile) -> None:
        """Tables are joined key by key. A table over a list of them amends each entry."""
        for key, value in new.items():
            place, earlier = (*at, key), into.get(key)
            if isinstance(value, dict) and _is_table_list(earlier):
                for number, entry in enumerate(into[key]):
                    self._merge(entry, deepcopy(value), (*place, number), file)
            elif isinstance(value, dict) and isinstance(earlier, dict) and at != ("accept",):
                for own in earlier:
                    self.origins.setdefault((*place, own), self._origin(place))
                self.origins[place] = file
                self._merge(earlier, value, place, file)
            else:
                into[key] = value
                self._record(Replacement(place, value, file, earlier, self._origin(place)))

    def _record(self, new: Replacement) -> None:
        """A file's own values replace nothing, but a change is listed even where it adds one."""
        if new.earlier is not None:
            for place in [own for own in self.origins if _in(own, new.place)]:
                del self.origins[place]
        self.origins[new.place] = new.file
        if new.value != new.earlier and (new.earlier is not None or new.file is None):
            self.replacements[:] = [r for r in self.replacements if not _in(r.place, new.place)]
            self.replacements.append(new)


def _tables_of(file: TomlFile) -> dict[str, Any]:
    tables = deepcopy({key: own for key, own in file.document.items() if key != "include"})
    material = tables.get("material")
    if isinstance(material, dict) and isinstance(material.get("creep"), str):
        material["creep"] = {"file": material["creep"]}  # so that a range can be added to it
    return tables


def _in(place: Place, table: Place) -> bool:
    return place[: len(table)] == table


def _is_table_list(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _put(holder: Any, part: str | int, value: object) -> object:
    """Returns what was there."""
    earlier = holder.get(part) if isinstance(holder, dict) else holder[part]
    if value is not None:
        holder[part] = deepcopy(value)
    elif earlier is not None:
        del holder[part]
    return earlier


def _holders(document: dict[str, Any], key: str, *, adding: bool) -> Iterator[tuple[Place, Any]]:
    """Each place that a key means, with its table or list. With no number, it means every entry."""

    def within(holder: Any, at: Place, rest: Sequence[str | int]) -> Iterator[tuple[Place, Any]]:
        part, *rest = rest
        if isinstance(part, str) and _is_table_list(holder):
            for number, entry in enumerate(holder):
                yield from within(entry, (*at, number), [part, *rest])
            return
        if isinstance(holder, dict) and isinstance(part, str):
            # A name of the user's may hold dots.
            dotted = list(accumulate([part, *rest], lambda head, tail: f"{head}.{tail}"))
            count = max((n for n, name in enumerate(dotted) if name in holder), default=0)
            part, rest = dotted[count], rest[count:]
            if rest and part not in holder:
                if not adding:
                    return
                holder[part] = {}
        elif not (isinstance(holder, list) and part in range(len(holder))):
            raise InputError(
                f"{key}: the job has no such place.",
                "Count a list's entries from one, as in section[1].area.",
                key=key,
            )
        if rest:
            yield from within(holder[part], (*at, part), rest)
        else:
            yield (*at, part), holder

    return within(document, (), place_of(key))
