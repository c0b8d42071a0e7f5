"""Shell elements as rings of thrust and moment, whatever the solver. Start at `summing.summed`."""
