"""The pictures of the Geometry page, worked out in a child process."""

from collections.abc import Sequence

from ..engine.pictures.picture import Grid
from ..figures import exhibits
from ..figures.exhibits import FOLLOWING_SECONDS, Patches, Subject, show, study
from ..jobs.sources import Run

__all__ = ["Patches", "Subject", "patches", "show", "study"]


def patches(
    run: Run,
    subjects: Sequence[Subject],
    grids: Sequence[Grid],
    folded: int,
    seconds: float = FOLLOWING_SECONDS,
) -> Patches:
    """The pictures of the subjects' patches, with the run's hits that are found in `seconds`."""
    attempts = range(run.first, run.first + run.attempts)
    return exhibits.patches(run.settings, attempts, subjects, grids, folded, seconds)
