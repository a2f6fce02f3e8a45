"""Drawing with Matplotlib. It is slow to load, so import this package only to draw."""

import logging
import os
from logging.handlers import BufferingHandler

from ...engine.errors import InputError


def _load_matplotlib() -> None:
    """Import Matplotlib, whatever the user has set up for it. Our figures use none of that."""
    # A notebook names a backend that may be missing here, and Matplotlib would fail on import.
    backend = os.environ.pop("MPLBACKEND", None)
    log, complaints = logging.getLogger("matplotlib"), BufferingHandler(10**6)
    log.addHandler(complaints)
    try:
        import matplotlib  # noqa: F401  # its start-up reads the user's settings
    except UnicodeDecodeError:  # only Matplotlib's log names the file
        told = complaints.buffer[-1].getMessage() if complaints.buffer else "A matplotlibrc is bad."
        raise InputError(f"Matplotlib cannot start. {told} Save that file as UTF-8") from None
    finally:
        log.removeHandler(complaints)
        if backend is not None:
            os.environ["MPLBACKEND"] = backend


_load_matplotlib()
