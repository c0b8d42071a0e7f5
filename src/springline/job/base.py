"""What the jobs of every code have in common. Values are in inches and lbf."""

from typing import Annotated, Any, ClassVar
from zlib import crc32

from pydantic import AfterValidator, Field

from springline.dimensions import System
from springline.errors import listing, suggestion
from springline.job.inputs.declaration import REQUIRED, Setting, Subtable
from springline.job.inputs.fields import Answers, FilePath, FilePaths, Wording, as_written
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table, input_name, key_name, place_of
from springline.job.tables.bed import Bed
from springline.job.tables.ground import Soil
from springline.job.tables.material import Material
from springline.job.tables.model import ModelTable
from springline.job.tables.runs import CombinationEntry, Results, Run
from springline.job.tables.section import SectionEntry
from springline.job.tables.structure import Structure
from springline.phrases import worded

FORMAT = 1
# The keys that change only how a result is shown.
PRESENTATION = (
    "title",
    "project",
    "job_number",
    "revision",
    "logo",
    "preparer",
    "checker",
    "summary",
    "conclusions",
    "labels",
    "units",
)


class Job(Table):
    format: Annotated[int, Field(strict=True)] = Setting(
        "format of the job file", default=REQUIRED, example=FORMAT
    )
    code: str = Setting("design code", default=REQUIRED)
    include: FilePaths = Setting(
        "included files",
        "One or a list, whose tables are taken: a maker's product, say",
        default=(),
    )
    title: str = Setting("title", "Shown on all output", default="", asks=True)
    project: str = Setting("project", "Heads the report", default="")
    job_number: Wording = Setting("job number", default="")
    revision: Wording = Setting("revision", default="")
    logo: FilePath | None = Setting("logo", "A PNG or JPEG for the report", example="logo.png")
    preparer: str = Setting("prepared by", default="")
    checker: str = Setting("checked by", default="")
    summary: str = Setting("summary", "Your own, for the report's first page", default="")
    conclusions: str = Setting("conclusions", "Your own, after the working", default="")
    units: System = Setting("units", "For display only", default="us")
    skip: tuple[Annotated[str, AfterValidator(str.casefold)], ...] = Setting(
        "checks left out",
        "`deflection` and `local_buckling` each stand for two",
        default=(),
        example=["deflection"],
    )
    soil: Soil = Subtable(Soil, "soil")
    labels: dict[str, str] = Setting(
        "labels", "What the report calls each combination or load case, by its name", default={}
    )
    accept: Answers = Setting(
        "accepted findings",
        "The reason for each, under its id; `{ reason, value }` holds for that value alone",
        default={},
        example={"soil.unit_weight.unusual": "Foamed glass fill; see the test report."},
    )

    shapes_the_model: ClassVar[tuple[str, ...]] = ("[model]", "[traffic]")

    @property
    def bed(self) -> Bed | None:
        """Its `[model]`, if that is of chambers."""
        return None

    @property
    def model_table(self) -> ModelTable | None:
        """Its `[model]`, under any code that takes one."""
        return None

    @property
    def is_to_be_solved(self) -> bool:
        return self.model_table is not None and self.model_table.solved is None

    def fingerprint(self) -> str:
        """Of the keys that shape a model's runs, and that their files cannot be held against."""
        shaping = tuple(f"{own.strip('[]')}." for own in self.shapes_the_model)
        entries = (
            f"{key}={value:.9g}" if isinstance(value, float) else f"{key}={as_written(value)}"
            for key, value in sorted(self.entries().items())
            if f"{key}.".startswith(shaping) and place_of(key)[1] not in ("solved", "centreline")
        )
        return f"{crc32(' '.join(entries).encode()):08x}"

    def model_post_init(self, context: Any) -> None:
        super().model_post_init(context)
        keys = {}
        for place, key, value, _ in self.walk():
            keys[place] = key
            if isinstance(value, Given):
                value.key, value.title = key_name(place), input_name(place, keys)


