"""What a `[model]` job ran: its assumptions, its load cases and their equilibrium."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple
from functools import partial

from springline.analysis.mesher import BedShape
from springline.analysis.model import POISSON_RATIO, Elastic, Model
from springline.analysis.pipe_mesher import SEAT, PipeShape
from springline.analysis.runs import Analysis
from springline.analysis.solver import Solved
from springline.dimensions import Kind, System, significant
from springline.evaluation.record import Evaluation
from springline.installation.site import Installation, SoilZone
from springline.phrases import capitalized
from springline.report.calculation.numbers import pretty
from springline.report.document import Block, Bullets, Heading, Paragraph, Table, reference


def model_blocks(evaluation: Evaluation, mesh: Sequence[Block]) -> Iterator[Block]:
    if (analysis := evaluation.analysis) is None:
        return
    units = evaluation.units
    yield Heading("Finite element model")
    picture = f"{reference('mesh')} shows the mesh, and " * bool(mesh)
    yield Paragraph(
        f"{picture}{reference('soils')} has the soils. {reference('cases')} has each load case."
    )
    yield from mesh
    yield Bullets("Assumptions of the model", list(_assumptions(analysis, units)))
    is_piled = any(case.surcharge for case in analysis.cases)
    yield from _soils(evaluation.installation, units)
    columns = {
        "axles at x": Kind.LENGTH,
        "each": Kind.LINE_LOAD,
        "over": Kind.LENGTH,
        "lane or surcharge" if is_piled else "lane": Kind.STRESS,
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
        [
            _case_row(
                evaluation.combination_title(run.case.name),
                run,
                analysis.model.mesh.fill_steps,
                units,
            )
            for run in analysis.solved
        ],
        left=2,
        caption="Load cases, and their vertical equilibrium",
        name="cases",
    )
    origin = (
        "the crown" if len(analysis.model.mesh.walls) == 1 else "the crown of the centre chamber"
    )
    worst = max(abs(run.reaction / run.load - 1) for run in analysis.solved)
    yield Paragraph(
        f"Loads are unfactored, and x is from {origin}. Vertical "
        f"equilibrium: in every case the base reaction is within {max(100 * worst, 0.01):.2f} % "
        "of the weight and load above it.",
        "note",
    )


def _soils(installation: Installation, units: System) -> Iterator[Block]:
    from springline.fem import SOILS  # only a job with a model waits for scipy

    rows = []
    for zone, layer in sorted(installation.layers.items(), reverse=True):
        if layer.modulus is None:
            cohesion, *others = astuple(SOILS[layer.soil])
            numbers = map(significant, (cohesion * Kind.STRESS.scale(units), *others))
            rows.append([capitalized(installation.name_of(zone)), layer.soil, *numbers])
    headings = [
        Kind.STRESS.heading("c", units),
        "φ₀ [°]",
        "Δφ [°]",
        "K",
        "n",
        "Rf",
        "Bi / Pa",
        "εu",
    ]
    yield Table(["Zone", "Soil", *headings], rows, 2, "Duncan/Selig soils", "soils")
    yield Paragraph(
        "c is the cohesion. The friction angle is φ₀ at one atmosphere, Pa, and Δφ less at ten. "
        "K and n give the initial modulus, Rf is the failure ratio, Bi the initial bulk modulus, "
        "and εu the ultimate volumetric strain.",
        "legend",
    )


def _assumptions(analysis: Analysis, units: System) -> Iterator[str]:
    model, shape = analysis.model, analysis.model.shape
    if isinstance(shape, PipeShape):
        yield from _of_pipe(model, shape, units)
    elif isinstance(shape, BedShape):
        yield from _of_bed(model, shape, units)
    contact = "is bonded to the soil"
    if model.friction is not None:
        contact = f"can part from the soil, and slides on it with a friction of {model.friction:g}"
    yield (
        f"The wall is elastic (ν = {POISSON_RATIO}) and weightless, with its gross section and "
        f"small deformations. It meets the soil at its centroid, and {contact}."
    )
    yield (
        f"The soils follow Duncan and Selig, and are placed in {model.mesh.fill_steps} steps with "
        "no compaction load. The ground is dry. The base is fixed, and the sides are on rollers."
    )
    yield f"It is solved by {analysis.engine}. {analysis.verification}"
    yield (
        'Each live load is the difference between its run and the "fill" run of its modulus, which '
        "stops before that load."
    )


def _of_bed(model: Model, bed: BedShape, units: System) -> Iterator[str]:
    length = partial(Kind.LENGTH.show, system=units)
    checked = "the centre one is" if len(model.checked_walls) == 1 else "all but the outermost are"
    yield (
        f"Plane strain, {bed.chambers} chambers at {length(bed.pitch)}, of which {checked} "
        f"checked. {len(model.mesh.points)} nodes, and {len(model.areas)} beams in each wall. The "
        "chambers are empty."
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
    yield f"The subgrade is elastic, weightless and {length(bed.span)} deep."


def _of_pipe(model: Model, pipe: PipeShape, units: System) -> Iterator[str]:
    length, native = partial(Kind.LENGTH.show, system=units), model.materials[SoilZone.SUBGRADE]
    assert isinstance(native, Elastic)
    ground = f"in an embankment, with embedment {length(pipe.width)} wide"
    if pipe.is_trench:
        ground = f"in a trench {length(pipe.width)} wide, whose fill is bonded to its upright walls"
    yield (
        f"Plane strain, one empty pipe {ground}. {len(model.mesh.points)} nodes, and "
        f"{len(model.areas)} beams on a circle of {length(pipe.span)}, from the crown clockwise."
    )
    yield (
        f"The pipe lies in its bedding over {2 * SEAT:g}°, and its haunches are as well compacted "
        "as the rest of the embedment. Any pavement is taken as fill."
    )
    yield (
        f"The native soil is elastic ({Kind.STRESS.show(native.modulus, units)}, ν = "
        f"{POISSON_RATIO}) and weightless, since it settled long before the pipe was laid. It "
        f"reaches {length(pipe.room)} below the bedding."
    )


def _case_row(title: str, run: Solved, fill_steps: int, units: System) -> list[str]:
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
    elif case.surcharge:
        ends = (shown(x, Kind.LENGTH) for x in case.surcharged(run.model.mesh))
        loads = ["", "", " to ".join(ends), shown(case.surcharge, Kind.STRESS, 3)]
    totals = (shown(total, Kind.LINE_LOAD, 5) for total in (run.load, run.reaction))
    return [
        title,
        case.duration,
        str(fill_steps + run.load_steps),
        *loads,
        *totals,
    ]
