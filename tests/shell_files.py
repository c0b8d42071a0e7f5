"""A semicircle of shells, fixed at one foot and loaded at the other, so statics gives its forces.

Its results come from CalculiX, or are composed by beam theory in a solver's layout.
"""

import shutil
import subprocess
from dataclasses import dataclass
from itertools import product

import numpy as np
import pytest

GAUSS = (-(3**-0.5), 3**-0.5)
CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
# The model's axes that take the arch's right, up and along.
FRAMES = {"z": "xyz", "x": "zyx", "y": "xzy"}
FLAT = ((0, 0), (50, 0), (100, 0))
TRAPEZOID = ((0, 0), (35, 0), (50, 60), (120, 60), (135, 0), (170, 0))


@dataclass
class ShellArch:
    """In N and mm. `profile` is one period, as distance along and height, with a plate between.

    With a `seed`, labels are shuffled, and each element starts at any corner and faces either way.
    """

    profile: tuple = TRAPEZOID
    thickness: object = 4.5
    periods: int = 2
    slices: int = 24
    radius: float = 600.0
    kind: str = "S8R"
    axis: str = "z"
    load: tuple = (-0.4, 3.0)
    seed: int = 0
    mixed_normals: bool = True

    def __post_init__(self):
        draw, one = np.random.default_rng(self.seed), np.array(self.profile, float)
        self.period = one[-1, 0]
        self.line = np.vstack(
            [one[:1], *(one[1:] + n * np.array([self.period, 0]) for n in range(self.periods))]
        )
        self.thicknesses = np.tile(np.broadcast_to(self.thickness, len(one) - 1), self.periods)
        steps, heights = np.diff(self.line, axis=0), (self.line[1:, 1] + self.line[:-1, 1]) / 2
        widths, length = np.hypot(*steps.T), self.periods * self.period
        self.areas = widths * self.thicknesses
        self.area, self.centroid = (
            self.areas.sum() / length,
            np.average(heights, weights=self.areas),
        )
        own = (steps[:, 1] ** 2 + (self.thicknesses * steps[:, 0] / widths) ** 2) / 12
        self.inertia = self.areas @ ((heights - self.centroid) ** 2 + own) / length

        cells = list(product(range(self.slices), range(len(steps))))
        labels = draw.permutation(len(cells)) + 7 if self.seed else np.arange(len(cells)) + 1
        turns = draw.integers(4, size=len(cells)) * bool(self.seed)
        flips = draw.random(len(cells) if self.mixed_normals else 1) < 0.5 * bool(self.seed)
        self.elements = {}
        for n, (i, j) in enumerate(cells):
            ring = CORNERS[turns[n] :] + CORNERS[: turns[n]]
            ring = [(2 * i + a, 2 * j + b) for a, b in ring][:: -1 if flips[n % len(flips)] else 1]
            sides = zip(ring, ring[1:] + ring[:1], strict=True)
            middles = [((a + c) // 2, (b + d) // 2) for (a, b), (c, d) in sides]
            self.elements[int(labels[n])] = ring + middles * self.kind.startswith("S8")
        self.elements = dict(sorted(self.elements.items()))
        places = sorted({place for own in self.elements.values() for place in own})
        numbers = draw.permutation(len(places)) + 3 if self.seed else np.arange(len(places)) + 1
        self.nodes = dict(zip(places, numbers.tolist(), strict=True))

    def in_model(self, right, up, along):
        parts = dict(zip(FRAMES[self.axis], (right, up, along), strict=True))
        return np.stack(np.broadcast_arrays(parts["x"], parts["y"], parts["z"]), axis=-1)

    def _polar(self, places):
        i, j = np.moveaxis(np.asarray(places, float), -1, 0)
        along, height = (np.interp(j / 2, range(len(self.line)), own) for own in self.line.T)
        return np.pi * i / (2 * self.slices), height, along

    def points(self, places):
        angle, height, along = self._polar(places)
        radius = self.radius + height
        return self.in_model(-radius * np.cos(angle), radius * np.sin(angle), along)

    def statics(self, angle=None):
        """Thrust, and moment with the inside in tension. By default, at the elements' middles."""
        angle = np.pi * (np.arange(self.slices) + 0.5) / self.slices if angle is None else angle
        (right, up), radius = self.load, self.radius + self.centroid
        thrust = -right * np.sin(angle) - up * np.cos(angle)
        return thrust, radius * (right * np.sin(angle) + up * (1 + np.cos(angle)))

    def mesh(self, section="", before=""):
        lines = ["*NODE, NSET=NALL"]
        for label, point in zip(self.nodes.values(), self.points(list(self.nodes)), strict=True):
            lines.append("{}, {:.6f}, {:.6f}, {:.6f}".format(label, *point))
        lines.append(f"*ELEMENT, TYPE={self.kind}, ELSET=WALL")
        plates = {}
        for label, own in self.elements.items():
            lines.append(", ".join(map(str, [label, *(self.nodes[place] for place in own)])))
            plates.setdefault(self._thickness(own), []).append(label)
        lines += [*before.splitlines(), "*MATERIAL, NAME=PP", "*ELASTIC", "1000, 0.0"]
        for number, (thickness, labels) in enumerate(plates.items()):
            lines += [f"*ELSET, ELSET=P{number}", *(f"{label}," for label in labels)]
            lines += [f"*SHELL SECTION, ELSET=P{number}, MATERIAL=PP{section}", f"{thickness:.6f}"]
        return "\n".join(lines) + "\n"

    def _thickness(self, places):
        return self.thicknesses[min(j for _, j in places) // 2]

    def deck(self, section="", before=""):
        lines, last = ["*BOUNDARY"], 2 * self.slices
        lines += [f"{label}, 1, 6" for (i, _), label in self.nodes.items() if i == 0]
        shares = np.zeros(2 * len(self.areas) + 1)
        for j, share in enumerate([1, 4, 1] if self.kind.startswith("S8") else [3, 0, 3]):
            shares[j : j + 2 * len(self.areas) : 2] += share / 6 * self.areas / self.area
        lines += ["*STEP", "*STATIC", "*CLOAD"]
        for j in np.flatnonzero(shares):
            for freedom, force in enumerate(self.in_model(*self.load, 0) * shares[j], start=1):
                lines.append(f"{self.nodes[last, j]}, {freedom}, {force:.8f}")
        lines += ["*NODE PRINT, NSET=NALL", "U", "*EL PRINT, ELSET=WALL", "S", "*END STEP"]
        return self.mesh(section, before) + "\n".join(lines) + "\n"

    def solved(self, folder, deck=None):
        if shutil.which("ccx") is None:
            pytest.skip("CalculiX is not installed")
        (folder / "arch.inp").write_text(deck or self.deck())
        subprocess.run(["ccx", "arch"], cwd=folder, check=True, capture_output=True)
        return folder / "arch.dat"

    def section_forces(self, direction=None):
        """By beam theory: shape (elements, 4 points, 6), as Abaqus's SF1 to SF3 and SM1 to SM3.

        `direction` gives local 1 from the points and normals, in place of the default.
        """
        corners = np.array([own[:4] for own in self.elements.values()])
        middle, (a, b, c, d) = corners.mean(axis=1), self.points(corners).transpose(1, 0, 2)
        normal = _unit(np.cross(c - a, d - b))
        first = np.eye(3)[np.where(np.abs(normal[:, 0]) > np.cos(np.radians(0.1)), 2, 0)]
        first = first if direction is None else direction(self.points(middle), normal)
        first = _unit(first - np.sum(first * normal, axis=1, keepdims=True) * normal)
        angle = self._polar(middle)[0]
        hoop, outwards = (
            self.in_model(np.sin(angle), np.cos(angle), 0),
            self.in_model(-np.cos(angle), np.sin(angle), 0),
        )
        one, two = np.sum(hoop * first, axis=1), np.sum(hoop * np.cross(normal, first), axis=1)
        tensor = np.column_stack([one * one, two * two, one * two])
        thrust, moment = self.statics(angle)
        thickness = np.array([self._thickness(own) for own in self.elements.values()])
        bending = -moment / self.inertia * thickness**3 / 12 * np.sum(normal * outwards, axis=1)
        along_first, along_second = (corners[:, n] - corners[:, 0] for n in (1, 3))
        points = []
        for eta, xi in product(GAUSS, GAUSS):
            height = self._polar(middle + (xi * along_first + eta * along_second) / 2)[1]
            stress = -thrust / self.area - moment * (height - self.centroid) / self.inertia
            points.append(
                np.hstack([(stress * thickness)[:, None] * tensor, bending[:, None] * tensor])
            )
        return np.stack(points, axis=1)

    def calculix_dat(self):
        """Composed, as an S8R's stresses."""
        forces = self.section_forces()
        thickness = np.array([self._thickness(own) for own in self.elements.values()])[
            :, None, None
        ]
        mean, bending = forces[..., :3] / thickness, 6 * forces[..., 3:] / thickness**2
        stresses = np.concatenate([mean + side * bending for side in GAUSS], axis=1)
        row = "%10d%4d" + "%14.6E" * 6 + " _shell_%010d"
        heading = " stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set WALL and time  "
        lines = ["", f"{heading}0.1000000E+01", ""]
        for label, own in zip(self.elements, stresses.tolist(), strict=True):
            lines += (
                row % (label, point, xx, yy, 0, xy, 0, 0, label)
                for point, (xx, yy, xy) in enumerate(own, start=1)
            )
        return "\n".join(lines) + "\n"


def _unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def by_ring(results, column):
    """Shape (rings, stations), in N and mm, from the fixed foot."""
    size = {"thrust": 0.175126835, "moment": 4.448221615, "area": 25.4, "inertia": 25.4**3}[column]
    rings = results.forces.join(results.model).groupby("group", sort=False)[column]
    return np.array([own.to_numpy() for _, own in rings]) * size


def assert_statics(results, arch, of_thrust, of_moment, *, each_ring=True):
    """Each tolerance is a share of the peak."""
    for name, exact, share in zip(
        ("thrust", "moment"), arch.statics(), (of_thrust, of_moment), strict=True
    ):
        found = by_ring(results, name)
        found = found if each_ring else found.mean(axis=0)
        assert np.abs(found - exact).max() <= share * np.abs(exact).max(), name
