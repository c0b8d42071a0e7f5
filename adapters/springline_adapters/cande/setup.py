"""From the model that CANDE echoes to a `RunSetup`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from springline.arrays import Array
from springline.dimensions import PCF
from springline.results import chain
from springline.results.setup import SAME_PLACE, Fill, GroupPeaks, RunSetup, Soil, SurfaceLoads
from springline_adapters.cande.echo import Echo, find_echo
from springline_adapters.cande.records import GroupResults
from springline_adapters.cande.report import Report
from springline_adapters.cande.soil_mesh import SoilMesh
from springline_adapters.cande.surface_loads import LoadHistory
from springline_adapters.cande.wall_echo import read_wall

FOOT = 12.0
# Level 2 builds its pipe mesh in five steps, and shares the rest of the fill among any others.
CANNED_PIPE_STEPS = 5
_FULL_ECHO = "CANDE lists them in the .out report when its print control for mesh data is 3."


@dataclass(frozen=True)
class _Crown:
    """The top of one structure's centreline, and the structure's extent."""

    x: float
    y: float
    left: float
    right: float
    rise: float


@dataclass(frozen=True)
class _CutFill:
    """Level 2 cuts its mesh short, and applies the fill above it as a pressure."""

    height: float
    unit_weight: float

    @property
    def pressure(self) -> float:
        return self.height * self.unit_weight


def read_setup(
    report: Report | None, groups: Sequence[GroupResults], chosen: Sequence[int], step: int
) -> RunSetup:
    branches = chain.branches([group.points for group in groups])
    left_out = tuple(
        GroupPeaks(
            number,
            _peak(group.values["thrust"]),
            _peak(group.values["moment"]),
            number - 1 in branches,
        )
        for number, group in enumerate(groups, start=1)
        if number not in chosen
    )
    if report is None:
        return RunSetup(
            step=step, left_out=left_out, to_show_more="Keep CANDE's .out report beside its XML."
        )
    on_wall = [number for number in chosen if number - 1 not in branches] or chosen
    inputs = [report.group_inputs[number - 1] for number in on_wall]
    echo, crowns = find_echo(report.text, report.start), _crowns(groups, chosen)
    steps = int(echo.figure("NUMBER OF LOAD STEPS(?: IS)?") or max(report.tables))
    setup = RunSetup(
        step=step,
        steps=steps,
        wall=read_wall(inputs),
        factored=report.factored,
        step_factors=report.step_factors(step) if report.factored else None,
        compression_strain_limit=_least_limit("THRUST", inputs),
        tension_strain_limit=_least_limit("TENSILE", inputs),
        left_out=left_out,
        to_show_more=_FULL_ECHO,
    )
    if "LEVEL 1 SYSTEM PROPERTIES" in echo.text:
        return replace(setup, fill=_elastic_fill(echo, crowns[0], step), loads=SurfaceLoads())
    mesh, soils = echo.mesh(), echo.soils()
    setup = replace(setup, mesh=echo.mesh_print(mesh), soils=tuple(soils.values()))
    if mesh is None:
        return replace(setup, fill=_printed_fill(echo, step, steps))
    fill = _meshed_fill(mesh, soils, crowns, step)
    loads = _surface_loads(echo, mesh, groups, crowns[0], step, steps)
    if fill and (cut := _cut_fill(echo)):
        fill, loads = _with_cut_fill(fill, loads, cut)
    return replace(setup, fill=fill, loads=loads)


def _peak(values: Array) -> float | None:
    peak = float(np.abs(values).max())
    return peak if np.isfinite(peak) else None


def _least_limit(kind: str, inputs: Sequence[str]) -> float | None:
    pattern = rf"{kind} STRAIN LIMIT \(in/in\)\.+ +(0?\.\d+)"
    limits = (float(text) for group in inputs for text in re.findall(pattern, group))
    return min(filter(None, limits), default=None)


def _crowns(groups: Sequence[GroupResults], chosen: Sequence[int]) -> list[_Crown]:
    """Of each structure that a chosen group is part of, the highest first."""
    pieces = [group.points for group in groups]
    branches = chain.branches(pieces)
    if branches >= {number - 1 for number in chosen}:
        branches = set()
    crowns = []
    for links in chain.join(pieces):
        if any(link.piece + 1 in chosen for link in links) and links[0].piece not in branches:
            x, y = chain.assemble(links, pieces).T
            top = x[y >= y.max() - 1e-4]
            crowns.append(_Crown(*map(float, (top.mean(), y.max(), x.min(), x.max(), np.ptp(y)))))
    return sorted(crowns, key=lambda crown: -crown.y)


def _elastic_fill(echo: Echo, crown: _Crown, step: int) -> Fill | None:
    """Level 1 has no surface, only a pressure, so its height may start at crown or springline."""
    rows = re.findall(r"(?m)^ +(\d+) +(\d*\.\d\d)(?: +\d*\.\d+){4} *$", echo.text)
    count = echo.figure("NUMBER OF LOAD STEPS")
    if not step <= len(rows) == count:
        return None
    height, placed = (float(rows[row][1]) * FOOT for row in (-1, step - 1))
    weight = echo.figure(r"DENSITY OF FILL MATERIAL \(PCF\)")
    return Fill(
        height=height,
        least=height - crown.rise / 2,
        most=height,
        placed=placed,
        unit_weight=weight and weight * PCF,
    )


def _printed_fill(echo: Echo, step: int, steps: int) -> Fill | None:
    """From the summary of Level 2's pipe mesh, which even the briefest echo has."""
    height = echo.figure(r"SOIL HEIGHT ABOVE SPRINGLINE \(FEET\)")
    diameter = echo.figure(r"VERTICAL PIPE DIAMETER\(INCHES\)")
    if height is None or diameter is None or echo.is_edited():
        return None
    cover = height * FOOT - diameter / 2
    cut = _cut_fill(echo)
    last_fill_step = max(steps, CANNED_PIPE_STEPS) if cut else CANNED_PIPE_STEPS
    return Fill(
        height=cover,
        least=cover,
        most=cover,
        placed=cover if step >= last_fill_step else None,
        unit_weight=cut.unit_weight if cut else None,
    )


