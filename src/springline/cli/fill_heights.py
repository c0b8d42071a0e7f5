from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import PATH, json_option, paper_option, strict_option


@click.command("fill-heights")
@click.argument("job", type=PATH)
@click.option("--embedment", multiple=True, metavar="TYPE", help="Such as Sn-95; repeat for more.")
@click.option("--table", type=PATH, metavar="FILE.csv", help="Also write the table there.")
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its chart there.")
@paper_option
@json_option
@strict_option
def fill_heights(
    job: Path,
    embedment: tuple[str, ...],
    table: Path | None,
    out: Path | None,
    paper: str | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Solve for the least and greatest cover: of a pipe in each embedment, or of a [model]."""
    from springline.cli.console.blocks import print_blocks
    from springline.cli.console.progress import solver_progress
    from springline.cli.overwriting import refuse_overwriting
    from springline.errors import InputError
    from springline.evaluation.design import Design
    from springline.files.output import replacing, write_table
    from springline.report.studies.fill_heights import fill_height_blocks, limits_table
    from springline.studies.chamber_covers import chamber_covers
    from springline.studies.fill_heights import fill_heights as solve

    refuse_overwriting(table, [job])
    design = Design.open(job)
    with design.file.located(), solver_progress() as show:
        if design.job.bed is None:
            found = solve(design, embedment, show)
        elif embedment:
            raise InputError("--embedment is for pipes.", "Set model.embedment in the job.")
        else:
            found = chamber_covers(design, show)
    design.file.complete(found.findings)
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
