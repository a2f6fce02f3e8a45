"""The plane on which a family's draws are plotted."""

from collections.abc import Callable
from dataclasses import dataclass

from ..sampling.trace import Real
from .picture import Picture, Point


@dataclass(frozen=True)
class DrawPlane:
    """The plane on which the draws are plotted: one real across, and one down."""

    reals: tuple[Real, Real]
    titles: tuple[str, str]  # a full one, and a short one
    plane: Picture
    # Maps the values of the two reals to the z of the lattice ℤ + ℤz that the draw stands for.
    lattice: Callable[[float, float], Point] | None = None
