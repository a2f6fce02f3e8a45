"""The pictures of the Geometry page, with their legends."""
