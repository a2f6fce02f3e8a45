"""The mathematics. This package has no user interface, and opens none of a user's files."""
