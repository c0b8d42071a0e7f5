"""Eq 7.38 and 7.5.6: handling, least cover, trench width and spacing."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial

from springline.codes.aashto.pipe import Pipe, cited
from springline.codes.aashto.soil import FLOWABLE_FILL, soil_type
from springline.codes.mechanics.formulas import flexibility_factor
from springline.dimensions import MILLIMETRE, Kind
from springline.errors import InputError
from springline.installation.metric import least_for
from springline.phrases import phrase
from springline.working.check import Check
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Value, given, maximum

FLEXIBILITY_LIMIT = given("FF_lim", "greatest flexibility", 0.095, Kind.FLEXIBILITY, "Eq 7.38")
# Table 7.19, in inches, for a diameter up to 36 in and for a larger one.
LEAST_COVERS = {"unpaved": (12, 12), "light-traffic": (12, 18), "roadway": (18, 24)}
# Table 7.20, for axles up to these loads. Its rows for 42 to 60 in are alike.
AXLE_LOADS = (50e3, 75e3, 110e3, 150e3)
CONSTRUCTION_COVERS = ((24, 30, 36, 36), (36, 36, 42, 48))
# Each is a key of [installation], and a check.
WIDTHS = ("trench_width", "trench_bottom_width", "pipe_spacing")
ROOMS, METRIC_ROOMS = (
    (
        given("a_1", "working room", room, Kind.LENGTH, "7.5.6"),
        given("a_2", "least room beside the pipe", least, Kind.LENGTH, "7.5.6"),
    )
    for room, least in ((12, 16), (300 * MILLIMETRE - 1e-9, 400 * MILLIMETRE - 1e-9))
)


def flexibility(pipe: Pipe) -> tuple[Value, Value]:
    factor = flexibility_factor(pipe.diameter, pipe.short_modulus, pipe.inertia)
    return factor.named("FF", "flexibility factor", Kind.FLEXIBILITY, "Eq 7.38"), FLEXIBILITY_LIMIT


def minimum_cover(pipe: Pipe) -> tuple[Value, Value]:
    surface, pavement = pipe.job.installation.surface, pipe.job.installation.pavement_thickness
    least = LEAST_COVERS[surface][_nominal(pipe) > 36]
    cover: Value = pipe.job.soil.cover
    if pavement.is_stated:
        cover = maximum(cover - pavement, 0).named("h_p", "cover under the pavement", Kind.LENGTH)
    elif surface != "unpaved" and float(cover) < least + 12:
        pipe.findings.warn(
            "installation.pavement_thickness.assumed",
            "Flexible pavement does not count towards the least cover, and the job gives none.",
            advice=f"Give any as {pavement.key}.",
        )
    needed = least_for(pipe.job.soil.cover, least, less=pavement.number or 0)
    return given("H_min", f"least cover, {surface}", needed, Kind.LENGTH, "Table 7.19"), cover


def construction_cover(pipe: Pipe) -> tuple[Value, Value]:
    installation = pipe.job.installation
    axle, key = float(installation.construction_axle_load), installation.construction_axle_load.key
    if axle > AXLE_LOADS[-1] or _nominal(pipe) > 60:
        raise InputError(
            f"{key}: Table 7.20 ends at 150 kip and at a diameter of 60 in.",
            "Remove the key, and check the machine as one of [traffic.vehicles] at its own cover.",
            key=key,
        )
    if axle < 18e3 or _nominal(pipe) < 24:
        pipe.findings.note(
            "construction_cover.table_held",
            "Table 7.20 starts at 18 kip and at a diameter of 24 in; its first values are held.",
        )
    least = CONSTRUCTION_COVERS[_nominal(pipe) > 36][bisect_left(AXLE_LOADS, axle)]
    needed = least_for(installation.construction_cover, least)
    return (
        given("H_min", "least cover under construction traffic", needed, Kind.LENGTH, "Table 7.20"),
        installation.construction_cover,
    )


def least_widths(pipe: Pipe, rooms: tuple[Value, Value] = ROOMS) -> dict[str, Value]:
    outside, (room, least_room) = pipe.outside, rooms
    springline, bottom = maximum(1.5 * outside + room, outside + least_room), 1.25 * outside + room
    if soil_type(pipe.job.soil.type) == FLOWABLE_FILL:
        springline = bottom = outside + room
        pipe.findings.note(
            "trench.flowable_fill", "A trench this narrow for flowable fill needs stiff walls."
        )
        pipe.findings.omit("flotation", "flotation in flowable fill before it sets.")
    widths = {
        "trench_width": (springline, "B_min", "least trench width at the springline"),
        "trench_bottom_width": (bottom, "B_b,min", "least trench width at the bottom"),
        "pipe_spacing": (maximum(pipe.inside / 2, room), "s_min", "least gap between pipes"),
    }
    return {
        key: least.named(symbol, name, Kind.LENGTH, "7.5.6")
        for key, (least, symbol, name) in widths.items()
    }


def width(name: str, pipe: Pipe) -> tuple[Value, Value]:
    stated, least = getattr(pipe.job.installation, name), least_widths(pipe)[name]
    if stated.is_metric and float(stated) < float(least):
        least = least_widths(pipe, METRIC_ROOMS)[name]
    return least, stated.called("B")


FLEXIBILITY = Rule("flexibility", "flexibility", cited("Eq 7.38"), flexibility, part="installation")
MINIMUM_COVER = Rule(
    "minimum_cover", "minimum cover", cited("Table 7.19"), minimum_cover, part="installation"
)
RULES: tuple[Rule[Pipe], ...] = (
    FLEXIBILITY,
    MINIMUM_COVER,
    Rule(
        "construction_cover",
        "construction cover",
        cited("Table 7.20"),
        construction_cover,
        part="installation",
    ),
    *(
        Rule(
            name, name.replace("_", " "), cited("7.5.6"), partial(width, name), part="installation"
        )
        for name in WIDTHS
    ),
)


def check_installation(pipe: Pipe, wanted: frozenset[str]) -> Iterator[Check]:
    """A width that the job does not state is reported as a requirement."""
    job, site = pipe.job, pipe.job.installation
    if not (site.construction_axle_load.is_stated or site.construction_cover.is_stated):
        wanted -= {"construction_cover"}
    if (
        job.has_finite_elements
        and FLEXIBILITY.name in wanted
        and "short" not in job.material.modulus
    ):
        modulus = job.material.lasting("short").mention
        pipe.findings.omit(FLEXIBILITY.name, phrase("flexibility: the job has no {}.", modulus))
        wanted -= {FLEXIBILITY.name}
    unstated = [name for name in WIDTHS if not getattr(site, name).is_stated]
    yield from apply_rules(RULES, pipe, wanted.difference(unstated), "installation")
    least = least_widths(pipe)
    pipe.findings.quantities += [least[name] for name in unstated]


def _nominal(pipe: Pipe) -> int:
    """7.2.3: the inside diameter to the nearest inch."""
    return round(float(pipe.inside))
