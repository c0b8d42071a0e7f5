"""The wall with its results, as a pyvista dataset."""

import re
from collections.abc import Iterator

import numpy as np
import pyvista as pv

from springline.arrays import Array, Indices
from springline.dimensions import Kind
from springline.errors import InputError
from springline.evaluation.record import Evaluation, Row
from springline.figures.centreline import centrelines
from springline.figures.choice import Choice, refuse_unknown
from springline.figures.scenes.scene import grid_surface
from springline.figures.scenes.shell import DrawnShell, drawn_shell
from springline.figures.scenes.sweep import sweep
from springline.results.beams import KINDS, RING

Fields = dict[str, dict[str, Array]]  # by table, then by name


def scene(
    evaluation: Evaluation,
    *,
    check: str | None = None,
    combination: str | None = None,
    view: str = "3d",
    **unknown: object,
) -> pv.PolyData:
    """The swept wall or the shell mesh, or the centreline if `view` is "2d", in the job's units.

    Each cell has the values of its nearest station and node. Its "adequacy" is the least there, of
    one `check` or `combination` if they are given, and NaN where there is no demand.
    """
    for option in unknown:
        refuse_unknown("option", option, ("check", "combination", "view"))
    refuse_unknown("view", view, ("2d", "3d"))
    if not evaluation.wall.structures:
        raise InputError("the job has no results along the wall.", "Add [runs] or a [model].")
    choice = Choice(check=check, combination=combination)
    choice.verify(evaluation)
    fields, shell = _fields(evaluation, choice), drawn_shell(evaluation)
    least = evaluation.least_by_place(check, combination)
    if shell and view == "3d":
        whole = _shell_mesh(shell, least, fields, choice.row(evaluation))
    else:
        first, *others = _swept(evaluation, least, fields, view)
        whole = first.append_polydata(*others or [pv.PolyData()])
    whole.set_active_scalars("adequacy")
    return whole


def _swept(
    evaluation: Evaluation, least: dict[str, Array], fields: Fields, view: str
) -> Iterator[pv.PolyData]:
    scale, shell = Kind.LENGTH.scale(evaluation.units), drawn_shell(evaluation)
    for line in centrelines(evaluation):
        cuts = line.cuts()
        by_strip = {"adequacy": line.least_by_strip(least, cuts)}
        for table, columns in fields.items():
            if len(line.rows(table)):
                rows = line.nearest(table, (cuts[1:] + cuts[:-1]) / 2)
                by_strip |= {name: values[rows] for name, values in columns.items()}
        if view == "2d":
            z = shell.extent(line).mean() if shell else 0
            mesh = pv.lines_from_points(np.insert(line.at(cuts), 2, z, axis=1) * scale)
            yield _with_cells(mesh, by_strip, np.arange(len(cuts) - 1))
            continue
        for part in sweep(evaluation, line, cuts):
            surface = grid_surface(part.grid * scale, np.zeros(3))
            mesh = pv.PolyData.from_regular_faces(surface.points, surface.faces.tolist())
            yield _with_cells(mesh, by_strip, np.repeat(part.strips, part.grid.shape[1] - 1))


def _shell_mesh(
    drawn: DrawnShell, least: dict[str, Array], fields: Fields, critical: Row
) -> pv.PolyData:
    """A station lies between two nodes. It takes their mean movement, and their worse check."""
    evaluation, shell = drawn.evaluation, drawn.shell
    by_station = {"adequacy": drawn.least_by_station(least), **fields["stations"]}
    for name, values in fields["nodes"].items() if drawn.ends is not None else ():
        ends = values[drawn.ends]
        if name == "node":
            by_station[name] = ends[:, 0]
        elif name.rpartition(": ")[2] in evaluation.check_names:
            by_station[name] = ends.min(axis=1)
        else:
            by_station[name] = ends.mean(axis=1)
    by_station["critical"] = drawn.is_at(critical).astype(float)
    points = shell.points * Kind.LENGTH.scale(evaluation.units)
    return _with_cells(
        pv.PolyData.from_regular_faces(points, shell.quads.tolist()), by_station, shell.rows
    )


def _with_cells(mesh: pv.PolyData, arrays: dict[str, Array], rows: Indices) -> pv.PolyData:
    for name, values in arrays.items():
        mesh.cell_data[_array_name(name)] = np.where(np.isinf(values), np.nan, values)[rows]
    return mesh


def _array_name(name: str) -> str:
    """With what would break the XML percent-encoded, so that no two names become one."""
    return re.sub(r"""[\x00-\x1f"&'<>%]""", lambda mark: f"%{ord(mark[0]):02X}", name)


def _fields(evaluation: Evaluation, choice: Choice) -> Fields:
    units = evaluation.units
    fields = {
        "stations": {"station": evaluation.station_labels["station"].to_numpy(float)},
        "nodes": {"node": evaluation.node_labels["node"].to_numpy(float)},
    }
    if evaluation.wall.shell is not None:
        rings = evaluation.station_labels["group"].str.removeprefix(RING)
        fields["stations"]["ring"] = rings.to_numpy(float)
    for combination in evaluation.wall.combinations:
        if choice.combination not in (None, combination.name):
            continue
        for name in ("thrust", "moment", "shear", "ux", "uy"):
            heading = f"{combination.name}: {KINDS[name].heading(name, units)}"
            table = "nodes" if name.startswith("u") else "stations"
            fields[table][heading] = combination.service(name) * KINDS[name].scale(units)
    for row in evaluation.rows:
        is_chosen = choice.check in (None, row.check) and choice.combination in (
            None,
            row.combination,
        )
        if is_chosen and row.source.places is not None:
            least = evaluation.least_by_place(row.check, row.combination)[row.source.places.table]
            fields[row.source.places.table][f"{row.combination}: {row.check}"] = least
    return fields
