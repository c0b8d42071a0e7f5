"""What the kinds of conduit have in common."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from springline.codes.inputs import present, stated
from springline.codes.model import Check, Wall
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.findings import Findings
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.conduit import Conduit
    from springline.job.schema import Job


@dataclass(frozen=True)
class Method:
    """`keys` are the job's keys that this kind of conduit uses."""

    keys: tuple[str, ...]
    checks: tuple[str, ...]
    check: Callable[[Job, Wall, frozenset[str], Findings], Iterator[Check]]


def conduit_keys(*names: str) -> tuple[str, ...]:
    return tuple(f"conduit.{name}" for name in names)


def conduit_of(job: Job) -> Conduit:
    return present(job.conduit, "[conduit]")


def conduit_input(job: Job, key: str, symbol: str, kind: Kind) -> Value:
    return stated(job, f"conduit.{key}", symbol, key.replace("_", " "), kind)


def only_modulus(job: Job) -> Value:
    """Of a metal, under whatever name."""
    if len(job.material.modulus) != 1:
        raise InputError(
            "material.modulus must hold one value for a metal.",
            'Write it like modulus = { steel = "29000 ksi" }.',
        )
    ((name, modulus),) = job.material.modulus.items()
    return given("E", "modulus", modulus, Kind.STRESS, f"material.modulus.{name}")
