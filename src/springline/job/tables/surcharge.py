"""A uniform load that stays on the ground for a while, such as a stockpile."""

from springline.job.inputs.declaration import REQUIRED, Input, Setting
from springline.job.inputs.fields import Stress
from springline.job.inputs.table import Table


class Surcharge(Table):
    pressure: Stress = Input(
        "q", "surcharge", "A temporary load on the surface", default=REQUIRED,
        usual=("50 psf", "5000 psf"), possible=("0 psf", "10 ksi"), example="600 psf", role="load",
    )  # fmt: skip
    duration: str = Setting(
        "duration", "A name in `material.modulus`", default=REQUIRED, example="month"
    )
