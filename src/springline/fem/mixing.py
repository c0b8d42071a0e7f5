"""Anderson mixing of the soil's tangents. Plain damping does not settle soil that nears failure."""

from collections import deque

import numpy as np

from springline.arrays import Array, Mask

DEPTH, DAMPING = 3, 0.5


class Mixer:
    """Over the solves of one step. It mixes the logarithms of the step's moduli.

    `start` holds the tangents as the step begins. Like all here, it has shape (2, quads).
    """

    def __init__(self, start: Array, counts: Mask) -> None:
        self.start, self.counts = start, counts
        self.tried: deque[Array] = deque(maxlen=DEPTH + 1)
        self.misses: deque[Array] = deque(maxlen=DEPTH + 1)

    def miss(self, tried: Array, found: Array) -> Array:
        """The logarithm of the step's moduli as they were found, over those that were tried."""
        miss: Array = np.log((self.start + found) / (self.start + tried)) * self.counts
        return miss

    def mixed(self, tried: Array, found: Array) -> Array:
        """The tangents to try next, given those `found` at the stress that the last ones gave."""
        self.tried.append(np.log(self.start + tried).ravel())
        self.misses.append(self.miss(tried, found).ravel())
        mix = self.tried[-1] + DAMPING * self.misses[-1]
        if len(self.tried) > 1:
            moves, changes = np.diff(self.tried, axis=0), np.diff(self.misses, axis=0)
            shares = np.linalg.lstsq(changes @ changes.T, changes @ self.misses[-1], rcond=1e-10)[0]
            mix -= shares @ (moves + DAMPING * changes)
        least = np.minimum(tried, found) / 2  # an extrapolation could go below zero
        mixed: Array = np.maximum(np.exp(mix).reshape(2, -1) - self.start, least)
        return mixed
