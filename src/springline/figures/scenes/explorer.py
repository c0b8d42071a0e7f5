"""What the window of `view` shows, as plain arrays, and how keys and clicks change it."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices
from springline.dimensions import show_adequacy, significant
from springline.figures.scenes.scene import Scene

HELP = "Left/Right: check   Up/Down: combination   Click: station   Drag: turn   Q: close"


@dataclass(frozen=True, eq=False)
class Choice:
    """One check under one combination: a colour for each strip, and the station that governs."""

    caption: str
    colours: Array
    critical: int | None


@dataclass(frozen=True, eq=False)
class Station:
    """`mark` is a line on the wall, and `points` has its x and y and any mirror image's.

    `extent` is the first and last z of its ring, where rings lie behind each other.
    """

    name: str
    mark: Array
    points: Array
    extent: tuple[float, float] = (-np.inf, np.inf)

    def distance_to(self, point: tuple[float, ...]) -> float:
        """In elevation, or infinite from another ring."""
        (start, end), z = self.extent, point[2] if len(point) > 2 else self.extent[0]
        slack = 1e-3 * (end - start)
        if not start - slack <= z <= end + slack:
            return np.inf
        return float(np.hypot(*(self.points - point[:2]).T).min())


@dataclass(eq=False)
class Explorer:
    """The first of `checks` and of `combinations` stands for all of them.

    `strips` gives the strip of each face of each of the scene's surfaces. `adequacies` is by check,
    combination and station, with NaN for a check not made, and `forces` by combination and station.
    """

    scene: Scene
    strips: list[Indices]
    checks: list[str]
    combinations: list[str]
    choices: list[list[Choice]]
    stations: list[Station]
    adequacies: Array
    forces: dict[str, Array]
    check: int = 0
    combination: int = 0
    picked: int | None = None

    @property
    def choice(self) -> Choice:
        return self.choices[self.check][self.combination]

    @property
    def station(self) -> int | None:
        """The critical one, until one is picked."""
        return self.choice.critical if self.picked is None else self.picked

    def step(self, checks: int, combinations: int) -> None:
        self.check = (self.check + checks) % len(self.checks)
        self.combination = (self.combination + combinations) % len(self.combinations)

    def pick(self, point: tuple[float, ...] | None) -> None:
        """The station nearest to a point on the wall. None goes back to the critical one."""
        if point is None:
            self.picked = None
            return
        distances = [own.distance_to(point) for own in self.stations]
        self.picked = int(np.argmin(distances)) if np.isfinite(distances).any() else None

    def heading(self) -> str:
        return (
            f"Check: {self.checks[self.check]}\n"
            f"Combination: {self.combinations[self.combination]}\n{self.choice.caption}"
        )

    def readout(self) -> str:
        """Over all combinations, the forces are those of the one that is worst at the station."""
        if (station := self.station) is None:
            return ""
        of_check = np.nan_to_num(self.adequacies[self.check, 1:, station], nan=np.inf)
        combination = self.combination or int(of_check.argmin()) + 1
        forces = {
            name: significant(values[combination - 1, station])
            for name, values in self.forces.items()
            if np.isfinite(values[combination - 1, station])
        }
        found = zip(self.checks[1:], self.adequacies[1:, self.combination, station], strict=True)
        adequacies = {name: _in_words(adequacy) for name, adequacy in found}
        width = max(map(len, [*forces, *adequacies])) + 2
        lines = [self.stations[station].name]
        for title, values in (
            (f"Forces under {self.combinations[combination]}", forces),
            (f"Adequacy under {self.combinations[self.combination]}", adequacies),
        ):
            lines += ["", title, *(f"  {name:{width}}{value}" for name, value in values.items())]
        return "\n".join(lines)


def _in_words(adequacy: float) -> str:
    if not np.isfinite(adequacy):
        return "not made here" if np.isnan(adequacy) else "no demand"
    return show_adequacy(adequacy) + (" fails" if adequacy < 1 else "")
