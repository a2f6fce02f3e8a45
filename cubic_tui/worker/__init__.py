"""Work in child processes, so that no computation can freeze a screen or outlast a Ctrl-C."""
