from pathlib import Path
from typing import Literal

import click

from springline.cli.console.output import print_json
from springline.cli.options import PATH, Changes, json_option, set_option


@click.command()
@click.argument("job", type=PATH, required=False)
@set_option
@click.option("--code", help="Such as astm-f2787 or as5100.")
@click.option("--cover", metavar="LENGTH", help='Such as "3 ft".')
@click.option("--diameter", metavar="LENGTH", help="A pipe's inside diameter.")
@click.option("--vehicle", multiple=True, help="Such as hs-25; repeat for several.")
@click.option("--units", type=click.Choice(["us", "si"]), help="Default: the job's, or us.")
@click.option("--working", is_flag=True, help="Work every load, not only those that govern.")
@json_option
def loads(
    job: Path | None,
    changes: Changes,
    code: str | None,
    cover: str | None,
    diameter: str | None,
    vehicle: tuple[str, ...],
    units: Literal["us", "si"] | None,
    working: bool,
    as_json: bool,
) -> None:
    """Print the live loads to apply in a 2D model. A JOB gives the defaults, and its vehicles."""
    from springline.dimensions import Kind
    from springline.errors import located
    from springline.evaluation.design import Design
    from springline.job.inputs.fields import flag_quantity
    from springline.studies.live_loads import live_loads

    if job is None and not (code and cover):
        raise click.UsageError("Give --code and --cover, or a job file.")
    if job is None and changes:
        raise click.UsageError("--set changes a job file, and none is given.")
    file = Design.open(job, changes).file if job else None
    height, size = (
        None if text is None else flag_quantity(flag, text, Kind.LENGTH)
        for flag, text in (("--cover", cover), ("--diameter", diameter))
    )
    with file.located() if file else located("loads"):
        found = live_loads(file.job if file else None, code, height, size, vehicle, units)
    if file is not None:
        file.complete(found.findings)
    if as_json:
        print_json(found.to_dict())
    else:
        from springline.cli.console.blocks import print_blocks
        from springline.report.studies.live_loads import loads_blocks

        print_blocks(loads_blocks(found, working))
