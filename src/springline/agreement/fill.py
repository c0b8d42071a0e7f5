"""The job's cover and soil weight, against the fill in its runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import inf, isclose

from springline.assembly.wall import Combination, Solution
from springline.dimensions import Kind, Measure
from springline.errors import InputError, listing
from springline.installation.site import Installation
from springline.job.inputs.given import Given
from springline.phrases import phrase, worded
from springline.results.setup import Fill
from springline.working.findings import Findings

# A cover may be rounded by this many inches, and this share of itself.
COVER_SLACK, COVER_SHARE = 0.25, 0.01
LIGHTER, HEAVIER = 0.98, 1.10


def verify_one_model(runs: Sequence[Solution], findings: Findings) -> None:
    for first, second in combinations(runs, 2):
        meshes, fills = (
            (first.setup.mesh, second.setup.mesh),
            (first.setup.fill, second.setup.fill),
        )
        other_mesh = meshes[0] and meshes[1] and not meshes[0].matches(meshes[1])
        other_fill = fills[0] and fills[1] and abs(fills[0].height - fills[1].height) > COVER_SLACK
        if other_mesh or other_fill:
            raise InputError(
                f'runs "{first.name}" and "{second.name}" are of different models: the first has '
                f"{_model(first, findings)}, and the second {_model(second, findings)}.",
                "Runs are added and subtracted, so make them all with one mesh and one cover.",
            )


def _model(run: Solution, findings: Findings) -> str:
    mesh, fill, parts = run.setup.mesh, run.setup.fill, []
    if fill:
        parts.append(f"{findings.show(fill.height, Kind.LENGTH)} over the crown")
    if mesh:
        parts.append(f"{mesh.nodes} nodes and {mesh.elements} elements")
    if mesh and mesh.outline:
        left, right, bottom, top = mesh.outline
        width, height = (findings.show(size, Kind.LENGTH) for size in (right - left, top - bottom))
        parts.append(f"in a mesh {width} wide and {height} high")
    return ", ".join(parts)


@dataclass(frozen=True)
class DeadFill:
    """The fill of a dead run. Its uniform pressure may be more fill, or may be a surcharge."""

    run: Solution
    fill: Fill
    installation: Installation
    cover: float

    @property
    def slack(self) -> float:
        return COVER_SLACK + COVER_SHARE * self.cover

    @property
    def pressure(self) -> float:
        return self.run.setup.loads.pressure if self.run.setup.loads else 0.0

    def as_fill(self, pressure: float) -> float:
        """The height that a pressure stands for: of the model's soil or the job's, as fits best."""
        weights = filter(None, (self.fill.unit_weight, float(self.installation.unit_weight)))
        return min((pressure / weight for weight in weights), key=self.gap)

    def gap(self, added: float) -> float:
        """How far the cover lies from the model's, to either the centreline or the outside."""
        least = self.fill.least + added - self.installation.conduit.to_outside
        return max(least - self.cover, self.cover - self.fill.most - added, 0.0)

    @property
    def unplaced(self) -> float:
        return 0.0 if self.fill.placed is None else self.fill.height - self.fill.placed

    @property
    def pressure_as_cover(self) -> float:
        """Nothing, where the job's cover fits better without it."""
        return min(0.0, self.as_fill(self.pressure), key=lambda h: self.gap(h - self.unplaced))

    @property
    def added_by_the_end(self) -> float:
        loads = self.run.setup.loads
        pressures = (0.0, self.pressure, *(loads.later_pressures if loads else ()))
        return min(map(self.as_fill, pressures), key=self.gap)


def hold_cover(dead: DeadFill, findings: Findings) -> None:
    run, fill = dead.run, dead.fill
    if fill.placed is not None and dead.gap(dead.pressure_as_cover - dead.unplaced) <= dead.slack:
        _note_reading(dead, findings)
        return
    added = dead.added_by_the_end
    is_early = not fill.is_complete or added > dead.as_fill(dead.pressure) + dead.slack
    if is_early:
        placed = None if fill.placed is None else fill.placed + dead.as_fill(dead.pressure)
        _warn_of_early_step(run, placed, fill.height + added, findings)
    if (gap := dead.gap(added)) <= dead.slack:
        return
    cover = findings.show(dead.cover, Kind.LENGTH)
    cause = (
        f'is {cover}, but the mesh of run "{run.name}" has '
        f"{findings.show(fill.height, Kind.LENGTH)} over the crown"
    )
    if height := dead.as_fill(dead.pressure):
        cause += f", and a pressure that is worth {findings.show(height, Kind.LENGTH)} more"
    remedy = f"Run the model at {cover}, or correct soil.cover."
    # Loads that could not be read may be the rest of the fill.
    loads = run.setup.loads
    is_certain = (loads is not None and not loads.has_others) or dead.cover < fill.least
    if is_certain and gap > dead.installation.conduit.wall_depth + dead.slack:
        raise InputError(f"soil.cover {cause}.", remedy, key="soil.cover")
    findings.warn(
        "soil.cover.not_the_runs",
        phrase("{} {}.", worded("soil.cover", "the cover"), cause),
        advice=remedy,
    )


