"""The job's sections: as typed, or measured from drawings."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from springline.dimensions import Kind
from springline.errors import InputError, listing, located
from springline.job.drawing_options import DrawingOptions
from springline.job.schema import Job, SectionEntry
from springline.section.model import PROPERTY_KINDS, Plate, Section
from springline.working.findings import Findings


def build_sections(job: Job, folder: Path, findings: Findings) -> tuple[Section, ...]:
    sections = []
    names = _distinct([entry.name or f"section {n}" for n, entry in enumerate(job.section, 1)])
    for name, entry in zip(names, job.section, strict=True):
        with located(f'section "{name}"'):
            typed = {key: getattr(entry, key) for key in PROPERTY_KINDS}
            section = Section(name, plates=_plates(entry), **typed)
            if entry.dxf is not None:
                section = _drawn(section, entry, folder / entry.dxf, findings)
            elif idle := entry.model_fields_set & DrawingOptions.model_fields.keys() - {"period"}:
                raise InputError(f"{listing(sorted(idle))} applies only with dxf.", "Remove it.")
            _verify_depth(section, job.structure.nominal("span"), findings)
            _verify_inertia(section, findings)
            _verify_plates(section, findings)
        sections.append(replace(section, stub_compression=entry.stub_compression))
    return tuple(sections)


def _drawn(typed: Section, entry: SectionEntry, path: Path, findings: Findings) -> Section:
    """What is typed beside `dxf` takes the place of what is measured."""
    from springline.section.drawing import measure  # only a job with a drawing waits for ezdxf

    drawing = measure(path, entry)
    assert drawing.section is not None
    doubts = [drawing.doubt] if drawing.doubt and typed.plates is None else []
    findings.relay("warning", (*drawing.warnings, *doubts), path.name)
    findings.relay("note", drawing.notes, path.name)
    keys = [key for key in (*PROPERTY_KINDS, "plates") if getattr(typed, key) is not None]
    if keys:
        findings.override(
            f"section.{typed.name}",
            f'section "{typed.name}": {listing(keys)} as typed, in place of those of {path.name}',
        )
    return replace(drawing.section, name=typed.name, **{key: getattr(typed, key) for key in keys})


def _verify_depth(section: Section, span: float | None, findings: Findings) -> None:
    if section.depth and span and section.depth > span / 3:
        raise InputError(
            f"the wall is {findings.show(section.depth, Kind.LENGTH)} deep, over a third of the "
            f"structure's {findings.show(span, Kind.LENGTH)}.",
            "Check the section's units, or drawing_units for a drawing.",
        )


def _distinct(names: Sequence[str]) -> list[str]:
    return [f"{name} ({n})" if names.count(name) > 1 else name for n, name in enumerate(names, 1)]


def _plates(entry: SectionEntry) -> tuple[Plate, ...] | None:
    if entry.solid and entry.plates:
        raise InputError("a solid wall has no plates.", "Remove either solid or plates.")
    if not entry.plates:
        return () if entry.solid else None
    names = _distinct([plate.name or f"plate {n}" for n, plate in enumerate(entry.plates, 1)])
    return tuple(
        Plate(name, plate.width, plate.thickness, plate.k, plate.count, plate.height)
        for name, plate in zip(names, entry.plates, strict=True)
    )


def _verify_inertia(section: Section, findings: Findings) -> None:
    inside, outside = section.centroid_to_inside, section.centroid_to_outside
    if not (section.area and section.inertia and inside and outside):
        return
    # No shape does better than one with all its area on the two faces.
    most = section.area * inside * outside
    cause = (
        f"its inertia, {findings.show(section.inertia, Kind.WALL_INERTIA)}, is more than any wall "
        f"of that area and depth can have ({findings.show(most, Kind.WALL_INERTIA)})."
    )
    remedy = "Give area and inertia per unit length, not per period, and check their units."
    if section.inertia > 1.5 * most:
        raise InputError(cause, remedy)
    if section.inertia > most:
        findings.warn(
            f"section.{section.name}.inertia_too_large",
            f'Section "{section.name}": {cause} {remedy}',
        )


def _verify_plates(section: Section, findings: Findings) -> None:
    for plate in section.plates or ():
        if plate.height and section.depth and plate.height > section.depth:
            raise InputError(
                f'plate "{plate.name}" is higher than the wall is deep.',
                "Give the height of its centre above the inside face.",
            )
        if plate.thickness > plate.width or plate.k > 7:
            findings.warn(
                f"section.{section.name}.stocky_plate",
                f'Plate "{plate.name}" is thicker than it is wide, or its k is above that of '
                "clamped edges (6.97), so it will hardly buckle. Check its values.",
            )
    if section.plates and section.area and section.period:
        held = sum(plate.width * plate.thickness * plate.count for plate in section.plates)
        share = held / (section.area * section.period)
        if not 0.6 <= share <= 1.05:
            findings.warn(
                f"section.{section.name}.plates_share",
                f'The plates of section "{section.name}" make up {share:.0%} of its area. Check '
                "the period and the area, and that every plate is listed with its count.",
            )
