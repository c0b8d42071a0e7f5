"""The covers that pass in each embedment, and those at which a model was run."""

from dataclasses import dataclass

from matplotlib.axes import Axes

from springline.figures import style
from springline.figures.charts.adequacy import finish_chart
from springline.figures.lettering import (
    shortened,
)
from springline.figures.page import Page
from springline.studies.fill_heights import COVER_SCALES, CoverLimit, FillHeights

ROW_HEIGHT = 0.26  # inches


@dataclass(frozen=True)
class CoverChart:
    table: FillHeights
    name = "fill-heights"
    caption = "Covers that pass in each embedment"

    def draw(self, page: Page) -> None:
        ranges, scale = self.table.ranges, COVER_SCALES[self.table.units]
        unit, size = scale.unit, scale.size
        plot = ROW_HEIGHT * (len(ranges) + 0.4)
        note = "Limits are rounded to the safe side."
        if any(own.others for own in ranges):
            note += " A pale bar is a narrower range that passes too."
        page.heading(self.caption, self.table.code_title)
        axes = page.chart(plot, left=1.7)
        deepest = 0.0
        for row, own in enumerate(ranges):
            if own.least is None or own.greatest is None:
                _write(axes, "no cover passes", 0, row, style.FAIL)
                continue
            spans = [(own.least, own.greatest), *own.others]
            for number, (least, greatest) in enumerate(spans):
                left, width = least.cover / size, (greatest.cover - least.cover) / size
                axes.barh(row, width, 0.6, left, color=style.PASS, alpha=0.45 if number else 1)
            end = max(greatest.cover for _, greatest in spans) / size
            _write(axes, _span(own.least, own.greatest, unit), end, row, style.INK)
            deepest = max(deepest, end)
        axes.set_yticks(range(len(ranges)), [shortened(own.embedment, 24) for own in ranges])
        axes.set(xlim=(0, 1.3 * deepest or 1), ylim=(len(ranges) - 0.3, -0.7), axisbelow=True)
        axes.set_xlabel(f"cover over the crown [{unit}]")
        axes.grid(axis="x")
        page.note(note)


@dataclass(frozen=True)
class TriedChart:
    table: FillHeights
    name = "covers-tried"
    caption = "Least adequacy at the covers tried"

    def draw(self, page: Page) -> None:
        scale = COVER_SCALES[self.table.units]
        unit, size = scale.unit, scale.size
        note = "Each marker is a cover that was run. A refused cover has none."
        page.heading(self.caption, self.table.code_title)
        axes = page.chart(2.4)
        made = [own for own in self.table.tried if own.adequacy]
        for every_case, fill in ((True, style.PASS), (False, "none")):
            shown = [own for own in made if own.every_case == every_case]
            covers, adequacies = [o.cover / size for o in shown], [o.adequacy or 0 for o in shown]
            axes.plot(covers, adequacies, "o", color=style.PASS, markerfacecolor=fill)
        axes.set_xlabel(f"cover over the crown [{unit}]")
        least = min(own.adequacy or 1 for own in self.table.tried)
        finish_chart(page, axes, least, ["all load cases", "the likeliest load cases"])
        page.note(note)


def _span(least: CoverLimit, greatest: CoverLimit, unit: str) -> str:
    return f"{least.printed} to {greatest.printed} {unit}"


def _write(axes: Axes, words: str, cover: float, row: int, colour: str) -> None:
    axes.annotate(
        words,
        (cover, row),
        (4, 0),
        textcoords="offset points",
        va="center",
        size=8,
        color=colour,
        bbox={"color": "white", "pad": 1},
    )
