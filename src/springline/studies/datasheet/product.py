"""The datasheet of one or more jobs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from springline.codes import CODES
from springline.dimensions import System, units_object
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.files.stamps import Stamp
from springline.job.job_file import JobFile
from springline.studies.datasheet.chamber import chamber_tables
from springline.studies.datasheet.pipes import pipe_tables
from springline.studies.datasheet.stone import Steps
from springline.studies.datasheet.table import DataTable
from springline.studies.slow_search import Work
from springline.working.findings import Findings

# In seconds, for a pipe in closed form and for its model.
PIPE_TIME, MODEL_TIME = 2.0, 30.0


@dataclass(frozen=True)
class Product:
    """A chamber, or all the pipes. The inputs of its `evaluations` stand for those of each cell."""

    title: str
    tables: list[DataTable]
    evaluations: list[Evaluation]
    findings: Findings


@dataclass(frozen=True)
class Datasheet:
    products: list[Product]
    designs: Sequence[Design]

    @property
    def title(self) -> str:
        return self.products[0].title if len(self.products) == 1 else "Datasheet tables"

    @property
    def findings(self) -> Findings:
        merged = Findings(self.designs[0].job.units)
        for product in self.products:
            start = f"{product.title}: " if len(self.products) > 1 else ""
            for own in product.findings:
                merged.add(replace(own, text=start + own.text))
        return merged

    @property
    def has_a_value(self) -> bool:
        tables = (table for product in self.products for table in product.tables)
        return any(cell.figure for table in tables for row in table.cells for cell in row)

    @property
    def stamps(self) -> list[Stamp]:
        evaluations = (each for own in self.products for each in own.evaluations)
        readers: tuple[JobFile | Evaluation, ...] = (
            *(own.file for own in self.designs),
            *evaluations,
        )
        return [stamp for own in readers for stamp in own.stamps]

    @property
    def files(self) -> list[Path]:
        return [stamp.path for stamp in self.stamps]

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "title": self.title,
            "units": units_object(self.designs[0].job.units),
            "tables": [table.to_dict() for product in self.products for table in product.tables],
            **self.findings.to_dict(),
        }


def datasheet(
    designs: Sequence[Design],
    steps: Mapping[System, Steps],
    soils: Sequence[str],
    work: Work,
    on_estimate: Callable[[float], object],
) -> Datasheet:
    """`on_estimate` is told the seconds that each product will take."""
    pipes = [own for own in designs if CODES[own.job.code].embedments]
    chambers = [own for own in designs if own not in pipes]
    for design in chambers:
        with design.file.located():
            _verify_chamber(design)
    if soils and all(own.job.model_table for own in pipes):
        raise InputError(
            "--embedment is for pipes that are checked in closed form.", "Leave it out."
        )
    if not chambers and any(own.depths or own.bearings for own in steps.values()):
        raise InputError("--stone and --subgrade are for chambers.", "Leave them out.")
    products = []
    for design in chambers:
        findings = Findings(design.job.units)
        with design.file.located():
            tables, first = chamber_tables(design, steps, work, on_estimate, findings)
        design.file.complete(findings)
        products.append(Product(first.title, tables, [first], findings))
    if pipes:
        on_estimate(sum(MODEL_TIME if own.job.model_table else PIPE_TIME for own in pipes))
        findings = Findings(pipes[0].job.units)
        tables, firsts = pipe_tables(pipes, soils, work, findings)
        title = "Fill heights" + (f": {firsts[0].title}" if len(pipes) == len(firsts) == 1 else "")
        products.append(Product(title, tables, firsts, findings))
    return Datasheet(products, designs)


def _verify_chamber(design: Design) -> None:
    if design.job.bed is None and "foundation" not in design.file.document:
        raise InputError(
            "this job has no tables: they are made from a chamber's [model] or [foundation], or "
            'for a pipe to code "aashto-12.12".',
            "Add a [model], or use `springline limit` on one value.",
        )
