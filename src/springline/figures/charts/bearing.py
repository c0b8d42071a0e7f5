"""The allowable bearing that the subgrade needs, against cover."""

from dataclasses import dataclass

import numpy as np

from springline.dimensions import Kind, significant
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.charts.adequacy import series_style
from springline.figures.page import Page
from springline.studies.required_bearing import required_bearing


@dataclass(frozen=True)
class BearingChart:
    evaluation: Evaluation
    name = "required_bearing"
    caption = "Allowable bearing that the subgrade needs, by cover and depth of stone"

    def draw(self, page: Page) -> None:
        found, units = required_bearing(self.evaluation), self.evaluation.units
        length, stress, row = Kind.LENGTH.scale(units), Kind.STRESS.scale(units), found.row
        page.heading(self.caption, self.evaluation.title)
        axes = page.chart(style.chart_height(page.width), left=0.6)
        labels = [f"{Kind.LENGTH.show(depth, units, 3)} of stone" for depth in found.thicknesses]
        for number, pressures in enumerate(found.pressures):
            axes.plot(found.covers * length, pressures * stress, **series_style(number))
        axes.axhline(row.capacity, color=style.FAIL, linewidth=1.5)
        cover = float(self.evaluation.installation.cover) * length
        style.mark_governing(axes, np.array([[cover, row.demand]]))
        labels.append(f"allowed, {significant(row.capacity, 3)} {row.unit}")
        labels.append(f"this job, {significant(row.demand, 3)} {row.unit}")
        axes.set_ylim(0, 1.1 * max(axes.dataLim.y1, row.capacity))
        axes.set_xlabel(Kind.LENGTH.heading("cover", units))
        axes.set_ylabel(Kind.STRESS.heading("bearing", units))
        axes.grid()
        page.legend(axes.get_lines()[-len(labels) :], labels)
        page.note(
            "Markers were checked, for the subgrade only: the wall may not pass at those covers.",
            "A missing one is refused." if np.isnan(found.pressures).any() else "",
        )
