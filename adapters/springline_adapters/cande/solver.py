"""CANDE as a solver."""

from springline.analysis.solver import Solver
from springline_adapters.cande import engine
from springline_adapters.cande.deck import write_deck

SOLVER = Solver(
    deck=write_deck,
    version=engine.version,
    run=engine.run,
    stop=engine.stop,
    deck_ending=".cid",
    results_ending=engine.BEAMS,
)
