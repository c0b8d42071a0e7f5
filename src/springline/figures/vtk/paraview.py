"""The swept wall with all its results, as a VTK file."""

import re

import numpy as np
import pyvista as pv
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from springline.arrays import Array
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation
from springline.figures.centreline import centrelines
from springline.figures.scenes.scene import grid_surface
from springline.figures.scenes.sweep import sweep
from springline.results.beams import KINDS


def paraview_file(evaluation: Evaluation) -> bytes:
    """In the job's units. Each cell has the values of its nearest station and node."""
    fields, meshes = _fields(evaluation), []
    for line in centrelines(evaluation):
        cuts = line.cuts()
        by_strip = {"adequacy": line.least_by_strip(evaluation.least_by_place(), cuts)}
        for table, columns in fields.items():
            if len(line.rows(table)):
                rows = line.nearest(table, (cuts[1:] + cuts[:-1]) / 2)
                by_strip |= {name: values[rows] for name, values in columns.items()}
        for part in sweep(evaluation, line, cuts):
            surface = grid_surface(part.grid * Kind.LENGTH.scale(evaluation.units), np.zeros(3))
            mesh = pv.PolyData.from_regular_faces(surface.points, surface.faces.tolist())
            for name, values in by_strip.items():
                finite = np.where(np.isinf(values), np.nan, values)[part.strips]
                mesh.cell_data[_array_name(name)] = np.repeat(finite, part.grid.shape[1] - 1)
            meshes.append(mesh)
    # In memory, since VTK crashes its process when a file finds no room.
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(meshes[0].append_polydata(*meshes[1:] or [pv.PolyData()]))
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    writer.Write()
    return writer.GetOutputString().encode()


def _array_name(name: str) -> str:
    """With what would break the XML percent-encoded, so that no two names become one."""
    return re.sub(r"""[\x00-\x1f"&'<>%]""", lambda mark: f"%{ord(mark[0]):02X}", name)


def _fields(evaluation: Evaluation) -> dict[str, dict[str, Array]]:
    units = evaluation.units
    fields = {
        "stations": {"station": evaluation.station_labels["station"].to_numpy(float)},
        "nodes": {"node": evaluation.node_labels["node"].to_numpy(float)},
    }
    for combination in evaluation.wall.combinations:
        for name in ("thrust", "moment", "shear", "ux", "uy"):
            heading = f"{combination.name}: {KINDS[name].heading(name, units)}"
            table = "nodes" if name.startswith("u") else "stations"
            fields[table][heading] = combination.service(name) * KINDS[name].scale(units)
    for row in evaluation.rows:
        if row.source.places is not None:
            least = evaluation.least_by_place(row.check, row.combination)[row.source.places.table]
            fields[row.source.places.table][f"{row.combination}: {row.check}"] = least
    return fields
