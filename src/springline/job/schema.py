"""The job file's tables, with every value in inches and lbf."""

from typing import Annotated, Literal

from pydantic import Field

from springline.dimensions import System
from springline.job.conduit import Conduit
from springline.job.drawing_options import DrawingOptions
from springline.job.fields import (
    Count,
    Distance,
    Factor,
    FilePath,
    Length,
    LineLoad,
    Percentage,
    Reasons,
    StationRanges,
    Stress,
    Switch,
    Table,
    UnitWeight,
    WallArea,
    WallInertia,
)
from springline.job.loading import Foundation, Traffic
from springline.job.pipe import Groundwater, Installation, NativeSoil, Surcharge
from springline.job.read_options import ReadOptions

FORMAT = 1


class Structure(Table):
    span: Length | None = None
    rise: Length | None = None
    shape: Literal["arch", "half-arch", "ring", "half-ring"] | None = None
    inside_diameter: Length | None = None

    def nominal(self, size: str) -> float | None:
        """The "span" or "rise", which for a pipe is its diameter."""
        stated: float | None = getattr(self, size)
        return stated or self.inside_diameter


class Soil(Table):
    cover: Length | None = None
    unit_weight: UnitWeight | None = None
    constrained_modulus: Stress | None = None
    type: str | None = None
    embedment: Literal["gravel", "sand"] | None = None
    saturated_unit_weight: UnitWeight | None = None
    poisson_ratio: Annotated[float, Field(ge=0, lt=0.5, strict=True)] | None = None


class Material(Table):
    resin: str | None = None
    design_life: Literal[50, 75, 100] | None = None
    modulus: dict[str, Stress] = Field(default_factory=dict)
    compression_strain_limit: Percentage | None = None
    tension_strain_limit: Percentage | None = None


class PlateEntry(Table):
    name: str | None = None
    width: Length
    thickness: Length
    k: Factor = 4.0
    count: Count = 1
    height: Distance | None = None


class SectionEntry(DrawingOptions):
    name: str | None = None
    dxf: FilePath | None = None
    stations: StationRanges | None = None
    area: WallArea | None = None
    inertia: WallInertia | None = None
    centroid_to_inside: Length | None = None
    centroid_to_outside: Length | None = None
    plates: tuple[PlateEntry, ...] | None = None
    solid: Switch = False
    stub_compression: LineLoad | None = None


class Results(ReadOptions):
    folder: FilePath | None = None
    file: FilePath | None = None


class Run(Results):
    duration: str


class CombinationEntry(Table):
    dead: str
    live: str | None = None
    less: str | None = None


class Factors(Table):
    dead: Factor | None = None
    dead_min: Factor | None = None
    live: Factor | None = None


class Deflection(Table):
    measure: Literal["relative", "absolute"] | None = None
    loads: Literal["total", "live"] | None = None
    limit: Percentage | None = None
    dead_limit: Percentage | None = None


class LocalBuckling(Table):
    strain: Literal["extreme-fibre", "per-plate"] | None = None


class Job(Table):
    format: Annotated[int, Field(strict=True)]
    title: str = ""
    project: str = ""
    preparer: str = ""
    checker: str = ""
    code: str
    units: System = "us"
    skip: tuple[str, ...] = ()
    accept: Reasons = Field(default_factory=dict)
    structure: Structure = Field(default_factory=Structure)
    soil: Soil = Field(default_factory=Soil)
    material: Material = Field(default_factory=Material)
    section: tuple[SectionEntry, ...] = ()
    results: Results = Field(default_factory=Results)
    runs: dict[str, Run] = Field(default_factory=dict)
    combinations: dict[str, CombinationEntry] = Field(default_factory=dict)
    factors: Factors = Field(default_factory=Factors)
    deflection: Deflection = Field(default_factory=Deflection)
    local_buckling: LocalBuckling = Field(default_factory=LocalBuckling)
    traffic: Traffic = Field(default_factory=Traffic)
    foundation: Foundation | None = None
    groundwater: Groundwater = Field(default_factory=Groundwater)
    native_soil: NativeSoil = Field(default_factory=NativeSoil)
    installation: Installation = Field(default_factory=Installation)
    surcharge: Surcharge | None = None
    conduit: Conduit | None = None

    def run(self, name: str) -> Run:
        """A run with the defaults of `[results]` filled in."""
        run = self.runs[name]
        defaults = self.results.model_fields_set - run.model_fields_set
        return run.model_copy(update={key: getattr(self.results, key) for key in defaults})
