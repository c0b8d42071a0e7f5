"""A site's job to fill in, over the files of a maker's product."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from springline.codes import MODELS
from springline.drafting.template import as_toml, blank_line
from springline.errors import InputError
from springline.job.base import FORMAT
from springline.job.catalogue import code_named, model_for
from springline.job.inputs.declaration import REQUIRED
from springline.job.inputs.table import Key, keys_of
from springline.job.paths import moved
from springline.job.written import Written

OPENING = """\
# A site's job. Fill in the empty values, each with its unit. Lines that start with # are optional.
# A value here replaces an included one, and the report shows that as an override.\
"""
# Where the ground is modelled, the soil's modulus follows from it, and the site's bearing counts.
_OF_A_MODEL = {"soil.constrained_modulus": False, "soil.type": False, "soil.embedment": False}
_OF_A_BED = {"foundation.ultimate_bearing": True, "foundation.subgrade_allowable_bearing": True}
_OWN = """
# [traffic.vehicles.outrigger]  # Checked as well as the code's own traffic
# wheel_load = "45 kip"
# pad_size = "24 in"
# moves = false
"""


def site_job(products: Sequence[Path], folder: Path) -> str:
    """For a job in `folder`. It asks for the cover, and for what the products leave out."""
    stated = {k: v for own in products for k, v in _values(Written.read(own).document)}
    if "code" not in stated:
        raise InputError(f"{products[0]}: code is missing.", 'Add it, as in code = "astm-f2787".')
    model = model_for(code_named(stated["code"], MODELS), stated.get("conduit.kind"), MODELS)
    is_bed = "model.foot_offset" in stated
    asks = (_OF_A_MODEL if "model" in stated else {}) | (_OF_A_BED if is_bed else {})
    if "material.creep" in stated:
        asks["material.modulus"] = False
    paths = [moved(product.name, product.parent, folder) for product in products]
    lines = [OPENING, f"format = {FORMAT}", f"include = {as_toml(paths)}", 'title = ""']
    for table, key in keys_of(model).items():
        if key.table and not key.repeats:
            is_there = table in stated or not key.may_be_absent
            wanted = [
                blank_line(name, own)
                for name, own in keys_of(key.table).items()
                if (path := f"{table}.{name}") not in stated or path == "soil.cover"
                if asks.get(path, is_there and _is_needed(own))
            ]
            lines += ["", f"[{table}]", *wanted] if wanted else []
    return "\n".join(lines) + "\n" + (_OWN if is_bed else "")


def _is_needed(key: Key) -> bool:
    return key.declaration.asks or key.declaration.default is REQUIRED


def _values(table: dict[str, Any], start: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        yield start + key, value
        if isinstance(value, dict):
            yield from _values(value, f"{start}{key}.")
