"""One module for each command. Each has `run(argv)`, which returns the exit status."""
