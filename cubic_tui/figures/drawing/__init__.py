"""Drawing with Matplotlib. It is slow to load, so import this package only to draw."""

import os

# A notebook names a backend that may be missing here, and Matplotlib would fail on import.
_backend = os.environ.pop("MPLBACKEND", None)
import matplotlib  # noqa: E402, F401

if _backend is not None:
    os.environ["MPLBACKEND"] = _backend
