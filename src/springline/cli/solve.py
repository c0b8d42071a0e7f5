from pathlib import Path

import click

from springline.cli.console.output import print_remarks
from springline.cli.options import PATH


@click.command()
@click.argument("job", type=PATH)
@click.option("--out", type=PATH, metavar="DIR", help="Default: a folder beside the job.")
@click.option("--decks-only", is_flag=True, help="Run nothing, and so need no engine.")
def solve(job: Path, out: Path | None, decks_only: bool) -> None:
    """Write the decks of a [model], their results, and a plain job over them."""
    from springline.assembly.sections import drawings_of
    from springline.cli.console import terminal
    from springline.cli.console.progress import solver_progress
    from springline.cli.console.summary import print_findings
    from springline.drafting.solved import solved_files
    from springline.evaluation.review import open_job
    from springline.files.publish import publish
    from springline.working.findings import Findings
    from springline_adapters.cande.running import Runner

    file, out = open_job(job), out or job.with_name(f"{job.stem}-solved")
    findings = Findings(file.job.units)
    with file.located(), solver_progress() as show:
        files = solved_files(file, out, None if decks_only else Runner(on_progress=show), findings)
    file.complete(findings)
    inputs = [job, *drawings_of(file.job, job.parent)]
    print_remarks(publish(out, files, "solve", inputs))
    what = "decks. Run each in CANDE in that folder" if decks_only else "decks and their results"
    click.echo(f'Wrote {out}, with the {what}. Then: springline check "{out / "job.toml"}"')
    print_findings(terminal.console(), findings)
