from pathlib import Path

import click

from springline.cli.console.output import exit_with
from springline.cli.options import PATH, Changes, set_option
from springline.errors import InputError


@click.command()
@click.argument("job", type=PATH)
@set_option
def view(job: Path, changes: Changes) -> None:
    """Open the structure in a window, to see each check, combination and station."""
    from springline.cli.console.progress import checked
    from springline.cli.console.summary import print_summary
    from springline.figures.scenes.exploring import explorer_of
    from springline.figures.vtk.render import RenderError, has_screen, show_window

    evaluation = checked(job, changes)
    remedy = "Use `springline plot` to write the figures as files."
    if not evaluation.is_along_wall:
        raise InputError(f"{job}: the job has no FE results to show in 3D.", remedy)
    if not has_screen():
        raise InputError("There is no screen to open a window on.", remedy)
    print_summary(evaluation)
    try:
        show_window(explorer_of(evaluation))
    except RenderError as error:
        raise InputError(str(error), remedy) from None
    exit_with(evaluation.verdict)