def _meshed_fill(
    mesh: SoilMesh, soils: Mapping[int, Soil], crowns: Sequence[_Crown], step: int
) -> Fill | None:
    crown = crowns[0]
    elements, lengths, tops = mesh.column(crown.x, crown.y)
    surface = mesh.surface(mesh.last_step)
    if not len(elements) or not len(surface.nodes):
        return None
    height = float(tops.max()) - crown.y
    heights = [height]
    for each in crowns:
        over = surface.y[(surface.x >= each.left) & (surface.x <= each.right)]
        sides = np.interp([each.left, each.right], surface.x, surface.y)
        heights.extend(np.concatenate([over, sides]) - each.y)
    weight = None
    if soils.keys() >= set(materials := mesh.materials[elements].tolist()):
        weight = float(lengths @ [soils[number].unit_weight for number in materials]) / height
    return Fill(
        height=height,
        least=float(min(heights)),
        most=float(max(heights)),
        placed=float(tops[mesh.steps[elements] <= step].max(initial=crown.y)) - crown.y,
        unit_weight=weight,
    )


def _surface_loads(
    echo: Echo, mesh: SoilMesh, groups: Sequence[GroupResults], crown: _Crown, step: int, steps: int
) -> SurfaceLoads | None:
    loads = echo.loads(len(mesh.points))
    # With load scaling on, the listed forces are not those that reach the wall.
    if loads is None or "LOAD SCALING IS ACTIVATED" in echo.text:
        return None
    x = np.concatenate([group.values["x"] for group in groups])
    touched = (side for side in mesh.outline[:2] if np.abs(x - side).min() <= SAME_PLACE)
    return LoadHistory(mesh, loads, crown.x, next(touched, None)).at(step, steps)


def _cut_fill(echo: Echo) -> _CutFill | None:
    above = r"ABOVE (?:SPRINGLINE|CROWN|TOP OF BOX) \(FE*T\)"
    whole, meshed = echo.figure(f"SOIL (?:HEIGHT )?{above}"), echo.figure(f"MESH HEIGHT {above}")
    weight = echo.figure(r"SOIL DENSITY ABOVE MESH \(PCF\)")
    if whole is None or meshed is None or not weight or whole <= meshed:
        return None
    return _CutFill((whole - meshed) * FOOT, weight * PCF)


def _with_cut_fill(
    fill: Fill, loads: SurfaceLoads | None, cut: _CutFill
) -> tuple[Fill | None, SurfaceLoads | None]:
    """Count as fill the part of the pressure that stands for it."""
    if loads is None:
        return None, None
    # The heights are printed to a hundredth of a foot, and the forces to four digits.
    slack = 0.01 * FOOT * cut.unit_weight + 0.002 * cut.pressure

    def beyond_fill(pressure: float) -> float:
        return pressure - cut.pressure if pressure > cut.pressure + slack else 0.0

    share = 1.0 if loads.pressure > cut.pressure - slack else loads.pressure / cut.pressure
    height = fill.height + cut.height
    whole = Fill(
        height=height,
        least=fill.least + cut.height,
        most=fill.most + cut.height,
        placed=(fill.placed or 0) + share * cut.height,
        unit_weight=None
        if fill.unit_weight is None
        else (fill.unit_weight * fill.height + cut.pressure) / height,
    )
    later = tuple(map(beyond_fill, loads.later_pressures))
    return whole, replace(loads, pressure=beyond_fill(loads.pressure), later_pressures=later)
