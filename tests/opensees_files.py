"""Recorders as OpenSees lays them out, for forces that a test composes."""

LOCAL = ("N_1", "V_1", "M_1", "N_2", "V_2", "M_2")


def _recorder(path, outputs, rows):
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<OpenSees>"]
    lines.append("<TimeOutput><ResponseType>time</ResponseType></TimeOutput>")
    for tag, attributes, names in outputs:
        columns = "".join(f"<ResponseType>{name}</ResponseType>" for name in names)
        lines.append(f"<{tag} {attributes}>{columns}</{tag}>")
    data = (" ".join(f"{value:.9g}" for value in (n, *row)) for n, row in enumerate(rows, 1))
    path.write_text("\n".join([*lines, "<Data>", *data, "</Data>", "</OpenSees>"]))
    return path


def element_recorder(path, joined, *rows):
    """`joined` has each element's two nodes, and a row has each element's six local forces."""
    outputs = [
        ("ElementOutput", f'eleType="ElasticBeam2d" eleTag="{n}" node1="{a}" node2="{b}"', LOCAL)
        for n, (a, b) in enumerate(joined, 1)
    ]
    return _recorder(path, outputs, [[value for own in row for value in own] for row in rows])


def node_recorder(path, points, *rows):
    outputs = [
        ("NodeOutput", f'nodeTag="{n}" coord1="{x}" coord2="{y}" coord3="0"', ("D1", "D2"))
        for n, (x, y) in enumerate(points, 1)
    ]
    return _recorder(path, outputs, [[value for own in row for value in own] for row in rows])
