"""Writing samples, traces and statistics in each format."""
