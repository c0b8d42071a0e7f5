"""Holding a job against its runs, with the vehicles that only its code knows."""
