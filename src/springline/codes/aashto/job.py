"""The job of a thermoplastic pipe to AASHTO LRFD 12.12. Sources are in the pipe handbook."""

from typing import ClassVar, Literal

from springline.errors import listing, suggestion
from springline.job.base import RunsJob, SectionJob
from springline.job.inputs.declaration import Input, Setting, Subtable, varied
from springline.job.inputs.fields import (
    Distance,
    Force,
    Length,
    LineLoad,
    Names,
    Percentage,
    Ratio,
    Strain,
    Stress,
    UnitWeight,
)
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.tables.deflection import Deflection
from springline.job.tables.ground import (
    ANY_SOIL_MODULUS,
    Embedment,
    Iowa,
    Soil,
    Trench,
    WaterTable,
    WetSoil,
)
from springline.job.tables.material import ProfilePlastic
from springline.job.tables.pipe_model import PipeModel
from springline.job.tables.section import SectionEntry
from springline.job.tables.structure import PipeStructure
from springline.job.tables.surcharge import Surcharge
from springline.job.tables.traffic import Factors, Traffic
from springline.job.times import YEAR
from springline.phrases import phrase

LEAST_MODELLED_COVER = 1.0  # in


class PipeSoil(Embedment, WetSoil):
    unit_weight: UnitWeight = varied(Soil, "unit_weight", source="7.4.1")
    saturated_unit_weight: UnitWeight = varied(WetSoil, "saturated_unit_weight", source="7.4.1")
    poisson_ratio: Ratio = varied(Soil, "poisson_ratio", source="Eq 7.35")
    type: str | None = varied(
        Embedment, "type", asks=True,
        help="As for chambers; or `class-I`, `granite-0.75`, `granite-1.5`, `limestone-0.75` or "
        "`quartzite-0.75` with `-compacted` or `-dumped`; or `flowable-fill`",
    )  # fmt: skip
    embedment: Literal["gravel", "sand"] | None = Setting(
        "embedment", "For the shape factor; Class I is gravel", example="sand", asks=True
    )


class PipePlastic(ProfilePlastic):
    resin: Literal["HDPE", "PP"] | None = Setting(
        "resin", "Supplies the moduli `short` and `long` and both strain limits, unless stated",
        example="HDPE", asks=True,
    )  # fmt: skip
    design_life: Literal[50, 75, 100] | None = Setting(
        "design life", "In years", example=75, asks=True
    )
    modulus: dict[str, Stress] = varied(ProfilePlastic, "modulus", asks=False)
    tension_strain_limit: Strain = varied(ProfilePlastic, "tension_strain_limit", asks=False)
    compression_strain_limit: Strain = varied(
        ProfilePlastic, "compression_strain_limit", asks=False
    )

    @property
    def life(self) -> float:
        return self.design_life * YEAR if self.design_life else super().life


class PipeSection(SectionEntry):
    stub_compression: LineLoad = Input(
        "P_st", "stub capacity", "From the stub compression test, in place of plates (Eq 7.6)",
        usual=("100 lbf/in", "4000 lbf/in"), possible=("0.1 lbf/in", "1000 kip/in"),
        example="800 lbf/in",
    )  # fmt: skip


class Groundwater(WaterTable):
    uncertainty: Ratio = Input(
        "K_w", "factor for the uncertain water level", default=1.3, source="7.4.2",
        usual=(1, 1.3), possible=(1, 1.3),
    )  # fmt: skip
    flood_height: Length = Input(
        "H_w", "flood level above the springline",
        usual=("1 ft", "100 ft"), possible=("0 ft", "3000 ft"), example="12 ft",
    )  # fmt: skip

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        if self.uncertainty.is_stated and not self.is_stated:
            review.refuse(
                self.uncertainty.key,
                "groundwater.uncertainty has no level to act on.",
                "Add height or depth.",
            )
        if ratio(self.height, self.flood_height) > 1:
            review.warn(
                "groundwater.flood_height.below_water_table",
                phrase(
                    "{} is below {}.", review.quote(self.flood_height), review.quote(self.height)
                ),
            )


