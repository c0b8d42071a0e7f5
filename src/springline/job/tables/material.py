"""The wall's material."""

from itertools import permutations
from math import isnan
from typing import ClassVar

from springline.job.inputs.declaration import Input, Setting, varied
from springline.job.inputs.fields import Density, Strain, Stress, Wording
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table, keys_of
from springline.job.tables.creep import CreepEntry
from springline.job.times import (
    DESIGN_LIFE,
    LONG_TERM,
    MINUTE,
    hours_in,
    plain_duration,
    stated_hours,
)
from springline.phrases import phrase


class Material(Table):
    modulus: dict[str, Stress] = Input(
        "E", "modulus", "By duration of load, under names of your choice", default={},
        usual=("15 ksi", "500 ksi"), possible=("500 psi", "10000 ksi"), asks=True,
        example={"short": "110 ksi", "long": "21 ksi"},
    )  # fmt: skip
    source: Wording | None = Setting("source of the material", "Where its values are from")

    def lasting(self, duration: str) -> Given:
        """The modulus for a duration, which the job may lack."""
        missing = keys_of(type(self))["modulus"].given(None)
        missing.key, missing.title = f"material.modulus.{duration}", f'modulus "{duration}"'
        return self.modulus.get(duration, missing)

    def gives(self, duration: str) -> bool:
        """Whether it has that modulus, or will once its files are read."""
        return duration in self.modulus


class Plastic(Material):
    # In psi. PVC, the stiffest in use, keeps about 160 ksi after 50 years.
    stiffest_long_term: ClassVar[float] = 200e3
    # Those that the code's checks take, whatever the loads.
    usual_durations: ClassVar[tuple[str, ...]] = ("short", "long")

    tension_strain_limit: Strain = Input(
        "ε_yt", "tension strain limit",
        usual=("1 %", "6 %"), possible=("0.001 %", "20 %"), example="2.5 %", asks=True,
    )  # fmt: skip
    creep: CreepEntry | None = Setting(
        "creep test", "Its file, or a table. It gives each modulus that is not typed",
        example="creep.csv",
    )  # fmt: skip
    density: Density = Input(
        "ρ_w", "density", "Of the plastic, for the mass per length", example="900 kg/m^3",
        usual=("53 pcf", "95 pcf"), possible=("10 pcf", "250 pcf"),
    )  # fmt: skip

    @property
    def life(self) -> float:
        """In hours."""
        return DESIGN_LIFE

    def hours_of(self, duration: str) -> float:
        """The time at which a creep test is read for a duration; NaN if its name does not say."""
        terms = {"short": MINUTE, "long": self.life}
        hours = terms.get(plain_duration(duration), stated_hours(duration))
        return MINUTE if hours < MINUTE else hours  # no load is taken as briefer than "short"

    def gives(self, duration: str) -> bool:
        is_fitted = self.creep is not None and not isnan(self.hours_of(duration))
        return is_fitted or super().gives(duration)

    def review(self, review: Review, key: str) -> None:
        moduli = {name: float(modulus) for name, modulus in self.modulus.items()}
        for brief, longer in permutations(moduli, 2):
            if (
                brief != "long"
                and hours_in(brief) < hours_in(longer)
                and moduli[brief] < moduli[longer]
            ):
                review.refuse(
                    self.modulus[longer].key,
                    f"{review.quote(self.modulus[longer])} is above "
                    f"{review.quote(self.modulus[brief])}, but the modulus falls as a load lasts "
                    "longer.",
                    "Check that they are not swapped, and check their units.",
                )
                return
        self._review_creep(moduli, review)

    def _review_creep(self, moduli: dict[str, float], review: Review) -> None:
        if not moduli:
            return
        lowest = min(moduli, key=moduli.__getitem__)
        if hours_in(lowest) < LONG_TERM and len(moduli) == 1:
            return
        hardly_falls = len(moduli) > 1 and moduli[lowest] > 0.6 * max(moduli.values())
        if hardly_falls or moduli[lowest] > self.stiffest_long_term:
            review.warn(
                "material.modulus.little_creep",
                phrase(
                    "The lowest modulus, {}, is high for a thermoplastic under load for its "
                    "whole life: these keep a sixth to a third of their short-term modulus.",
                    review.quote(self.modulus[lowest]),
                ),
                advice="Check that it is the long-term value.",
                about=self.modulus[lowest].about(review.findings),
            )


class ProfilePlastic(Plastic):
    compression_strain_limit: Strain = varied(
        Plastic, "tension_strain_limit", symbol="ε_yc", name="compression strain limit",
        usual=("2 %", "5 %"), example="3.3 %", basis="The sources give 3.3 to 4.1 %.",
    )  # fmt: skip

    @property
    def strain_limits(self) -> dict[str, Given]:
        return {
            "compression_strain_limit": self.compression_strain_limit,
            "tension_strain_limit": self.tension_strain_limit,
        }
