"""The wall with its results, as a pyvista dataset."""

import re

import numpy as np
import pyvista as pv

from springline.arrays import Array
from springline.dimensions import Kind
from springline.errors import InputError
from springline.evaluation.record import Evaluation
from springline.figures.centreline import centrelines
from springline.figures.choice import Choice, refuse_unknown
from springline.figures.scenes.scene import grid_surface
from springline.figures.scenes.sweep import sweep
from springline.results.beams import KINDS


def scene(
    evaluation: Evaluation,
    *,
    check: str | None = None,
    combination: str | None = None,
    view: str = "3d",
    **unknown: object,
) -> pv.PolyData:
    """The swept wall, or its centreline if `view` is "2d", in the job's units.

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
    fields, meshes, scale = _fields(evaluation, choice), [], Kind.LENGTH.scale(evaluation.units)
    least = evaluation.least_by_place(check, combination)
    for line in centrelines(evaluation):
        cuts = line.cuts()
        by_strip = {"adequacy": line.least_by_strip(least, cuts)}
        for table, columns in fields.items():
            if len(line.rows(table)):
                rows = line.nearest(table, (cuts[1:] + cuts[:-1]) / 2)
                by_strip |= {name: values[rows] for name, values in columns.items()}
        parts = []
        if view == "2d":
            points = np.insert(line.at(cuts) * scale, 2, 0, axis=1)
            parts.append((pv.lines_from_points(points), np.arange(len(cuts) - 1)))
        else:
            for part in sweep(evaluation, line, cuts):
                surface = grid_surface(part.grid * scale, np.zeros(3))
                mesh = pv.PolyData.from_regular_faces(surface.points, surface.faces.tolist())
                parts.append((mesh, np.repeat(part.strips, part.grid.shape[1] - 1)))
        for mesh, strips in parts:
            for name, values in by_strip.items():
                mesh.cell_data[_array_name(name)] = np.where(np.isinf(values), np.nan, values)[
                    strips
                ]
            meshes.append(mesh)
    whole: pv.PolyData = meshes[0].append_polydata(*meshes[1:] or [pv.PolyData()])
    whole.set_active_scalars("adequacy")
    return whole


def _array_name(name: str) -> str:
    """With what would break the XML percent-encoded, so that no two names become one."""
    return re.sub(r"""[\x00-\x1f"&'<>%]""", lambda mark: f"%{ord(mark[0]):02X}", name)


def _fields(evaluation: Evaluation, choice: Choice) -> dict[str, dict[str, Array]]:
    units = evaluation.units
    fields = {
        "stations": {"station": evaluation.station_labels["station"].to_numpy(float)},
        "nodes": {"node": evaluation.node_labels["node"].to_numpy(float)},
    }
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
