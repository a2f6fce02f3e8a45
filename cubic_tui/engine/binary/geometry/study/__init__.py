"""The pictures of the proof: the ellipse, the three moves, the arc and the rain."""
