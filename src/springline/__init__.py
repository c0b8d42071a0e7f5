"""Design checks of buried thermoplastic chambers and pipes from finite element results."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from springline.errors import InputError
    from springline.evaluation.design import check
    from springline.evaluation.record import Evaluation
    from springline.figures.single import figure
    from springline.figures.vtk.dataset import scene
    from springline.files.source import Source
    from springline.job.tables.read_options import ReadOptions
    from springline.report.files import write_report
    from springline.results.beams import BeamResults
    from springline.results.readers import Contents, Reader, read
    from springline.section.drawing import read_section
    from springline.studies.batch import Outcome, check_many
    from springline.studies.covers import fill_heights

__all__ = [
    "BeamResults",
    "Contents",
    "Evaluation",
    "InputError",
    "Outcome",
    "ReadOptions",
    "Reader",
    "Source",
    "check",
    "check_many",
    "figure",
    "fill_heights",
    "read",
    "read_section",
    "scene",
    "write_report",
]

# Names load on first use, so that `springline --help` does not wait for pandas.
_HOMES = {
    "BeamResults": "results.beams",
    "Contents": "results.readers",
    "Evaluation": "evaluation.record",
    "InputError": "errors",
    "Outcome": "studies.batch",
    "ReadOptions": "job.tables.read_options",
    "Reader": "results.readers",
    "Source": "files.source",
    "check": "evaluation.design",
    "check_many": "studies.batch",
    "figure": "figures.single",
    "fill_heights": "studies.covers",
    "read": "results.readers",
    "read_section": "section.drawing",
    "scene": "figures.vtk.dataset",
    "write_report": "report.files",
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
