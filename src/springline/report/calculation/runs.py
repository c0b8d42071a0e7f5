"""The cover, soil and loads found in the runs, beside the job's."""

from collections.abc import Iterator

from springline.agreement.beside import RunFound, RunsBesideJob
from springline.dimensions import Kind, Measure, System, significant
from springline.report.calculation.numbers import pretty
from springline.report.calculation.working import derivation
from springline.report.document import Block, Heading, Paragraph, Table, reference

UNKNOWN = "not shown"


def runs_beside_job(found: RunsBesideJob | None, units: System) -> Iterator[Block]:
    if found is None or not any(run.setup.fill or run.setup.loads for run in found.runs):
        return
    has_wheels = any(run.applied for run in found.runs)
    yield Paragraph(
        f"{reference('fill')} sets the cover and soil found in the runs beside the job's"
        + f", and {reference('wheels')} their wheels and lane load" * has_wheels
        + "."
    )
    yield Table(
        ["", "step read", Kind.LENGTH.heading("cover", units), "soil weight"],
        [
            [
                "job",
                "",
                _number(found.cover, Kind.LENGTH, units),
                _weight(found.unit_weight, units),
            ],
            *(_fill_row(run, units) for run in found.runs),
        ],
        caption="The job against its runs",
        name="fill",
    )
    yield Paragraph(
        "A run's cover is measured from the wall's centreline at the crown, and includes fill that "
        "is applied as pressure. Its soil weight is the mean over the crown.",
        "note",
    )
    if rows := [_load_row(run, units) for run in found.runs if run.applied]:
        columns = {
            "wheels in run": Kind.LINE_LOAD,
            "wheels of job": Kind.LINE_LOAD,
            "at x": Kind.LENGTH,
            "over": Kind.LENGTH,
            "lane in run": Kind.STRESS,
            "lane of job": Kind.STRESS,
        }
        headings = [pretty(kind.heading(name, units)) for name, kind in columns.items()]
        yield Table(["live run", "job's vehicle", *headings], rows, 2, "Live loads", "wheels")


def _fill_row(run: RunFound, units: System) -> list[str]:
    setup = run.setup
    return [
        run.name,
        f"{setup.step} of {setup.steps}" if setup.steps else "",
        _number(run.cover, Kind.LENGTH, units),
        _weight(setup.fill.unit_weight if setup.fill else None, units),
    ]


def _load_row(run: RunFound, units: System) -> list[str]:
    assert run.applied is not None
    wheels, load = run.applied.wheels, run.vehicle

    def each(numbers: list[float], kind: Kind, digits: int = 4) -> str:
        return ", ".join(significant(n * kind.scale(units), digits) for n in numbers) or "none"

    return [
        run.name,
        load.name if load else "none",
        each([wheel.line_load for wheel in wheels], Kind.LINE_LOAD),
        each(list(load.line_loads) if load else [], Kind.LINE_LOAD),
        each([round(wheel.x, 1) for wheel in wheels], Kind.LENGTH),
        each([wheel.length for wheel in wheels], Kind.LENGTH, 2),
        each([run.applied.lane], Kind.STRESS, 3),
        each([load.lane] if load else [], Kind.STRESS, 3),
    ]


def _number(value: float | None, kind: Kind, units: System) -> str:
    return UNKNOWN if value is None else significant(value * kind.scale(units))


def _weight(value: float | None, units: System) -> str:
    return UNKNOWN if value is None else pretty(Measure.of(value, Kind.UNIT_WEIGHT).show(units))


def wheel_load_blocks(found: RunsBesideJob | None, units: System) -> Iterator[Block]:
    runs = found.runs if found else ()
    vehicles = {run.vehicle.name: run.vehicle for run in runs if run.vehicle}
    if vehicles:
        yield Heading("Wheel loads", level=2)
    for name, vehicle in vehicles.items():
        yield Paragraph(f"The line load that the job asks of a run, for {name}.")
        yield from derivation([vehicle.one_axle], units)
