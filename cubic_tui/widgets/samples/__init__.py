"""The table of samples, and the product of two elements in the inspector."""
