"""Two pictures of where the draws fall: as rain with an axis that turns into σ, and on a line."""

import numpy as np

from ....arithmetic.arrays import Array
from ....pictures.exhibit import Exhibit, Gauge, LegendEntry
from ....pictures.picture import Axis, Curve, Grid, Ink, LargePoints, Layer, Picture, Region, Tint
from ....pictures.study import Study
from ..patch import form_phrase
from ..tiling import LOWEST
from .half_plane import domain_region, even_points, patch_region, window
from .real_form import RealForm, rain_on

_TOP = 5.0  # of the plain axis y
_HEIGHTS = (1, 2, 4)
_DROPS = 70
_LINE_POINTS = 4000
_INKS = ("part0", "part3")


def _level(y: Array, blend: float) -> Array:
    """How far up a picture the height y lies: in proportion to y, to 1 − σ, or in between."""
    return np.asarray((1 - blend) * (y - LOWEST) / (_TOP - LOWEST) + blend * (1 - LOWEST / y))


def _strip(blend: float) -> Picture:
    tau, sigma = even_points(_DROPS)
    drops = zip((tau - 0.5).tolist(), _level(LOWEST / sigma, blend).tolist(), strict=True)
    levels = _level(np.array(_HEIGHTS, float), blend).tolist()
    ticks, name = dict(zip(levels, map(str, _HEIGHTS), strict=True)), "y" if blend == 0 else "y → σ"
    if blend == 1:
        ticks, name = {0.0: "1", 0.5: "0.5", 1.0: "σ=0"}, ""
    low, high = levels[1:]
    band = Region([(-0.5, low), (0.5, low), (0.5, high), (-0.5, high)], Tint("accent"))
    return Picture(
        Axis(-0.5, 0.5, {0: "0", -0.5: "−½"}, name="t"),
        Axis(0, 1, ticks, name=name),
        (band, LargePoints([drop for drop in drops if drop[1] < 1], "bold", "•")),
    )


def rain_exhibit(study: Study) -> Exhibit:
    """The same drops twice: against y, and against an axis that the study turns from y into σ."""
    return Exhibit(
        ("The same draws, against y and against σ = (√3/2)/y",),
        "Rain of density 1/y² thins out upwards. Squeeze the axis into σ = (√3/2)/y, and it falls "
        "evenly. So the sampler draws σ uniformly, and computes y and s from it.",
        _strip(study.blend),
        facts=(("The band is 2 < y < 4 in both.",),),
        companion=_strip(0),
    )


def unsheared_exhibit(forms: list[RealForm], grid: Grid) -> Exhibit:
    """Patches that are cut by the line t = 0, on which the draws would lie with no shear."""
    x, y = window(grid, np.concatenate([[-0.6, 0.6 + 1.9j], *(form.outline for form in forms)]))
    layers: list[Layer] = [domain_region(y.end)]
    legend, gauges, lengths = [], [], []
    line = 1j * _LINE_POINTS / (np.arange(_LINE_POINTS) + 0.5)  # from y = 1 up, evenly in 1/y
    for form, letter, colour in zip(forms, "fg", _INKS, strict=False):
        ink: Ink = Tint(colour, 2)
        layers.append(patch_region(form.outline, ink))
        legend.append(LegendEntry(ink, (f"{letter} = ", *form_phrase(form.start))))
        lengths.append(float(np.mean(form.size_on(line) < 1)))
        gauges.append(
            Gauge(f"{letter} on t = 0", ((lengths[-1], colour),), (f"{lengths[-1]:.0%}",), 4)
        )
    layers.append(Curve([(0, 1), (0, y.end)], "bold"))
    return Exhibit(
        ("With no shear, the draws lie on the line t = 0",),
        "The bars give the share of those draws that fall in each patch. A line cuts equal "
        "patches in unequal lengths.",
        Picture(x, y, tuple(layers)),
        tuple(legend),
        tuple(gauges),
        ((f"rain: {' and '.join(f'{rain_on(form.outline):.3f}' for form in forms)}",),),
        numbers={"shares_of_line": lengths},
    )
