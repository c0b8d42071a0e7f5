"""The size and shape of the structure."""

from typing import Literal

from springline.job.inputs.declaration import Input, Setting, varied
from springline.job.inputs.fields import Length, Wording
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.phrases import phrase

ANY_SIZE = ("0.5 in", "200 ft")


class Sourced(Table):
    source: Wording | None = Setting("source of the sizes", "Where they are from")


class Structure(Sourced):
    span: Length = Input(
        "D", "nominal span", usual=("1 ft", "12 ft"), possible=ANY_SIZE, example="50 in", asks=True
    )
    rise: Length = Input(
        "R", "nominal rise", usual=("6 in", "10 ft"), possible=ANY_SIZE, example="30 in", asks=True
    )
    shape: Literal["arch", "half-arch", "ring", "half-ring"] | None = Setting(
        "shape", "Of the FE model; otherwise found from its coordinates", example="arch"
    )

    @property
    def width(self) -> Given:
        return self.span

    @property
    def height(self) -> Given:
        return self.rise

    def review(self, review: Review, key: str) -> None:
        review_proportions(self.rise, self.span, review)


class Bore(Sourced):
    inside_diameter: Length = Input(
        "D_i", "inside diameter",
        usual=("4 in", "10 ft"), possible=ANY_SIZE, example="36 in", asks=True,
    )  # fmt: skip


class PipeStructure(Structure, Bore):
    """A pipe's span and rise are its diameter, unless they are stated."""

    span: Length = varied(Structure, "span", usual=("4 in", "40 ft"), example=None, asks=False)
    rise: Length = varied(Structure, "rise", usual=("4 in", "30 ft"), example=None, asks=False)

    @property
    def width(self) -> Given:
        return self.span if self.span.is_stated else self.inside_diameter

    @property
    def height(self) -> Given:
        return self.rise if self.rise.is_stated else self.inside_diameter


def review_proportions(rise: Given, span: Given, review: Review) -> None:
    if (share := ratio(rise, span)) < 0.2 or share > 1.5:
        review.warn(
            f"{rise.key}.out_of_proportion",
            phrase("{} is {} times {}.", review.quote(rise), f"{share:.2g}", review.quote(span)),
            advice="Check both.",
        )
