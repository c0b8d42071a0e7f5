"""How a key is declared, read, and held against its declaration."""
