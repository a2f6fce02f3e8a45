"""Cubic rings, as orbits of binary cubic forms."""
