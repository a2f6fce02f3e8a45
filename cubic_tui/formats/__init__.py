"""Writers and the reader, shared by the explorer and the commands."""
