"""What a `[model]` job ran: its assumptions, its load cases and their equilibrium."""

from collections.abc import Iterator, Sequence

from springline.analysis.mesher import BedShape
from springline.analysis.model import POISSON_RATIO, Elastic
from springline.analysis.runs import Analysis
from springline.analysis.solver import Solved
from springline.dimensions import Kind, System, significant
from springline.installation.site import SoilZone
from springline.report.calculation.numbers import pretty
from springline.report.document import Block, Bullets, Heading, Paragraph, Table, reference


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
        [_case_row(run, analysis.model.mesh.fill_steps, units) for run in analysis.solved],
        left=2,
        caption="Load cases, and their vertical equilibrium",
        name="cases",
    )
    worst = max(abs(run.reaction / run.load - 1) for run in analysis.solved)
    yield Paragraph(
        "Loads are unfactored, and x is from the crown of the centre chamber. Vertical "
        f"equilibrium: in every case the base reaction is within {max(100 * worst, 0.01):.2f} % "
        "of the weight and load above it.",
        "note",
    )


def _assumptions(analysis: Analysis, units: System) -> Iterator[str]:
    model, bed, mesh = analysis.model, analysis.model.shape, analysis.model.mesh
    assert isinstance(bed, BedShape)
    checked = "the centre one is" if len(model.checked_walls) == 1 else "all but the outermost are"

    def length(value: float) -> str:
        return Kind.LENGTH.show(value, units)

    yield (
        f"Plane strain, {len(mesh.walls)} chambers at {length(bed.pitch)}, of which {checked} "
        f"checked. {len(mesh.points)} nodes, and {len(bed.wall) - 1} beams in each wall."
    )
    yield f"It is solved by {analysis.engine}. {analysis.verification}"
    contact = "is bonded to the soil"
    if model.friction is not None:
        contact = f"can part from the soil, and slides on it with a friction of {model.friction:g}"
    yield (
        f"The wall is elastic (ν = {POISSON_RATIO}) and weightless, with its gross section and "
        f"small deformations. It {contact}. The chambers are empty, and the ground is dry."
    )
    pad, width = model.materials.get(SoilZone.FOOT_PAD), length(2 * bed.foot_offset)
    if isinstance(pad, Elastic):
        yield (
            f"Each foot is pinned to the middle of an elastic pad, {width} wide and "
            f"{length(bed.pad_thickness)} thick, of {Kind.STRESS.show(pad.modulus, units)}."
        )
    else:
        joint = "pinned" if model.foot == "pinned" else "joined rigidly"
        yield (
            f"Each foot is {joint} to the middle of a flange, {width} wide, which has the wall's "
            "own section and is bonded to the soil. The flange itself is not checked."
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
        case.title,
        case.duration,
        str(fill_steps + run.load_steps),
        *loads,
        *totals,
    ]
