"""Mathematics as text: reading what people type, and writing formulas and LaTeX."""
