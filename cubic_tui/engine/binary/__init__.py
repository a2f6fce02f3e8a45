"""What the families of binary forms under GL₂(ℤ) have in common."""
