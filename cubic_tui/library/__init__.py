"""The Python API beyond `sample`: each job as a function that returns objects."""
