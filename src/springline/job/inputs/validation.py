"""Building a table from what the user wrote, with a refusal for each value that is wrong."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from springline.errors import InputError, suggestion, together
from springline.job.inputs.table import Key, Place, Table, key_name, keys_of

T = TypeVar("T", bound=Table)


def flag_name(place: Place) -> str:
    return f"--{place[0]}".replace("_", "-")


def validate(table: type[T], given: object, name: Callable[[Place], str] = key_name) -> T:
    """`name` gives the words for the place of a wrong value."""
    try:
        return table.model_validate(given)
    except ValidationError as failure:
        raise together(refusal(table, detail, name) for detail in failure.errors()) from None


def refusal(
    table: type[Table], detail: ErrorDetails, name: Callable[[Place], str] = key_name
) -> InputError:
    place, raised = detail["loc"], detail.get("ctx", {}).get("error")
    if detail["input"] == "" and detail["type"] != "extra_forbidden":
        cause, remedy = "it is still empty.", "Fill it in, or remove it if it does not apply."
    elif raised is not None and isinstance(raised.args[0], InputError):
        cause, remedy = raised.args[0].cause, raised.args[0].remedy
    elif detail["type"] == "extra_forbidden":
        holder = key_at(table, place[:-1])
        known = keys_of(holder.table if holder and holder.table else table)
        cause, remedy = "unknown key.", suggestion(place[-1], known)
    elif detail["type"] == "missing":
        cause, remedy = "this key is missing.", "Add it; the manual's Keys page has every key."
    elif detail["type"] == "literal_error":
        choices = detail["ctx"]["expected"].replace("'", '"')
        cause, remedy = f'"{detail["input"]}" is not allowed.', f"Choose {choices}."
    else:
        need = re.sub(r"(a valid )?dictionary.*", "a table", detail["msg"])
        need = need.replace("Input should", "It should").replace("tuple", "list")
        cause, remedy = f"{detail['input']!r:.60} is not allowed.", f"{need}."
    return InputError(f"{name(place)}: {cause}", remedy, key=key_name(place))


def key_at(table: type[Table], place: Place) -> Key | None:
    """The declared key at a place, or the one whose member is there."""
    key: Key | None = None
    holder: Any = table
    parts = list(place)
    while parts:
        if holder is None or (key := keys_of(holder).get(str(parts.pop(0)))) is None:
            return None
        holder = key.table
        if key.repeats is dict and holder is None:
            break  # whatever follows is a name of the user's, which may hold dots
        if key.repeats and parts and (key.repeats is dict or isinstance(parts[0], int)):
            del parts[0]
    return key
