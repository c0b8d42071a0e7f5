from pathlib import Path
from typing import TYPE_CHECKING

import click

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


@click.command()
@click.argument("job", type=PATH)
@click.option("--of", "key", required=True, metavar="KEY", help="Such as section.thickness_factor.")
@click.option(
    "--between", nargs=2, metavar="A B", help="Where to search. Default: the key's usual range."
)
@set_option
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its figure there.")
@output_options()
@solver_workers_option
@json_option
@strict_option
def limit(
    job: Path,
    key: str,
    between: tuple[str, str] | None,
    changes: Changes,
    output: "Output | None",
    workers: int | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Find the least and greatest of one value that pass. Status 1 means that none does."""
    from springline.cli.console.progress import working
    from springline.cli.console.studies import finish
    from springline.evaluation.design import Design
    from springline.studies.sweep import limit as search

    with working(workers) as work:
        found = search(Design.open(job, changes), key, between, work)
    finish(found, output, as_json, strict)
