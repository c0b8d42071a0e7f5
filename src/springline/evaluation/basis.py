"""The values that a model was solved with, which a record's table of results cannot show."""

from collections.abc import Mapping
from math import isclose

import numpy as np

from springline.dimensions import Kind, Measure
from springline.errors import InputError
from springline.installation.conduit import Arch, Ring
from springline.installation.site import Installation
from springline.results.chain import signed_area
from springline.working.findings import Findings

TOLERANCE = 1e-3  # so that a value may be written again in other units
SOLVE_AGAIN = (
    "Make the change in the original job, and use `springline solve` again. Or remove "
    "[model.solved], [results], [runs] and [combinations] here."
)


def basis_of(installation: Installation) -> dict[str, float]:
    """All that shapes a model from outside `[model]` and `[traffic]`. Records store these names."""
    return {name: value for name, (value, _) in _values(installation).items()}


def verify_basis(
    solved: Mapping[str, float], installation: Installation, findings: Findings
) -> None:
    now = _values(installation)
    for name, then in solved.items():
        if name not in now:
            cause = f"this record was solved with {name}, which the job no longer has."
        elif not isclose(now[name][0], then, rel_tol=TOLERANCE):
            ours, theirs = (
                Measure.of(own, now[name][1]).show(findings.units) for own in (now[name][0], then)
            )
            cause = f"{name} is {ours}, but this record was solved with {theirs}."
        else:
            continue
        raise InputError(cause, SOLVE_AGAIN, key="model.solved")


def _values(installation: Installation) -> dict[str, tuple[float, Kind]]:
    conduit = installation.conduit
    values: dict[str, tuple[float | None, Kind]] = {
        "soil.cover": (installation.cover.number, Kind.LENGTH),
        "soil.unit_weight": (installation.unit_weight.number, Kind.UNIT_WEIGHT),
        "the trench's width": (installation.trench or 0, Kind.LENGTH),
        "the number of sections": (len(conduit.sections), Kind.RATIO),
        "the wall's depth outside its centroid": (conduit.to_outside, Kind.LENGTH),
    }
    for duration in installation.moduli.values():
        values[f"material.modulus.{duration.name}"] = duration.modulus.number, Kind.STRESS
    for zone, layer in installation.layers.items():
        values[f"the modulus of the {installation.name_of(zone)}"] = layer.modulus, Kind.STRESS
    for number, section in enumerate(conduit.sections, start=1):
        values[f"the area of section {number}"] = section.area, Kind.WALL_AREA
        values[f"the inertia of section {number}"] = section.inertia, Kind.WALL_INERTIA
    for load in installation.vehicles:
        line_load = float(load.wheels.line_load)
        values[f"the line load of {load.title}, {load.state}"] = line_load, Kind.LINE_LOAD
    if isinstance(conduit, Ring):
        values["the centreline's span"] = conduit.centreline_width, Kind.LENGTH
    if isinstance(conduit, Arch) and conduit.centreline is not None:
        span, rise = np.ptp(conduit.centreline, axis=0)
        values["the centreline's span"] = span, Kind.LENGTH
        values["the centreline's rise"] = rise, Kind.LENGTH
        values["the area under the centreline"] = abs(signed_area(conduit.centreline)), Kind.AREA
        for number, start in enumerate(conduit.starts, start=1):
            values[f"section[{number}].from_height"] = start, Kind.LENGTH
    return {
        name: (float(value), kind) for name, (value, kind) in values.items() if value is not None
    }
