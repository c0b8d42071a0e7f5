"""A uniform load that stays on the ground for a while, such as a stockpile."""

from collections.abc import Collection

from springline.errors import suggestion
from springline.job.inputs.declaration import REQUIRED, Input, Setting
from springline.job.inputs.fields import Stress
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table

# The name of its load cases, and that by which a combination says that it holds it.
SURCHARGE = "surcharge"


class Surcharge(Table):
    pressure: Stress = Input(
        "q", "surcharge", "A temporary load on the surface", default=REQUIRED,
        usual=("50 psf", "5000 psf"), possible=("0 psf", "10 ksi"), example="600 psf", role="load",
    )  # fmt: skip
    duration: str = Setting(
        "duration", "A name in `material.modulus`", default=REQUIRED, example="month"
    )

    def review_duration(self, known: Collection[str], review: Review) -> None:
        if self.duration not in known:
            review.refuse(
                "surcharge.duration",
                f'surcharge.duration: material.modulus has no "{self.duration}".',
                f"Add the creep modulus for that long. {suggestion(self.duration, known)}",
            )
