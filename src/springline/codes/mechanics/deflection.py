"""Changes of rise and span, from the displacements of an arch, a ring or half of either."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices
from springline.assembly.wall import Combination, Structure
from springline.codes.mechanics.superposition import OF_RUN
from springline.dimensions import Kind
from springline.errors import InputError
from springline.phrases import phrase
from springline.working.check import Places
from springline.working.findings import Findings
from springline.working.rules import Rule, Subject
from springline.working.terms import Value, given, total


@dataclass(frozen=True)
class Movement:
    """Unfactored displacements of one structure: of the whole combination, or its live load."""

    structure: Structure
    combination: Combination
    live_only: bool

    def largest_vertical(self) -> tuple[Value, Places]:
        nodes = np.arange(len(self.structure.nodes))
        change = abs(self._displacement("uy", nodes, "", "node"))
        return change.named("Δ_rise", "change in rise", Kind.LENGTH), self._places(nodes)

    def change_in_rise(self) -> tuple[Value, Places]:
        """Settlement and tilt of the whole structure do not count."""
        nodes = np.arange(len(self.structure.nodes))
        if self.structure.shape == "arch":
            first = self._displacement("uy", 0, "a", "first foot")
            last = self._displacement("uy", -1, "b", "last foot")
            along = given("s", "position between the feet", self._along_base(), Kind.RATIO)
            base = first + (last - first) * along
        else:
            heights = self._points()[:, 1]
            is_arch = self.structure.shape == "half-arch"
            base = self._displacement("uy", heights.argmin(), "a", "foot" if is_arch else "invert")
            nodes = nodes if is_arch else np.array([heights.argmax()])
        change = abs(self._displacement("uy", nodes, "", "node") - base)
        return change.named("Δ_rise", "change in rise", Kind.LENGTH), self._places(nodes)

    def change_in_span(self) -> tuple[Value, Places]:
        shape = self.structure.shape
        if shape == "arch":
            first, last, names = 0, len(self.structure.nodes) - 1, ("first foot", "last foot")
        elif shape == "ring":
            x = self._points()[:, 0]
            first, last = sorted((int(x.argmin()), int(x.argmax())))
            names = ("one springline", "other springline")
        else:
            x, y = self._points().T
            first = int(y.argmax())
            last = int(y.argmin() if shape == "half-arch" else np.abs(x - x[first]).argmax())
            names = ("crown", "foot" if shape == "half-arch" else "springline")
        start = self._displacement("ux", first, "a", names[0])
        change = abs(self._displacement("ux", last, "b", names[1]) - start)
        change = 2 * change if shape.startswith("half") else change
        return change.named("Δ_span", "change in span", Kind.LENGTH), self._places(np.array([last]))

    def _displacement(
        self, column: str, nodes: Indices | np.intp | int, mark: str, where: str
    ) -> Value:
        letter, direction = ("u", "horizontal") if column == "ux" else ("v", "vertical")
        name = f"{direction} displacement, {where}"
        combination = self.combination
        runs = {
            ("D", "dead"): None if self.live_only else combination.dead,
            ("with", "live"): combination.live,
            ("without", "less"): combination.less,
        }
        parts = {
            role: given(
                f"{letter}_{mark},{subscript}".replace("_,", "_"),
                f"{name}, {role} run",
                getattr(run, column)[self.structure.nodes[nodes]],
                Kind.LENGTH,
                f'run "{run.name}"',
            ).marked(
                meaning=f"{name}, {OF_RUN.get(subscript, 'dead run')}", origins=combination.holds
            )
            for (subscript, role), run in runs.items()
            if run is not None
        }
        less = parts.pop("less", None)
        if less is None and len(parts) == 1:
            return parts.popitem()[1]
        moved = total(parts.values()) if less is None else total(parts.values()) - less
        return moved.named(f"{letter}_{mark}".rstrip("_"), name, Kind.LENGTH)

    def _along_base(self) -> Array:
        points = self.structure.node_points
        if points is None:
            return np.linspace(0, 1, len(self.structure.nodes))
        share: Array = (points[:, 0] - points[0, 0]) / (points[-1, 0] - points[0, 0])
        return share

    def _points(self) -> Array:
        if self.structure.node_points is None:
            raise InputError(
                f"the deflection of a {self.structure.shape} cannot be found without coordinates.",
                'Add x and y to the results, or leave it out with skip = ["deflection"].',
            )
        return self.structure.node_points

    def _places(self, nodes: Indices) -> Places:
        return Places("nodes", self.structure.nodes[nodes])


def measurable(
    rules: Iterable[Rule[Subject]],
    wanted: frozenset[str],
    combination: Combination,
    structure: Structure,
    findings: Findings,
) -> Iterator[Rule[Subject]]:
    """Of the rules for rise and span, the wanted ones whose displacements the runs hold."""
    for rule in rules:
        if rule.name not in wanted:
            continue
        _has_displacements(combination, structure, "uy")
        if rule.name != "deflection_span" or _has_displacements(combination, structure, "ux"):
            yield rule
        else:
            text = "{}: the results hold no horizontal displacements (ux)."
            findings.omit(rule.name, phrase(text, rule.mention))


def _has_displacements(combination: Combination, structure: Structure, column: str) -> bool:
    """Whether every run holds this component. A missing or all-zero uy is refused."""
    missing = [
        run.name
        for run in combination.runs
        if len(structure.nodes) < 3 or np.isnan(getattr(run, column)[structure.nodes]).any()
    ]
    still = [run.name for run in combination.runs if not run.uy[structure.nodes].any()]
    if combination.live is not None and not combination.live_effect("uy").any():
        still.append(combination.live.name)
    if column == "uy" and (missing or still):
        fault = "holds no vertical displacements (uy)" if missing else "moves the wall by zero"
        raise InputError(
            f'run "{(missing or still)[0]}" {fault}, so deflection cannot be checked.',
            "Give them for every node of the wall, or leave the check out knowingly with "
            'skip = ["deflection"].',
        )
    return not missing
