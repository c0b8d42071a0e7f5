"""Vehicles, and the factors on loads."""

from math import isclose, prod
from typing import Literal

from springline.job.inputs.declaration import Input, Setting
from springline.job.inputs.fields import Count, Force, Length, Names, Ratio, Stress, Switch
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table

ANY_FACTOR = (0.001, 1000)
ANY_PATCH = ("0.01 in", "300 ft")
# A maker rounds its ground pressure, so that may miss the load by this share.
SAME_LOAD = 0.02


class VehicleEntry(Table):
    wheel_load: Force = Input(
        "W", "wheel load", "Static, on one tyre, track, drum or pad",
        usual=("1.7 kip", "150 kip"), possible=("0.1 lbf", "10000 kip"),
    )  # fmt: skip
    ground_pressure: Stress = Input(
        "p_g", "ground pressure", "Static, over the contact area, in place of `wheel_load`",
        usual=("1.5 psi", "200 psi"), possible=("0.001 psi", "10 ksi"),
    )  # fmt: skip
    contact_width: Length = Input(
        "w_t", "contact width", "Along the axle",
        usual=("4 in", "7.5 ft"), possible=ANY_PATCH,
    )  # fmt: skip
    contact_length: Length = Input(
        "l_t", "contact length", "In the direction of travel",
        usual=("2 in", "20 ft"), possible=ANY_PATCH,
    )  # fmt: skip
    pad_size: Length = Input(
        "b_p", "pad size", "The side of a square, in place of `contact_width` and `contact_length`",
        usual=("6 in", "8 ft"), possible=ANY_PATCH,
    )  # fmt: skip
    orientation: Literal["both", "across", "along"] | None = Setting(
        "orientation",
        "How `contact_length` lies to the structure's axis. Otherwise `across`, but `both` on a "
        "chamber's `[model]` for a load that only stands or has a `ground_pressure`",
    )
    wheels: Count = Setting("wheels on an axle", default=1)
    wheel_spacing: Length = Input(
        "s_w", "wheel spacing", "Centre to centre", usual=("10 in", "30 ft"), possible=ANY_PATCH
    )
    axles: Count = Setting("axles", default=1)
    axle_spacing: Length = Input(
        "s_a", "axle spacing", "Centre to centre", usual=("2 ft", "30 ft"), possible=ANY_PATCH
    )
    lane_pressure: Stress = Input(
        "p_lane", "lane pressure", usual=("10 psf", "500 psf"), possible=("0 psf", "1000 psi")
    )
    moves: Switch = Setting("moves", "A load that only stands has no impact", default=True)
    multiple_presence: Ratio = Input(
        "m", "multiple presence factor", "Otherwise the code's when moving, and 1 when parked",
        usual=(0.65, 1.5), possible=ANY_FACTOR,
    )  # fmt: skip
    duration: str | None = Setting(
        "duration", "The name of the modulus while it stands; on a chamber, otherwise `week`"
    )

    @property
    def stated_load(self) -> Given:
        """Whichever of the two is stated."""
        return self.wheel_load if self.wheel_load.is_stated else self.ground_pressure

    @property
    def width(self) -> Given:
        return self.pad_size if self.pad_size.is_stated else self.contact_width

    @property
    def length(self) -> Given:
        return self.pad_size if self.pad_size.is_stated else self.contact_length

    @property
    def load_from_pressure(self) -> float:
        """Zero unless the pressure and its area are stated."""
        return prod(own.number or 0.0 for own in (self.ground_pressure, self.width, self.length))

    def review(self, review: Review, key: str) -> None:
        self._review_contact(review)
        self._review_load(review)
        for count, name, spacing, size in (
            (self.wheels, "wheel", self.wheel_spacing, self.width),
            (self.axles, "axle", self.axle_spacing, self.length),
        ):
            if (count > 1) != spacing.is_stated:
                review.refuse(
                    spacing.key,
                    f"{key}: {name}_spacing goes with {name}s of 2 or more.",
                    "Give both, or neither.",
                )
            elif ratio(spacing, size) < 1:
                review.refuse(
                    spacing.key,
                    f"{review.quote(spacing)} is less than the size of the contact area, "
                    f"{review.quote(size)}.",
                    "Give it from centre to centre, and check its unit.",
                )

    def _review_contact(self, review: Review) -> None:
        for side in (self.contact_width, self.contact_length):
            if side.is_stated and self.pad_size.is_stated:
                review.refuse(
                    side.key,
                    f"{side.key} does not go with pad_size, which gives both sides.",
                    "Give pad_size for a square, or else contact_width and contact_length.",
                )
            elif not side.is_stated and not self.pad_size.is_stated:
                review.refuse(
                    side.key, f"{side.key} is missing.", "Add it, or give pad_size for a square."
                )

    def _review_load(self, review: Review) -> None:
        load, pressed = self.wheel_load, self.load_from_pressure
        if not self.stated_load.is_stated:
            review.refuse(load.key, f"{load.key} is missing.", "Add it, or give ground_pressure.")
        elif load.is_stated and pressed and not isclose(float(load), pressed, rel_tol=SAME_LOAD):
            review.refuse(
                load.key,
                f"{review.quote(load)} is not the {load.show(pressed, review.findings)} that "
                f"{review.quote(self.ground_pressure)} puts on the contact area.",
                "Give only one of them. The load is that of one track or pad, not of the machine.",
            )


class Traffic(Table):
    vehicle: Names | None = Setting(
        "vehicle", "One, a list, or `none`; otherwise the code's and your own", example="hl-93"
    )
    lane: Switch = Setting("lane load", "Whether it acts with the vehicle", default=True)
    vehicles: dict[str, VehicleEntry] = Setting(
        "vehicles of your own", default={},
        example={
            "outrigger": {
                "wheel_load": "45 kip", "contact_width": "24 in", "contact_length": "24 in",
                "moves": False,
            }
        },
    )  # fmt: skip


class Factors(Table):
    dead: Ratio = Input(
        "γ_D", "dead-load factor", usual=(1.25, 2.5), possible=ANY_FACTOR, role="factor"
    )
    dead_min: Ratio = Input(
        "γ_D,min", "least dead-load factor", usual=(0.5, 1.0), possible=ANY_FACTOR, role="factor"
    )
    live: Ratio = Input(
        "γ_L", "live-load factor", usual=(1.25, 2.5), possible=ANY_FACTOR, role="factor"
    )
