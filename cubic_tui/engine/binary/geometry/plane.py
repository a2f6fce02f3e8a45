"""The plane on which the draws (t, s) of the binary families are plotted."""

from ...arithmetic.balls import enclosure, to_double, working_precision
from ...pictures.draw_plane import DrawPlane
from ...pictures.picture import Axis, Curve, Level, Picture
from ...sampling.parameters import Parameters
from ..domain import CUSP, SIGMA, TAU, arc_sigma, coordinates, sigma_at
from ..radius import RADIUS
from ..space import FormSpace, box_for


def arc(left: float = -0.5) -> list[tuple[float, float]]:
    """The lower edge of the fundamental domain, as (t, σ)."""
    return [(t := left + (0.5 - left) * k / 40, arc_sigma(t)) for k in range(41)]


def draw_plane(space: FormSpace, parameters: Parameters) -> DrawPlane:
    """The plane of the draws, with the arc of the fundamental domain and the line of the cusp.

    The vertical axis is linear in σ, so equal areas are equally likely, and s = ∞ is the top.
    """
    with working_precision(96):
        box = box_for(space, parameters.bound, parameters[RADIUS])
        cusp = Level(to_double(box.cut), CUSP, ("cusp: s > ", enclosure(box.s_max)))
    plane = Picture(
        Axis(-0.5, 0.5, {-0.5: "−½", 0.5: "½", 0: "0"}, name="t", named_tick=0),
        Axis(
            1,
            0,
            {0: "∞", **{sigma_at(s): f"{s:g}" for s in (1, 2, 1.5, 1.2, 3)}},
            name="s",
            named_tick=0,
        ),
        (Curve(arc(), "bold"), cusp),
    )
    titles = ("(t, s) in the fundamental domain", "The draws (t, s)")
    return DrawPlane((TAU, SIGMA), titles, plane, _lattice)


def _lattice(tau: float, sigma: float) -> tuple[float, float]:
    """The real and imaginary parts of z = t + is², for the draw with these reals."""
    t, s = coordinates(tau, sigma)
    return t, s * s
