"""A study's limits in words, and the working at each."""

from collections.abc import Iterator

from springline.codes import check_title
from springline.dimensions import Side, show_adequacy
from springline.phrases import capitalized, in_words
from springline.report.calculation.numbers import pretty
from springline.report.calculation.working import working
from springline.report.document import Block, Heading, Paragraph
from springline.studies.limits import Limit, Point
from springline.studies.study import Study


def limit_paragraphs(study: Study, for_reviewer: bool) -> Iterator[Paragraph]:
    if not study.has_passing_job:
        what = "value that was tried" if study.is_of_one_job else "job"
        yield Paragraph(f"No {what} passes, so there are no limits.", "fail")
    elif study.has_limits:
        sides = sorted(study.limits, key=lambda side: study.limits[side] is None)
        yield from (_limit(study, side, for_reviewer) for side in sides)


def limit_working(study: Study) -> Iterator[Block]:
    joint = "at" if study.is_of_one_job else "in"
    for side, limit in study.limits.items():
        if limit is None or limit.check not in study.check_names:
            continue
        yield Heading(f"Working at the {side} limit", new_page=True)
        shown = {limit.passing.name: limit.passing.evaluation}
        if limit.proof is not None and not limit.is_a_job:
            shown = {f"{limit.passing.name} at the limit": limit.proof} | shown
        if limit.failing is not None and not study.is_of_one_job:
            shown[limit.failing.name] = limit.failing.evaluation
        for name, evaluation in shown.items():
            if limit.check in evaluation.check_names:
                title = f"{capitalized(check_title(limit.check))} {joint} {name}"
                yield from working(evaluation.least(limit.check), study.units, title)


def _limit(study: Study, side: Side, for_reviewer: bool) -> Paragraph:
    axis, limit = study.axis, study.limits[side]
    if limit is None:
        passing = [point.value for point in study.points if point.passes]
        end = study.points[0 if side == "lower" else -1]
        value = pretty(
            axis.show(end.value if end.passes else passing[0 if side == "lower" else -1])
        )
        return Paragraph(
            f"No {side} limit was found: the {'lowest' if side == 'lower' else 'highest'} value, "
            f"{value}, passes. Nothing is known beyond it."
        )
    check = limit.check
    if for_reviewer:
        check = check_title(check) if check in study.check_names else in_words(check)
    title = f"{side.capitalize()} limit of {axis.title if for_reviewer else axis.key}"
    value = pretty(study.printed(side))
    if study.is_of_one_job:
        assert limit.failing is not None
        beyond = "is refused" if limit.failing.is_refused else "fails"
        return Paragraph(
            f"{title}: {value}, set by {check}{_situation(limit)}. It is confirmed with every "
            f"load case, and the next value {beyond}.",
            "pass",
        )
    jobs = f"last passing job is {_job(study, limit, limit.passing)}"
    if limit.failing is not None:
        jobs += f", and {_job(study, limit, limit.failing)} fails"
    if limit.proof is None:
        return Paragraph(
            f"{title}: the {jobs}. Interpolation gives {value}, set by {check}. That value "
            "is unconfirmed and may fail, since no FE run was made at it."
        )
    sentences = [f"{title}: {value}, set by {check}.", f"The {jobs}."]
    if not limit.is_a_job:
        sentences.insert(1, f"It is confirmed: {limit.passing.name} passes with that value.")
    if limit.obstacle:
        sentences.append(f"There is no interpolation, since {limit.obstacle}.")
    return Paragraph(" ".join(sentences), "pass")


def _situation(limit: Limit) -> str:
    if limit.failing is None or limit.failing.is_refused:
        return ""
    evaluation = limit.failing.evaluation
    if evaluation.governing.source.part == "installation":
        return ""
    return f" under {evaluation.combination_title(evaluation.governing.combination)}"


def _job(study: Study, limit: Limit, point: Point) -> str:
    facts = pretty(study.axis.show(point.value))
    if limit.check in point.evaluation.check_names:
        facts += f", adequacy {show_adequacy(point.evaluation.least(limit.check).adequacy)}"
    return f"{point.name} ({facts})"
