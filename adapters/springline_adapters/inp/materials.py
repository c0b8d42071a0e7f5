"""The elastic constants of a deck's materials."""

from contextlib import suppress
from typing import NamedTuple

from springline.errors import InputError
from springline_adapters.inp.labels import number
from springline_adapters.inp.mesh import Deck


class Elastic(NamedTuple):
    modulus: float
    poissons_ratio: float


def elastic_materials(deck: Deck) -> dict[str, list[Elastic]]:
    """By name, at each temperature. One that is not isotropic, or not in numbers, is left out."""
    materials, name = {}, ""
    for keyword in deck.keywords:
        if keyword.name == "MATERIAL":
            name = keyword.upper("NAME")
        elif keyword.name == "ELASTIC" and "ISOTROPIC".startswith(keyword.upper("TYPE")):
            with suppress(InputError):
                materials[name] = [
                    Elastic(*(number(cell or "0", where) for cell in [*cells, ""][:2]))
                    for where, cells in keyword.rows()
                ]
    return materials
