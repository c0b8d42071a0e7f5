"""The size and shape of what is buried. Its nominal, centreline and outside sizes all differ."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.agreed import agreed
from springline.job.inputs.given import Given
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Value, given

# A centreline further than this from the nominal size is another structure's, or in other units.
SIZE_TOLERANCE = 0.25
# In inches. Coordinates come back from a solver rounded.
SAME_HEIGHT = 1e-3


@dataclass(frozen=True, kw_only=True, eq=False)
class Conduit:
    """A chamber or a pipe. `span` and `rise` are nominal, and the job may lack them."""

    span: Given
    rise: Given
    sections: tuple[Section, ...] = ()

    @property
    def to_inside(self) -> float:
        """From the wall's centroid, in the deepest section; zero where that is not known."""
        return max((section.centroid_to_inside or 0 for section in self.sections), default=0)

    @property
    def to_outside(self) -> float:
        return max((section.centroid_to_outside or 0 for section in self.sections), default=0)

    @property
    def wall_depth(self) -> float:
        return self.to_inside + self.to_outside

    def sections_at(self, heights: Array) -> Indices:
        """Which of them a `[model]` has at each height."""
        return np.zeros(len(heights), np.intp)

    def refuse_other_size(self, centreline: Array, name: str, findings: Findings) -> None:
        width, height = np.ptp(centreline, axis=0)
        for nominal, word, size in ((self.span, "wide", width), (self.rise, "high", height)):
            if nominal.is_stated and abs(size / float(nominal) - 1) > SIZE_TOLERANCE:
                raise InputError(
                    f"the {name} is {findings.show(size, Kind.LENGTH)} {word}, but {nominal.key} "
                    f"is {findings.show(float(nominal), Kind.LENGTH)}: more than 25 % apart.",
                    "Check the units of both. In results, group must hold the whole structure.",
                    key=nominal.key,
                )


@dataclass(frozen=True, kw_only=True, eq=False)
class Arch(Conduit):
    """A chamber. Only a `[model]` gives its `centreline`, with the feet at y = 0.

    `starts` has the height from which each section applies.
    """

    outside_span: Value | None = None
    outside_rise: Value | None = None
    foot_offset: Value | None = None
    centreline: Array | None = None
    starts: tuple[float, ...] = ()

    def hold_sizes(
        self, centreline: Array, *, within: float, against: str, findings: Findings
    ) -> None:
        """Each stated size should lie between the inside and the outside of an FE model's wall."""
        width, height = np.ptp(centreline, axis=0)
        foot, crown = float(self.foot_offset or 0), self.to_outside
        if self.centreline is None:  # another's model may have any feet
            foot, crown = max(foot, self.wall_depth), self.wall_depth
        sizes = {
            "span": ((self.span, self.outside_span), width - 2 * self.to_inside, width + 2 * foot),
            "rise": ((self.rise, self.outside_rise), height - self.to_inside, height + crown),
        }
        for name, (statements, inside, outside) in sizes.items():
            for stated in statements:
                if isinstance(stated, Given) and stated.is_stated:
                    face = "inside" if float(stated) < inside else "outside"
                    nearest = np.clip(float(stated), inside, outside)
                    other = given("", f"{face} {name}", nearest, Kind.LENGTH)
                    agreed(stated, other, within=within, against=against, findings=findings)

    def sections_at(self, heights: Array) -> Indices:
        order = np.argsort(self.starts)
        return order[np.searchsorted(np.sort(self.starts), heights + SAME_HEIGHT) - 1]


@dataclass(frozen=True, kw_only=True, eq=False)
class Ring(Conduit):
    """A pipe. Its `span` is its bore, unless it `is_sized_outside`.

    `thickness` is that of a wall that no section gives, and `centreline_width` what an FE model
    of it should measure.
    """

    is_round: bool = True
    is_sized_outside: bool = False
    outside_diameter: Given | None = None
    thickness: float = 0.0
    centreline_width: float | None = None

    @property
    def wall_depth(self) -> float:
        return super().wall_depth or self.thickness

    @property
    def outside_width(self) -> float | None:
        if (span := self.span.number) is None or self.is_sized_outside:
            return span
        return span + 2 * self.wall_depth
