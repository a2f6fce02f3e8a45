"""Choose and prepare the picture for a `Study`."""

from dataclasses import replace
from functools import lru_cache

from ....arithmetic.integers import Form
from ....errors import InputError
from ....pictures.exhibit import Exhibit
from ....pictures.picture import Grid
from ....pictures.study import Study
from ....sampling.parameters import Parameters
from ....study_views import ARC, ELLIPSE, MOVES, RAIN
from ...space import FormSpace
from ..acceptance import Acceptance
from .draws import rain_exhibit, unsheared_exhibit
from .ellipse import arc_exhibit, ellipse_exhibit
from .moves import moves_exhibit
from .real_form import RealForm

_MEAN_FACTORS = {3: 64, 2: 24}  # by degree: q is so many times the mean of f² on the ellipse
_FAR_FROM_DOMAIN = (1.3, 0.3)


@lru_cache(maxsize=4)
def _real_form(space: FormSpace, parameters: Parameters, form: Form) -> RealForm:
    if not (disc := space.discriminant(*form)):
        raise InputError("this form has a repeated factor, so no ellipse fits it")
    if disc * space.sign(parameters.signature) < 0:
        raise InputError(f"this form does not have signature {parameters.signature}")
    return RealForm(Acceptance(space, replace(parameters, without=None), disc), form)


def study_exhibit(
    space: FormSpace, parameters: Parameters, study: Study, grid: Grid
) -> tuple[Exhibit, Study]:
    """The exhibit of a study, and the study with its point filled in."""
    if study.view == RAIN:
        return rain_exhibit(study), study
    if study.view == ARC:
        study = replace(study, point=study.point or _FAR_FROM_DOMAIN)
        return arc_exhibit(study, grid), study
    form, *others = (_real_form(space, parameters, f) for f in (study.form, study.other) if f)
    if study.view == ELLIPSE:
        z = 1j if form.size_on(1j) < 1 else form.centre
        study = replace(study, point=study.point or (round(z.real, 2), round(z.imag, 2) or z.imag))
        return ellipse_exhibit(form, study, grid, _MEAN_FACTORS[space.degree]), study
    if study.view == MOVES:
        is_endless = space.degree == parameters.signature == 2
        return moves_exhibit(form, others[0] if others else None, study, grid, is_endless), study
    return unsheared_exhibit([form, *others], grid), study
