from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_remarks
from springline.cli.options import PATH, Changes, out_option, set_option, strict_option


@click.command()
@click.argument("job", type=PATH)
@set_option
@out_option
@strict_option
def plot(job: Path, changes: Changes, out: Path, strict: bool) -> None:
    """Check a job, and write its figures and a VTK file for ParaView."""
    from springline.figures.vtk.render import Renderer

    with Renderer() as renderer:
        renderer.start_for(job)
        from springline.cli.console.progress import checked
        from springline.cli.console.summary import print_summary
        from springline.figures.gallery import draw_gallery
        from springline.figures.vtk.paraview import paraview_file
        from springline.files.publish import publish

        evaluation = checked(job, changes)
        print_summary(evaluation)
        gallery = draw_gallery(evaluation, renderer)
    if evaluation.wall.structures:
        gallery.files["results.vtp"] = paraview_file(evaluation)
    remarks = publish(out, gallery.files, "plot", evaluation.files)
    click.echo(f"\nWrote {out / 'adequacy.png'} and {len(gallery.files) - 1} more files.")
    print_remarks([gallery.problem, *remarks])
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)
