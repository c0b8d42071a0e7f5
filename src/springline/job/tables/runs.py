"""The FE runs, and how they are combined."""

from springline.job.inputs.declaration import REQUIRED, Setting
from springline.job.inputs.fields import FilePath, Names
from springline.job.inputs.table import Table
from springline.job.tables.read_options import ReadOptions


class Results(ReadOptions):
    folder: FilePath | None = Setting("folder", "Of the result files", example="runs")
    file: FilePath | None = Setting("file", "Of results", example="forces.csv")


class Run(Results):
    duration: str = Setting("duration", "A name in `material.modulus`", default=REQUIRED)


class CombinationEntry(Table):
    dead: str = Setting("dead-load run", "It is also checked alone", default=REQUIRED)
    live: str | None = Setting("run with the live load")
    less: str | None = Setting(
        "run without the live load",
        "Of the same duration, and taken from `live`; otherwise `live` holds the live load alone",
    )
    label: str | None = Setting("label", "What the report calls it; otherwise its name in words")
    vehicle: Names | None = Setting(
        "vehicle in the live run",
        "One or a list, where its file does not show its loads; otherwise the code's own. "
        "A chamber's stockpile is `surcharge`",
    )
