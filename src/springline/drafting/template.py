"""A job to fill in, written from the declarations of its keys."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from springline.codes import MODELS
from springline.job.base import FORMAT
from springline.job.catalogue import model_for
from springline.job.inputs.declaration import REQUIRED
from springline.job.inputs.table import Key, keys_of
from springline.job.tables.drawing_options import DrawingOptions

OPENING = """\
# A springline job. Every value carries its unit, US or SI in any mix: "36 in", "8.9 MPa".
# Fill in the empty values. Lines that start with # are optional. Paths are relative to this file.\
"""
FIRST_TABLES = ("structure", "soil", "material", "conduit", "section", "results", "runs")


class Known(NamedTuple):
    """A value that need not be left blank, and where it is from. None is not asked for."""

    value: Any
    remark: str = ""


def template(code: str, kind: str | None = None, known: Mapping[str, Known] | None = None) -> str:
    """`known` is by dotted key, with no number for `section`."""
    model = model_for(code, kind, MODELS)
    known = {"format": Known(FORMAT), "code": Known(code), **(known or {})}
    known |= {"conduit.kind": Known(kind.casefold())} if kind else {}
    keys = keys_of(model)
    tables = {name: key for name, key in keys.items() if key.table or name == "accept"}
    lines = [OPENING]
    lines += [
        line for n, key in keys.items() if n not in tables for line in _key("", n, key, known)
    ]
    blocks = {name: list(_table(name, key, known)) for name, key in tables.items()}

    def position(name: str) -> tuple[int, bool, bool]:
        first = FIRST_TABLES.index(name) if name in FIRST_TABLES else len(FIRST_TABLES)
        return first, name != "combinations", name == "accept"

    for name in sorted(blocks, key=position):
        lines += ["", *blocks[name]]
    return "\n".join(lines) + "\n"


def as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{_bare(k)} = {as_toml(v)}' for k, v in value.items())} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_toml, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(name: str, key: Key, known: Mapping[str, Known]) -> Iterator[str]:
    declaration, remark = key.declaration, key.declaration.help
    if key.table is None or key.repeats is dict:
        entries, own = known.get(name, Known(declaration.example))
        mark, remark = "" if declaration.asks or name in known else "# ", own or remark
        lines = [f"{mark}{_bare(entry)} = {as_toml(value)}" for entry, value in entries.items()]
    else:
        lines = [line for own in keys_of(key.table).items() for line in _key(name, *own, known)]
    # A heading stays live where it can, or a line that is switched on would join the table above.
    members = keys_of(key.table).values() if key.table and key.repeats is not dict else ()
    is_whole = key.may_be_absent or any(own.declaration.default is REQUIRED for own in members)
    is_off = is_whole and all(line.startswith("#") for line in lines)
    heading = f"[[{name}]]" if key.repeats is tuple else f"[{name}]"
    yield _remarked("# " * is_off + heading, remark)
    yield from lines


def _key(table: str, name: str, key: Key, known: Mapping[str, Known]) -> Iterator[str]:
    example, remark, choices = _described(name, key)
    own = known.get(f"{table}.{name}".lstrip("."))
    if own is not None and own.value is not None:
        yield _entry(name, *own)
    elif key.declaration.asks and own is None:
        yield blank_line(name, key)
    elif example is not None and (table != "section" or name not in DrawingOptions.model_fields):
        yield _remarked(
            f"# {name} = {as_toml(example)}", ". ".join(filter(None, (remark, choices)))
        )


def blank_line(name: str, key: Key) -> str:
    """A key to be filled in."""
    example, remark, hint = _described(name, key)
    if isinstance(example, list):
        return _entry(name, example, remark)
    blank = dict.fromkeys(example, "") if isinstance(example, dict) else ""
    sample = next(iter(example.values())) if isinstance(example, dict) else example
    if sample and not hint:
        hint = f"Such as {as_toml(sample)}"
    return _entry(name, blank, ". ".join(filter(None, (remark, hint))))


def _described(name: str, key: Key) -> tuple[Any, str, str]:
    """Its example, what it means, and its choices."""
    declaration = key.declaration
    default = None if declaration.default in (REQUIRED, (), {}) else declaration.default
    says_no_more = declaration.name == name.replace("_", " ")
    return (
        default if declaration.example is None else declaration.example,
        declaration.help if says_no_more else declaration.meaning,
        " or ".join(map(as_toml, key.choices)),
    )


def _entry(name: str, value: Any, remark: str) -> str:
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        items = [f"  {as_toml(item)}," for item in value]
        return "\n".join([_remarked(f"{name} = [", remark), *items, "]"])
    return _remarked(f"{name} = {as_toml(value)}", remark)


def _remarked(line: str, remark: str) -> str:
    return f"{line}  # {remark.replace('`', '')}" if remark else line


def _bare(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else as_toml(name)
