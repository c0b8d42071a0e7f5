"""From a vehicle's wheels to the line load that a finite element run should hold."""

from collections.abc import Iterator

from springline.dimensions import System
from springline.evaluation.against_runs.beside import RunsBesideJob
from springline.report.calculation.working import derivation
from springline.report.document import Block, Heading, Paragraph


def wheel_load_blocks(found: RunsBesideJob | None, units: System) -> Iterator[Block]:
    runs = found.runs if found else ()
    vehicles = {run.vehicle.name: run.vehicle for run in runs if run.vehicle}
    if vehicles:
        yield Heading("Wheel loads", level=2)
    for name, vehicle in vehicles.items():
        yield Paragraph(f"The line load that the job asks of a run, for {name}.")
        yield from derivation([vehicle.one_axle], units)
