"""The explorer's widgets, one panel each. They draw plain data, and compute no mathematics."""
