"""The solvers whose tables are recognised. Headings are in lower case, with no spaces or marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Layout:
    """A table has this layout if it has all of `headings`.

    `roles` is for headings that mean something else here, and None leaves a column out. A sign is
    given only where the solver's own documentation states it.
    """

    name: str
    headings: set[str]
    roles: Mapping[str, str | None] = field(default_factory=dict)
    thrust_positive: Literal["compression", "tension"] | None = None
    forces: Literal["section", "member-end"] | None = None
    remark: str = ""


_STAAD = {"fx": "thrust", "fy": "shear", "fz": "shear", "load": "case"}
_ETABS = {"uniquename": "station", "station": "distance", "loadcasecombo": "case"}
_ETABS_OTHERS = dict.fromkeys(("beam", "element", "elemstation"))

LAYOUTS = (
    Layout("PLAXIS", {"structuralelement", "node"}, {"localnumber": "point"}),
    Layout("ETABS", {"story", "uniquename", "station"}, _ETABS | _ETABS_OTHERS, "tension"),
    Layout("SAP2000", {"frame", "station", "outputcase"}, {"station": "distance"}, "tension"),
    Layout("MIDAS", {"elem", "load", "part"}, {"load": "case"}),
    Layout("MIDAS", {"node", "load", "dx"}, {"load": "case"}),
    Layout("STAAD", {"beam", "lc", "node", "fx"}, _STAAD, "compression", "member-end"),
    Layout("STAAD", {"member", "load", "jt", "axial"}, _STAAD, "compression", "member-end"),
    Layout("RS2", {"axialforce1", "axialforce2"}, {"distance": None}),
    Layout(
        "Ansys",
        {"elem", "stat"},
        remark='Name both ends of each force, as in columns = { thrust = "SMIS1, SMIS14" }.',
    ),
)


def layout_of(names: Sequence[str]) -> Layout | None:
    return next((layout for layout in LAYOUTS if layout.headings <= set(names)), None)
