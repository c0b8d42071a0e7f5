"""From CANDE's files to `BeamResults`."""

import re
from collections.abc import Sequence

import numpy as np

from springline.errors import InputError, Notice, located
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.phrases import phrase, worded
from springline.results import chain
from springline.results.beams import MODEL_VALUES, BeamResults
from springline.results.readers import Contents
from springline_adapters.cande import trust
from springline_adapters.cande.beam_xml import BeamXml, parse_beam_xml
from springline_adapters.cande.records import VALUES, GroupResults
from springline_adapters.cande.report import PROBLEM_TITLE, Report, parse_report
from springline_adapters.cande.setup import read_setup

# The step that was read, its groups, and any warnings.
_Reading = tuple[int, list[GroupResults], list[str]]


def recognises(source: Source) -> bool:
    return _is_xml(source) or PROBLEM_TITLE in source.head or "WELCOME TO CANDE" in source.head


def read(source: Source, options: ReadOptions) -> BeamResults:
    if options.model_units not in (None, ModelUnits(1.0, 1.0)):
        raise InputError("CANDE always works in lbf and inches.", "Leave model_units out.")
    beside = _report_beside(source) if _is_xml(source) else None
    report = None
    if not _is_xml(source):
        report = source.parsed(parse_report)
        step, groups, warnings = _from_report(report, options)
    elif beside is None:
        step, groups, warnings = _from_xml(source.parsed(parse_beam_xml), options)
    else:
        xml = source.parsed(parse_beam_xml)
        with located(beside.path.name):
            report = beside.parsed(parse_report)
        step, groups, warnings = _from_both(xml, report, beside.path.name, options)
    chosen = _chosen_groups(options, len(groups))
    if report is not None and any(map(report.is_mixed_term, chosen)):
        raise InputError(
            "the run uses CANDE's MIXED term, which changes the printed strains but not the "
            "stiffness of the wall.",
            "Make a separate run for each modulus, with the SHORT or LONG term.",
        )
    warnings += trust.yielding(groups, chosen)
    signs = _moment_signs(groups, chosen, options, warnings)
    sizes = [len(group) for group in groups]
    numbers = np.repeat(np.arange(1, len(groups) + 1), sizes)
    columns = {name: np.concatenate([g.values[name] for g in groups]) for name in VALUES}
    columns |= {
        name: np.concatenate([g.model.get(name, np.full(len(g), np.nan)) for g in groups])
        for name in MODEL_VALUES
    }
    columns["thrust"] = -columns["thrust"]
    columns["moment"] = columns["moment"] * np.repeat(signs, sizes)
    rows = np.flatnonzero(np.isin(numbers, chosen))
    table = {name: values[rows] for name, values in columns.items()}
    labels = {"group": numbers[rows].tolist(), "station": rows + 1, "node": rows + 1}
    return BeamResults.from_columns(
        table | labels,
        table | labels,
        warnings=tuple(warnings),
        files=() if beside is None else (beside.path,),
        setup=read_setup(report, groups, chosen, step),
    )


def contents(source: Source, _: ReadOptions) -> Contents:
    if _is_xml(source):
        xml = source.parsed(parse_beam_xml)
        title, groups, steps = xml.title, len(xml.group_sizes), len(xml.spans)
    else:
        report = source.parsed(parse_report)
        title, groups, steps = report.title, len(report.group_inputs), len(report.tables)
    return Contents(
        groups=tuple(range(1, groups + 1)),
        steps=tuple(range(1, steps + 1)),
        steps_build_up=True,
        details={"Title": title},
    )


def _is_xml(source: Source) -> bool:
    return bool(re.search(r"<(!DOCTYPE\s+)?CANDE", source.head))


def _report_beside(source: Source) -> Source | None:
    stem = re.sub(r"(?i)(_BeamResults)?(\.xml)?(\.gz)?$", "", source.path.name)
    return source.sibling(f"{stem}.out")


