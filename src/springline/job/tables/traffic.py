"""Vehicles, and the factors on loads."""

from springline.job.inputs.declaration import REQUIRED, Input, Setting
from springline.job.inputs.fields import Count, Force, Length, Names, Ratio, Stress, Switch
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table

ANY_FACTOR = (0.001, 1000)
ANY_PATCH = ("0.01 in", "300 ft")


class VehicleEntry(Table):
    wheel_load: Force = Input(
        "W", "wheel load", "Static", default=REQUIRED,
        usual=("1.7 kip", "150 kip"), possible=("0.1 lbf", "10000 kip"),
    )  # fmt: skip
    contact_width: Length = Input(
        "w_t", "contact width", "Along the axle", default=REQUIRED,
        usual=("4 in", "6 ft"), possible=ANY_PATCH,
    )  # fmt: skip
    contact_length: Length = Input(
        "l_t", "contact length", "In the direction of travel", default=REQUIRED,
        usual=("4 in", "20 ft"), possible=ANY_PATCH,
    )  # fmt: skip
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
    duration: str | None = Setting("duration", "The name of the modulus while it stands on a pipe")

    def review(self, review: Review, key: str) -> None:
        for count, name, spacing, size in (
            (self.wheels, "wheel", self.wheel_spacing, self.contact_width),
            (self.axles, "axle", self.axle_spacing, self.contact_length),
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
