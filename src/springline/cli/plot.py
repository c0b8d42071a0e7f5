from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_remarks
from springline.cli.options import PATH, Changes, out_option, set_option, strict_option
from springline.errors import InputError

MOST_PIXELS = 12_000  # across one figure


@click.command()
@click.argument("job", type=PATH)
@set_option
@out_option
@click.option(
    "--figure", "names", multiple=True, metavar="NAME", help="Such as section. Repeat it for more."
)
@click.option(
    "--format",
    "ending",
    type=click.Choice(["png", "svg", "pdf"], case_sensitive=False),
    help="Default: png. The others are 2D, and their text stays text.",
)
@click.option("--width", metavar="LENGTH", help="Such as 90mm. Default: 7in.")
@click.option("--dpi", type=click.IntRange(50, 1200), metavar="N", help="Default: 200.")
@click.option("--title", metavar="TEXT", help="In place of the figure's own.")
@click.option("--no-title", is_flag=True, help="Leave the title to your caption.")
@click.option("--check", metavar="NAME", help="Default: the worst.")
@click.option("--combination", metavar="NAME", help="Default: the worst, or all of them.")
@click.option("--station", metavar="LABEL", help="A section's label or number. Default: the worst.")
@click.option("--group", help="The group of the station, or of the structure to draw.")
@click.option(
    "--view",
    type=click.Choice(["2d", "3d"], case_sensitive=False),
    help="For a figure that has both. Default: 3d in a PNG.",
)
@strict_option
def plot(
    job: Path,
    changes: Changes,
    out: Path,
    names: tuple[str, ...],
    ending: str | None,
    width: str | None,
    dpi: int | None,
    title: str | None,
    no_title: bool,
    strict: bool,
    **chosen: str | None,
) -> None:
    """Check a job, and write its figures and a VTK file for ParaView, or the figures you choose."""
    from springline.figures.vtk.render import Renderer

    options = (ending, width, dpi, title, *chosen.values())
    is_whole_set = not (names or no_title) and all(option is None for option in options)
    if no_title and title is not None:
        raise InputError("--title and --no-title disagree.", "Give one of them.")
    ending, wants_3d = ending or "png", chosen["view"] == "3d"
    if wants_3d and ending != "png":
        raise InputError(f"a 3D figure cannot be {ending}.", "Use --format png, or --view 2d.")
    if ending == "png" and chosen["view"] is None:
        chosen["view"] = "3d"
    with Renderer() as renderer:
        if is_whole_set:
            renderer.start_for(job)
        from springline.cli.console.progress import checked
        from springline.cli.console.summary import print_summary
        from springline.figures.choice import Choice
        from springline.figures.gallery import Output, chosen_gallery, draw_gallery
        from springline.figures.single import inches_of
        from springline.figures.style import DPI
        from springline.files.publish import publish

        heading = not no_title if title is None else title
        output = Output(formats=(ending,), width=inches_of(width), dpi=dpi or DPI, title=heading)
        if output.width * output.dpi > MOST_PIXELS:
            raise InputError(
                f"the figures would be over {MOST_PIXELS} pixels wide.", "Give a lower --dpi."
            )
        evaluation = checked(job, changes)
        print_summary(evaluation)
        if is_whole_set:
            gallery = draw_gallery(evaluation, renderer)
        else:
            gallery = chosen_gallery(
                evaluation, names, Choice(**chosen), output, renderer, wants_3d=wants_3d
            )
    if is_whole_set and evaluation.wall.structures:
        from springline.figures.vtk.paraview import paraview_file

        gallery.files["results.vtp"] = paraview_file(evaluation)
    remarks = publish(out, gallery.files, "plot", evaluation.files, adding=not is_whole_set)
    first = "adequacy.png" if "adequacy.png" in gallery.files else next(iter(gallery.files))
    more = len(gallery.files) - 1
    others = f" and {more} more {'file' if more == 1 else 'files'}" if more else ""
    click.echo(f"\nWrote {out / first}{others}.")
    print_remarks([gallery.problem, *remarks])
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)
