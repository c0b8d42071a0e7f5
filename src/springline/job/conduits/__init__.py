"""The jobs of EM 1110-2-2902: one for each kind of conduit."""
