"""What each run was found to hold, beside what the job asks of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from springline.agreement.applied import AppliedLoad, applied_load, axles_together
from springline.agreement.fill import DeadFill
from springline.agreement.traffic import StatedTraffic
from springline.agreement.wheels import nearest_vehicle, state_of
from springline.assembly.wall import Combination
from springline.results.setup import RunSetup
from springline.working.terms import Value


@dataclass(frozen=True)
class VehicleAsked:
    """`line_loads` has one for each of the axles that act together; `one_axle` has its working."""

    name: str
    line_loads: tuple[float, ...]
    lane: float
    one_axle: Value


@dataclass(frozen=True)
class RunFound:
    """`cover` is that in place, over the wall's centreline. Only a live run has the last two."""

    name: str
    setup: RunSetup
    cover: float | None
    applied: AppliedLoad | None = None
    vehicle: VehicleAsked | None = None


@dataclass(frozen=True)
class RunsBesideJob:
    cover: float | None
    unit_weight: float
    runs: tuple[RunFound, ...]


def set_beside(combinations: Sequence[Combination], stated: StatedTraffic) -> RunsBesideJob:
    found: dict[str, RunFound] = {}
    for combination in combinations:
        for run in _runs_of(combination, stated):
            found.setdefault(run.name, run)
    in_order = sorted(found.values(), key=lambda run: run.applied is not None)
    return RunsBesideJob(stated.cover, stated.unit_weight, tuple(in_order))


def _runs_of(combination: Combination, stated: StatedTraffic) -> Iterator[RunFound]:
    dead, as_pressure = combination.dead, None
    if dead.setup.fill and stated.cover:
        as_pressure = DeadFill(dead, dead.setup.fill, stated, stated.cover).pressure_as_cover
    for run in combination.runs:
        fill, loads = run.setup.fill, run.setup.loads
        cover = fill.placed if fill else None
        if cover is not None and as_pressure and loads and dead.setup.loads:
            cover += as_pressure * min(loads.pressure / dead.setup.loads.pressure, 1)
        applied = applied_load(combination) if run is combination.live else None
        vehicle = None
        if applied and (load := nearest_vehicle(applied, stated.vehicles_at(run.modulus))):
            line_loads = (float(load.line_load),) * axles_together(load)
            vehicle = VehicleAsked(
                state_of(load), line_loads, float(load.lane or 0), load.line_load
            )
        yield RunFound(run.name, run.setup, cover, applied, vehicle)
