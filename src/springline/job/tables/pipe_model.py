"""`[model]`: the ground round one pipe. Its diameter and any trench are stated elsewhere."""

from springline.job.inputs.declaration import REQUIRED, Setting, varied
from springline.job.inputs.fields import Length, Stress
from springline.job.inputs.table import Table
from springline.job.tables.bed import Stone, Subgrade
from springline.job.tables.model import ModelTable, NamedLayer, Surround


class Bedding(NamedLayer):
    thickness: Length = varied(
        Stone, "thickness", symbol="t_b", name="thickness of the bedding", help="Under the pipe",
        usual=("2 in", "3 ft"),
    )  # fmt: skip


class ElasticSoil(Table):
    modulus: Stress = varied(
        Subgrade, "modulus", symbol="E_n", name="Young's modulus of native soil",
        help="", usual=("100 psi", "20000 psi"),
    )  # fmt: skip


class PipeModel(ModelTable):
    bedding: Bedding = Setting(
        "bedding", default=REQUIRED, example={"soil": "SW90", "thickness": "4 in"}
    )
    embedment: Surround = Setting(
        "embedment", default=REQUIRED, example={"soil": "SW95", "above_crown": "6 in"}
    )
    fill: NamedLayer = Setting("fill", default=REQUIRED, example={"soil": "ML90"})
    native_soil: ElasticSoil | None = Setting(
        "native soil", "Elastic. Otherwise its modulus follows from `[native_soil]`",
        example={"modulus": "2000 psi"},
    )  # fmt: skip
