"""Ideal classes of quadratic orders, as orbits of binary quadratic forms."""
