"""Guided demos. Each .toml file here is one; docs/teaching.md describes the format."""
