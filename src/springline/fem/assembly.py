"""A problem's equations, on one banded pattern that serves every lift, modulus and load."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from springline.arrays import Array, Indices
from springline.fem.beam import BeamMatrices
from springline.fem.numbering import Numbering
from springline.fem.problem import Problem
from springline.fem.quad import QuadMatrices
from springline.fem.soil import Materials

ROUND_OFF = 1e-13  # a pivot under this share of its diagonal is a mechanism's zero
# From forces to displacements, both with shape (unknowns + 1,).
Solve = Callable[[Array], Array]


@dataclass(frozen=True, kw_only=True, eq=False)
class System:
    """All that can be worked out before a modulus or a load is known.

    The stiffness is linear in a short vector: three coefficients for each quad, two springs for
    each pair, and each beam's modulus. `assembler` takes that to the `places` of LAPACK's band.

    `first_lift` has shape (unknowns + 1,), and says when each appears. `areas` has shape
    (quads, 4), by node. From all the unknowns, `strain_rows` gives 3 × quads strains. From an
    element's own, `force_rows` (beams, 3, 6) gives its forces, and `pair_rows` (2, pairs, 4) its
    opening and slip.
    """

    problem: Problem
    numbering: Numbering
    band: int
    materials: Materials
    assembler: sparse.csr_array
    places: Indices
    first_lift: Indices
    areas: Array
    strain_rows: sparse.csr_array
    force_rows: Array
    pair_rows: Array

    @classmethod
    def of(cls, problem: Problem) -> Self:
        numbering, points, quads = Numbering.narrowest(problem), problem.points, problem.quads
        quad = QuadMatrices.of(points[quads.nodes])
        beam = BeamMatrices.of(
            points[problem.beams.nodes], problem.beams.area, problem.beams.inertia
        )
        directions = np.array([problem.pairs.normals, problem.pairs.normals[:, ::-1] * (-1, 1)])
        pair_rows = np.concatenate([-directions, directions], axis=2)
        assembler, places = _assembler(
            numbering,
            [
                (numbering.quads, quad.stiffness),
                (numbering.pairs, pair_rows[..., None] * pair_rows[..., None, :]),
                (numbering.beams, beam.stiffness[None]),
            ],
        )
        first_lift = np.full(numbering.count + 1, np.iinfo(np.intp).max)
        np.minimum.at(first_lift, numbering.quads, quads.lift[:, None])
        first_lift[numbering.beams] = first_lift[-1] = 1
        return cls(
            problem=problem,
            numbering=numbering,
            band=numbering.band,
            materials=Materials.of(quads.materials, quads.material),
            assembler=assembler,
            places=places,
            first_lift=first_lift,
            areas=quad.areas,
            strain_rows=_strain_rows(numbering, quad.strain),
            force_rows=beam.forces,
            pair_rows=pair_rows,
        )

    @property
    def lifts(self) -> int:
        return int(self.problem.quads.lift.max(initial=1))

    def factorized(self, quads: Array, springs: Array, modulus: float, lift: int) -> Solve:
        """`quads` has shape (3, quads) and `springs` (2, pairs), with zeros for those yet to come.

        Raises `LinAlgError` for a mechanism.
        """
        count, beams = self.numbering.count, np.full(len(self.force_rows), modulus)
        entries = np.zeros(count * (self.band + 1))
        entries[self.places] = self.assembler @ np.concatenate([quads, springs, beams], axis=None)
        matrix = entries.reshape(count, -1).T  # in Fortran's order, so that it is not copied
        matrix[0, self.first_lift[:-1] > lift] = 1
        diagonal = matrix[0].copy()
        factor, failed_at = lapack.dpbtrf(matrix, lower=True, overwrite_ab=True)
        if failed_at or (factor[0] ** 2 < ROUND_OFF * diagonal).any():
            raise np.linalg.LinAlgError("the stiffness is not positive definite")
        return lambda forces: np.append(lapack.dpbtrs(factor, forces[:-1], lower=True)[0], 0)

    def weight_of(self, lift: int) -> Array:
        """As forces, with shape (unknowns + 1,)."""
        quads = self.problem.quads
        weights = self.areas * (quads.unit_weight * (quads.lift == lift))[:, None]
        return self.numbering.gathered(self.numbering.quads[:, 1::2], -weights)

    def strains(self, unknowns: Array) -> Array:
        """In x, in y and in shear, with shape (3, quads)."""
        strains: Array = (self.strain_rows @ unknowns).reshape(3, -1)
        return strains

    def beam_forces(self, unknowns: Array, modulus: float) -> Array:
        """The thrust, and the moments at the start and the end, with shape (3, beams)."""
        forces: Array = np.einsum("bij,bj->ib", self.force_rows, unknowns[self.numbering.beams])
        return modulus * forces


def _assembler(
    numbering: Numbering, elements: Sequence[tuple[Indices, Array]]
) -> tuple[sparse.csr_array, Indices]:
    """Each kind of element has unknowns (elements, n), and matrices (terms, elements, n, n)."""
    band, blocks = numbering.band, []
    size = numbering.count * (band + 1)
    for unknowns, terms in elements:
        first, second = np.tril_indices(unknowns.shape[1])
        rows = np.maximum(unknowns[:, first], unknowns[:, second])
        columns = np.minimum(unknowns[:, first], unknowns[:, second])
        is_free = rows < numbering.count
        places, starts = (
            (columns * band + rows)[is_free],
            np.append(0, is_free.sum(axis=1).cumsum()),
        )
        blocks += [
            sparse.csc_array((term[:, first, second][is_free], places, starts), (size, len(term)))
            for term in terms
        ]
    whole = sparse.hstack(blocks).tocsr()
    whole.eliminate_zeros()
    used = np.flatnonzero(np.diff(whole.indptr))
    return whole[used], used


def _strain_rows(numbering: Numbering, of_quads: Array) -> sparse.csr_array:
    count = 3 * len(of_quads)
    entries = of_quads.swapaxes(0, 1).ravel(), np.tile(numbering.quads.ravel(), 3)
    return sparse.csr_array((*entries, 8 * np.arange(count + 1)), (count, numbering.count + 1))
