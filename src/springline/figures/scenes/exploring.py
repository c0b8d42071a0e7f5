"""Everything that the window of `view` can show, worked out before it opens."""

from dataclasses import replace

import numpy as np
from matplotlib.colors import to_rgb

from springline.arrays import Array, Indices
from springline.assembly.labels import group_name, shown_labels
from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, least_of
from springline.figures import style
from springline.figures.centreline import Centreline, centrelines
from springline.figures.lettering import (
    shortened,
)
from springline.figures.scenes.explorer import Choice, Explorer, Station
from springline.figures.scenes.shell import DrawnShell, drawn_shell
from springline.figures.scenes.structure import (
    AdequacyView,
    geometry_note,
    section_marks,
    where,
)
from springline.figures.scenes.sweep import sweep
from springline.phrases import capitalized
from springline.results.beams import KINDS


def explorer_of(evaluation: Evaluation) -> Explorer:
    lines, rows = centrelines(evaluation), [row for row in evaluation.rows if row.source.places]
    checks = list(dict.fromkeys(row.check for row in rows))
    combinations = [combination.name for combination in evaluation.wall.combinations]
    pairs = [[(check, name) for name in (None, *combinations)] for check in (None, *checks)]
    at_nodes = {
        row.check for row in rows if row.source.places and row.source.places.table == "nodes"
    }
    titles = [check_title(check) + " (nearest node)" * (check in at_nodes) for check in checks]
    scene, shell = AdequacyView(evaluation).scene(), drawn_shell(evaluation)
    return Explorer(
        replace(scene, strokes=[], caption="" if shell else geometry_note(evaluation)),
        [shell.shell.rows] if shell else _strips_of_faces(evaluation, lines),
        ["all wall checks", *titles],
        ["all combinations", *(shortened(name, 48) for name in combinations)],
        [[_choice(evaluation, lines, shell, *pair) for pair in row] for row in pairs],
        [station for line in lines for station in _stations(evaluation, line, shell)],
        np.array([[_adequacies(evaluation, lines, shell, *pair) for pair in row] for row in pairs]),
        _forces(evaluation, np.concatenate([line.rows("stations") for line in lines])),
    )


def _strips_of_faces(evaluation: Evaluation, lines: list[Centreline]) -> list[Indices]:
    strips, start = [], 0
    for line in lines:
        cuts = line.cuts()
        for part in sweep(evaluation, line, cuts):
            strips.append(np.repeat(start + part.strips, part.grid.shape[1] - 1))
        start += len(cuts) - 1
    return strips


def _choice(
    evaluation: Evaluation,
    lines: list[Centreline],
    shell: DrawnShell | None,
    check: str | None,
    combination: str | None,
) -> Choice:
    least = evaluation.least_by_place(check, combination)
    if shell:
        strips = shell.least_by_station(least)
    else:
        strips = np.concatenate([line.least_by_strip(least, line.cuts()) for line in lines])
    rows = [
        row
        for row in evaluation.rows
        if row.source.places
        and check in (None, row.check)
        and combination in (None, row.combination)
    ]
    if not rows:
        grey = np.tile(to_rgb(style.FAINT), (len(strips), 1))
        return Choice("This check is not made under this combination.", grey, None)
    colours, row = style.adequacy_colours(strips), least_of(rows)
    if row.adequacy is None:
        return Choice("There is no demand.", colours, None)
    apart = [
        np.abs(line.distances["stations"] - np.append(line.distance_of(row), np.inf)[0])
        for line in lines
    ]
    caption = f"Least adequacy {show_adequacy(row.adequacy)}: {where(evaluation, row)}"
    caption += f"\n{capitalized(row.title)}, under {shortened(row.combination, 48)}"
    return Choice(caption, colours, int(np.concatenate(apart).argmin()))


def _adequacies(
    evaluation: Evaluation,
    lines: list[Centreline],
    shell: DrawnShell | None,
    check: str | None,
    combination: str | None,
) -> Array:
    """At each station, or at its nearest node for a check of nodes; NaN where it is not made."""
    least = {
        "stations": np.full(len(evaluation.station_labels), np.nan),
        "nodes": np.full(len(evaluation.node_labels), np.nan),
    }
    for made in evaluation.made:
        if made.places and check in (None, made.name) and combination in (None, made.combination):
            np.fmin.at(least[made.places.table], made.places.rows, made.adequacy.numbers)
    found = []
    for line in lines:
        own = least["stations"][line.rows("stations")]
        if shell and shell.ends is not None:
            own = np.fmin(own, np.fmin(*least["nodes"][shell.ends[line.rows("stations")]].T))
        elif len(line.rows("nodes")):
            own = np.fmin(own, least["nodes"][line.nearest("nodes", line.distances["stations"])])
        found.append(own)
    return np.concatenate(found)


def _stations(evaluation: Evaluation, line: Centreline, shell: DrawnShell | None) -> list[Station]:
    distances, rows = line.distances["stations"], line.rows("stations")
    points = line.at(distances)[:, None]
    if (other := line.mirrored(points)) is not None:
        points = np.concatenate([points, other], axis=1)
    labels = evaluation.station_labels.iloc[rows]
    names = []
    for row, label, point, group in zip(
        rows, shown_labels(labels), labels["point"].astype(object), labels["group"], strict=True
    ):
        name = f"Station {label}" + (f", point {point}" if isinstance(point, int) else "")
        name += "" if group is None else f" of {group_name(group)}"
        names.append(": ".join(filter(None, (name, evaluation.places["stations"].get(int(row))))))
    if shell is None:
        return list(map(Station, names, section_marks(evaluation, line, distances), points))
    start, end = shell.extent(line).tolist()
    marks = shell.marks(line, distances)
    return [Station(*own, (start, end)) for own in zip(names, marks, points[:, :1], strict=True)]


def _forces(evaluation: Evaluation, rows: Indices) -> dict[str, Array]:
    forces, wall = {}, evaluation.wall
    for name in ("thrust", "moment", "shear"):
        values = np.array([combination.service(name)[rows] for combination in wall.combinations])
        words = f"{'factored' if wall.is_factored else 'unfactored'} {name}"
        heading = KINDS[name].heading(words, evaluation.units).replace("*", "·")
        forces[heading] = style.without_round_off(values) * KINDS[name].scale(evaluation.units)
    return forces
