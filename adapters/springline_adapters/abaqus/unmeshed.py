"""Results without a mesh: the user states the sign, and labels or coordinates give the order."""

import numpy as np

from springline.errors import InputError, Notice, suggestion
from springline.job.tables.read_options import ReadOptions
from springline.results.chain import order_along_wall
from springline_adapters.abaqus.gather import SHELLS, Gathered, gather, needed
from springline_adapters.abaqus.outputs import Position, Values
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp.labels import Key
from springline_adapters.inp.rows import Row, Rows


def unmeshed_rows(frame: Frame, options: ReadOptions) -> Rows:
    found = gather(frame, lambda key: key, frame.warnings)
    everything = [values for points in found.forces.values() for values in points.values()]
    if any("SF4" in values for values in everything):
        raise InputError("the section forces are those of shell elements.", SHELLS)
    if not everything:
        raise InputError(
            "every section force is zero.", "Check the step, the loads and the supports."
        )
    about = [max(abs(values.get(name, 0)) for values in everything) for name in ("SM1", "SM2")]
    if about[1] > 0.05 * about[0]:
        raise InputError(
            "the beams bend about n2 (SM2), and without the mesh their axes are unknown.",
            "Put the .inp beside the results, or name it with mesh (--mesh).",
        )
    groups = _groups(found, options)
    sign = options.moment_sign("no .inp was found beside the file, or named with mesh (--mesh)")
    frame.warnings.append(
        Notice.of(
            "results.no_mesh",
            "without a mesh, every element is taken to run the same way round the wall; a reversed "
            "one has the opposite moment.",
        )
    )
    rows = Rows()
    for group, keys in groups.items():
        stations = [
            {
                "group": group,
                "station": key[1],
                "point": point,
                "thrust": -values["SF1"],
                "moment": sign * needed(values, "SM1", key),
                "shear": values.get("SF2"),
                **({} if frame.displaced else _position(values)),
            }
            for key in sorted(keys, key=lambda key: key[1])
            for point, values in sorted(found.forces[key].items(), key=lambda item: item[0] or 0)
        ]
        nodes = _nodes(found, {key[0] for key in keys}, frame.displaced)
        rows.stations += _along_wall(stations)
        rows.nodes += [row | {"group": group} for row in _along_wall(nodes)]
        # Fixed supports print no row and soil nodes print one, so only the count can tell.
        expected = (
            (len(keys),) if found.position is Position.NODES else (len(keys) + 1, 2 * len(keys) + 1)
        )
        is_ring = bool(nodes) and "x" in nodes[0] and len(nodes) in (len(keys), 2 * len(keys))
        rows.complete &= len(nodes) in expected or is_ring
    return rows


def _groups(found: Gathered, options: ReadOptions) -> dict[str | None, set[Key]]:
    by_instance: dict[str | None, set[Key]] = {}
    for key in found.forces:
        by_instance.setdefault(key[0], set()).add(key)
    if options.group is None:
        return by_instance
    groups: dict[str | None, set[Key]] = {}
    for name in (str(name).upper() for name in options.group):
        in_set = {
            key
            for table in found.force_tables
            if f"_{table.set_name}".upper().endswith(f"_{name}")
            for key, _ in table.rows
        }
        groups[name] = by_instance.get(name) or in_set
        if not groups[name]:
            known = filter(None, [*by_instance, *(table.set_name for table in found.force_tables)])
            raise InputError(
                f'no instance or printed set is named "{name}".', suggestion(name, known)
            )
    return groups


def _position(values: Values) -> Row:
    held = "COOR1" in values and "COOR2" in values
    return {"x": values["COOR1"], "y": values["COOR2"]} if held else {}


def _nodes(found: Gathered, instances: set[str | None], displaced: bool) -> list[Row]:
    rows = []
    omitted = 0.0 if any(table.omits_zeros for table in found.displacement_tables) else None
    for key, values in sorted(found.nodal.items(), key=lambda item: item[0][1]):
        row = {
            "node": key[1],
            "ux": values.get("U1", None if "U2" in values else omitted),
            "uy": values.get("U2", omitted),
        }
        row |= _position(values)
        if displaced and "x" in row:
            row |= {
                "x": values["COOR1"] - values.get("U1", 0),
                "y": values["COOR2"] - values.get("U2", 0),
            }
        if key[0] in instances and row["uy"] is not None:
            rows.append(row)
    return rows


def _along_wall(rows: list[Row]) -> list[Row]:
    if not rows or not all(abs(row.get("x", np.inf) + row.get("y", 0)) < 1e30 for row in rows):
        return rows
    points = np.array([(row["x"], row["y"]) for row in rows])
    return [rows[n] for n in order_along_wall(np.arange(len(rows)), points)]
