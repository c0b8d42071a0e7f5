from pathlib import Path

import click

from springline.cli.console.output import print_remarks
from springline.cli.options import PATH, Changes, set_option


@click.command()
@click.argument("job", type=PATH)
@set_option
@click.option("--out", type=PATH, metavar="DIR", help="Default: a folder beside the job.")
@click.option("--decks", is_flag=True, help="Also write a CANDE deck of each load case.")
@click.option("--decks-only", is_flag=True, help="Solve nothing: write the decks, and a job.")
def solve(job: Path, changes: Changes, out: Path | None, decks: bool, decks_only: bool) -> None:
    """Write the results of a [model], and a job over them that can be checked alone."""
    from springline.analysis.solver import Runner
    from springline.assembly.job_files import creep_files
    from springline.assembly.sections import drawings_of
    from springline.cli.console import terminal
    from springline.cli.console.progress import solver_progress
    from springline.cli.console.summary import print_findings
    from springline.drafting.solved import solved_record
    from springline.evaluation.design import Design
    from springline.files.output import naming_files
    from springline.files.publish import publish
    from springline.working.findings import Findings

    design, out = Design.open(job, changes), out or job.with_name(f"{job.stem}-solved")
    findings = Findings(design.job.units)
    with design.file.located(), naming_files(out / "job.toml"), solver_progress() as show:
        runner = None if decks_only else Runner(on_progress=show)
        record = solved_record(design, out, runner, findings, decks=decks)
    design.file.complete(findings)
    inputs = [
        *design.file.paths,
        *drawings_of(design.job, job.parent),
        *creep_files(design.job, job.parent),
    ]
    print_remarks(publish(out, record.files, "solve", inputs, record.outdated))
    what = "decks. Run each in CANDE in that folder" if decks_only else "results"
    click.echo(f'Wrote {out}, with the {what}. Then: springline check "{out / "job.toml"}"')
    print_findings(terminal.console(), findings)