class SectionJob(Job):
    """A job whose wall has a section."""

    material: Material = Subtable(Material, "material")
    section: tuple[SectionEntry, ...] = Setting(
        "section", "Repeat it for each section along the wall", default=(), asks=True
    )

    is_pipe: ClassVar[bool] = True

    @property
    def corrugation_depth(self) -> Given | None:
        """Of a sheet."""
        return None

    @property
    def width(self) -> Given:
        """The span or the diameter."""
        raise NotImplementedError


class RunsJob(SectionJob):
    """A job that may take its forces from FE runs."""

    structure: Structure = Subtable(Structure, "structure")
    results: Results = Subtable(Results, "results", "Defaults for every run")
    runs: dict[str, Run] = Setting(
        "runs",
        "One FE solution each, with any key of `[results]`",
        default={},
        example={"fill": {"duration": "long", "file": "fill_BeamResults.xml"}},
    )
    combinations: dict[str, CombinationEntry] = Setting(
        "combinations",
        "The live effect is run `live` minus run `less`",
        default={},
        example={"fill": {"dead": "fill"}},
    )

    @property
    def width(self) -> Given:
        return self.structure.width

    @property
    def runs_in_use(self) -> list[str]:
        named = (
            run for own in self.combinations.values() for run in (own.dead, own.live, own.less)
        )
        return list(dict.fromkeys(run for run in named if run is not None and run in self.runs))

    def run(self, name: str) -> Run:
        """A run with the defaults of `[results]` filled in."""
        run = self.runs[name]
        defaults = self.results.model_fields_set - run.model_fields_set
        return run.model_copy(update={key: getattr(self.results, key) for key in defaults})

    def review(self, review: Review, key: str) -> None:
        if self.model_table is not None:
            self._review_record(self.model_table, review)
        if self.runs and not self.combinations:
            review.refuse(
                "runs",
                "the job has runs but no [combinations].",
                'Add one: moving = { dead = "dead_long", live = "wheel", less = "dead_short" }.',
            )
        for name, entry in self.combinations.items():
            self._review_combination(name, entry, review)
        if unused := [name for name in self.runs if name not in self.runs_in_use]:
            review.warn(
                "runs.unused", f"No combination uses run {listing(unused)}, so it is not checked."
            )
        if not self.runs and self.results.model_fields_set:
            review.warn(
                "results.unused",
                worded(
                    "The job has no [runs], so [results] is not used.",
                    "The job has no finite element runs, so its settings for reading them are not "
                    "used.",
                ),
            )

    def _review_record(self, model: ModelTable, review: Review) -> None:
        if model.solved is None and (self.runs or self.combinations):
            review.refuse("runs", "the job has both [model] and [runs].", "Remove one of them.")
        if model.solved and (not self.runs or model.solved.fingerprint != self.fingerprint()):
            *others, last = self.shapes_the_model
            review.refuse(
                "model.solved",
                f"the runs of this record are not those of its {', '.join(others)} and {last}, "
                "which have been edited since they were solved.",
                "Make the change in the original job, and use `springline solve` again. Or remove "
                "[model.solved], [results], [runs] and [combinations] here.",
            )

    def _review_combination(self, name: str, entry: CombinationEntry, review: Review) -> None:
        key = f"combinations.{name}"
        for run in (entry.dead, entry.live, entry.less):
            if run is not None and run not in self.runs:
                review.refuse(key, f'{key}: there is no run "{run}".', suggestion(run, self.runs))
        if entry.less is not None and entry.live is None:
            review.refuse(
                key, f"{key}: less is given without live.", "Name the run with the live load."
            )
        is_dead_alone = entry.live is None and name == entry.dead
        if name in {other.dead for other in self.combinations.values()} and not is_dead_alone:
            review.refuse(
                key,
                f"{key}: dead load alone is checked under this name, that of its run.",
                "Rename the combination.",
            )
