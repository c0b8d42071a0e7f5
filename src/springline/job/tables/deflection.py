"""How far the structure may deflect."""

from springline.job.declaration import Input
from springline.job.fields import Percentage
from springline.job.table import Table


class Deflection(Table):
    limit: Percentage = Input(
        "δ", "deflection limit", usual=("1 %", "7.5 %"), possible=("0.001 %", "20 %")
    )
