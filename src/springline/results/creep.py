"""The readings of a creep test, as a reader gives them."""

from dataclasses import dataclass

from springline.arrays import Array, Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class CreepReadings:
    """In order of time, with moduli in psi. `lines` are those of the file.

    `stress` is that of the test, where it is known.
    """

    hours: Array
    moduli: Array
    lines: Indices
    stress: float | None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
