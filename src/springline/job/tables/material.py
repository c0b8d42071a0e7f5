"""The wall's material."""

import re
from itertools import permutations
from typing import ClassVar

from springline.job.inputs.declaration import Input, varied
from springline.job.inputs.fields import Strain, Stress
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table, keys_of
from springline.phrases import phrase

# In hours.
MINUTE, DAY, YEAR = 1 / 60, 24, 8760
LONG_TERM = 20 * YEAR  # no design life is shorter
_SPELLINGS = {
    "minute min": MINUTE,
    "hour hr h": 1,
    "day d": DAY,
    "week wk": 7 * DAY,
    "month mo": YEAR / 12,
    "year yr y": YEAR,
}
_HOURS = {name: hours for names, hours in _SPELLINGS.items() for name in names.split()}
_COUNTS = {"": 1, "one": 1, "two": 2, "three": 3, "six": 6, "ten": 10, "fifty": 50}


class Material(Table):
    modulus: dict[str, Stress] = Input(
        "E", "modulus", "By duration of load, under names of your choice", default={},
        usual=("15 ksi", "500 ksi"), possible=("500 psi", "10000 ksi"), asks=True,
        example={"short": "110 ksi", "long": "21 ksi"},
    )  # fmt: skip

    def lasting(self, duration: str) -> Given:
        """The modulus for a duration, which the job may lack."""
        missing = keys_of(type(self))["modulus"].given(None)
        missing.key, missing.title = f"material.modulus.{duration}", f'modulus "{duration}"'
        return self.modulus.get(duration, missing)


class Plastic(Material):
    # In psi. PVC, the stiffest in use, keeps about 160 ksi after 50 years.
    stiffest_long_term: ClassVar[float] = 200e3

    tension_strain_limit: Strain = Input(
        "ε_yt", "tension strain limit",
        usual=("1 %", "6 %"), possible=("0.001 %", "20 %"), example="2.5 %", asks=True,
    )  # fmt: skip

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


def hours_in(duration: str) -> float:
    """How long a name says that a load lasts. NaN, which compares as false, if it does not say."""
    name = re.sub(r"[-_ ]|term$", "", duration.casefold())
    match = re.fullmatch(rf"(\d{{1,6}}|{'|'.join(_COUNTS)})({'|'.join(_HOURS)})s?", name)
    if match and (match[1] or len(match[2]) > 2):  # a letter or two alone could mean anything
        return (_COUNTS.get(match[1]) or int(match[1])) * _HOURS[match[2]]
    return {"initial": -1, "short": 0, "long": LONG_TERM}.get(name, float("nan"))
