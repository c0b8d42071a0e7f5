"""The node recorder that goes with an element recorder: finding it, and its displacements."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, Notice, listing, located
from springline.files.source import Source
from springline.job.tables.read_options import DisplacementTable, ReadOptions
from springline_adapters.opensees.recorder import ROOT, Recorder, parse_recorder

# What a file's name says of its recorder. The rest of the name says which run it is of.
_RECORDER_WORDS = re.compile(
    r"local|global|sections?|forces?|disp(?:lacements?|l|s)?|nodal|nodes?|ele(?:ments?|m)?|beams?"
)
_AS_MESH = "For its coordinates alone, give it as mesh (--mesh)."


@dataclass(frozen=True)
class NodeFile:
    """Without `is_same_run`, it gives coordinates only."""

    recorder: Recorder
    is_same_run: bool
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def points(self, tags: Collection[int]) -> Array:
        return np.array([self.recorder.header.nodes[tag].point for tag in tags])

    def displacements(self, tags: Collection[int], step: int, axis: Array) -> Array | None:
        """Along a direction in the model. None if a freedom that it needs was not recorded."""
        freedoms, nodes = freedoms_along(axis), self.recorder.header.nodes
        if not all(freedoms.keys() <= nodes[tag].columns.keys() for tag in tags):
            return None
        with located(self.recorder.path.name):
            row = self.recorder.row(step)
        columns = [[nodes[tag].columns[name] for name in freedoms] for tag in tags]
        along: Array = row[columns] @ list(freedoms.values())
        return along


def freedoms_along(axis: Array) -> dict[str, float]:
    # The plane is found from coordinates of six digits, so a small share is their rounding.
    return {f"D{n}": share for n, share in enumerate(axis.tolist(), 1) if abs(share) > 1e-4}


def find_nodes(source: Source, options: ReadOptions, needed: set[int]) -> NodeFile | None:
    """The one that is named, or that of the same run by its name, or else the only one beside."""
    if path := _named_displacements(options.displacements) or options.mesh:
        recorder = _parsed(source, path)
        if not recorder.header.nodes:
            raise InputError(
                f"{path.name} is not a node recorder.", "Name the XML of `recorder Node ... disp`."
            )
        if missing := sorted(needed - recorder.header.nodes.keys()):
            raise InputError(
                f"{path.name} lacks node {listing(missing, most=5)} of the wall.",
                "Record every node of the wall.",
            )
        return NodeFile(recorder, is_same_run=options.displacements is not None)
    beside = list(_beside(source))
    alike = [path for path in beside if _run_name(path) == _run_name(source.path)]
    # Among the recorders of other runs, one alone is not likely to be this run's mesh.
    candidates = alike or (beside if len(beside) == 1 else [])
    parsed = (_parsed(source, path) for path in candidates)
    whole = [own for own in parsed if needed <= own.header.nodes.keys()]
    if len(whole) != 1:
        return None
    name = whole[0].path.name
    if alike:
        text = f"the coordinates and displacements are those of {name}, by its name."
        return NodeFile(whole[0], True, notes=(Notice.of("results.nodes_by_name", text),))
    warning = Notice.of(
        "results.mesh_assumed",
        f"the coordinates are taken from {name}, the only node recorder beside it. Its "
        "displacements may be of another run, and are not read.",
        "Name it as displacements if it is of this run, or else as mesh.",
    )
    return NodeFile(whole[0], False, warnings=(warning,))


def verify_same_steps(forces: Recorder, nodes: Recorder) -> None:
    name = nodes.path.name
    remedy = f"Name this run's node recorder as displacements (--displacements). {_AS_MESH}"
    if len(nodes.values) != len(forces.values):
        raise InputError(
            f"it has {len(forces.values)} steps and {name} has {len(nodes.values)}, so they were "
            "not recorded together.",
            remedy,
        )
    if forces.times is None or nodes.times is None:
        return
    if (differ := np.flatnonzero(~np.isclose(forces.times, nodes.times, 1e-5, 0))).size:
        row = differ[0]
        raise InputError(
            f"step {row + 1} is at time {forces.times[row]:g}, but at {nodes.times[row]:g} in "
            f"{name}, so they were not recorded together.",
            remedy,
        )


def no_upward_displacement(nodes: NodeFile, up: Array) -> InputError:
    return InputError(
        f"{nodes.recorder.path.name} lacks the vertical displacement, "
        f"{listing(freedoms_along(up))}.",
        f"Record disp with -dof 1 2, or -dof 1 2 3 in 3D. {_AS_MESH}",
    )


def _named_displacements(table: DisplacementTable | None) -> Path | None:
    if table is None:
        return None
    stated = [key for key in DisplacementTable.model_fields if getattr(table, key) is not None]
    if stated != ["file"]:
        raise InputError(
            "in the opensees format, displacements takes a file and nothing else.",
            'Write displacements = { file = "disp.xml" }, naming the node recorder of this run.',
        )
    return table.file


def _parsed(source: Source, path: Path) -> Recorder:
    with located(path):
        return source.parsed_other(path, parse_recorder)


def _beside(source: Source) -> Iterator[Path]:
    """The recorders of displacements in the same folder."""
    for path in sorted(source.path.parent.iterdir()):
        if not re.search(r"(?i)\.xml(\.gz)?$", path.name):
            continue
        try:
            head = Source(path).head
        except InputError:  # it need not be a recorder at all
            continue
        if ROOT.search(head) and re.search(r"coord1\b[^>]*>\s*<ResponseType>\s*D\d", head):
            yield path


def _run_name(path: Path) -> list[str]:
    stem = re.sub(r"(\.\w+)?(\.gz)?$", "", path.name.casefold(), count=1)
    return re.findall(r"[^\W_]+", _RECORDER_WORDS.sub(" ", stem))
