"""The files of a report, by their names in its folder."""

import json
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any
from warnings import warn

import pandas as pd

from springline.evaluation.record import Evaluation
from springline.figures.charts.fill_heights import CoverChart, TriedChart
from springline.figures.charts.study import StudyChart, StudyMap
from springline.figures.gallery import Gallery, report_gallery
from springline.figures.vtk.render import Renderer
from springline.report.calculation.chapters import calculation
from springline.report.calculation.sheets import evaluation_sheets, summary_sheet
from springline.report.document import Document, Image
from springline.report.formats.html import render_html
from springline.report.formats.pdf import render_pdf
from springline.report.formats.xlsx import render_xlsx
from springline.report.output import Output
from springline.report.studies.comparison import comparison_document, comparison_table
from springline.report.studies.datasheet import cells_sheet, datasheet_document
from springline.report.studies.fill_heights import fill_height_sheets, fill_heights_document
from springline.report.studies.study import study_document, study_table
from springline.studies.comparison import Comparison
from springline.studies.datasheet.product import Datasheet
from springline.studies.fill_heights import FillHeights
from springline.studies.study import Study


def write_report(
    evaluation: Evaluation,
    folder: str | PathLike[str],
    paper: str | None = None,
    *,
    docx: bool = False,
    template: str | PathLike[str] | None = None,
) -> Path:
    """Write the report, its workbook, JSON and figures to a folder, and return the PDF's path.

    `paper` is "letter" or "a4". `docx` adds report.docx, and so does a Word `template`. What the
    command would remark on, such as a file of yours that was set aside, is a Python warning.
    """
    output = Output.chosen(Path(folder), paper, docx, None if template is None else Path(template))
    with Renderer() as renderer:
        files, problem = report_files(evaluation, output, renderer, lambda _: None)
    remarks = output.save(files, "report", [own.place for own in evaluation.stamps])
    for remark in filter(None, [problem, *remarks]):
        warn(remark, stacklevel=2)
    return Path(folder) / "report.pdf"


def report_files(
    evaluation: Evaluation, output: Output, renderer: Renderer, starting: Callable[[str], None]
) -> tuple[dict[str, bytes], str]:
    """The files, and any problem with the figures."""
    starting("Drawing the figures")
    gallery = report_gallery(evaluation, renderer)
    starting("Typesetting")
    document = calculation(evaluation, gallery.captions, gallery.problem)
    sheets = partial(evaluation_sheets, evaluation)
    files = _document_files(document, gallery.files, evaluation.to_dict(), sheets, output)
    return files, gallery.problem


def study_files(study: Study, output: Output) -> dict[str, bytes]:
    gallery, chart, results = (
        Gallery(),
        (StudyMap if len(study.axes) > 1 else StudyChart)(study),
        study.to_dict(),
    )
    gallery.add_chart(chart)
    document = study_document(study, Image(chart.name, chart.caption, 0.85))
    items = {key: _joined(results[key]) for key in ("by", "unit", "lower_limit", "upper_limit")}
    sheets = {"summary": summary_sheet(items, study.findings), "checks": study_table(study)}
    return _document_files(document, gallery.files, results, lambda: sheets, output)


def _joined(value: object) -> object:
    return ", ".join(value) if isinstance(value, list) else value


def comparison_files(found: Comparison, output: Output) -> dict[str, bytes]:
    sheets = {"summary": summary_sheet({}, found.findings), "checks": comparison_table(found)}
    return _document_files(comparison_document(found), {}, found.to_dict(), lambda: sheets, output)


def datasheet_files(sheet: Datasheet, output: Output) -> dict[str, bytes]:
    document, summary = datasheet_document(sheet), summary_sheet({}, sheet.findings)
    sheets = {"cells": cells_sheet(sheet), "summary": summary}
    files = _document_files(document, {}, sheet.to_dict(), lambda: sheets, output, data_first=False)
    return {f"tables{Path(name).suffix}": content for name, content in files.items()}


def _document_files(
    document: Document,
    figures: Mapping[str, bytes],
    results: dict[str, Any],
    sheets: Callable[[], Mapping[str, pd.DataFrame]],
    output: Output,
    *,
    data_first: bool = True,
) -> dict[str, bytes]:
    paper = output.paper or ("letter" if results["units"]["system"] == "us" else "a4")
    with ThreadPoolExecutor(1) as typesetter:  # typst leaves Python free for the other files
        typeset = typesetter.submit(render_pdf, document, figures, paper)
        return {
            **_word_file(document, figures, paper, output),
            "report.html": render_html(document, figures),
            "results.xlsx": render_xlsx(document, sheets(), data_first=data_first),
            "results.json": (json.dumps(results, indent=2, allow_nan=False) + "\n").encode(),
            "report.pdf": typeset.result(),
            **{f"figures/{name}": content for name, content in figures.items()},
        }


def _word_file(
    document: Document, figures: Mapping[str, bytes], paper: str, output: Output
) -> dict[str, bytes]:
    if not output.docx:
        return {}
    from springline.report.formats.docx import render_docx  # other reports would wait for it

    return {"report.docx": render_docx(document, figures, paper, output.template)}


def fill_heights_files(table: FillHeights, output: Output) -> dict[str, bytes]:
    gallery = Gallery()
    gallery.add_chart(CoverChart(table))
    if any(own.adequacy for own in table.tried):
        gallery.add_chart(TriedChart(table))
    figures = [Image(name, caption, 0.85) for name, caption in gallery.captions.items()]
    document = fill_heights_document(table, figures)
    summary = summary_sheet({"title": table.title, "code": table.code_title}, table.findings)
    sheets = {"summary": summary, **fill_height_sheets(table)}
    return _document_files(document, gallery.files, table.to_dict(), lambda: sheets, output)
