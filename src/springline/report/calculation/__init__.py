"""The calculation report of one job. `chapters.calculation` puts its parts in order."""
