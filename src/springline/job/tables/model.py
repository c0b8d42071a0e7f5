"""What every `[model]` has, whatever it holds: its soils, its solver and its record."""

from typing import Literal

from springline.job.inputs.declaration import REQUIRED, Input, Setting
from springline.job.inputs.fields import Distance, Ratio
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.soil_classes import class_remedy
from springline.phrases import phrase


class NamedLayer(Table):
    soil: str = Setting(
        "soil", "A Duncan/Selig soil by name, such as `SW95`, `ML90` or `CL85`", default=REQUIRED
    )

    @property
    def name(self) -> str:
        return self.soil.strip().upper()

    def review(self, review: Review, key: str) -> None:
        if remedy := class_remedy(self.soil, "model"):
            cause = f'{key}.soil: there is no Duncan/Selig soil "{self.soil}".'
            review.refuse(f"{key}.soil", cause, remedy)


class Surround(NamedLayer):
    above_crown: Distance = Input(
        "h_e", "embedment above the crown", default=REQUIRED,
        usual=("0 in", "4 ft"), possible=("0 in", "1000 ft"),
    )  # fmt: skip

    def review_reach(self, cover: Given, fill: NamedLayer, review: Review) -> None:
        reach, is_other_soil = self.above_crown, fill.name != self.name
        if ratio(reach, cover) > (1 - 1e-9 if is_other_soil else 1 + 1e-9):
            text = "{} reaches the ground, at {}, so none of the model is of the fill, {}."
            review.warn(
                f"{reach.key}.above_ground",
                phrase(text, review.quote(reach), review.quote(cover), fill.name),
                advice="Measure both from the outside of the crown, and check their units.",
            )


class SolvedModel(Table):
    fingerprint: str = Setting(
        "fingerprint", "Of `[model]` and its loads, as they were solved", default=REQUIRED
    )
    basis: dict[str, float] = Setting(
        "values that were solved",
        "In inches and lbf, where the results do not show them",
        default={},
    )
    warnings: dict[str, str] = Setting("warnings of the solver", "By id", default={})
    notes: dict[str, str] = Setting("notes of the solver", "By id", default={})


class ModelTable(Table):
    friction: Ratio = Input(
        "μ", "friction between the wall and the soil", "Otherwise they are bonded",
        usual=(0, 1), possible=(0, 2), example=0.5,
    )  # fmt: skip
    solver: Literal["builtin", "cande"] = Setting(
        "solver", "`cande` needs the extra of that name", default="builtin"
    )
    solved: SolvedModel | None = Setting(
        "record of the solution", "Written by `solve`, beside the runs that it made"
    )
