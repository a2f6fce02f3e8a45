"""The charts of the Statistics page."""
