"""The input deck that Abaqus and CalculiX share. `deck.parse_deck` is the way in."""
