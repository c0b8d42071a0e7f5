"""A creep test as a straight line in log modulus against log time."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf, log10

import numpy as np
from numpy.typing import NDArray

from springline.arrays import Array
from springline.dimensions import Kind, System
from springline.errors import InputError
from springline.job.tables.creep import CreepTest
from springline.job.times import show_time, stated_hours
from springline.results.creep import CreepReadings
from springline.working.findings import About, Findings

LEAST_POINTS = 3
FULL_TEST = 10_000  # hours, which ASTM F2418 asks of a test that is carried to 50 years
LONGEST_TEST = 100_000  # hours, or over eleven years
SCATTER = 1.05  # a reading may lie this far above an earlier one
WELL_UNDER, FAR_OFF = 0.9, 1.25  # a reading, over the line
MOST_DECADES_BACK = 2
SAME_TIME = 0.005  # a minute is written as 0.0167 h


@dataclass(frozen=True, eq=False, kw_only=True)
class CreepFit:
    """E = `at_one_hour` × t^−`exponent`, by least squares through the readings that are `fitted`.

    `durations` has the hours of each modulus of the job that the line stands for.
    """

    file: str
    readings: CreepReadings
    fitted: NDArray[np.bool_]
    at_one_hour: float
    exponent: float
    durations: Mapping[str, float]

    @property
    def first(self) -> float:
        return float(self.readings.hours[self.fitted][0])

    @property
    def last(self) -> float:
        return float(self.readings.hours[self.fitted][-1])

    @property
    def over_line(self) -> Array:
        """Each reading, as a share of the line at its time."""
        return self.readings.moduli * self.readings.hours**self.exponent / self.at_one_hour

    @property
    def extent(self) -> str:
        count, first, last = self.fitted.sum(), show_time(self.first), show_time(self.last)
        return f"{count} readings from {first} to {last}"

    def modulus(self, hours: float) -> float:
        return float(self.at_one_hour * hours**-self.exponent)

    def decades_beyond(self, hours: float) -> float:
        """Past the last fitted reading; negative before the first, and zero between them."""
        decades = log10(hours / min(max(hours, self.first), self.last))
        return decades if abs(decades) > SAME_TIME else 0.0


def fit_creep(
    readings: CreepReadings, test: CreepTest, durations: Mapping[str, float], units: System
) -> CreepFit:
    start = stated_hours(test.fit_from) if test.fit_from else 0
    end = stated_hours(test.fit_to) if test.fit_to else inf
    fitted = (readings.hours >= start * (1 - SAME_TIME)) & (readings.hours <= end * (1 + SAME_TIME))
    hours, moduli, lines = readings.hours[fitted], readings.moduli[fitted], readings.lines[fitted]
    if (count := len(np.unique(hours))) < LEAST_POINTS:
        cause = f"a fit needs readings at {LEAST_POINTS} times or more, and there are {count}"
        if fitted.all():
            raise InputError(f"{cause}.", "Give the whole test.")
        raise InputError(
            f"{cause} in the range that is stated. The test runs from "
            f"{show_time(readings.hours[0])} to {show_time(readings.hours[-1])}.",
            "Widen material.creep.fit_from and fit_to.",
        )
    for rise in np.flatnonzero(moduli > SCATTER * np.minimum.accumulate(moduli)):
        low = moduli[:rise].argmin()
        later, earlier = (
            f"{Kind.STRESS.show(moduli[at], units)} at {show_time(hours[at])}" for at in (rise, low)
        )
        raise InputError(
            f"line {lines[rise]}: the modulus rises to {later}, from {earlier} on line "
            f"{lines[low]}, but it falls as a load lasts longer.",
            "Correct the rows, and keep one test in the file. material.creep.fit_from and fit_to "
            "leave out its ends.",
        )
    slope, intercept = np.polyfit(np.log(hours), np.log(moduli), 1)
    if not -1 < slope < -1e-6:
        how = "does not fall with time" if slope > -1 else "falls faster than any solid creeps"
        raise InputError(
            f"the modulus {how}.", "Check the headings of the columns, and the range of the fit."
        )
    return CreepFit(
        file=test.file.name,
        readings=readings,
        fitted=fitted,
        at_one_hour=float(np.exp(intercept)),
        exponent=-float(slope),
        durations=durations,
    )


def review_fit(fit: CreepFit, in_use: Mapping[str, float], findings: Findings) -> None:
    """`in_use` has the hours of each modulus that is taken from the line."""
    hours, shares = fit.readings.hours, fit.over_line
    about = About("material.creep", f"{fit.file}, {fit.extent}")
    narrow = "Set material.creep.fit_from and fit_to to the straight part, or type the modulus."
    if fit.last < FULL_TEST * (1 - SAME_TIME):
        findings.warn(
            "material.creep.short_test",
            f"The creep test is fitted up to {show_time(fit.last)}, short of the 10,000 h from "
            "which a long-term modulus is extrapolated (ASTM F2418).",
            advice="Use a longer test.",
            about=about,
        )
    elif fit.last > LONGEST_TEST:
        findings.warn(
            "material.creep.long_test",
            f"The creep test is fitted up to {show_time(fit.last)}, which is longer than tests "
            "last. Its times may be extrapolated, accelerated, or in another unit.",
            advice="End the fit at the last true reading, with material.creep.fit_to.",
            about=about,
        )
    worst = np.abs(np.log(np.where(fit.fitted, shares, 1))).argmax()
    if fit.fitted[worst] and not 1 / FAR_OFF < shares[worst] < FAR_OFF:
        findings.warn(
            "material.creep.poor_fit",
            f"The creep test is not a straight line: at {show_time(hours[worst])} (line "
            f"{fit.readings.lines[worst]}) its modulus is {shares[worst]:.0%} of the fit.",
            advice=narrow,
            about=about,
        )
    for name, duration in in_use.items():
        # Beyond the test, its nearest end shows which way the line errs.
        nearest = min(max(duration, hours[0]), hours[-1])
        if (share := np.interp(np.log(nearest), np.log(hours), shares)) < WELL_UNDER:
            findings.warn(
                f"material.modulus.{name}.above_test",
                f"At {show_time(nearest)} the creep test lies {1 - share:.0%} under its fit, so "
                f'the modulus "{name}" may be too high.',
                advice=narrow,
                about=about,
            )
        elif log10(hours[0] / duration) > MOST_DECADES_BACK:
            findings.warn(
                f"material.modulus.{name}.before_test",
                f'The modulus "{name}" is for {show_time(duration)}, long before the creep test\'s '
                f"first reading at {show_time(hours[0])}, so it may be too high.",
                advice=f"Add the early readings, or type material.modulus.{name}.",
                about=about,
            )
