"""The vehicles that a job asks for."""

import re
from collections.abc import Sequence
from dataclasses import replace

from springline.dimensions import Kind
from springline.errors import InputError, listing, located, suggestion
from springline.installation.traffic.spreading import TrafficRules
from springline.installation.traffic.vehicles import Vehicle
from springline.job.tables.traffic import Traffic, VehicleEntry
from springline.phrases import listed, phrase, worded
from springline.working.findings import Findings

NO_TRAFFIC = "none"
VEHICLE = worded("traffic.vehicle", "vehicle")


def plain(name: str) -> str:
    """So that "HS 20", "hs20" and "hs-20" are one vehicle."""
    return re.sub(r"[-\s]", "", name.casefold())


def named_vehicles(traffic: Traffic) -> list[str]:
    """Those that the job itself asks for, as against the code's default."""
    return [name for name in traffic.vehicle or traffic.vehicles if plain(name) != NO_TRAFFIC]


def chosen_vehicles(
    traffic: Traffic, rules: TrafficRules, findings: Findings, *, doubt_sizes: bool = True
) -> list[Vehicle]:
    """Sizes that are only assumed are doubted where a check uses them."""
    known: dict[str, Sequence[Vehicle]] = {**rules.groups, **{v.name: [v] for v in rules.vehicles}}
    known |= dict.fromkeys((*rules.tabulated, NO_TRAFFIC), ())
    for name, entry in traffic.vehicles.items():
        with located(key := f"traffic.vehicles.{name}", key):
            if plain(name) in map(plain, known):
                raise InputError("another vehicle has this name.", "Rename it.")
            known[name] = [_own_vehicle(name, entry)]
    by_name = {plain(name): members for name, members in known.items()}
    names = traffic.vehicle or (rules.default, *traffic.vehicles)
    for name in names:
        if plain(name) not in by_name:
            raise InputError(
                f'traffic.vehicle: "{name}" is not known.',
                suggestion(name, known),
                key="traffic.vehicle",
            )
    chosen = list(dict.fromkeys(vehicle for name in names for vehicle in by_name[plain(name)]))
    if not set(rules.groups[rules.default]) <= set(chosen):
        findings.override(
            "traffic.vehicle",
            phrase("{} = {}, in place of {}", VEHICLE, listing(names), rules.default),
        )
    if idle := [name for name in traffic.vehicles if known[name][0] not in chosen]:
        findings.warn(
            "traffic.vehicles.unused",
            phrase(
                "{} does not name {}, so it is left out.",
                worded("traffic.vehicle", "the job's choice of vehicles"),
                listing(idle),
            ),
        )
    for name in idle:
        about = traffic.vehicles[name].wheel_load.about(findings)
        findings.omit(
            f"traffic.{name}", f"the structure under {name}: it is not chosen.", about=about
        )
    doubts = findings if doubt_sizes else Findings(findings.units)
    chosen = [_with_stated_sizes(vehicle, traffic, doubts) for vehicle in chosen]
    if not traffic.lane:
        findings.override(
            "traffic.lane",
            phrase("{}the lane load is left out", worded("traffic.lane = false: ", "")),
        )
        chosen = [replace(vehicle, lane_pressure=0.0) for vehicle in chosen]
    return chosen


def _own_vehicle(name: str, entry: VehicleEntry) -> Vehicle:
    return Vehicle(
        name=name,
        source="traffic.vehicles",
        wheel_load=float(entry.wheel_load),
        contact_width=float(entry.contact_width),
        contact_length=float(entry.contact_length),
        wheels=tuple(wheel * (entry.wheel_spacing.number or 0) for wheel in range(entry.wheels)),
        axles=entry.axles,
        axle_spacing=entry.axle_spacing.number,
        lane_pressure=entry.lane_pressure.number or 0.0,
        moves=entry.moves,
        presence=entry.multiple_presence.number,
        duration=entry.duration,
    )


def _with_stated_sizes(vehicle: Vehicle, traffic: Traffic, findings: Findings) -> Vehicle:
    if vehicle.lane_width is None:
        return vehicle
    keys, stated = ("contact_width", "contact_length", "lane_width"), traffic.entries()
    sizes = {key: stated.get(key) or getattr(vehicle, key) for key in keys}
    assumed = [
        phrase(
            "{} = {}",
            worded(f"traffic.{key}", key.replace("_", " ")),
            findings.show(sizes[key], Kind.LENGTH),
        )
        for key in keys
        if key not in stated
    ]
    if assumed:
        findings.warn(
            "traffic.sizes.assumed",
            phrase("For M1600 and S1600, these defaults are unconfirmed: {}.", listed(assumed)),
            advice="Check them against AS 5100.2, and state them in the job.",
        )
    lane_pressure = vehicle.lane_pressure * vehicle.lane_width / sizes["lane_width"]
    return replace(vehicle, **sizes, lane_pressure=lane_pressure)
