"""One step of load, solved again and again until its moduli suit its stresses.

Each solve is of the whole step, so each is in equilibrium, whether or not it is the last.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from springline.arrays import Array
from springline.fem import quad
from springline.fem.assembly import System
from springline.fem.contact import Contact, ContactSearch
from springline.fem.mixing import Mixer
from springline.fem.soil import ATMOSPHERE

TOLERANCE = 0.01  # of the step's largest thrust, and of its largest moment
# Of the soil's moduli, on average by its work. Beams can stand still beside soil that does not.
SOIL_TOLERANCE = 0.05
FLOOR = 1e-3  # for a step that does not reach the beams
MOST_CRACKINGS = 3  # in one step; after that a quad stays cracked, and does not flicker
_GUESS_FOR_NEW_SOIL = ATMOSPHERE * np.array([[-0.1], [-0.2], [0]])


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """After so many `steps`, with the ground up to `lift`, and beams of this `modulus`.

    `unknowns` has shape (unknowns + 1,). `stress` has shape (3, quads): in x, in y and in shear.
    `tangents` has shape (2, quads), with zeros for those yet to come. So a new quad's first step
    has half its moduli, as in CANDE.
    """

    modulus: float
    lift: int
    steps: int
    unknowns: Array
    stress: Array
    tangents: Array
    contact: Contact

    @classmethod
    def bare(cls, system: System, modulus: float) -> Self:
        quads = len(system.problem.quads.nodes)
        return cls(
            modulus=modulus,
            lift=0,
            steps=0,
            unknowns=np.zeros(system.numbering.count + 1),
            stress=np.zeros((3, quads)),
            tangents=np.zeros((2, quads)),
            contact=Contact.untouched(len(system.problem.pairs.nodes)),
        )


def step(
    system: System, before: State, start: State, load: Array, *, lift: int, solves: int
) -> State | None:
    """From `start`, which should change much as it did since `before`. None if unsettled."""
    materials, lifts = system.materials, system.problem.quads.lift
    is_placed = lifts <= lift
    stress = np.where(lifts > start.lift, _GUESS_FOR_NEW_SOIL, 2 * start.stress - before.stress)
    expected = 2 * start.contact.forces - before.contact.forces
    pairs = ContactSearch(system, start.contact, expected, lift)
    mixer = Mixer(start.tangents, is_placed & materials.is_hyperbolic)
    tangents, is_cracked = materials.tangents(stress, start.tangents, np.zeros_like(is_placed))
    crackings, last = is_cracked.astype(np.intp), None
    for _ in range(solves):
        moduli = quad.coefficients(*materials.chords(start.tangents, tangents)) * is_placed
        try:
            solve = system.factorized(moduli, pairs.springs, start.modulus, lift)
        except np.linalg.LinAlgError:
            return None
        change = pairs.solved(solve, load)
        strain, forces = system.strains(change), system.beam_forces(change, start.modulus)
        added = quad.stress_of(strain, moduli)
        stress = start.stress + added
        found, is_cracked = materials.tangents(stress, tangents, crackings > MOST_CRACKINGS)
        crackings += is_cracked
        work = (added * strain).sum(axis=0) * system.areas.sum(axis=1)
        if (
            last is not None
            and pairs.is_settled
            and is_negligible(forces - last, forces, TOLERANCE)
            and np.abs(mixer.miss(tangents, found)).max(axis=0) @ work
            <= SOIL_TOLERANCE * work.sum()
        ):
            return State(
                modulus=start.modulus,
                lift=lift,
                steps=start.steps + 1,
                unknowns=start.unknowns + change,
                stress=stress,
                tangents=tangents * is_placed,
                contact=pairs.contact,
            )
        tangents, last = mixer.mixed(tangents, found), forces
    return None


def is_negligible(change: Array, whole: Array, share: float) -> bool:
    """Beside the largest of each row of the `whole`. Both have shape (kinds, places)."""
    largest = np.abs(whole).max(axis=1, initial=FLOOR)
    return bool((np.abs(change).max(axis=1, initial=0) <= share * largest).all())
