"""The explorer without its screen: the state of a run, and the moves that change it."""
