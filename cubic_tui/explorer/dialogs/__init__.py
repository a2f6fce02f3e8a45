"""Screens that open over the pages."""
