"""What a job says of the ground around its structure, and of the loads on that ground."""

from dataclasses import dataclass, field
from math import inf

from springline.agreement.applied import applied_load
from springline.dimensions import Kind, System, significant
from springline.evaluation.record import Evaluation, least_of
from springline.figures.charts.mesh import governing_case
from springline.figures.sketches.conduit import Outline
from springline.installation.conduit import Arch
from springline.installation.loads import PointLoad, PressureLoad, stockpile_in
from springline.installation.site import Installation, SoilZone
from springline.working.check import held_by


@dataclass
class Surroundings:
    """Levels are above the structure's underside. `soils` and `waters` name what lies at a level.

    `pitch` and `gap` are to the next structure; `wheels` have an x and a length of contact.
    `placed` names the soils that may be no wider than a modelled pipe's `embedment_width`. A
    `stockpile` lies between two x.
    """

    surface: float | None = None
    foundation: float = 0.0
    foundation_name: str = "foundation"
    embedment: float | None = None
    pavement: float = 0.0
    pitch: float | None = None
    gap: float = 0.0
    embedment_width: float | None = None
    trench: float | None = None
    trench_name: str = "trench width"
    soils: list[tuple[str, float]] = field(default_factory=list)
    placed: list[str] = field(default_factory=list)
    waters: list[tuple[str, float]] = field(default_factory=list)
    wheels: list[tuple[float, float]] = field(default_factory=list)
    stockpile: tuple[float, float] | None = None
    loads: list[str] = field(default_factory=list)

    @property
    def has_drawn_load(self) -> bool:
        return bool(self.wheels or self.stockpile)


def surroundings_of(evaluation: Evaluation, conduit: Outline) -> Surroundings:
    site, units, around = evaluation.installation, evaluation.units, Surroundings()
    if site.cover.number is not None:
        around.surface = conduit.height + site.cover.number
    if site.spacing is not None:
        outside = site.conduit.outside_span if isinstance(site.conduit, Arch) else None
        around.gap, around.pitch = site.spacing, float(outside or conduit.width) + site.spacing
    around.trench, around.trench_name = site.trench, "bore" if site.is_jacked else "trench width"
    _add_soils(around, site, conduit, units)
    _add_water(around, site, conduit, units)
    around.loads += [load.caption for load in site.loads if isinstance(load, PressureLoad)]
    if points := [load for load in site.loads if isinstance(load, PointLoad)]:
        around.wheels += [(point.x, 0.0) for point in points]
        forces = ", ".join(_show_force(point.force, units) for point in points)
        around.loads.append(f"Point {'loads' if len(points) > 1 else 'load'} of {forces}")
    if evaluation.analysis is None and evaluation.wall.combinations:
        _add_run_loads(around, evaluation, conduit)
    elif site.vehicles:
        _add_vehicle(around, evaluation, conduit)
    _add_stockpile(around, evaluation, conduit)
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


def _add_soils(around: Surroundings, site: Installation, conduit: Outline, units: System) -> None:
    height, surface = conduit.height, around.surface or conduit.height
    if (embedment := site.layers.get(SoilZone.EMBEDMENT)) is not None:
        words = f"Embedment: {embedment.soil}"
        if embedment.thickness is not None:
            around.embedment = min(height + embedment.thickness, surface)
            words += f",\nto {show_length(embedment.thickness, units)} over the crown"
        around.soils.append((words, height / 2))
    if (fill := site.layers.get(SoilZone.FILL)) is not None:
        around.soils.append((f"Fill: {fill.soil}", ((around.embedment or height) + surface) / 2))
    if (stone := site.layers.get(SoilZone.FOUNDATION)) is not None and stone.thickness:
        around.foundation, around.foundation_name = (
            stone.thickness,
            site.name_of(SoilZone.FOUNDATION),
        )
        name = around.foundation_name.capitalize()
        words = f"{name}: {stone.soil}" if stone.soil else f"{name} stone"
        around.soils.append((words, -stone.thickness / 2))
    if site.modelling is not None and site.modelling.embedment_width is not None:
        around.embedment_width = site.modelling.embedment_width
        around.placed = [words for words, _ in around.soils]
        modulus = Kind.STRESS.show(site.layers[SoilZone.SUBGRADE].modulus or 0, units)
        around.soils.append((f"Native soil: E = {modulus}", -around.foundation - 0.04 * surface))
    if site.bedding:
        around.soils.append((f"Bedding: {site.bedding}", 0.0))
    around.pavement = site.pavement
    if site.pavement and around.surface is not None:
        words = f"Pavement, {show_length(site.pavement, units)}"
        around.soils.append((words, around.surface - site.pavement / 2))


def _add_water(around: Surroundings, site: Installation, pipe: Outline, units: System) -> None:
    for water in site.waters:
        if (height := water.height) is not None:
            where = f"{show_length(abs(height), units)} {'below' if height < 0 else 'above'}"
            around.waters.append(
                (f"{water.name},\n{where} the springline", pipe.height / 2 + height)
            )
        elif water.depth is not None and around.surface is not None:
            words = f"{water.name},\n{show_length(water.depth, units)} below the ground"
            around.waters.append((words, around.surface - water.depth))


def _add_stockpile(around: Surroundings, evaluation: Evaluation, conduit: Outline) -> None:
    """It never acts with a vehicle, so it takes the place of the wheels where it is the worse."""
    if (pile := stockpile_in(evaluation.installation.loads)) is None:
        return
    if around.wheels and pile.id not in held_by([evaluation.governing.source]):
        return
    around.wheels, around.stockpile = [], (-inf, inf)
    if evaluation.analysis is not None:
        start, end = governing_case(evaluation).between
        around.stockpile = (start - (conduit.middle or 0), end - (conduit.middle or 0))


def _add_run_loads(around: Surroundings, evaluation: Evaluation, conduit: Outline) -> None:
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


def _add_vehicle(around: Surroundings, evaluation: Evaluation, conduit: Outline) -> None:
    """Of several, the one in the worst check. It travels across the span."""
    loads = evaluation.installation.vehicles
    rows = sorted(evaluation.rows, key=lambda row: row.adequacy or float("inf"))
    shown = next(
        (own for row in rows for own in loads if own.id in held_by([row.source])), loads[0]
    ).vehicle
    axles = shown.axle_positions
    if evaluation.analysis is not None:
        case = governing_case(evaluation)
        shown = next((load.vehicle for load in loads if load.title == case.vehicle), shown)
        # The chamber that is drawn is the critical one, which need not be at the centre.
        axles = tuple(x - (conduit.middle or 0) for x in case.axles) or shown.axle_positions
    around.wheels += [(x, shown.contact_length) for x in axles]
    words = f"Wheels of {_show_force(shown.wheel_load, evaluation.units)}, {shown.name}"
    if shown.ground_pressure is not None:
        pressure = Kind.STRESS.show(shown.ground_pressure, evaluation.units)
        words = f"Ground pressure of {pressure}, {shown.name}"
    if (count := len({load.title for load in loads})) > 1:
        words += f" ({count} vehicles in turn)"
    around.loads.append(words)