def _note_reading(dead: DeadFill, findings: Findings) -> None:
    run, fill = dead.run, dead.fill
    if dead.pressure:
        is_fill = dead.pressure_as_cover > 0
        height = findings.show(dead.as_fill(dead.pressure), Kind.LENGTH)
        findings.note(
            f"runs.{run.name}.pressure",
            f'The uniform {findings.show(dead.pressure, Kind.STRESS)} in run "{run.name}" is taken '
            f"as {f'{height} of the cover' if is_fill else 'a dead load besides the cover'}.",
        )
    if not fill.is_complete:
        findings.note(
            f"runs.{run.name}.part_of_fill",
            f'Run "{run.name}" is read at step {run.setup.step}, where its fill is the job\'s '
            "cover.",
        )
    if fill.most - fill.least > dead.slack and run.setup.mesh:
        least, most = (findings.show(height, Kind.LENGTH) for height in (fill.least, fill.most))
        findings.note(
            "runs.surface_not_level",
            f"Across the structure, the model's surface is {least} to {most} above the crown.",
        )


def _warn_of_early_step(
    run: Solution, placed: float | None, whole: float, findings: Findings
) -> None:
    height, setup = findings.show(whole, Kind.LENGTH), run.setup
    amount = "part" if placed is None else findings.show(placed, Kind.LENGTH)
    remedy = "Give the model more steps" if setup.step == setup.steps else "Read a later step"
    findings.warn(
        f"runs.{run.name}.fill_incomplete",
        f'Run "{run.name}" is read at step {setup.step} of {setup.steps}, with only {amount} of '
        f"its {height} of fill over the crown.",
        advice=f"{remedy}.",
    )


def warn_if_early(run: Solution, findings: Findings) -> None:
    if (fill := run.setup.fill) and not fill.is_complete:
        _warn_of_early_step(run, fill.placed, fill.height, findings)


def compare_fills(combination: Combination, findings: Findings) -> None:
    """A live or less run may stop short of its fill only where the dead run does."""
    dead = combination.dead.setup.fill
    for run in filter(None, (combination.live, combination.less)):
        fill = run.setup.fill
        if not (dead and fill and dead.placed and isclose(dead.placed, fill.placed or 0)):
            warn_if_early(run, findings)


def compare_soils(combination: Combination, findings: Findings) -> None:
    """By name, since a soil's stiffness may rightly change with the duration."""
    named = {
        listing(soil.name for soil in run.setup.soils): run.name
        for run in combination.runs
        if run.setup.soils
    }
    if len(named) > 1:
        held = " and ".join(f'run "{run}" has {soils}' for soils, run in named.items())
        findings.warn("runs.soils_differ", f"Runs that are combined name other soils: {held}.")


def verify_soils(run: Solution, installation: Installation) -> None:
    """The results beside a model's decks may be left over from another model."""
    found = [soil.name for soil in run.setup.soils]
    if len(found) < len(installation.layers):
        return
    for (zone, layer), name in zip(sorted(installation.layers.items()), found, strict=False):
        if layer.soil and name.upper() != layer.soil:
            key = f"model.{installation.name_of(zone)}.soil"
            raise InputError(
                f'{key} is {layer.soil}, but run "{run.name}" was made with {name}.',
                "Its results are those of another model. Run its deck again.",
                key=key,
            )


def compare_weights(runs: Sequence[Solution], stated: Given, findings: Findings) -> None:
    """Lighter soil understates the wall's load. Heavier soil shows that the job's may be wrong."""
    heaviest = HEAVIER * float(stated) if stated.is_stated else inf
    for run in runs:
        weight = run.setup.fill.unit_weight if run.setup.fill else None
        if weight is not None and not LIGHTER * float(stated) <= weight <= heaviest:
            ours, theirs = (
                Measure.of(each, Kind.UNIT_WEIGHT).show(findings.units)
                for each in (float(stated), weight)
            )
            findings.warn(
                "soil.unit_weight.not_the_runs",
                phrase(
                    '{} is {}, but the soil over the crown in run "{}" weighs {}.',
                    stated.mention,
                    ours if stated.is_stated else f"taken as {ours}",
                    run.name,
                    theirs,
                ),
                advice="Correct one.",
            )
            return
