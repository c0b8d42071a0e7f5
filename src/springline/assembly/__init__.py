"""Sections and runs, lined up into a `Wall` and held against the job."""
