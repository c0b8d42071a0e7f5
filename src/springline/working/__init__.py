"""Terms that keep their working, and what is found along the way."""
