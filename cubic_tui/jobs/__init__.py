"""The work of each command and of each function of the API, with no parsing and no printing."""
