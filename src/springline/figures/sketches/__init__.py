"""Dimensioned sketches of what went in: the installation, and the wall's profile."""
