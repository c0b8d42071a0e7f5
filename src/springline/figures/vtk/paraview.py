"""The wall with all its results, as a VTK file."""

from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from springline.evaluation.record import Evaluation
from springline.figures.vtk.dataset import scene


def paraview_file(evaluation: Evaluation) -> bytes:
    # In memory, since VTK crashes its process when a file finds no room.
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(scene(evaluation))
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    writer.Write()
    return writer.GetOutputString().encode()
