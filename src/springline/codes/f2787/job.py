"""The job of a chamber."""

from typing import ClassVar, Literal

from springline.job.base import RunsJob, SectionJob
from springline.job.inputs.declaration import Input, Setting, Subtable, varied
from springline.job.inputs.fields import (
    Distance,
    Length,
    Percentage,
    Ratio,
    Strain,
    Stress,
    UnitWeight,
)
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table
from springline.job.tables.bed import Bed
from springline.job.tables.deflection import Deflection
from springline.job.tables.foundation import Foundation
from springline.job.tables.ground import Embedment, Soil
from springline.job.tables.material import Material, ProfilePlastic
from springline.job.tables.runs import CombinationEntry, Run
from springline.job.tables.section import SectionEntry
from springline.job.tables.surcharge import Surcharge
from springline.job.tables.traffic import Factors, Traffic


class ChamberSoil(Embedment):
    cover: Length = varied(Soil, "cover", usual=("10 in", "20 ft"))
    unit_weight: UnitWeight = varied(
        Soil, "unit_weight", source="F2787 7.2", usual=("120 pcf", "150 pcf"),
        basis="F2787 7.2 asks for at least 120 pcf (18.9 kN/m^3) unless tests show otherwise.",
    )  # fmt: skip
    poisson_ratio: Ratio = varied(Soil, "poisson_ratio", source="F2787 8.5.2")
    constrained_modulus: Stress = varied(
        Embedment, "constrained_modulus", help="Or give `type`", asks=True
    )


class ChamberPlastic(ProfilePlastic):
    # Chambers are of PP or PE, which keep 20 to 40 ksi.
    stiffest_long_term: ClassVar[float] = 70e3
    usual_durations: ClassVar[tuple[str, ...]] = ("short", "week", "long")

    modulus: dict[str, Stress] = varied(
        Material, "modulus", usual=("15 ksi", "300 ksi"),
        example={"short": "125 ksi", "week": "70 ksi", "long": "25 ksi"},
    )  # fmt: skip
    tension_strain_limit: Strain = varied(ProfilePlastic, "tension_strain_limit", symbol="ε_ty")
    compression_strain_limit: Strain = varied(
        ProfilePlastic, "compression_strain_limit", symbol="ε_cy"
    )


class ChamberFactors(Factors):
    dead: Ratio = varied(Factors, "dead", default=1.95, source="F2787 7.3")
    dead_min: Ratio = varied(Factors, "dead_min", default=0.9, source="pipe handbook Table 7.14")
    live: Ratio = varied(Factors, "live", default=1.75, source="F2787 7.5")


class ChamberDeflection(Deflection):
    limit: Percentage = varied(Deflection, "limit", default="2.5 %", source="F2787 8.2")
    dead_limit: Percentage = varied(
        Deflection, "limit", help="For dead load alone; otherwise as `limit`"
    )
    measure: Literal["relative", "absolute"] = Setting(
        "measure of deflection", "From the line through the feet, or with settlement",
        default="relative", source="F2787 8.2",
    )  # fmt: skip
    loads: Literal["total", "live"] = Setting(
        "loads that deflect", default="total", source="F2787 8.2"
    )


class LocalBuckling(Table):
    strain: Literal["extreme-fibre", "per-plate"] = Setting(
        "strain of a plate", "`per-plate` follows Eq 2, and needs each plate's `height`",
        default="extreme-fibre", source="F2787 X1.3.4",
    )  # fmt: skip


class ChamberSection(SectionEntry):
    from_height: Distance = Input(
        "y_s", "height from which the section applies", "With `[model]`, in place of `stations`",
        usual=("0 in", "10 ft"), possible=("0 in", "200 ft"),
    )  # fmt: skip


class ChamberJob(RunsJob):
    section: tuple[ChamberSection, ...] = varied(SectionJob, "section")
    model: Bed | None = Setting(
        "model", "The installation to analyse, in place of `[runs]` and `[combinations]`"
    )
    soil: ChamberSoil = Subtable(ChamberSoil, "soil")
    material: ChamberPlastic = Subtable(ChamberPlastic, "material")
    runs: dict[str, Run] = varied(
        RunsJob, "runs", asks=True,
        example={
            f"{load}_{duration}": {"duration": duration, "file": ""}
            for load, durations in (("dead", "long short week"), ("wheel", "short week"))
            for duration in durations.split()
        },
    )  # fmt: skip
    combinations: dict[str, CombinationEntry] = varied(
        RunsJob, "combinations", asks=True,
        example={
            "moving": {"dead": "dead_long", "live": "wheel_short", "less": "dead_short"},
            "parked": {"dead": "dead_long", "live": "wheel_week", "less": "dead_week"},
        },
    )  # fmt: skip
    foundation: Foundation | None = Setting(
        "foundation",
        "For the bearing checks, which need no runs. Beside `[model]`, its sizes may be left out",
    )
    traffic: Traffic = Subtable(Traffic, "traffic", "For bearing, and to hold against the runs")
    surcharge: Surcharge | None = Setting(
        "surcharge", "A stockpile. It is checked by itself, with no vehicle on it"
    )
    factors: ChamberFactors = Subtable(ChamberFactors, "load factors")
    deflection: ChamberDeflection = Subtable(ChamberDeflection, "deflection")
    local_buckling: LocalBuckling = Subtable(LocalBuckling, "local buckling")
    is_pipe = False
    shapes_the_model: ClassVar[tuple[str, ...]] = (*RunsJob.shapes_the_model, "[surcharge]")

    @property
    def bed(self) -> Bed | None:
        return self.model

    @property
    def model_table(self) -> Bed | None:
        return self.model

    def is_meant(self, key: str) -> bool:
        """Half a foot of cover is what a machine of the job's own works on."""
        chosen, own = self.traffic.vehicle, self.traffic.vehicles
        is_site_traffic = chosen is not None and all(name in own for name in chosen)
        return key == "soil.cover" and is_site_traffic and 5.9 < float(self.soil.cover) < 10

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        if self.model is not None:
            self.model.embedment.review_reach(self.soil.cover, self.model.fill, review)
            self._review_sections(review)
        # Bearing alone needs no modulus.
        needs_modulus = self.material.modulus or self.runs or self.model
        if self.surcharge and needs_modulus and not self.material.gives(self.surcharge.duration):
            self.surcharge.review_duration(self.material.modulus, review)
        for entry in self.section if self.model is None else ():
            if (height := entry.from_height).is_stated:
                review.refuse(height.key, f"{height.key} goes with [model].", "Give stations.")
        if self.foundation is not None and self.model is None:
            for size in self.foundation.sizes:
                if not size.is_stated:
                    review.refuse(size.key, f"{size.key} is missing.", "Add it, or give a [model].")

    def _review_sections(self, review: Review) -> None:
        for number, entry in enumerate(self.section, start=1):
            if entry.stations is not None:
                key = f"section[{number}].stations"
                review.refuse(key, f"{key} does not go with [model].", "Give from_height.")
        heights = [entry.from_height.number or 0 for entry in self.section]
        if min(heights, default=1) > 0 or len(set(heights)) < len(heights):
            review.refuse(
                "section",
                "with [model], one [[section]] starts at the feet, and each other at its height.",
                "Give from_height for every section but the lowest.",
            )
