"""Algorithms on the multiplication table of a ring of any rank, and the options that use them."""
