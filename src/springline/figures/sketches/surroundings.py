"""What a job says of the ground around its structure, and of the loads on that ground."""

from dataclasses import dataclass, field

from springline.agreement.applied import applied_load
from springline.codes import CODES
from springline.codes.aashto.job import PipeJob
from springline.codes.em2902.jobs.base import ConduitJob
from springline.codes.em2902.jobs.concrete import ConcreteJob
from springline.codes.em2902.pressures import traffic_of
from springline.codes.f2787.job import ChamberJob
from springline.dimensions import Kind, System, significant
from springline.evaluation.record import Evaluation, least_of
from springline.figures.charts.mesh import BedMesh
from springline.figures.sketches.conduit import Conduit
from springline.installation.traffic.choice import chosen_vehicles, named_vehicles
from springline.working.findings import Findings


@dataclass
class Surroundings:
    """Levels are above the structure's underside. `soils` and `waters` name what lies at a level.

    `pitch` and `gap` are to the next structure; `wheels` have an x and a length of contact.
    """

    surface: float | None = None
    foundation: float = 0.0
    embedment: float | None = None
    pavement: float = 0.0
    pitch: float | None = None
    gap: float = 0.0
    trench: float | None = None
    trench_name: str = "trench width"
    soils: list[tuple[str, float]] = field(default_factory=list)
    waters: list[tuple[str, float]] = field(default_factory=list)
    wheels: list[tuple[float, float]] = field(default_factory=list)
    loads: list[str] = field(default_factory=list)


def surroundings_of(evaluation: Evaluation, conduit: Conduit) -> Surroundings:
    job, around = evaluation.job, Surroundings()
    if job.soil.cover.number is not None:
        around.surface = conduit.height + job.soil.cover.number
    if isinstance(job, ChamberJob):
        _add_bed(around, evaluation, job, conduit)
    if isinstance(job, PipeJob | ConduitJob):
        _add_water(around, job, conduit)
    if isinstance(job, PipeJob | ConcreteJob):
        around.trench = job.installation.trench_width.number
    if isinstance(job, PipeJob):
        _add_pipe_zone(around, job, conduit)
    if isinstance(job, ConcreteJob):
        around.trench_name = "bore" if job.conduit.placement == "jacked" else around.trench_name
        around.soils += [(f"Bedding: {job.conduit.bedding}", 0.0)] * bool(job.conduit.bedding)
    has_runs = evaluation.analysis is None and bool(evaluation.wall.combinations)
    if has_runs:
        _add_run_loads(around, evaluation, conduit)
    if isinstance(job, ConduitJob):
        _add_conduit_loads(around, job)
    elif isinstance(job, ChamberJob | PipeJob) and not has_runs:
        _add_vehicle(around, evaluation, job)
    return around


def show_length(inches: float, units: System) -> str:
    """Long ones in feet too, as a drawing would give them."""
    also = (
        f" ({significant(inches / 12, 3)} ft)" if units == "us" and round(inches, 6) >= 36 else ""
    )
    return Kind.LENGTH.show(inches, units) + also


def _show_force(pounds: float, units: System) -> str:
    thousands = significant(pounds * Kind.FORCE.scale(units) / 1000)
    return f"{thousands} {'kip' if units == 'us' else 'kN'}"


def _add_bed(around: Surroundings, evaluation: Evaluation, job: ChamberJob, arch: Conduit) -> None:
    if job.model is not None and evaluation.analysis is not None:
        bed, model = evaluation.analysis.plan.bed, job.model
        around.foundation, around.gap, around.pitch = bed.foundation, bed.clear_spacing, bed.pitch
        above = float(model.embedment.above_crown)
        around.embedment = min(arch.height + above, arch.height + bed.cover)
        reach = f"to {show_length(above, job.units)} over the crown"
        around.soils += [
            (f"Fill: {model.fill.soil}", (around.embedment + arch.height + bed.cover) / 2),
            (f"Embedment: {model.embedment.soil},\n{reach}", arch.height / 2),
            (f"Foundation: {model.foundation.soil}", -bed.foundation / 2),
        ]
        return
    if job.soil.type:
        around.soils.append((f"Embedment: {job.soil.type}", arch.height / 2))
    if (stone := job.foundation) is not None:
        around.foundation, around.gap = stone.thickness.number or 0, float(stone.clear_spacing)
        around.pitch = float(stone.outside_span) + around.gap
        around.soils += [("Foundation stone", -around.foundation / 2)] * (around.foundation > 0)


