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
    traffic: Traffic,
    rules: TrafficRules,
    findings: Findings,
    *,
    doubt_sizes: bool = True,
    turn_site_loads: bool = False,
) -> list[Vehicle]:
    """Sizes that are only assumed are doubted where a check uses them.

    With `turn_site_loads`, a pad or track that states no orientation is taken both ways round.
    """
    known: dict[str, Sequence[Vehicle]] = {**rules.groups, **{v.name: [v] for v in rules.vehicles}}
    known |= dict.fromkeys((*rules.tabulated, NO_TRAFFIC), ())
    for name, entry in traffic.vehicles.items():
        with located(key := f"traffic.vehicles.{name}", key):
            if plain(name) in map(plain, known):
                raise InputError("another vehicle has this name.", "Rename it.")
            known[name] = _ways_round(name, entry, traffic, turn_site_loads)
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
    for vehicle in (own for own in chosen if own.turned_from):
        findings.note(
            f"traffic.{vehicle.name}",
            f"{vehicle.name} is {vehicle.turned_from} after a quarter turn, with its contact "
            "length along the structure.",
            advice="If it can lie only one way, state its orientation.",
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
        about = traffic.vehicles[name].stated_load.about(findings)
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


def _ways_round(
    name: str, entry: VehicleEntry, traffic: Traffic, turn_site_loads: bool
) -> list[Vehicle]:
    across = _own_vehicle(name, entry)
    along = across.turned()
    is_site_load = not entry.moves or entry.ground_pressure.is_stated
    orientation = entry.orientation or ("both" if turn_site_loads and is_site_load else "across")
    if orientation == "across" or along == across:
        return [across]
    if orientation == "along":
        return [along]
    other = f"{name}-turned"
    while plain(other) in map(plain, traffic.vehicles):  # the job may have turned it by hand
        other += "'"
    return [across, replace(along, name=other, turned_from=name)]


def _own_vehicle(name: str, entry: VehicleEntry) -> Vehicle:
    """Of a load and a pressure that differ by their rounding, the heavier is taken."""
    stated, pressed = entry.wheel_load.number or 0.0, entry.load_from_pressure
    return Vehicle(
        name=name,
        source="traffic.vehicles",
        wheel_load=float(max(stated, pressed)),
        ground_pressure=float(entry.ground_pressure) if pressed > stated else None,
        contact_width=float(entry.width),
        contact_length=float(entry.length),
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
