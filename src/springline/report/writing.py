"""The `report` command, from Python."""

from os import PathLike
from pathlib import Path
from warnings import warn

from springline.errors import InputError
from springline.evaluation.record import Evaluation
from springline.figures.vtk.render import Renderer
from springline.files.publish import publish
from springline.report.files import report_files


def write_report(
    evaluation: Evaluation, folder: str | PathLike[str], paper: str | None = None
) -> Path:
    """Write the report, its workbook, JSON and figures to a folder, and return the PDF's path.

    `paper` is "letter" or "a4". What the command would remark on, such as a file of yours that was
    set aside, is a Python warning.
    """
    if paper is not None and paper.lower() not in ("letter", "a4"):
        raise InputError(f'paper "{paper}" is not known.', 'Give "letter" or "a4".')
    with Renderer() as renderer:
        files, problem = report_files(evaluation, paper and paper.lower(), renderer, lambda _: None)
    remarks = publish(Path(folder), files, "report", evaluation.files)
    for remark in filter(None, [problem, *remarks]):
        warn(remark, stacklevel=2)
    return Path(folder) / "report.pdf"
