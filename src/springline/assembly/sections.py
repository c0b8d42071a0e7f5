"""The job's sections: as typed, or measured from drawings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from springline.assembly.job_files import JobFiles
from springline.assembly.section_review import SectionReview
from springline.errors import listing, located
from springline.job.base import Job, SectionJob
from springline.job.inputs.review import Review
from springline.job.inputs.table import keys_of
from springline.job.tables.section import SectionEntry
from springline.phrases import phrase, worded
from springline.section.model import PROPERTY_KINDS, Plate, Section
from springline.section.thickness import scaled
from springline.working.findings import Findings


def review_typed_sections(job: Job, review: Review) -> None:
    for key, entry, section in _typed(job):
        _review_factor(job, entry, section, review)
        if entry.dxf is None:
            _review(job, key, entry, section, review)


def build_sections(job: Job, files: JobFiles, findings: Findings) -> tuple[Section, ...]:
    sections, review = [], Review(findings)
    for key, entry, section in _typed(job):
        if entry.dxf is not None:
            with located(f'section "{section.name}"', f"{key}.dxf"):
                section = _drawn(section, key, entry, files, findings)
            _review(job, key, entry, section, review)
        if not review.mistakes:
            with located(f'section "{section.name}"', entry.thickness_factor.key):
                sections.append(scaled(section, float(entry.thickness_factor)))
    review.close()
    return tuple(sections)


def drawings_of(job: Job, folder: Path) -> list[Path]:
    entries = job.section if isinstance(job, SectionJob) else ()
    arch = job.bed.centreline if job.bed else None
    return [folder / file for file in (*(entry.dxf for entry in entries), arch) if file is not None]


def _typed(job: Job) -> Iterator[tuple[str, SectionEntry, Section]]:
    entries = job.section if isinstance(job, SectionJob) else ()
    names = _distinct([entry.name or f"section {n}" for n, entry in enumerate(entries, 1)])
    for number, (name, entry) in enumerate(zip(names, entries, strict=True), start=1):
        stated = entry.entries()
        typed = {key: stated.get(key) for key in (*PROPERTY_KINDS, "stub_compression")}
        yield f"section[{number}]", entry, Section(name, plates=_plates(entry), **typed)


def _review(job: Job, key: str, entry: SectionEntry, section: Section, review: Review) -> None:
    assert isinstance(job, SectionJob)
    own = SectionReview(section, key, review)
    if (corrugation := job.corrugation_depth) is not None:
        own.of_sheet(corrugation)
    else:
        own.of_plastic(job.width.number)
        if entry.solid:
            own.of_solid_wall(is_pipe=job.is_pipe)
    own.of_properties(job.width.number)
    measured = entry.dxf is not None and not entry.plates
    own.of_plates(measured=measured, area_measured=not entry.area.is_stated)


def _review_factor(job: Job, entry: SectionEntry, section: Section, review: Review) -> None:
    """A strength that was found by test holds for one thickness."""
    assert isinstance(job, SectionJob)
    if float(factor := entry.thickness_factor) == 1:
        return
    if section.stub_compression is not None:
        review.refuse(
            factor.key,
            f"{factor.key} does not go with stub_compression, which is a test of one thickness.",
            "Remove one of them; plates or a dxf can take the place of the test.",
        )
    elif job.corrugation_depth is not None:
        review.refuse(
            factor.key,
            f"{factor.key} does not go with corrugated metal, whose seams depend on its gauge.",
            "Remove it, and give the properties of the other gauge.",
        )


def _drawn(
    typed: Section, key: str, entry: SectionEntry, files: JobFiles, findings: Findings
) -> Section:
    """What is typed beside `dxf` takes the place of what is measured."""
    assert entry.dxf is not None
    drawing, path = files.drawing(entry.dxf, entry), entry.dxf
    assert drawing.section is not None
    doubts = [drawing.doubt] if drawing.doubt and typed.plates is None else []
    findings.relay("warning", (*drawing.warnings, *doubts), path.name)
    findings.relay("note", drawing.notes, path.name)
    keys = [key for key in (*PROPERTY_KINDS, "plates") if getattr(typed, key) is not None]
    if keys:
        findings.override(
            key,
            phrase(
                'section "{}": {} as typed, in place of those of {}',
                typed.name,
                worded(
                    listing(keys),
                    listing(keys_of(SectionEntry)[own].declaration.name for own in keys),
                ),
                path.name,
            ),
        )
    kept = {name: getattr(typed, name) for name in (*keys, "name", "stub_compression")}
    return replace(drawing.section, **kept)


def _distinct(names: Sequence[str]) -> list[str]:
    return [f"{name} ({n})" if names.count(name) > 1 else name for n, name in enumerate(names, 1)]


def _plates(entry: SectionEntry) -> tuple[Plate, ...] | None:
    if not entry.plates:
        return () if entry.solid else None
    names = _distinct([plate.name or f"plate {n}" for n, plate in enumerate(entry.plates, 1)])
    return tuple(
        Plate(name, float(p.width), float(p.thickness), float(p.k), p.count, p.height.number)
        for name, p in zip(names, entry.plates, strict=True)
    )
