"""The panels of the Explore page, which follow a run as it happens."""
