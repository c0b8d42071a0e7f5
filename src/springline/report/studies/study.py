"""A study as a document."""

from collections.abc import Iterator, Sequence

import pandas as pd

from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.errors import InputError
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import least_cell, marked
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.inputs import input_blocks
from springline.report.calculation.numbers import pretty
from springline.report.calculation.sign_off import signed_document
from springline.report.document import (
    Block,
    Bullets,
    Cell,
    Document,
    Heading,
    Image,
    Paragraph,
    Table,
)
from springline.report.studies.limits import limit_paragraphs, limit_working
from springline.studies.limits import Point
from springline.studies.study import Study

MOST_ACROSS = 8
REFUSED = Cell("refused", "fail")


def study_summary(
    study: Study, *, for_reviewer: bool = False, by_combination: bool = False
) -> Iterator[Block]:
    """For the terminal, it keeps the keys and ids that a user types."""
    yield from limit_paragraphs(study, for_reviewer)
    yield _least_adequacies(study, for_reviewer)
    yield Paragraph("The least adequacy over all combinations. A dash is no demand.", "legend")
    if by_combination:
        yield from _by_combination(study)
    if refusals := [_refusal(point) for point in study.points if point.is_refused]:
        yield Bullets("Refused", refusals)
    yield from findings_blocks(study.findings, for_reviewer=for_reviewer)


def study_document(study: Study, figure: Image) -> Document:
    shown = study.checked[0]
    first = shown.evaluation
    blocks = [*study_summary(study, for_reviewer=True), figure]
    if not study.is_of_one_job:
        rows = [[study.axis.figure(p.value), p.name, _governing(p)] for p in study.points]
        headings = [*_headings(study, for_reviewer=True), "Job", "Least adequacy"]
        blocks += [Heading("Jobs"), Table(headings, rows, 3, "The jobs", "jobs")]
    if len(study.axes) == 1:
        blocks += [Heading("By combination"), *_by_combination(study)]
    blocks += limit_working(study)
    heading = f"Inputs {'at' if study.is_of_one_job else 'of'} {shown.name}"
    blocks += input_blocks(first, heading, stamps=study.stamps)
    title = f"Study of {' and '.join(axis.title for axis in study.axes)}"
    if study.is_of_one_job:
        title += f": {first.title}"
    return signed_document(title, first.file, blocks)


def study_table(study: Study) -> pd.DataFrame:
    def values(point: Point) -> dict[str, object]:
        return {
            axis.scale.kind.heading(axis.key, study.units) if axis.scale else axis.key: study.plain(
                value, axis
            )
            for axis, value in zip(study.axes, point.values, strict=True)
        }

    def rows(point: Point) -> list[dict[str, object]]:
        if point.is_refused:
            return [{"check": "refused"}]
        return [row.to_dict() for row in point.evaluation.rows]

    return pd.DataFrame(
        values(point) | {"job": point.name} | row for point in study.points for row in rows(point)
    )


def _least_adequacies(study: Study, for_reviewer: bool) -> Table:
    names = study.check_names
    masses = [p.evaluation.mass_per_length for p in study.checked]
    has_mass = all(masses) and len({float(mass or 0) for mass in masses}) > 1

    def cells(point: Point) -> list[str | Cell]:
        if point.is_refused:
            return [REFUSED] * (len(names) + has_mass)
        found: list[str | Cell] = [least_cell(point.evaluation, name) for name in names]
        if has_mass and (mass := point.evaluation.mass_per_length):
            found.append(mass.kind.show(float(mass), study.units))
        return found

    headings = [*_headings(study, for_reviewer), *map(check_title, names)]
    return Table(
        [*headings, "mass"] if has_mass else headings,
        [[*_figures(study, point), *cells(point)] for point in study.points],
        len(study.axes),
        "Least adequacy of each check",
        "adequacies",
    )


def _by_combination(study: Study) -> Iterator[Table]:
    titles = {
        (row.check, row.combination): point.evaluation.combination_title(row.combination)
        for check in study.check_names
        for point in study.checked
        for row in point.evaluation.rows
        if row.check == check
    }

    def column(point: Point) -> list[str | Cell]:
        if point.is_refused:
            return [REFUSED] * len(titles)
        rows = {(row.check, row.combination): row for row in point.evaluation.rows}
        return [marked(rows[own].adequacy) if own in rows else "" for own in titles]

    for start in range(0, len(study.points), MOST_ACROSS):
        points = study.points[start : start + MOST_ACROSS]
        names = [
            ", ".join(a.show(v) for a, v in zip(study.axes, p.values, strict=True)) for p in points
        ]
        lines = zip(titles.items(), *map(column, points), strict=True)
        yield Table(
            ["Check", "Combination", *map(pretty, names)],
            [[capitalized(check_title(check)), title, *own] for ((check, _), title), *own in lines],
            2,
            "Adequacy in each combination",
            "by combination",
        )


def _headings(study: Study, for_reviewer: bool) -> list[str]:
    return [
        pretty(axis.heading(capitalized(axis.title) if for_reviewer else axis.key))
        for axis in study.axes
    ]


def _figures(study: Study, point: Point) -> Sequence[str]:
    return [axis.figure(value) for axis, value in zip(study.axes, point.values, strict=True)]


def _refusal(point: Point) -> str:
    error = point.trial.result
    assert isinstance(error, InputError)
    return f"{point.name}: {' '.join(own.cause for own in error.mistakes)}"


def _governing(point: Point) -> str:
    row = point.evaluation.governing
    combination = point.evaluation.combination_title(row.combination)
    return f"{show_adequacy(row.adequacy)}, {row.title} under {combination}"
