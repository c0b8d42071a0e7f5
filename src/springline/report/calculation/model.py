"""What a `[model]` job ran: its assumptions, its load cases and their equilibrium."""

from collections.abc import Iterator, Sequence

from springline.analysis.solver import POISSON_RATIO, Elastic
from springline.dimensions import Kind, System, significant
from springline.installation.site import SoilZone
from springline.report.calculation.numbers import pretty
from springline.report.document import Block, Bullets, Heading, Paragraph, Table, reference
from springline.working.titles import case_title
from springline_adapters.cande.running import Analysis, Solved


def model_blocks(analysis: Analysis, units: System, mesh: Sequence[Block]) -> Iterator[Block]:
    yield Heading("Finite element model")
    picture = f"{reference('mesh')} shows the bed, and " * bool(mesh)
    yield Paragraph(f"{picture}{reference('cases')} has each load case.")
    yield from mesh
    yield Bullets("Assumptions of the model", list(_assumptions(analysis, units)))
    columns = {
        "axles at x": Kind.LENGTH,
        "each": Kind.LINE_LOAD,
        "over": Kind.LENGTH,
        "lane": Kind.STRESS,
        "weight and load": Kind.LINE_LOAD,
        "base reaction": Kind.LINE_LOAD,
    }
    yield Table(
        [
            "Load case",
            "modulus",
            "steps",
            *(pretty(k.heading(n, units)) for n, k in columns.items()),
        ],
        [_case_row(run, analysis.plan.mesh.fill_steps, units) for run in analysis.runs],
        left=2,
        caption="Load cases, and their vertical equilibrium",
        name="cases",
    )
    worst = max(abs(run.reaction / run.load - 1) for run in analysis.runs)
    yield Paragraph(
        "Loads are unfactored, and x is from the crown of the centre chamber. Vertical "
        f"equilibrium: in every case the base reaction is within {max(100 * worst, 0.01):.2f} % "
        "of the weight and load above it.",
        "note",
    )


def _assumptions(analysis: Analysis, units: System) -> Iterator[str]:
    plan, bed, mesh = analysis.plan, analysis.plan.bed, analysis.plan.mesh
    pad = plan.materials[SoilZone.FOOT_PAD]
    assert isinstance(pad, Elastic)

    def length(value: float) -> str:
        return Kind.LENGTH.show(value, units)

    yield (
        f"Plane strain, {len(mesh.walls)} chambers at {length(bed.pitch)}, of which the centre one "
        f"is checked. {len(mesh.points)} nodes, and {len(bed.arch) - 1} beams in each wall. Solved "
        f"by {analysis.engine}, a third party's build of CANDE."
    )
    yield (
        f"The wall is elastic (ν = {POISSON_RATIO}), weightless and bonded to the soil, with its "
        "gross section and small deformations. The chambers are empty, and the ground is dry."
    )
    yield (
        f"Each foot is pinned to the middle of an elastic pad, {length(2 * bed.foot_offset)} wide "
        f"and {length(bed.pad_thickness)} thick, of {Kind.STRESS.show(pad.modulus, units)}."
    )
    yield (
        f"The soils follow Duncan and Selig, and are placed in {mesh.fill_steps} steps with no "
        f"compaction load. The subgrade is elastic, weightless and {length(bed.span)} deep. The "
        "base is fixed, and the sides are on rollers."
    )
    yield (
        'Each live load is the difference between its run and the "fill" run of its modulus, which '
        "stops before the wheels."
    )


def _case_row(run: Solved, fill_steps: int, units: System) -> list[str]:
    case = run.case

    def shown(value: float, kind: Kind, digits: int = 4) -> str:
        return significant(value * kind.scale(units), digits)

    loads = [""] * 4
    if case.axles:
        loads = [
            ", ".join(shown(x, Kind.LENGTH) for x in case.axles),
            shown(case.line_load, Kind.LINE_LOAD),
            shown(case.contact_length, Kind.LENGTH),
            shown(case.lane_pressure, Kind.STRESS, 3),
        ]
    totals = (shown(total, Kind.LINE_LOAD, 5) for total in (run.load, run.reaction))
    return [
        case_title(case.name),
        case.duration,
        str(fill_steps + run.load_steps),
        *loads,
        *totals,
    ]
