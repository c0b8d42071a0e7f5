"""What each run was found to hold, beside what the job asks of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from springline.agreement.applied import AppliedLoad, applied_load, axles_together
from springline.agreement.fill import DeadFill
from springline.agreement.holding import JobTraffic
from springline.agreement.wheels import state_of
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


def set_beside(traffic: JobTraffic) -> RunsBesideJob:
    found: dict[str, RunFound] = {}
    for combination in traffic.wall.combinations:
        for run in _runs_of(combination, traffic):
            found.setdefault(run.name, run)
    in_order = sorted(found.values(), key=lambda run: run.applied is not None)
    site = traffic.installation
    return RunsBesideJob(site.cover.number, float(site.unit_weight), tuple(in_order))


def _runs_of(combination: Combination, traffic: JobTraffic) -> Iterator[RunFound]:
    dead, site, as_pressure = combination.dead, traffic.installation, None
    if dead.setup.fill and site.cover.number:
        as_pressure = DeadFill(dead, dead.setup.fill, site, site.cover.number).pressure_as_cover
    for run in combination.runs:
        fill, loads = run.setup.fill, run.setup.loads
        cover = fill.placed if fill else None
        if cover is not None and as_pressure and loads and dead.setup.loads:
            cover += as_pressure * min(loads.pressure / dead.setup.loads.pressure, 1)
        applied = applied_load(combination) if run is combination.live else None
        vehicle = None
        if applied and (load := traffic.nearest(combination, applied)):
            line_loads = (float(load.line_load),) * axles_together(load)
            vehicle = VehicleAsked(
                state_of(load), line_loads, float(load.lane or 0), load.line_load
            )
        yield RunFound(run.name, run.setup, cover, applied, vehicle)
