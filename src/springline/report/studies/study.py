"""A study as a document."""

from collections.abc import Iterator

import pandas as pd

from springline.codes import check_title
from springline.dimensions import Side, show_adequacy, significant
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import marked
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.inputs import file_blocks, input_blocks
from springline.report.calculation.numbers import pretty
from springline.report.calculation.sign_off import footer, logo_of, sign_off
from springline.report.calculation.working import working
from springline.report.document import Block, Document, Heading, Image, Paragraph, Table
from springline.studies.limits import Limit, Point
from springline.studies.study import Study


def study_summary(study: Study, *, for_reviewer: bool = False) -> Iterator[Block]:
    """For the terminal, it keeps the keys and ids that a user types."""
    if not study.has_passing_job:
        yield Paragraph("No job passes, so there are no limits.", "fail")
    elif study.is_numeric:
        yield from (_limit(study, side, for_reviewer) for side in study.limits)
    names = study.check_names
    yield Table(
        [_heading(study, for_reviewer), *(check_title(name) for name in names)],
        [
            [
                _value(study, point),
                *(
                    marked(point.evaluation.least(name).adequacy)
                    if name in point.evaluation.check_names
                    else "not made"
                    for name in names
                ),
            ]
            for point in study.points
        ],
    )
    yield Paragraph("The least adequacy over all combinations. A dash is no demand.", "note")
    yield from findings_blocks(study.findings, for_reviewer=for_reviewer)


def study_document(study: Study, figure: Image) -> Document:
    first = study.points[0].evaluation
    blocks = [sign_off(first), *study_summary(study, for_reviewer=True), figure, Heading("Jobs")]
    blocks.append(
        Table(
            [_heading(study, for_reviewer=True), "Job", "Least adequacy"],
            [[_value(study, p), p.name, _governing(p)] for p in study.points],
            left=3,
        )
    )
    for side, limit in study.limits.items():
        if limit is not None:
            blocks.append(Heading(f"Working at the {side} limit", new_page=True))
            shown = {limit.passing.name: limit.passing.evaluation}
            if limit.proof is not None and not limit.is_a_job:
                shown = {f"{limit.passing.name} at the limit": limit.proof} | shown
            if limit.failing is not None:
                shown[limit.failing.name] = limit.failing.evaluation
            for name, evaluation in shown.items():
                if limit.check in evaluation.check_names:
                    title = f"{capitalized(check_title(limit.check))} in {name}"
                    blocks += working(evaluation.least(limit.check), study.units, title)
    blocks += input_blocks(first, f"Inputs of {study.points[0].name}")
    blocks += file_blocks([file for point in study.points for file in point.evaluation.files])
    return Document(
        f"Study of {study.subject}",
        footer(first.job),
        blocks,
        logo_of(first.job, first.files[0].parent),
    )


def study_table(study: Study) -> pd.DataFrame:
    heading = study.kind.heading(study.key, study.units)
    return pd.DataFrame(
        {heading: study.shown(point.value), "job": point.name, **row.to_dict()}
        for point in study.points
        for row in point.evaluation.rows
    )


def _limit(study: Study, side: Side, for_reviewer: bool) -> Paragraph:
    unit, limit = _unit(study), study.limits[side]
    if limit is None:
        end = _value(study, study.points[0 if side == "lower" else -1])
        return Paragraph(
            f"No {side} limit was found: the {'lowest' if side == 'lower' else 'highest'} value, "
            f"{end}{unit}, passes. Nothing is known beyond it."
        )
    subject = study.subject if for_reviewer else study.key
    is_check = limit.check in study.check_names
    check = check_title(limit.check) if for_reviewer and is_check else limit.check
    title, value = f"{side.capitalize()} limit of {subject}", study.printed(side) + unit
    jobs = f"last passing job is {_job(study, limit, limit.passing)}"
    if limit.failing is not None:
        jobs += f", and {_job(study, limit, limit.failing)} fails"
    if limit.proof is None:
        return Paragraph(
            f"{title}: the {jobs}. Interpolation gives {value}, set by {check}. That value "
            "is unconfirmed and may fail: check an FE run at it before you use it."
        )
    sentences = [f"{title}: {value}, set by {check}.", f"The {jobs}."]
    if not limit.is_a_job:
        sentences.insert(1, f"It is confirmed: {limit.passing.name} passes with that value.")
    if limit.obstacle:
        sentences.append(f"There is no interpolation, since {limit.obstacle}.")
    return Paragraph(" ".join(sentences), "pass")


def _job(study: Study, limit: Limit, point: Point) -> str:
    facts = _value(study, point) + _unit(study)
    if limit.check in point.evaluation.check_names:
        facts += f", adequacy {show_adequacy(point.evaluation.least(limit.check).adequacy)}"
    return f"{point.name} ({facts})"


def _unit(study: Study) -> str:
    return pretty(f" {study.kind.unit(study.units)}").rstrip()


def _heading(study: Study, for_reviewer: bool) -> str:
    subject = capitalized(study.subject) if for_reviewer else study.key
    return pretty(study.kind.heading(subject, study.units))


def _governing(point: Point) -> str:
    row = point.evaluation.governing
    combination = point.evaluation.combination_title(row.combination)
    return f"{show_adequacy(row.adequacy)}, {row.title} under {combination}"


def _value(study: Study, point: Point) -> str:
    return significant(study.shown(point.value), 6) if study.is_numeric else str(point.value)
