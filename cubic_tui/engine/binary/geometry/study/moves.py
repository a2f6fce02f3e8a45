"""A patch under shears, stretches and swaps, in rain of density 1/y²."""

import numpy as np

from ....arithmetic.arrays import Array
from ....notation.phrases import Phrase
from ....pictures.exhibit import Exhibit, Gauge, LegendEntry
from ....pictures.picture import Curve, Grid, Ink, Layer, Picture, Tint
from ....pictures.study import Study
from ....sampling.trace import ACCEPTED
from ..patch import form_phrase
from .half_plane import patch_region, points_of, rain, window
from .real_form import RealForm, moved_point, ordinary_area, rain_on, substituted
from .wording import form_words, move_text, signed

_START, _TARGET = Tint(ACCEPTED), "warning"
_GAUGE_END = 4.5  # times the value before any move
_CLOSE = 1.12  # patches match if q is within this factor of its limit all along the edge
_STORIES = {
    "shear": "A shear by k puts X + kY for X. The patch slides from z to z + k, and keeps its "
    "area and its rain.",
    "stretch": "A stretch by k puts X/√k for X and √k·Y for Y. The patch goes from z to kz. Its "
    "area grows k² times, but the rain there is k² times as thin.",
    "swap": "The swap exchanges X and Y. It mirrors the patch in the unit circle, from z to "
    "z/|z|². Areas and y² are both divided by |z|⁴, so the rain is kept.",
    "": "Rain falls with the density 1/y², as the draws do. Shear, stretch or swap the form: its "
    "patch follows. The ordinary area changes, and the rain on the patch does not.",
}


def _gauge(label: str, now: float, before: float, ink: Ink) -> Gauge:
    return Gauge(
        label,
        ((min(now / before / _GAUGE_END, 1), ink),),
        (f"{now:.3f}" if now < 100 else f"{now:.3g}",),
    )


def _matches(outline: Array, target: RealForm) -> bool:
    sizes = target.size_on(outline)
    return bool(((sizes > 1 / _CLOSE) & (sizes < _CLOSE)).all())


def moves_exhibit(
    form: RealForm, target: RealForm | None, study: Study, grid: Grid, is_endless: bool
) -> Exhibit:
    """The patch before and after the study's moves. An endless one has no amount of rain."""
    form.after(study.moves)  # which refuses moves that floats cannot follow
    before, after = form.outline, moved_point(form.outline, study.moves)
    height = form.centre.imag
    room = form.centre.real + height * np.array([-1.6, 3.2 + 2.7j])  # for a stretch and a shear
    fixed = np.concatenate([before, room, target.outline if target else []])
    x, y = window(grid, fixed, after)

    layers: list[Layer] = [patch_region(before, _START)] if study.moves else []
    legend = [LegendEntry(ACCEPTED, ("its patch now",))]
    if study.moves:
        legend.append(LegendEntry(_START, ("at the start",)))
    if target:
        layers.append(patch_region(target.outline, Tint(_TARGET, 2)))
        legend.append(LegendEntry(Tint(_TARGET, 2), ("g = ", *form_phrase(target.start))))
    layers += [patch_region(after, ACCEPTED), rain(x, y, grid, height)]
    if study.moves and study.moves[-1].name == "swap":
        layers.append(Curve(points_of(np.exp(1j * np.linspace(0, np.pi, 60))), "accent"))

    area, amount = ordinary_area(after), None if is_endless else rain_on(after)
    gauges = [_gauge("ordinary area", area, ordinary_area(before), "accent")]
    if amount is not None:
        gauges.append(_gauge("rain", amount, rain_on(before), ACCEPTED))
    facts: list[Phrase] = [(move_text(move),) for move in study.moves[::-1][:1]]
    coefficients = None
    if max(map(abs, form.start)) < 10**9:
        coefficients = substituted(map(float, form.start), study.moves)
        if study.moves:
            facts.append((f"now ({', '.join(signed(c, 1) for c in coefficients)})",))
    if is_endless:
        facts.append(("the rain on it is endless",))
    return Exhibit(
        ("f = ", *form_words(form)),
        _STORIES[study.moves[-1].name if study.moves else ""],
        Picture(x, y, tuple(layers)),
        tuple(legend),
        tuple(gauges),
        tuple(facts),
        is_solved=bool(target and _matches(after, target)),
        numbers={
            "form": list(form.start),
            "moves": ", ".join(map(str, study.moves)),
            "moved_form": coefficients,
            "area": amount,
            "ordinary_area": area,
        },
    )
