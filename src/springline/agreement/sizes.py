"""A pipe's checks use the job's diameter, so the FE model should have the same."""

import numpy as np

from springline.assembly.wall import Wall
from springline.dimensions import Kind
from springline.working.findings import Findings

TOLERANCE = 0.05


def compare_width(wall: Wall, expected: float, findings: Findings) -> None:
    for structure in wall.structures:
        if structure.station_points is None:
            continue
        halves = 2 if structure.shape.startswith("half") else 1
        width = halves * float(np.ptp(structure.station_points[:, 0]))
        if abs(width / expected - 1) > TOLERANCE:
            findings.warn(
                "structure.model_differs",
                f"The model is {findings.show(width, Kind.LENGTH)} wide, but the job's pipe is "
                f"{findings.show(expected, Kind.LENGTH)}: more than 5 % apart.",
            )