def _from_report(report: Report, options: ReadOptions) -> _Reading:
    step, warnings = trust.verify_run(report, options)
    groups = report.step(step)
    if any(np.isnan(group.values[axis]).any() for group in groups for axis in "xy"):
        raise InputError(
            "a coordinate is too wide for its column, and is printed as asterisks.",
            "Read the _BeamResults.xml of this run, or move the model nearer to the origin.",
        )
    precision = Notice.of(
        "results.three_digits",
        "the .out report has only three digits, so values can be 0.5 % off. "
        "The _BeamResults.xml has six.",
    )
    return step, groups, [precision, *warnings]


def _from_xml(xml: BeamXml, options: ReadOptions) -> _Reading:
    _verify_whole(xml)
    warning = Notice.of(
        "results.no_report",
        "no .out report lies beside it, so its modulus, its convergence and that it is not "
        "already factored are unconfirmed.",
    )
    step = trust.choose_step(options, len(xml.spans))
    return step, xml.step(step), [warning]


def _from_both(xml: BeamXml, report: Report, name: str, options: ReadOptions) -> _Reading:
    with located(name):
        step, warnings = trust.verify_run(report, options)
    if report.finished:
        _verify_whole(xml)
    trust.verify_same_run(xml, report, name)
    exact = xml.step(trust.choose_step(options, len(xml.spans)))
    if len(exact) != len(report.group_inputs):
        trust.verify_same_values(exact, [], name)
    if not report.is_readable(step):
        text = f"its values and modulus could not be compared with {name}."
        return step, exact, [*warnings, Notice.of("results.not_compared", text)]
    with located(name):
        printed = report.step(step)
    trust.verify_same_values(exact, printed, name)
    groups = []
    for ours, theirs in zip(exact, printed, strict=True):
        # The XML has more digits, but only the report has the gross section of a buckled wall.
        model = {n: np.where(np.isnan(v), theirs.model[n], v) for n, v in ours.model.items()}
        groups.append(GroupResults(ours.values, theirs.model | model, ours.yielded))
    if any(np.isnan(group.model["modulus"]).any() for group in groups):
        text = f"its modulus is unconfirmed: none was found in {name}."
        warnings.append(Notice.of("results.modulus_unconfirmed", text))
    return step, groups, warnings


def _verify_whole(xml: BeamXml) -> None:
    if not xml.spans:
        raise InputError(
            "the file holds no results: CANDE stopped early, or only checked the data.",
            "See the end of the .out report for the cause, and run CANDE again.",
        )
    if not xml.closed or len(xml.spans) != xml.planned_steps:
        raise InputError(
            f"the file is cut short or damaged: it has {len(xml.spans)} of {xml.planned_steps} "
            f"steps{'' if xml.closed else ' and no closing tag'}.",
            "Copy it again, or see the .out report for why CANDE stopped.",
        )


def _chosen_groups(options: ReadOptions, count: int) -> list[int]:
    everything = range(1, count + 1)
    for group in options.group or ():
        if group not in everything:
            raise InputError(f"there is no group {group}.", f"Choose a group from 1 to {count}.")
    return [group for group in everything if options.group is None or group in options.group]


def _moment_signs(
    groups: Sequence[GroupResults], chosen: Sequence[int], options: ReadOptions, warnings: list[str]
) -> list[float]:
    """CANDE's moment is tension inside where the nodes run clockwise round the whole structure."""
    pieces = [group.points for group in groups]
    if not all((np.abs(piece) < 1e30).all() for piece in pieces):
        raise InputError(
            "a coordinate is not a finite number.", "Check the mesh, and run it again."
        )
    signs = []
    for group, clockwise in enumerate(chain.turning_directions(pieces), start=1):
        if clockwise is None and group in chosen:
            signs.append(options.moment_sign(f"group {group} is straight, so it has no inside"))
        else:
            signs.append(1.0 if clockwise else -1.0)
            if options.moment_positive and group == chosen[0]:
                text = phrase(
                    "{} is ignored: the geometry shows the inside face.",
                    worded("moment_positive", "the stated sign of moment"),
                )
                warnings.append(Notice.of("results.moment_positive_ignored", text))
    return signs
