"""Numbers, traces and settings in words, for the explorer and the commands alike."""
