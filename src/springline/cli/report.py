from pathlib import Path
from typing import TYPE_CHECKING

import click

from springline.cli.console.output import exit_with, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    out_option,
    output_options,
    set_option,
    strict_option,
)

if TYPE_CHECKING:
    from springline.report.output import Output


@click.command()
@click.argument("job", type=PATH)
@set_option
@out_option
@output_options()
@strict_option
def report(job: Path, changes: Changes, output: "Output", strict: bool) -> None:
    """Write a calculation report as HTML and PDF, with a workbook, JSON and figures."""
    from springline.cli.console import terminal
    from springline.figures.vtk.render import Renderer

    with Renderer() as renderer:
        renderer.start_for(job)
        from springline.cli.console.progress import checked
        from springline.cli.console.summary import print_summary
        from springline.report.files import report_files

        evaluation = checked(job, changes)
        with terminal.progress(3) as starting:
            files, problem = report_files(evaluation, output, renderer, starting)
            starting("Saving")
            remarks = output.save(files, "report", evaluation.files)
    print_summary(evaluation)
    word = "report.docx, " if output.docx else ""
    click.echo(
        f"\nWrote {output.folder / 'report.pdf'}, {word}report.html, results.xlsx, results.json "
        "and figures."
    )
    print_remarks([problem, *remarks])
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)
