"""Whether a CANDE run can be trusted. Only the `.out` report can tell."""

import re
from collections.abc import Sequence

import numpy as np

from springline.errors import InputError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline_adapters.cande.beam_xml import BeamXml
from springline_adapters.cande.records import GroupResults
from springline_adapters.cande.report import Report

_CONVERGE = "Raise the iteration limit or use smaller load steps, and run CANDE again."


def choose_step(options: ReadOptions, available: int) -> int:
    step = available if options.step in (None, "last") else options.step
    if not isinstance(step, int) or not 1 <= step <= available:
        raise InputError(f"there is no step {step}.", f"Choose a step from 1 to {available}.")
    return step


def verify_run(report: Report, options: ReadOptions) -> tuple[int, list[str]]:
    """The step to read, and any warnings."""
    _verify_end(report, options)
    step = choose_step(options, max(report.tables))
    if step not in report.tables:
        raise InputError(f"the report has no table for step {step}.", "Run CANDE again.")
    warnings: list[str] = []
    if report.factored and not options.factored:
        factors = " and ".join(dict.fromkeys(f"{f:g}" for f in report.step_factors(step) or ()))
        text = f"the results are already factored (LRFD{f', by {factors}' * bool(factors)})"
        warnings.append(Notice.of("results.factored", f"{text}, the displacements too."))
    if failed := [number for number in report.unconverged if number <= step]:
        cause = f"load step {listing(failed)} did not converge"
        cause += "" if failed == [step] else f", and step {step} builds on that"
        if not options.accept_unconverged:
            raise InputError(
                f"{cause}.",
                f"{_CONVERGE} To use the results as they are, set accept_unconverged = true "
                "(--accept-unconverged).",
            )
        text = f"{cause}; accepted by accept_unconverged."
        warnings.append(Notice.of("results.unconverged", text))
    if report.problems > 1:
        text = f'of its {report.problems} problems only the last is read: "{report.title}".'
        warnings.append(Notice.of("results.several_problems", text))
    if report.designed:
        settled = "DESIGN ITERATIVE PROCEDURE DID NOT CONVERGE" not in report.text[report.start :]
        text = "CANDE ran in design mode, so the forces are for a wall that it sized itself"
        text += "." if settled else ", and that sizing did not converge."
        warnings.append(Notice.of("results.design_mode", text))
    return step, warnings


def yielding(groups: Sequence[GroupResults], chosen: Sequence[int]) -> list[str]:
    shares = np.concatenate(
        [
            group.yielded
            if number in chosen and group.yielded is not None
            else np.zeros(len(group))
            for number, group in enumerate(groups, start=1)
        ]
    )
    if not shares.max() > 0:
        return []
    text = (
        f"the wall has yielded: {max(100 * shares.max(), 1):.0f} % of the section at station "
        f"{shares.argmax() + 1}, and some of it at {np.count_nonzero(shares)} stations in all. "
        "Its forces are those of a wall that has shed load."
    )
    return [Notice.of("results.yielded", text)]


def _verify_end(report: Report, options: ReadOptions) -> None:
    if report.input_error:
        raise InputError(
            "CANDE stopped on an input error, so there are no results.",
            "Correct the error that the report names, and run CANDE again.",
        )
    if not report.finished:
        if not report.unconverged or "PROGRAM WILL STOP" not in report.text[report.start :]:
            raise InputError(
                "the report is cut short: it does not end with CANDE's normal exit.",
                "Wait for the run to finish, or run it again.",
            )
        stop = report.unconverged[-1]
        if not (isinstance(options.step, int) and options.step < stop):
            earlier = f" Steps before {stop} can be read by naming one." if stop > 1 else ""
            raise InputError(
                f"CANDE stopped because load step {stop} did not converge.", _CONVERGE + earlier
            )
    if not report.tables:
        raise InputError(
            "the run has no results: CANDE only checked the data.",
            "Turn the data-check option off, and run CANDE again.",
        )


def verify_same_run(xml: BeamXml, report: Report, name: str) -> None:
    if _letters(xml.title) != _letters(report.title):
        raise _left_over(name, f'its title is "{xml.title}", and the report\'s is "{report.title}"')
    if len(xml.spans) != len(report.tables):
        raise _left_over(
            name, f"it has {len(xml.spans)} steps, and the report {len(report.tables)}"
        )


def verify_same_values(exact: list[GroupResults], printed: list[GroupResults], name: str) -> None:
    if list(map(len, exact)) != list(map(len, printed)):
        raise _left_over(name, "its beam groups are not those in the report")
    for group, (ours, theirs) in enumerate(zip(exact, printed, strict=True), start=1):
        for column, numbers in ours.values.items():
            slack = 0.0051 if column in ("x", "y") else 1e-9  # two decimals, or three digits
            differ = np.abs(numbers - theirs.values[column]) > 0.0051 * np.abs(numbers) + slack
            if differ.any():
                node = int(differ.argmax())
                raise _left_over(
                    name,
                    f"{column} at node {node + 1} of group {group} is {numbers[node]:g}, "
                    f"and the report has {theirs.values[column][node]:g}",
                )


def _letters(title: str) -> str:
    """A title without what escaping or a change of code page would alter."""
    return re.sub(r"&#?\w+;|[^A-Za-z0-9]", "", title)


def _left_over(report: str, evidence: str) -> InputError:
    return InputError(
        f"this XML is left over from another run than {report}: {evidence}.",
        "Run CANDE again with plot option 2 or 3, so that it writes both files.",
    )
