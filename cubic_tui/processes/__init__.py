"""Worker processes that can be killed, and the log of their failures."""
