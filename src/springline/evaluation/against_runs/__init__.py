"""Holding a job against the model behind its FE runs."""
