"""The plane of the shear t and the stretch s, on which the explorer plots the quartic draws."""

from ..bell.reference import TAU
from ..pictures.draw_plane import DrawPlane
from ..pictures.picture import Axis, Curve, Picture
from .draw import SIGMAS

LEAST_STRETCH = 0.75**0.25

_ARC = [(t := k / 40 - 0.5, LEAST_STRETCH / (1 - t * t) ** 0.25) for k in range(41)]
DRAW_PLANE = DrawPlane(
    (TAU, SIGMAS[0]),
    ("(t, s), which mix A and B", "The draws (t, s)"),
    Picture(
        Axis(-0.5, 0.5, {-0.5: "−½", 0.5: "½", 0: "0"}, name="t", named_tick=0),
        Axis(
            1,
            0,
            {0: "∞", **{LEAST_STRETCH / s: f"{s:g}" for s in (1, 2, 1.5, 4)}},
            name="s",
            named_tick=0,
        ),
        (Curve(_ARC, "bold"),),
    ),
)
