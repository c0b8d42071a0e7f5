"""A creep test, its fit, and the moduli that are taken from it."""

from dataclasses import dataclass

from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from springline.dimensions import Kind, System, significant
from springline.figures import style
from springline.figures.lettering import (
    SMALL,
    shortened,
)
from springline.figures.page import Page
from springline.installation.creep import CreepFit
from springline.installation.durations import Moduli


@dataclass(frozen=True)
class CreepChart:
    fit: CreepFit
    moduli: Moduli
    units: System
    name = "creep"
    caption = "Creep modulus against time"

    def draw(self, page: Page) -> None:
        fit, scale = self.fit, Kind.STRESS.scale(self.units)
        page.heading(self.caption)
        axes = page.chart(1.2 * style.chart_height(page.width), left=0.75, right=0.25)
        axes.set(xscale="log", yscale="log")
        hours, moduli = fit.readings.hours, fit.readings.moduli * scale
        for rows, face, label in (
            (fit.fitted, style.PASS, "readings"),
            (~fit.fitted, "white", "readings that are not fitted"),
        ):
            if rows.any():
                axes.plot(
                    hours[rows], moduli[rows], "o", ms=4, mec=style.PASS, mfc=face, label=label
                )
        times = (fit.first, fit.last, *fit.durations.values())
        for ends, dashes, label in (
            ((fit.first, fit.last), "-", "fit"),
            ((min(times), max(times)), "--", "extrapolation"),
        ):
            line = [fit.modulus(end) * scale for end in ends]
            axes.plot(ends, line, dashes, color=style.INK, linewidth=1, label=label)
        taken = [float(self.moduli[name].modulus) * scale for name in fit.durations]
        axes.plot(
            [*fit.durations.values()],
            taken,
            "D",
            mfc=style.MARK,
            mec=style.INK,
            label="moduli used",
        )
        for number, (name, time) in enumerate(fit.durations.items()):
            # On alternate sides of the line, since two durations may be close.
            is_above = number % 2 == 0
            axes.annotate(
                shortened(name, 16),
                (time, taken[number]),
                (4, 6) if is_above else (-4, -7),
                textcoords="offset points",
                ha="left" if is_above else "right",
                va="bottom" if is_above else "top",
                size=SMALL,
            )
        axes.margins(0.2 if page.is_narrow else 0.1, 0.15)
        axes.xaxis.set_major_locator(LogLocator(numticks=int(1.2 * page.width)))
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: significant(value)))
            axis.set_minor_formatter(NullFormatter())
        axes.set(xlabel="time [h]", ylabel=Kind.STRESS.heading("modulus", self.units))
        axes.grid()
        page.legend(*axes.get_legend_handles_labels())
        page.note(f"{fit.file}: fitted to {fit.extent}.")
