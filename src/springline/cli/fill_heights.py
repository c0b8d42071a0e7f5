from pathlib import Path
from typing import TYPE_CHECKING

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    json_option,
    output_options,
    set_option,
    solver_workers_option,
    strict_option,
)

if TYPE_CHECKING:
    from springline.report.output import Output


@click.command("fill-heights")
@click.argument("job", type=PATH)
@set_option
@click.option("--embedment", multiple=True, metavar="TYPE", help="Such as Sn-95; repeat for more.")
@click.option("--table", type=PATH, metavar="FILE.csv", help="Also write the table there.")
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its chart there.")
@solver_workers_option
@output_options()
@json_option
@strict_option
def fill_heights(
    job: Path,
    changes: Changes,
    embedment: tuple[str, ...],
    table: Path | None,
    output: "Output | None",
    workers: int | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Solve for the least and greatest cover: of a pipe in each embedment, or of a [model]."""
    from springline.cli.console.blocks import print_blocks
    from springline.cli.console.progress import working
    from springline.cli.overwriting import refuse_overwriting
    from springline.files.output import replacing, write_table
    from springline.report.studies.fill_heights import fill_height_blocks, limits_table
    from springline.studies.covers import fill_heights as solve

    inputs = [job, *output.inputs] if output else [job]
    refuse_overwriting(table, inputs)
    with working(workers) as work:
        found = solve(job, embedment, work.executor, work.on_progress, changes=changes)
    if table is not None:
        with replacing(table, inputs) as scratch:
            write_table(limits_table(found), scratch)
    if output is not None:
        from springline.report.files import fill_heights_files

        files = fill_heights_files(found, output)
        print_remarks(output.save(files, "fill-heights", [job, *found.files]))
    if as_json:
        print_json(found.to_dict())
    else:
        print_blocks(fill_height_blocks(found))
        if output is not None:
            click.echo(f"\nWrote {output.documents}, with HTML, a workbook, JSON and figures.")
    verdict = "pass" if any(own.least for own in found.ranges) else "fail"
    exit_with(verdict, unanswered=strict and found.findings.any_open)
