"""Bearing over a range of covers, in the units that soil reports use."""

from collections.abc import Iterator
from itertools import product

from springline.codes import check_title
from springline.dimensions import KILONEWTON, METRE, PSF, Kind, significant
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import marked
from springline.report.calculation.findings import findings_blocks
from springline.report.document import Block, Cell, Heading, Paragraph, Table
from springline.studies.bearing import THICKNESSES, BearingPoint, BearingTable, column_loads

LOAD_UNITS = {"us": ("kip/ft", 1000 / 12), "si": ("kN/m", KILONEWTON / METRE)}
PRESSURE_UNITS = {"us": ("ksf", 1000 * PSF), "si": ("kPa", KILONEWTON / METRE**2)}


def bearing_blocks(table: BearingTable) -> Iterator[Block]:
    first, units = table.points[0].evaluation, table.units
    (load_unit, load), (pressure_unit, pressure) = LOAD_UNITS[units], PRESSURE_UNITS[units]
    length = Kind.LENGTH.scale(units)
    yield Paragraph(
        f"{first.findings.headline(table.verdict)}. {first.title} ({first.code_title})",
        "pass" if table.verdict == "pass" else "fail",
    )

    def cells(point: BearingPoint, check: str) -> list[str | Cell]:
        row = point.evaluation.least(check)
        dead, live = column_loads(row)
        needed = point.thickness_needed
        return [
            significant(point.cover * length, 5),
            row.combination,
            *(f"{value / load:.2f}" for value in (dead, live, dead + live)),
            significant(float(row.source.demand) / pressure, 3),
            marked(row.adequacy),
            *[needed.printed_least if needed else "none"] * (check == "subgrade_bearing"),
        ]

    parts: dict[tuple[str, float], dict[float, BearingPoint]] = {}
    for check, point in product(first.check_names, table.points):
        capacity = float(point.evaluation.least(check).source.capacity)
        parts.setdefault((check, capacity), {})[point.cover] = point
    for (check, capacity), points in parts.items():
        allowed = significant(capacity / pressure)
        yield Heading(f"{capitalized(check_title(check))}, {allowed} {pressure_unit} allowed")
        headings = [f"cover [{Kind.LENGTH.unit(units)}]", "vehicle"]
        headings += [f"{name} [{load_unit}]" for name in ("dead", "live", "total")]
        headings += [f"pressure [{pressure_unit}]", "adequacy"]
        if check == "subgrade_bearing":
            headings.append(f"thickness needed [{Kind.LENGTH.unit(units)}]")
        yield Table(headings, [cells(point, check) for point in points.values()], left=2)
    if (thickness := table.thickness_needed) is not None:
        bounds = f"at least {thickness.printed_least}"
        if thickness.printed_most is not None:
            bounds += f" and at most {thickness.printed_most}"
        unit = Kind.LENGTH.unit(units)
        which = "weakest " if len({point.subgrade for point in table.points}) > 1 else ""
        yield Paragraph(
            f"For these covers the {which}subgrade needs a foundation {bounds} {unit} thick."
        )
    elif "subgrade_bearing" in first.check_names:
        most = Kind.LENGTH.show(THICKNESSES[-1], units)
        yield Paragraph(f"No foundation up to {most} thick is enough for every cover.", "fail")
    yield from findings_blocks(first.findings)
