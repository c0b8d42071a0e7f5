"""The parts of a report that say what went in."""

import os
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path

from springline.dimensions import Kind, Measure, System, significant
from springline.evaluation.record import Evaluation
from springline.files.stamps import Stamp
from springline.installation.conduit import Arch
from springline.job.base import PRESENTATION, RunsJob, SectionJob
from springline.job.inputs.table import keys_of, place_of
from springline.job.tables.read_options import DisplacementTable, ReadOptions
from springline.job.tables.section import SectionEntry
from springline.job.units import ModelUnits
from springline.phrases import capitalized
from springline.report.calculation.creep import creep_blocks
from springline.report.calculation.images import images_of
from springline.report.calculation.numbers import pretty
from springline.report.calculation.sign_off import program
from springline.report.document import Block, Heading, Image, Paragraph, Table, reference
from springline.section.model import PROPERTY_KINDS, Section

_SHOWN_ELSEWHERE = {*PRESENTATION, "format", "section", "results", "runs", "combinations", "accept"}


def input_rows(evaluation: Evaluation) -> list[list[str]]:
    return [
        [key, shown(value, evaluation.units)]
        for key, value in evaluation.job.entries().items()
        if place_of(key)[0] not in _SHOWN_ELSEWHERE and place_of(key)[:2] != ("model", "solved")
    ]


def input_blocks(
    evaluation: Evaluation,
    title: str = "Inputs",
    figures: Mapping[str, str] | None = None,
    stamps: Sequence[Stamp] = (),
) -> Iterator[Block]:
    """The files of the `stamps` come first, so that no page has them alone."""
    job, units, names = evaluation.job, evaluation.units, evaluation.job.input_names()
    yield Heading(title)
    yield from file_blocks(stamps) if stamps else ()
    rows = [
        [capitalized(names[key]), value]
        for key, value in input_rows(evaluation)
        if key not in ("code", "skip")
    ]
    half = (len(rows) + 1) // 2
    pairs = zip_longest(rows[:half], rows[half:], fillvalue=["", ""])
    yield Paragraph(f"{reference('inputs')} has the values that the job states.")
    yield Table(["Input", "Value"] * 2, [[*a, *b] for a, b in pairs], 4, "Inputs", "inputs")
    yield from creep_blocks(evaluation, figures or {})
    entries = job.section if isinstance(job, SectionJob) else ()
    for number, (section, entry) in enumerate(
        zip(evaluation.wall.sections, entries, strict=True), 1
    ):
        yield Heading(f"Section: {section.name}", level=2)
        name = "profile" if number == 1 else f"profile_{number}"
        blocks: list[Table | Image] = list(
            _section_tables(section, _extent(evaluation, number - 1), units)
        )
        blocks += images_of(figures or {}, name)
        shown = ", ".join(reference(block.name) for block in blocks)
        text = f"The checks take this section ({shown})."
        if (factor := float(entry.thickness_factor)) != 1:
            text += f" Every thickness is {factor:g} times that drawn or typed, about the mid-line."
        if entry.source:
            text += f" Source: {entry.source}"
        yield Paragraph(text)
        yield from blocks
    if isinstance(job, RunsJob) and job.runs:
        yield Heading("Finite element runs", level=2)
        yield Paragraph(f"The forces are read from the files in {reference('runs')}.")
        rows = [_run_row(job, name) for name in job.runs]
        yield Table(["Run", "Modulus", "File", "Read with"], rows, 4, "Runs", "runs")


def _extent(evaluation: Evaluation, number: int) -> str:
    """Where on the wall a section applies."""
    job, conduit, units = evaluation.job, evaluation.installation.conduit, evaluation.units
    assert isinstance(job, SectionJob)
    if evaluation.wall.zones and not any(
        zone.section is evaluation.wall.sections[number] for zone in evaluation.wall.zones
    ):
        return "no station"
    if not (isinstance(conduit, Arch) and len(conduit.starts) > 1):
        stations = shown(job.section[number].stations, units)
        return f"stations {stations}" if stations else "the whole wall"
    start = conduit.starts[number]
    end = min((own for own in conduit.starts if own > start), default=None)
    low = f"{Kind.LENGTH.show(start, units)} up" if start else "the feet"
    high = "the crown" if end is None else f"{Kind.LENGTH.show(end, units)} up"
    return f"from {low} to {high}"


def _section_tables(section: Section, extent: str, units: System) -> Iterator[Table]:
    held = {key: kind for key, kind in PROPERTY_KINDS.items() if getattr(section, key) is not None}
    declared = keys_of(SectionEntry)
    headings = [
        pretty(kind.heading(declared[key].declaration.name, units)) for key, kind in held.items()
    ]
    values = [
        significant(getattr(section, key) * kind.scale(units), 5) for key, kind in held.items()
    ]
    yield Table(
        ["extent", *headings],
        [[extent, *values]],
        1,
        "Section properties",
        f"properties {section.name}",
    )
    if not section.plates:
        return
    has_heights = any(plate.height is not None for plate in section.plates)
    sizes, scale = ["width", "thickness", *["height"] * has_heights], Kind.LENGTH.scale(units)
    rows = [
        [
            f"{number}: {plate.name}",
            *(
                "" if (v := getattr(plate, size)) is None else significant(v * scale)
                for size in sizes
            ),
            f"{plate.k:g}",
            str(plate.count),
        ]
        for number, plate in enumerate(section.plates, start=1)
    ]
    headings = [Kind.LENGTH.heading(size, units) for size in sizes]
    yield Table(
        ["plate", *headings, "k", "count"],
        rows,
        1,
        "Plates of one period",
        f"plates {section.name}",
    )


def file_blocks(stamps: Sequence[Stamp]) -> list[Block]:
    return [
        Paragraph(f"Calculated by {program()} from the files in {reference('files')}."),
        Table(["File", "SHA-256"], file_rows(stamps), 2, "Input files", "files"),
    ]


def file_rows(stamps: Sequence[Stamp]) -> list[list[str]]:
    """Names are relative to the folder of the first file, the job."""
    folder = stamps[0].place.parent

    def name(place: Path) -> str:
        return Path(
            os.path.relpath(place, folder) if place.drive == folder.drive else place
        ).as_posix()

    return list(map(list, dict.fromkeys((name(own.place), own.checksum) for own in stamps)))


def _run_row(job: RunsJob, name: str) -> list[str]:
    run = job.run(name)
    keys = [key for key in ReadOptions.model_fields if key in run.stated()]
    settings = "; ".join(
        f"{key.replace('_', ' ')} {shown(getattr(run, key), job.units)}" for key in keys
    )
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
