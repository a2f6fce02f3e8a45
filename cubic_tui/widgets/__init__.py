"""One panel each. They draw plain data, and compute no mathematics."""
