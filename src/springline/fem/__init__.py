"""Plane-strain finite elements for beams in soil that is placed in lifts. Inches and pounds.

    system = System.of(problem)                      # once: the elements, on one banded pattern
    filled = construct(system, modulus)              # an immutable state
    loaded = load(system, filled, forces, steps=8)

Stress and thrust are positive in tension, x is right and y is up.
"""

from springline.fem.assembly import System
from springline.fem.problem import Beams, Pairs, Problem, Quads
from springline.fem.soil import SOILS, Hyperbolic, Linear
from springline.fem.stages import UnsettledError, construct, load
from springline.fem.step import State

__all__ = [
    "SOILS",
    "Beams",
    "Hyperbolic",
    "Linear",
    "Pairs",
    "Problem",
    "Quads",
    "State",
    "System",
    "UnsettledError",
    "construct",
    "load",
]
