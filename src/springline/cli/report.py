from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    out_option,
    paper_option,
    set_option,
    strict_option,
)


@click.command()
@click.argument("job", type=PATH)
@set_option
@out_option
@paper_option
@strict_option
def report(job: Path, changes: Changes, out: Path, paper: str | None, strict: bool) -> None:
    """Write a calculation report as HTML and PDF, with a workbook, JSON and figures."""
    from springline.cli.console import terminal
    from springline.figures.vtk.render import Renderer

    with Renderer() as renderer:
        renderer.start_for(job)
        from springline.cli.console.progress import checked
        from springline.cli.console.summary import print_summary
        from springline.files.publish import publish
        from springline.report.files import report_files

        evaluation = checked(job, changes)
        with terminal.progress(3) as starting:
            files, problem = report_files(evaluation, paper, renderer, starting)
            starting("Saving")
            remarks = publish(out, files, "report", evaluation.files)
    print_summary(evaluation)
    click.echo(
        f"\nWrote {out / 'report.pdf'}, report.html, results.xlsx, results.json and figures."
    )
    print_remarks([problem, *remarks])
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)
