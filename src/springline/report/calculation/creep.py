"""The creep test: its fit, and the moduli that come from it."""

from collections.abc import Iterator, Mapping

import numpy as np

from springline.dimensions import Kind, significant
from springline.evaluation.record import Evaluation
from springline.job.times import show_time
from springline.report.calculation.images import images_of
from springline.report.document import Block, Heading, Paragraph, Table, reference


def creep_blocks(evaluation: Evaluation, figures: Mapping[str, str]) -> Iterator[Block]:
    if (fit := evaluation.installation.creep) is None:
        return
    units, stress = evaluation.units, fit.readings.stress
    scale, scatter = Kind.STRESS.scale(units), np.abs(fit.over_line[fit.fitted] - 1).max()
    images = images_of(figures, "creep")
    shown = ", ".join(map(reference, ["creep moduli", *(image.name for image in images)]))
    at_stress = f", at {Kind.STRESS.show(stress, units)}," if stress else ""
    yield Heading("Creep test", level=2)
    yield Paragraph(
        f"The test in {fit.file}{at_stress} gives the moduli ({shown}). A straight line in log "
        f"modulus against log time is fitted by least squares to {fit.extent}, of "
        f"{len(fit.fitted)} in all. The furthest of them is {scatter:.1%} from it."
    )
    yield Paragraph(
        f"E = {Kind.STRESS.show(fit.at_one_hour, units, 6)} / tⁿ, with t in hours and "
        f"n = {significant(fit.exponent, 6)}."
    )
    rows = []
    for name, hours in fit.durations.items():
        line, used = fit.modulus(hours), float(evaluation.installation.moduli[name].modulus)
        rows.append(
            [
                name,
                show_time(hours),
                _reach(fit.decades_beyond(hours)),
                significant(hours, 6),
                significant(line * scale),
                significant(used * scale) + ("" if used == line else " (typed)"),
            ]
        )
    moduli = [Kind.STRESS.heading(name, units) for name in ("fit", "used")]
    headings = ["Duration", "Time", "Extrapolated", "t [h]", *moduli]
    yield Table(headings, rows, 3, "Moduli from the creep test", "creep moduli")
    yield from images


def _reach(decades: float) -> str:
    if not decades:
        return "no"
    return f"{abs(decades):.2f} decades {'past the last' if decades > 0 else 'before the first'}"