class NativeSoil(Table):
    constrained_modulus: Stress = Input(
        "M_sn", "constrained modulus of native soil",
        usual=("50 psi", "20000 psi"), possible=ANY_SOIL_MODULUS, example="1500 psi",
    )  # fmt: skip
    blow_count: Ratio = Input(
        "N", "blow count", "Or this, for Table 7.9", usual=(0, 100), possible=(0, 200)
    )
    compressive_strength: Stress = Input(
        "q_u", "unconfined compressive strength", "Or this, for Table 7.9",
        usual=("0.1 psi", "100 psi"), possible=("0 psi", "50 ksi"),
    )  # fmt: skip

    def review(self, review: Review, key: str) -> None:
        if len(stated := self.entries()) > 1:
            review.refuse(key, f"native_soil has {listing(stated)}.", "Give only one of them.")


class PipeInstallation(Iowa, Trench):
    bedding_coefficient: Ratio = varied(Iowa, "bedding_coefficient", default=0.1, source="Eq 7.21")
    deflection_lag: Ratio = varied(Iowa, "deflection_lag", default=1.5, source="Eq 7.21")
    trench_bottom_width: Length = varied(
        Trench, "trench_width", symbol="B", name="trench bottom width", help="", example="6 ft"
    )
    pipe_spacing: Length = Input(
        "B", "pipe spacing", "Clear between neighbouring pipes",
        usual=("6 in", "15 ft"), possible=("0 in", "3000 ft"), example="18 in",
    )  # fmt: skip
    inspection: Literal["standard", "periodic", "continuous"] = Setting(
        "inspection", "Gives KγE of 1.5, 1.35 or 1.15", default="standard", source="Table 7.14"
    )
    surface: Literal["roadway", "light-traffic", "unpaved"] = Setting(
        "surface", "For the least cover", default="roadway", source="Table 7.19"
    )
    pavement_thickness: Distance = Input(
        "t_p", "flexible pavement", "It does not count towards the least cover",
        usual=("0 in", "2 ft"), possible=("0 in", "100 ft"), example="4 in",
    )  # fmt: skip
    construction_axle_load: Force = Input(
        "W_a", "construction axle load", "The heaviest",
        usual=("8 kip", "200 kip"), possible=("0.1 lbf", "10000 kip"), example="50 kip",
    )  # fmt: skip
    construction_cover: Length = Input(
        "h_c", "cover at the time", "When that axle passes",
        usual=("6 in", "12 ft"), possible=("0 in", "1000 ft"), example="3 ft",
    )  # fmt: skip


class PipeTraffic(Traffic):
    strength_ii: Names | None = Setting(
        "loads of Strength II", "Vehicles or FE combinations that take a live-load factor of 1.35"
    )


class PipeFactors(Factors):
    dead: Ratio = varied(
        Factors, "dead", symbol="γ_EV", name="earth-load factor",
        help="Otherwise 1.3 times KγE (Table 7.14)",
    )  # fmt: skip
    dead_min: Ratio = varied(
        Factors, "dead_min", symbol="γ_EV,min", name="least earth-load factor",
        default=0.9, source="Table 7.14",
    )  # fmt: skip
    live: Ratio = varied(Factors, "live", symbol="γ_LL", default=1.75, source="Table 7.14")


class PipeDeflection(Deflection):
    limit: Percentage = varied(Deflection, "limit", default="5 %", source="Eq 7.22")