def _add_pipe_zone(around: Surroundings, job: PipeJob, pipe: Conduit) -> None:
    if (gap := job.installation.pipe_spacing.number) is not None:
        around.gap, around.pitch = gap, pipe.width + gap
    if names := ", ".join(filter(None, (job.soil.type, job.soil.embedment))):
        around.soils.append((f"Embedment: {names}", pipe.height / 2))
    around.pavement = job.installation.pavement_thickness.number or 0
    if around.pavement and around.surface is not None:
        thickness = show_length(around.pavement, job.units)
        around.soils.append((f"Pavement, {thickness}", around.surface - around.pavement / 2))
    if job.surcharge is not None:
        around.loads.append(
            f"Surcharge of {Kind.STRESS.show(float(job.surcharge.pressure), job.units)}"
        )


def _add_water(around: Surroundings, job: PipeJob | ConduitJob, pipe: Conduit) -> None:
    heights = {"Water table": job.groundwater.height.number}
    if isinstance(job, PipeJob):
        heights["Flood level"] = job.groundwater.flood_height.number
    for name, height in heights.items():
        if height is not None:
            where = f"{show_length(abs(height), job.units)} {'below' if height < 0 else 'above'}"
            around.waters.append((f"{name},\n{where} the springline", pipe.height / 2 + height))
    if (depth := job.groundwater.depth.number) is not None and around.surface is not None:
        words = f"Water table,\n{show_length(depth, job.units)} below the ground"
        around.waters.append((words, around.surface - depth))


def _add_conduit_loads(around: Surroundings, job: ConduitJob) -> None:
    if (pressure := job.conduit.live_pressure.number) is not None:
        around.loads.append(
            f"Live pressure of {Kind.STRESS.show(pressure, job.units)} at the crown"
        )
    elif (name := traffic_of(job)) != "none":
        around.loads.append(f"{name.capitalize()} load")
    if points := job.conduit.point_loads:
        around.wheels += [(float(point.x), 0.0) for point in points]
        forces = ", ".join(_show_force(float(point.load), job.units) for point in points)
        around.loads.append(f"Point load{'s' * (len(points) > 1)} of {forces}")


def _add_run_loads(around: Surroundings, evaluation: Evaluation, conduit: Conduit) -> None:
    """The wheels of the worst combination that has any, where its files tell of them."""
    loaded = {own.name: own for own in evaluation.wall.combinations if own.live}
    if not (rows := [row for row in evaluation.rows if row.combination in loaded]):
        return
    worst = loaded[least_of(rows).combination]
    applied = applied_load(worst)
    if applied is None or not applied.wheels or conduit.middle is None:
        around.loads.append("Live loads as in the FE runs")
        return
    around.wheels += [(wheel.x - conduit.middle, wheel.length) for wheel in applied.wheels]
    heaviest = max(wheel.line_load for wheel in applied.wheels)
    load = Kind.LINE_LOAD.show(heaviest, evaluation.units, 3)
    words = f"Wheels of up to {load}" if len(applied.wheels) > 1 else f"Wheel of {load}"
    around.loads.append(f"{words} in the FE runs of {worst.name}")


def _add_vehicle(around: Surroundings, evaluation: Evaluation, job: ChamberJob | PipeJob) -> None:
    """Of several, the one in the worst combination. It travels across the span."""
    rules = CODES[job.code].traffic
    assert rules is not None
    vehicles = chosen_vehicles(job.traffic, rules, Findings(job.units))
    around.loads += [name for name in named_vehicles(job.traffic) if name in rules.tabulated]
    if not vehicles:
        return
    rows = sorted(evaluation.rows, key=lambda row: row.adequacy or float("inf"))
    by_length = sorted(vehicles, key=lambda vehicle: -len(vehicle.name))
    shown = next((v for row in rows for v in by_length if v.name in row.combination), vehicles[0])
    axles = shown.axle_positions
    if evaluation.analysis is not None:
        case = BedMesh(evaluation, evaluation.analysis.plan).case
        shown = next((vehicle for vehicle in vehicles if vehicle.name == case.vehicle), shown)
        axles = case.axles or shown.axle_positions
    around.wheels += [(x, shown.contact_length) for x in axles]
    words = f"Wheels of {_show_force(shown.wheel_load, job.units)}, {shown.name}"
    around.loads.append(words + f" ({len(vehicles)} vehicles in turn)" * (len(vehicles) > 1))
