"""All that one Abaqus file holds."""

from dataclasses import dataclass, field

from springline_adapters.abaqus.outputs import Output
from springline_adapters.inp.mesh import Deck


@dataclass
class Frame:
    """`displaced` says that any COORD values include the displacements."""

    outputs: list[Output]
    warnings: list[str] = field(default_factory=list)
    displaced: bool = False
    deck: Deck | None = None
    model_units: str | None = None
    width: str | None = None
