"""The explorer without its screen: the state of a run, and the player that steps through it."""
