from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    json_option,
    paper_option,
    set_option,
    solver_workers_option,
    strict_option,
)


@click.command("fill-heights")
@click.argument("job", type=PATH)
@set_option
@click.option("--embedment", multiple=True, metavar="TYPE", help="Such as Sn-95; repeat for more.")
@click.option("--table", type=PATH, metavar="FILE.csv", help="Also write the table there.")
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its chart there.")
@solver_workers_option
@paper_option
@json_option
@strict_option
def fill_heights(
    job: Path,
    changes: Changes,
    embedment: tuple[str, ...],
    table: Path | None,
    out: Path | None,
    workers: int | None,
    paper: str | None,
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

    refuse_overwriting(table, [job])
    with working(workers) as work:
        found = solve(job, embedment, work.executor, work.on_progress, changes=changes)
    if table is not None:
        with replacing(table, [job]) as scratch:
            write_table(limits_table(found), scratch)
    if out is not None:
        from springline.files.publish import publish
        from springline.report.files import fill_heights_files

        files = fill_heights_files(found, job, paper)
        print_remarks(publish(out, files, "fill-heights", [job, *found.files]))
    if as_json:
        print_json(found.to_dict())
    else:
        print_blocks(fill_height_blocks(found))
        if out is not None:
            click.echo(f"\nWrote {out / 'report.pdf'}, with HTML, a workbook, JSON and figures.")
    verdict = "pass" if any(own.least for own in found.ranges) else "fail"
    exit_with(verdict, unanswered=strict and found.findings.any_open)
