"""Export beam and shell forces from an Abaqus ODB for springline.

    abaqus python THIS_SCRIPT job.odb [MODEL_UNITS]

It writes job_springline.csv, with the last frame of every step. MODEL_UNITS, such as lbf-in or
N-mm, is needed unless it is set below. The script runs on Python 2.7 and 3.10.
"""

import csv
import os
import re
import sys

import odbAccess
from abaqusConstants import DOUBLE_PRECISION, INTEGRATION_POINT

MODEL_UNITS = ""
WIDTH = ""

HEADER = ["record", "step", "increment", "instance", "label", "point", "name", "value"]


def walls_of(instance):
    return [e for e in instance.elements if re.match(r"B[23][123]H?$|S\d|STRI", str(e.type))]


def mesh_rows(assembly, elements, nodes):
    """The beams, the shells and their nodes, which are also noted in `elements` and `nodes`."""
    for name, instance in assembly.instances.items():
        for element in walls_of(instance):
            elements.add((name, element.label))
            nodes.update((name, node) for node in element.connectivity)
            joined = " ".join(str(node) for node in element.connectivity)
            yield ["element", "", "", name, element.label, "", str(element.type), joined]
        for node in instance.nodes:
            if (name, node.label) in nodes:
                position = " ".join(repr(float(value)) for value in node.coordinates)
                yield ["node", "", "", name, node.label, "", "", position]


def set_rows(assembly, elements):
    members = [
        (set_name, name, element.label)
        for name, instance in assembly.instances.items()
        for set_name, region in instance.elementSets.items()
        for element in region.elements
    ]
    # An assembly's set holds one sequence of elements for each of its instances.
    members += [
        (set_name, element.instanceName, element.label)
        for set_name, region in assembly.elementSets.items()
        for sequence in region.elements
        for element in sequence
    ]
    for set_name, name, label in members:
        if (name, label) in elements:
            yield ["set", "", "", name, label, "", set_name, ""]


def value_rows(step, frame, variable, wanted):
    field = frame.fieldOutputs[variable]
    record = "displacement" if variable == "U" else "force"
    # Components are not always in numeric order, so each value goes out under its own name.
    names = list(field.componentLabels) or [variable + "1"]
    if record == "force":
        field = field.getSubset(position=INTEGRATION_POINT)
    for value in field.values:
        label = value.nodeLabel if variable == "U" else value.elementLabel
        if value.instance is None or (value.instance.name, label) not in wanted:
            continue
        data = value.dataDouble if value.precision == DOUBLE_PRECISION else value.data
        point = "" if variable == "U" else value.integrationPoint
        where = [record, step, frame.incrementNumber, value.instance.name, label, point]
        for name, number in zip(names, data if hasattr(data, "__len__") else [data]):
            yield where + [name, repr(float(number))]


def table(odb, units):
    elements, nodes = set(), set()
    rows = [HEADER, ["setting", "", "", "", "", "", "model_units", units]]
    if WIDTH:
        rows.append(["setting", "", "", "", "", "", "width", WIDTH])
    rows.extend(mesh_rows(odb.rootAssembly, elements, nodes))
    if not elements:
        sys.exit("The model has no beam elements (B21 to B33) and no shells.")
    rows.extend(set_rows(odb.rootAssembly, elements))
    for name, step in odb.steps.items():
        frame = step.frames[-1] if len(step.frames) else None
        if re.match(r"\s*Mode\b", getattr(frame, "description", "")):
            rows.append(["modes", name, "", "", "", "", "", ""])  # not a load case
            continue
        held = frame.fieldOutputs.keys() if frame else []
        if "SF" not in held or "SM" not in held:
            sys.exit("Step " + name + " has no SF output. Add SF to *ELEMENT OUTPUT, and rerun.")
        for variable, wanted in (("SF", elements), ("SM", elements), ("U", nodes)):
            if variable in held:
                rows.extend(value_rows(name, frame, variable, wanted))
    return rows + [["end", "", "", "", "", "", "", ""]]


def main(arguments):
    units = arguments[1] if len(arguments) > 1 else MODEL_UNITS
    if not arguments or not units:
        sys.exit(__doc__)
    if odbAccess.isUpgradeRequiredForOdb(arguments[0]):
        sys.exit("The ODB is from an older Abaqus. Upgrade a copy first: abaqus -upgrade")
    odb = odbAccess.openOdb(arguments[0], readOnly=True)
    try:
        status = str(odb.diagnosticData.jobStatus)
        if status != "JOB_STATUS_COMPLETED_SUCCESSFULLY":
            sys.exit("The analysis did not finish (" + status + "). Run it to the end.")
        rows = table(odb, units)
    finally:
        odb.close()
    path = os.path.splitext(arguments[0])[0] + "_springline.csv"
    with open(path, "w") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
    print("Wrote " + path)


if __name__ == "__main__":
    main(sys.argv[1:])
