"""A creep test: its file, and the part of it that is fitted."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, GetJsonSchemaHandler
from pydantic_core import CoreSchema

from springline.errors import InputError
from springline.job.inputs.declaration import REQUIRED, Input, Setting
from springline.job.inputs.fields import TEXT, FilePath, ParsedBy, Stress, Wording
from springline.job.inputs.table import Table
from springline.job.times import stated_hours


def _time(value: object) -> str:
    if not stated_hours(str(value)) > 0:
        raise InputError(f'"{value}" is not a time.', 'Write it like "1 h" or "10000 hours".')
    return str(value)


Time = Annotated[str, ParsedBy(_time, TEXT)]


class CreepTest(Table):
    file: FilePath = Setting(
        "file of the creep test", "A table of time, and modulus or strain", default=REQUIRED
    )
    stress: Stress = Input(
        "σ_c", "stress of the creep test", "For a table of strain, or to choose among several",
        usual=("200 psi", "2000 psi"), possible=("1 psi", "20 ksi"),
    )  # fmt: skip
    fit_from: Time | None = Setting("start of the creep fit", 'Such as "1 h"; otherwise the first')
    fit_to: Time | None = Setting("end of the creep fit", "Otherwise the last reading")
    sheet: Wording | None = Setting("sheet of the creep test", "Where a workbook has several")
    decimal: Literal[".", ","] | None = Setting(
        "decimal mark of the creep test", "Where its numbers do not settle it"
    )
    column: Wording | None = Setting(
        "column of the creep test", "The heading of the modulus or strain, where there are several"
    )


def _as_table(value: object) -> object:
    return {"file": value} if isinstance(value, str | Path) else value


class _OrItsPath:
    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {"anyOf": [dict(TEXT), handler(schema)]}


CreepEntry = Annotated[CreepTest, BeforeValidator(_as_table), _OrItsPath()]
