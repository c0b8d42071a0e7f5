"""A stand-in for the documented parts of Abaqus's ODB API. Its "ODB" is a JSON file."""

import json
from collections import OrderedDict


class Thing:
    def __init__(self, **members):
        self.__dict__.update(members)


def field(names, rows, instance, double):
    values = []
    for label, point, data in rows:
        value = Thing(
            instance=instance, elementLabel=label, nodeLabel=label, integrationPoint=point
        )
        value.precision = "DOUBLE_PRECISION" if double else "SINGLE_PRECISION"
        setattr(value, "dataDouble" if double else "data", data)
        values.append(value)
    output = Thing(componentLabels=names, values=values)
    output.getSubset = lambda position: output
    return output


def isUpgradeRequiredForOdb(path):
    return False


def openOdb(path, readOnly):
    assert readOnly
    with open(path) as file:
        held = json.load(file)
    elements = [
        Thing(label=n, type=kind, connectivity=nodes) for n, kind, nodes in held["elements"]
    ]
    instance = Thing(
        name="ARCH-1",
        nodes=[Thing(label=n, coordinates=point) for n, point in held["nodes"]],
        elements=elements,
        elementSets={"WALL": Thing(elements=elements)},
    )
    outputs = {
        name: field(names, rows, instance, double=name == "U")
        for name, (names, rows) in held["fields"].items()
    }
    steps = OrderedDict(
        (name, Thing(frames=[Thing(incrementNumber=3, description=text, fieldOutputs=outputs)]))
        for name, text in held.get("steps", [("Earth", "Increment 3: Step Time = 1.000")])
    )
    return Thing(
        rootAssembly=Thing(instances={"ARCH-1": instance}, elementSets={}),
        steps=steps,
        diagnosticData=Thing(jobStatus=held["status"]),
        close=lambda: None,
    )
