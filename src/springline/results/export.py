"""The normalized tables as one table, which reads back with no settings."""

import pandas as pd

from springline.dimensions import System
from springline.results.beams import KINDS, NODE_LABELS, NODE_VALUES, BeamResults, in_units

_SIGNS = {"thrust": " (compression positive)", "moment": " (tension-inside positive)"}


def normalized_table(results: BeamResults, units: System) -> pd.DataFrame:
    """Displacements share the stations' rows if they can; else `table` tells the rows apart."""
    forces, nodes = results.forces, results.displacements.rename(columns={"node": "station"})
    places = [NODE_LABELS[0], "station", *NODE_VALUES[:2]]
    if nodes.empty or not results.whole_displacements:
        table = forces
    elif forces[places].equals(nodes[places]) and forces["point"].isna().all():
        table = forces.assign(ux=nodes["ux"], uy=nodes["uy"])
    else:
        parts = [forces.assign(table="forces"), nodes.assign(table="displacements")]
        table = pd.concat(parts, ignore_index=True)[["table", *forces, "ux", "uy"]]
    headings = {name: k.heading(name, units) + _SIGNS.get(name, "") for name, k in KINDS.items()}
    return in_units(table, units).dropna(axis=1, how="all").rename(columns=headings)
