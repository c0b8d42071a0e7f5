"""Fixed arches of straight members: their forces by the force method, and decks for CalculiX."""

import gzip
import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pytest

import springline
from springline.results.beams import in_units
from support import DATA

BEAMS = DATA / "calculix" / "beams"
WIDTH, DEPTH, MODULUS = 50.0, 40.0, 1000.0
AREA, INERTIA = WIDTH * DEPTH, WIDTH * DEPTH**3 / 12
SETTINGS = {"model_units": "N-mm", "width": "50 mm"}
FORCES = "*NODE FILE, OUTPUT=2D\nU\n*EL FILE, SECTION FORCES\nS\n"
PRINTS = "*NODE PRINT, NSET=NALL\nU\n*EL PRINT, ELSET=WALL\nS\n"
needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="no CalculiX")


@cache
def ccx_version():
    text = subprocess.run(["ccx", "-v"], capture_output=True, text=True, check=False).stdout
    return tuple(map(int, re.search(r"(\d+)\.(\d+)", text).groups()))


def stored(folder, *names):
    """Unpacked copies of CalculiX 2.23's files for the default `Arch`. The first is returned."""
    for name in names:
        (folder / name).write_bytes(gzip.decompress((BEAMS / f"{name}.gz").read_bytes()))
    return folder / names[0]


def solved(folder, deck, ending="frd"):
    (folder / "arch.inp").write_text(deck)
    subprocess.run(["ccx", "arch"], cwd=folder, capture_output=True, check=False, timeout=60)
    return folder / f"arch.{ending}"


def read(path, **options):
    return springline.read(path, **SETTINGS | options)


def in_mm(table):
    """With forces in N/mm and moments in N*mm/mm."""
    return in_units(table, "si")


@dataclass(frozen=True)
class Arch:
    """Half an ellipse, with 60 N towards its centre at each free node and 200 N down at one."""

    count: int = 16
    half_span: float = 600.0
    rise: float = 600.0

    @cached_property
    def points(self):
        angles = np.linspace(np.pi, 0, self.count + 1)
        return np.c_[self.half_span * np.cos(angles), self.rise * np.sin(angles)].round(6)

    @cached_property
    def loads(self):
        loads = -60 * self.points / np.hypot(*self.points.T)[:, None]
        loads[[0, -1]] = 0
        loads[5 * self.count // 16, 1] -= 200
        return loads

    @cached_property
    def exact(self):
        """Each member's thrust and two end moments, from the left, per mm of width."""
        return self._redundant(self.loads) / WIDTH

    def displacement(self, node, direction):
        """By virtual work."""
        unit = np.zeros_like(self.loads)
        unit[node, direction] = 1
        return self._work(self.exact * WIDTH, self._redundant(unit))

    def at_nodes(self):
        """The moment, and the mean of the thrusts on either side."""
        thrust = np.r_[self.exact[0, 0], self.exact[:, 0], self.exact[-1, 0]]
        return np.r_[self.exact[:, 1], self.exact[-1, 2]], (thrust[1:] + thrust[:-1]) / 2

    def _statics(self, loads, couple=0.0):
        """With the left foot free."""
        total, chords = np.cumsum(loads, axis=0)[:-1], np.diff(self.points, axis=0)
        rises = chords[:, 0] * total[:, 1] - chords[:, 1] * total[:, 0]
        moments = couple + np.r_[0, np.cumsum(rises)]
        thrusts = (total * chords).sum(axis=1) / np.hypot(*chords.T)
        return np.c_[thrusts, moments[:-1], moments[1:]]

    def _work(self, one, other):
        bending = np.einsum("ei,ij,ej->e", one[:, 1:], [[2, 1], [1, 2]], other[:, 1:]) / 6
        lengths = np.hypot(*np.diff(self.points, axis=0).T)
        return lengths @ (one[:, 0] * other[:, 0] / AREA + bending / INERTIA) / MODULUS

    def _redundant(self, loads):
        at_foot = np.eye(self.count + 1)[0][:, None]
        units = [self._statics(at_foot * own[:2], own[2]) for own in np.eye(3)]
        free = self._statics(loads)
        flexibility = [[self._work(one, other) for other in units] for one in units]
        reactions = np.linalg.solve(flexibility, [-self._work(own, free) for own in units])
        return free + np.tensordot(reactions, units, 1)

    def deck(
        self, kind="B32R", plane="xy", n1=-1, turned=(), seed=None, model="", step="", output=None
    ):
        """`plane` names the axes across and up. `n1` is a multiple of its normal, or a vector."""
        axes = np.eye(3)[["xyz".index(own) for own in plane]]
        per = 2 if "32" in kind else 1
        places = np.arange(per * self.count + 1)
        points = np.c_[*(np.interp(places, places[::per], own) for own in self.points.T)]
        nodes, elements = places + 1, np.arange(self.count) + 1
        if seed is not None:
            nodes, elements = map(
                np.random.default_rng(seed).permutation, (3 * nodes, 2 * elements)
            )
        lines = ["*NODE, NSET=NALL", *map(_line, nodes, points @ axes)]
        if kind == "U1":
            lines.append("*USER ELEMENT, TYPE=U1, NODES=2, INTEGRATION POINTS=2, MAXDOF=6")
        lines.append(f"*ELEMENT, TYPE={kind}, ELSET=WALL")
        for member, label in enumerate(elements):
            own = nodes[per * member :][: per + 1]
            lines.append(_line(label, own[::-1] if member in turned else own))
        is_normal = np.ndim(n1) == 0
        section = f"RECT\n{WIDTH}, {DEPTH}" if is_normal else f"RECT\n{DEPTH}, {WIDTH}"
        if kind == "U1":
            section = f"GENERAL\n{AREA}, {INERTIA / 2:.2f}, 0., {INERTIA:.2f}, 1.E6"
        lines += [
            f"*MATERIAL, NAME=PP\n*ELASTIC\n{MODULUS}, 0.",
            f"*BEAM SECTION, ELSET=WALL, MATERIAL=PP, SECTION={section}",
            ", ".join(map(str, n1 * np.cross(*axes) + 0.0 if is_normal else n1)),
            f"{model}*BOUNDARY\n{nodes[0]}, 1, 6\n{nodes[-1]}, 1, 6\n*STEP\n*STATIC\n*CLOAD",
        ]
        for node, load in zip(nodes[::per], self.loads @ axes, strict=True):
            lines += [f"{node}, {n}, {own:.6f}" for n, own in enumerate(load, start=1) if own]
        output = output or (PRINTS if kind == "U1" else FORCES)
        return "\n".join([*lines, f"{step}{output}*END STEP\n"])


def _line(label, numbers):
    return ", ".join(map(str, [label, *np.round(numbers, 6)]))