class PipeJob(RunsJob):
    structure: PipeStructure = Subtable(PipeStructure, "structure")
    soil: PipeSoil = Subtable(PipeSoil, "soil")
    material: PipePlastic = Subtable(PipePlastic, "material")
    section: tuple[PipeSection, ...] = varied(SectionJob, "section")
    traffic: PipeTraffic = Subtable(PipeTraffic, "traffic")
    groundwater: Groundwater = Subtable(Groundwater, "groundwater")
    native_soil: NativeSoil = Subtable(
        NativeSoil,
        "native soil",
        "With `installation.trench_width`, for the composite modulus; and for a `[model]`",
    )
    installation: PipeInstallation = Subtable(PipeInstallation, "installation")
    surcharge: Surcharge | None = Setting("surcharge")
    factors: PipeFactors = Subtable(PipeFactors, "load factors")
    deflection: PipeDeflection = Subtable(PipeDeflection, "deflection")
    model: PipeModel | None = Setting(
        "model", "The installation to analyse, in place of `[runs]` and `[combinations]`"
    )

    shapes_the_model: ClassVar[tuple[str, ...]] = (
        *RunsJob.shapes_the_model,
        "[native_soil]",
        "installation.trench_width",
    )

    @property
    def model_table(self) -> PipeModel | None:
        return self.model

    @property
    def has_finite_elements(self) -> bool:
        return bool(self.runs) or self.model is not None

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        if not self.section:
            review.refuse("", "the job has no [[section]].", "Add the wall's section properties.")
        self._review_round(review)
        if self.model is not None:
            self._review_model(self.model, review)
        known = {*self.material.modulus, *["short", "long"] * (self.material.resin is not None)}
        lasting = {f"traffic.vehicles.{name}": own for name, own in self.traffic.vehicles.items()}
        for name, load in (*lasting.items(), ("surcharge", self.surcharge)):
            if load is None or load.duration is None or self.material.gives(load.duration):
                continue
            if load.duration not in known:
                review.refuse(
                    f"{name}.duration",
                    f'{name}.duration: material.modulus has no "{load.duration}".',
                    f"Add the creep modulus for that long. {suggestion(load.duration, known)}",
                )

    def _review_model(self, model: PipeModel, review: Review) -> None:
        cover, site = self.soil.cover, self.installation
        model.embedment.review_reach(cover, model.fill, review)
        if cover.is_stated and float(cover) < LEAST_MODELLED_COVER:
            review.refuse(
                cover.key,
                f"{review.quote(cover)} leaves no soil over the pipe to model.",
                "Check it and its unit.",
            )
        if model.native_soil is None and not self.native_soil.entries():
            review.refuse(
                "model",
                "the model has no native soil.",
                'Add native_soil = { modulus = "2000 psi" } to it with your own value, or give '
                "[native_soil].",
            )
        if site.trench_bottom_width.is_stated and not site.trench_width.is_stated:
            review.refuse(
                site.trench_bottom_width.key,
                f"{site.trench_width.key} is missing, so the model would be an embankment, but the "
                "job has a trench_bottom_width.",
                "Add the width at the springline.",
            )
        if len(self.section) > 1 or any(own.stations is not None for own in self.section):
            review.refuse(
                "section",
                "with [model], a pipe has one [[section]] all round.",
                "Give only one, with no stations.",
            )
        if self.structure.shape == "half-ring":
            review.refuse(
                "structure.shape",
                'structure.shape is "half-ring", but a [model] is of the whole pipe.',
                "Remove it.",
            )

    def _review_round(self, review: Review) -> None:
        structure, diameter = self.structure, self.structure.inside_diameter
        sizes = (ratio(size, diameter) for size in (structure.span, structure.rise))
        if not diameter.is_stated:
            review.refuse(diameter.key, f"{diameter.key} is missing.", "Add it.")
        if "arch" in (structure.shape or "") or any(abs(size - 1) > 0.2 for size in sizes):
            review.refuse(
                "structure",
                f'structure: code "{self.code}" is for round pipes, and its shape, span or rise '
                "does not fit inside_diameter.",
                'Remove them, or use code = "astm-f2787" for a chamber.',
            )
