"""How far the structure may deflect."""

from springline.job.inputs.declaration import Input
from springline.job.inputs.fields import Percentage
from springline.job.inputs.table import Table


class Deflection(Table):
    limit: Percentage = Input(
        "δ", "deflection limit", usual=("1 %", "7.5 %"), possible=("0.001 %", "20 %")
    )
