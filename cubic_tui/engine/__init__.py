"""The mathematics: no user interface and no files."""
