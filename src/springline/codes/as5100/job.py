"""The job of a chamber under AS 5100 loads."""

from typing import Literal

from springline.codes.f2787.job import ChamberDeflection, ChamberFactors, ChamberJob
from springline.job.inputs.declaration import Input, Subtable, varied
from springline.job.inputs.fields import Length, Names, Percentage, Ratio
from springline.job.tables.deflection import Deflection
from springline.job.tables.traffic import ANY_PATCH, Factors, Traffic


class As5100Factors(ChamberFactors):
    dead: Ratio = varied(Factors, "dead", default=1.5, source="ARRB 3.1.5")
    dead_min: Ratio = varied(Factors, "dead_min", default=0.7, source="assumed")
    live: Ratio = varied(Factors, "live", default=1.8, source="ARRB 3.1.5")


class As5100Deflection(ChamberDeflection):
    limit: Percentage = varied(ChamberDeflection, "limit", source="ARRB 2.1.1")
    dead_limit: Percentage = varied(
        Deflection, "limit", help="For dead load alone", default="7.5 %", source="ARRB 2.1.1"
    )
    measure: Literal["relative", "absolute"] = varied(
        ChamberDeflection, "measure", default="absolute", source="ARRB 2.1.1"
    )
    loads: Literal["total", "live"] = varied(
        ChamberDeflection, "loads", default="live", source="ARRB 2.1.1"
    )


class As5100Traffic(Traffic):
    contact_width: Length = Input(
        "w_t", "contact width", "Of M1600 and S1600; otherwise 400 mm, unconfirmed",
        usual=("200 mm", "800 mm"), possible=ANY_PATCH, example="400 mm",
    )  # fmt: skip
    contact_length: Length = Input(
        "l_t", "contact length", "Of M1600 and S1600; otherwise 200 mm, unconfirmed",
        usual=("100 mm", "500 mm"), possible=ANY_PATCH, example="200 mm",
    )  # fmt: skip
    lane_width: Length = Input(
        "w_lane", "lane width", "Of M1600 and S1600; otherwise 3.2 m, unconfirmed",
        usual=("2.5 m", "4.5 m"), possible=ANY_PATCH, example="3.2 m",
    )  # fmt: skip
    vehicle: Names | None = varied(Traffic, "vehicle", example="w80")


class As5100Job(ChamberJob):
    traffic: As5100Traffic = Subtable(
        As5100Traffic, "traffic", "For bearing, and to hold against the runs"
    )
    factors: As5100Factors = Subtable(As5100Factors, "load factors")
    deflection: As5100Deflection = Subtable(As5100Deflection, "deflection")
