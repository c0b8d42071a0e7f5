"""What the standards share: superposition, plates, deflection, soil and water."""
