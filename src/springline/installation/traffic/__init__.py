"""Design vehicles, and how their wheel loads spread through fill."""
