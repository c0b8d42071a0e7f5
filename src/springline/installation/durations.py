"""How long each load lasts, and the wall's modulus for that long."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from springline.job.inputs.given import Given
from springline.job.tables.material import Material, hours_in


@dataclass(frozen=True)
class Duration:
    """An entry of `material.modulus`. `hours` is NaN where its name does not say."""

    name: str
    hours: float
    modulus: Given


Moduli: TypeAlias = Mapping[str, Duration]


def durations_of(material: Material) -> Moduli:
    return {name: Duration(name, hours_in(name), own) for name, own in material.modulus.items()}
