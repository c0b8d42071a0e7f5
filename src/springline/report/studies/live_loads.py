"""Live loads for a 2D model, with their working."""

from collections.abc import Iterator

from springline.dimensions import Kind, significant
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.working import derivation
from springline.report.document import Block, Heading, Paragraph, Table
from springline.studies.live_loads import LiveLoads

TO_APPLY = {
    "line_load": Kind.LINE_LOAD,
    "contact_length": Kind.LENGTH,
    "axles": Kind.RATIO,
    "axle_spacing": Kind.LENGTH,
    "lane_pressure": Kind.STRESS,
}
AT_DEPTH = {
    "impact": Kind.RATIO,
    "patch_width": Kind.LENGTH,
    "wheels_in_patch": Kind.RATIO,
    "axles_in_patch": Kind.RATIO,
    "crown_pressure": Kind.STRESS,
}


def loads_blocks(loads: LiveLoads, all_working: bool) -> Iterator[Block]:
    units, entries = loads.units, loads.to_dict()["loads"]

    def table(columns: dict[str, Kind]) -> Table:
        headings = (kind.heading(key.replace("_", " "), units) for key, kind in columns.items())
        return Table(
            ["vehicle", "duration", *headings],
            [
                [
                    e["vehicle"],
                    e["duration"],
                    *(significant(e[k]) if e[k] else "-" for k in columns),
                ]
                for e in entries
            ],
            left=2,
        )

    cover = Kind.LENGTH.show(float(loads.loads[0].cover), units)
    yield Paragraph(f"Service live loads under {cover} of cover ({loads.code_title})")
    yield table(TO_APPLY)
    yield Paragraph(
        "Apply the line load of each axle at the surface, over its contact length, and the lane "
        "pressure over the whole surface. Both are unfactored.",
        "note",
    )
    yield table(AT_DEPTH)
    for entry in (entry for entry in entries if entry["governs"]):
        yield Paragraph(
            f"{entry['vehicle']} governs when {entry['duration']}, by pressure at the crown.",
            "pass",
        )
    for load, entry in zip(loads.loads, entries, strict=True):
        if all_working or entry["governs"]:
            yield Heading(f"{entry['vehicle']}, {entry['duration']}")
            yield from derivation([load.crown_pressure], units)
    yield from findings_blocks(loads.findings)
