"""Arches for OpenSees, and their forces by statics, in lbf and inches.

To write tests/data/opensees again, run this file where openseespy is installed. Its `semicircle`
is another model, which `test_reading.py` solves by the force method.
"""

import gzip
import os
from pathlib import Path

import numpy as np

COUNT = 10
_ANGLES = np.linspace(np.pi, 0, COUNT + 1)
POINTS = np.round(np.column_stack([30 * np.cos(_ANGLES) + 7, 22 * np.sin(_ANGLES) - 3]), 3)
LOADS = np.column_stack([np.linspace(2, -1, COUNT + 1), np.linspace(-3, -8, COUNT + 1)])
NODES = [41, 7, 19, 3, 88, 12, 5, 60, 23, 9, 31]
ELEMENTS = [14, 2, 30, 8, 21, 5, 17, 40, 1, 11]
BACKWARDS = {0, 3, 4, 8}
PRESSURE = 0.8
E, G, AREA, INERTIA = 2e5, 8e4, 2.0, 6.0
# Where the arch's x and y point in a 3D model.
PLANES = {
    "xy": [[1, 0, 0], [0, 1, 0]],
    "xz": [[1, 0, 0], [0, 0, 1]],
    "zy": [[0, 0, 1], [0, 1, 0]],
    "yz": [[0, 1, 0], [0, 0, 1]],
    "skew": [[0.8, 0.6, 0], [0, 0, 1]],
}
PLANE_KINDS = ("elastic", "modified", "timoshenko", "force", "elastic_force", "disp", "mixed")
SPACE_KINDS = dict(zip(PLANES, ("elastic", "force", "disp", "timoshenko", "elastic"), strict=True))


def statics(member, point, pressure=0.0):
    """Thrust and moment at a point of a member. The right foot is fixed, and the left is free."""
    loads = list(zip(POINTS[: member + 1], LOADS, strict=False))
    # An even pressure on any chain acts as it would on the chord.
    across, up = point - POINTS[0]
    loads.append(((point + POINTS[0]) / 2, pressure * np.array([up, -across])))
    chord = POINTS[member + 1] - POINTS[member]
    thrust = sum(force for _, force in loads) @ chord / np.hypot(*chord)
    return thrust, sum((point - at)[0] * f[1] - (point - at)[1] * f[0] for at, f in loads)


def _plane_element(ops, kind, *ends):
    name, *rest = {
        "elastic": ("elasticBeamColumn", AREA, E, INERTIA, 1),
        "modified": ("ModElasticBeam2d", AREA, E, INERTIA, 4.0, 4.0, 2.0, 1),
        "timoshenko": ("ElasticTimoshenkoBeam", E, G, AREA, INERTIA, AREA, 1),
        "force": ("forceBeamColumn", 1, 1),
        "elastic_force": ("elasticForceBeamColumn", 1, 1),
        "disp": ("dispBeamColumn", 1, 2),
        "mixed": ("mixedBeamColumn", 1, 1),
    }[kind]
    ops.element(name, *ends, *rest)


def _space_element(ops, kind, *ends):
    name, *rest = {
        "elastic": ("elasticBeamColumn", AREA, E, G, 1.0, INERTIA, INERTIA, 1),
        "timoshenko": ("ElasticTimoshenkoBeam", E, G, AREA, 1.0, INERTIA, INERTIA, AREA, AREA, 1),
        "force": ("forceBeamColumn", 1, 1),
        "disp": ("dispBeamColumn", 1, 2),
    }[kind]
    ops.element(name, *ends, *rest)


def _record(ops, name, kind, responses, plane=None, pressure=0.0):
    axes, freedoms = (np.array(PLANES[plane], float), 6) if plane else (np.eye(2), 3)
    ops.model("basic", "-ndm", axes.shape[1], "-ndf", freedoms)
    for tag, point in zip(NODES, POINTS @ axes, strict=True):
        ops.node(tag, *point.tolist())
    ops.fix(NODES[-1], *[1] * freedoms)
    ops.geomTransf("Linear", 1, *(np.cross(*axes).tolist() if plane else ()))
    rest = (INERTIA, G, 1.0) if plane else (G, 0.8) if kind == "force" else ()
    ops.section("Elastic", 1, E, AREA, INERTIA, *rest)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    ops.beamIntegration("Legendre", 2, 1, 2)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for index, tag in enumerate(ELEMENTS):
        way = -1 if index in BACKWARDS else 1
        add = _space_element if plane else _plane_element
        add(ops, kind, tag, *NODES[index : index + 2][::way])
        if pressure:
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", -way * pressure)
    for tag, load in zip(NODES, LOADS @ axes, strict=True):
        ops.load(tag, *load.tolist(), *[0.0] * (freedoms - len(load)))
    for response in responses:
        file = f"{name}_{response.replace(' ', '_')}.xml"
        ops.recorder("Element", "-xml", file, "-time", "-ele", *sorted(ELEMENTS), *response.split())
    nodes = ("-node", *sorted(NODES), "-dof", 2, 1, 3)
    ops.recorder("Node", "-xml", f"{name}_disp.xml", "-time", *nodes, "disp")
    if name == "plane0":
        for file, time in (("envelope.xml", ()), ("timed_envelope.xml", ("-time",))):
            ops.recorder("EnvelopeElement", "-xml", file, *time, "-ele", *ELEMENTS, "localForce")
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 0.25)
    ops.test("NormDispIncr", 1e-9, 20)
    ops.algorithm("Newton")
    ops.analysis("Static")
    assert ops.analyze(4) == 0
    ops.wipe()


def main():
    import openseespy.opensees as ops

    os.chdir(Path(__file__).parent / "data" / "opensees")
    for number, kind in enumerate(PLANE_KINDS):
        sections = ["section force"] if kind in ("elastic", "force", "disp") else []
        responses = ["localForce", "force", *sections]
        _record(ops, f"plane{number}", kind, responses)
        if kind not in ("modified", "mixed"):
            _record(
                ops,
                f"pressed{number}",
                kind,
                responses[: 3 if kind == "force" else 2],
                None,
                PRESSURE,
            )
    for plane, kind in SPACE_KINDS.items():
        local = ["localForce", "section force"] if kind == "force" else []
        _record(ops, plane, kind, ["force", *local], plane)
    for file in Path().glob("*.xml"):
        Path(f"{file}.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
        file.unlink()


if __name__ == "__main__":
    main()
