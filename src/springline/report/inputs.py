"""The parts of a report that say what went in."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from springline.dimensions import Kind, Measure, System, significant
from springline.evaluation.record import Evaluation
from springline.job.models.base import RunsJob, SectionJob
from springline.job.tables.read_options import DisplacementTable, ReadOptions
from springline.job.units import ModelUnits
from springline.report.document import Block, Heading, Paragraph, Table
from springline.report.runs import runs_beside_job
from springline.report.sign_off import program
from springline.report.working import pretty
from springline.section.model import PROPERTY_KINDS

_SHOWN_ELSEWHERE = {"format", "title", "project", "preparer", "checker", "units", "section"}
_SHOWN_ELSEWHERE |= {"results", "runs", "combinations", "accept"}


def input_rows(evaluation: Evaluation) -> list[list[str]]:
    return [
        [key, shown(value, evaluation.units)]
        for key, value in evaluation.job.entries().items()
        if re.split(r"[.\[]", key)[0] not in _SHOWN_ELSEWHERE
    ]


def input_blocks(evaluation: Evaluation, title: str = "Inputs") -> Iterator[Block]:
    job, units = evaluation.job, evaluation.units
    yield Heading(title, new_page=True)
    yield Table(["Key", "Value"], input_rows(evaluation), left=2)
    entries = job.section if isinstance(job, SectionJob) else ()
    for section, entry in zip(evaluation.wall.sections, entries, strict=True):
        yield Heading(f"Section: {section.name}", level=2)
        held = {k: kind for k, kind in PROPERTY_KINDS.items() if getattr(section, k) is not None}
        yield Table(
            [
                "stations",
                *(pretty(kind.heading(k.replace("_", " "), units)) for k, kind in held.items()),
            ],
            [
                [
                    shown(entry.stations, units) or "all",
                    *(
                        significant(getattr(section, k) * kind.scale(units), 5)
                        for k, kind in held.items()
                    ),
                ]
            ],
        )
        if section.plates:
            sizes, scale = ("width", "thickness", "height"), Kind.LENGTH.scale(units)
            yield Table(
                ["plate", *(Kind.LENGTH.heading(size, units) for size in sizes), "k", "count"],
                [
                    [
                        p.name,
                        *(
                            "" if (v := getattr(p, s)) is None else significant(v * scale)
                            for s in sizes
                        ),
                        f"{p.k:g}",
                        str(p.count),
                    ]
                    for p in section.plates
                ],
            )
    if isinstance(job, RunsJob) and job.runs:
        yield Heading("Runs and combinations", level=2)
        yield Table(
            ["run", "duration", "file", "read with"],
            [_run_row(job, name) for name in job.runs],
            left=4,
        )
        yield Table(
            ["combination", "dead", "live", "less"],
            [
                [c.name, *(run.name if run else "" for run in (c.dead, c.live, c.less))]
                for c in evaluation.wall.combinations
            ],
            left=4,
        )
        yield from runs_beside_job(evaluation.runs_beside_job, units)


def file_blocks(files: Sequence[Path]) -> list[Block]:
    return [
        Heading("Files"),
        Paragraph(f"Calculated by {program()}."),
        Table(["File", "SHA-256"], file_rows(files), left=2),
    ]


def file_rows(files: Sequence[Path]) -> list[list[str]]:
    """Names are relative to the folder of the first file, the job."""
    rows, folder = [], files[0].parent
    for path in dict.fromkeys(files):
        with path.open("rb") as file:
            checksum = hashlib.file_digest(file, "sha256").hexdigest()
        same_drive = path.resolve().drive == folder.resolve().drive
        rows.append(
            [Path(os.path.relpath(path, folder) if same_drive else path).as_posix(), checksum]
        )
    return rows


def _run_row(job: RunsJob, name: str) -> list[str]:
    run = job.run(name)
    keys = [key for key in ReadOptions.model_fields if key in run.stated()]
    settings = "; ".join(f"{key} {shown(getattr(run, key), job.units)}" for key in keys)
    return [name, run.duration, run.file.name if run.file else "", settings]


def shown(value: object, units: System) -> str:
    match value:
        case None:
            return ""
        case Measure():
            return pretty(value.show(units))
        case ModelUnits():
            return value.name
        case DisplacementTable():
            return ", ".join(f"{key} {shown(own, units)}" for key, own in value.entries().items())
        case range():
            return str(value.start) if len(value) == 1 else f"{value.start}-{value[-1]}"
        case tuple():
            return ", ".join(shown(item, units) for item in value)
        case bool():
            return str(value).lower()
    return significant(value, 6) if isinstance(value, float) else str(value)
