"""A creep test, its fit, and the moduli that are taken from it."""

from dataclasses import dataclass

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from springline.dimensions import Kind, System, significant
from springline.figures import style
from springline.installation.creep import CreepFit
from springline.installation.durations import Moduli

HEIGHT = 4.0


@dataclass(frozen=True)
class CreepChart:
    fit: CreepFit
    moduli: Moduli
    units: System
    name = "creep"
    caption = "Creep modulus against time"

    def draw(self) -> Figure:
        fit, scale = self.fit, Kind.STRESS.scale(self.units)
        figure = style.titled_figure(self.caption, f"{fit.file}: fitted to {fit.extent}", HEIGHT)
        axes = figure.add_axes((0.115, 0.13, 0.86, 0.7), xscale="log", yscale="log")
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
                style.shortened(name, 16),
                (time, taken[number]),
                (4, 6) if is_above else (-4, -7),
                textcoords="offset points",
                ha="left" if is_above else "right",
                va="bottom" if is_above else "top",
            )
        axes.margins(0.08, 0.12)
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: significant(value)))
            axis.set_minor_formatter(NullFormatter())
        axes.set(xlabel="time [h]", ylabel=Kind.STRESS.heading("modulus", self.units))
        axes.grid()
        axes.legend(loc="upper right")
        return figure
