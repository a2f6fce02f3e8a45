"""The exhibits of the box, the slice and the patch, for the Geometry page and for a figure."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

import numpy as np

from ..engine.arithmetic.arrays import Array, Forms, pack, unpack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError
from ..engine.families import family_with, make_settings
from ..engine.family import Family
from ..engine.notation.phrases import Phrase
from ..engine.pictures.exhibit import Exhibit
from ..engine.pictures.geometry import Geometry, Gesture, Hits, Moment, Patch, Pointer, Showing
from ..engine.pictures.picture import Grid
from ..engine.pictures.study import Study
from ..engine.sampling.batch import Batch
from ..engine.sampling.digits import DigitStream
from ..engine.sampling.run import Pacer
from ..engine.sampling.trace import ACCEPTED, Trace
from ..engine.settings import Settings
from ..text.narration import MARKS, formula, sentence
from ..text.sentences import as_sentence

HITS_UP_TO = 10**5  # past this T, a run hardly ever comes back to an object
FOLLOWING_SECONDS = 0.06
_MOST_PLACES = 1000


@lru_cache(maxsize=3)
def _geometry(settings: Settings) -> Geometry:
    return settings.family.geometry(settings)


def show(
    settings: Settings,
    view: str,
    moment: Moment,
    grid: Grid,
    pointer: Pointer | None = None,
    gestures: Sequence[Gesture] = (),
) -> Showing:
    """The exhibit of one view of an attempt, with an explanation of the point under the pointer."""
    showing = _geometry(settings).show(view, settings.seed, moment, grid, pointer, gestures)
    if showing.trace:
        return replace(showing, exhibit=_explained(showing.exhibit, showing.trace), trace=None)
    return showing


def _explained(exhibit: Exhibit, trace: Trace) -> Exhibit:
    """The exhibit with the form at the pointer added, and the step at which its `trace` ends."""
    steps = trace.iterations[-1].steps
    last, outcome = steps[-1], trace.outcome
    found: list[Phrase] = [("◇ ", *formula(step)) for step in steps if step.kind.name == "point"]
    found.append((f"{MARKS[last.status]} ", *formula(last, glossed=False)))
    ending = "is accepted" if outcome == ACCEPTED else f"ends as “{outcome.label}”"
    return replace(
        exhibit,
        legend=tuple(replace(entry, is_current=entry.ink == outcome) for entry in exhibit.legend),
        facts=(*found, *exhibit.facts),
        story=f"This point {ending}. {sentence(last, trace.precision)}",
    )


@dataclass(frozen=True)
class Subject:
    """An object whose patch is wanted: a form, or else one of the smallest objects."""

    form: Form | None = None
    example: int = 0  # an index among the smallest objects, counted from the first typical one
    is_second: bool = False  # `example` is counted from the second typical object instead


@dataclass(frozen=True)
class Patches:
    """The exhibits of patches that stand side by side, and how far the search for hits has got."""

    exhibits: list[Exhibit]
    subjects: list[Subject]  # with their examples brought within range
    forms: list[Form]
    folds: int
    followed: float  # the share of the run whose hits have been found

    @property
    def is_up_to_date(self) -> bool:
        return self.followed == 1


def discriminant_of(form: Form, family: Family) -> int:
    return int(family.description().invariants_of(pack([form], len(form)))[0][0])


def settings_for(form: Form, settings: Settings) -> Settings:
    """The settings under which to show a form.

    They are `settings`, unless the form has another family or signature. Then they are the usual
    settings for that form.
    """
    family, forms = family_with(len(form)) or settings.family, pack([form], len(form))
    disc = discriminant_of(form, family)
    signature = int(family.description().signatures_of(forms, pack([(disc,)], 1)[0])[0])
    known = signature if signature in family.signatures else None
    if family == settings.family and known in (None, settings.signature):
        return settings
    return make_settings(family.name, known, max(abs(disc), family.default_bound), 0)


@lru_cache(maxsize=4)
def _patch(settings: Settings, form: Form) -> Patch:
    return _geometry(settings_for(form, settings)).patch(form)


def _resolved(settings: Settings, subject: Subject) -> tuple[Subject, Form]:
    """The subject with its example brought within range, and the form that it stands for."""
    if subject.form:
        return subject, subject.form
    geometry = _geometry(settings)
    examples = geometry.examples()
    typical = (i for i, form in enumerate(examples) if geometry.is_typical(form))
    start = next(islice(typical, 1 if subject.is_second else 0, None), 0)
    index = min(max(start + subject.example, 0), len(examples) - 1)
    return replace(subject, example=index - start), examples[index]


def study(settings: Settings, wanted: Study, grid: Grid) -> tuple[Exhibit, Study]:
    """The exhibit of a study, and the study with the form and the point that were chosen for it.

    If it cannot be drawn, the exhibit has no picture, and its story says why.
    """
    form = _resolved(settings, Subject(wanted.form))[1]
    try:
        return _geometry(settings_for(form, settings)).study(replace(wanted, form=form), grid)
    except InputError as error:
        return Exhibit(("No picture",), as_sentence(str(error))), wanted


class _HitSearch:
    """Goes through a run again, and records the draws that gave the objects of some patches."""

    def __init__(self, settings: Settings, first: int, patches: tuple[Patch, ...]) -> None:
        self._settings, self._first, self._patches = settings, first, patches
        self._pacer = Pacer(settings.as_drawn().sampler, FOLLOWING_SECONDS / 2)
        size = len(settings.family.coefficients)
        self._keys = _keys(pack([f for p in patches for f in p.forms], size))
        self.hits, self.attempts = [Hits() for _ in patches], 0

    def advance(self, attempts: int, seconds: float) -> None:
        """Search on until `attempts` attempts are done in all, or until `seconds` have passed."""
        deadline = time.monotonic() + seconds
        while self.attempts < attempts and time.monotonic() < deadline:
            seed, first = self._settings.seed, self._first + self.attempts
            batch = self._pacer.evaluate(seed, first, attempts - self.attempts)
            self.attempts += len(batch.outcomes)
            self._note(batch)

    def _note(self, batch: Batch) -> None:
        settings, likely = self._settings, np.isin(_keys(batch.forms), self._keys)
        stream, draw_plane = DigitStream(settings.seed), settings.family.draw_plane(settings)
        assert draw_plane
        reals = (stream.approximately(x.index, batch.attempts[likely]) for x in draw_plane.reals)
        drawn = list(zip(unpack(batch.forms[:, likely]), *reals, strict=True))
        for patch, hits in zip(self._patches, self.hits, strict=True):
            hits.attempts = self.attempts
            for form, across, down in drawn:
                if form in patch.forms:
                    hits.counts[form] = hits.counts.get(form, 0) + 1
                    if len(hits.places) < _MOST_PLACES:
                        hits.places.append((form, (float(across), float(down))))


def _keys(forms: Forms) -> Array:
    """A hash of each form: equal for equal forms, and seldom equal otherwise."""
    return np.asarray(sum(1009**i * (row % 2**16) for i, row in enumerate(forms)), np.int64)


_hit_search = lru_cache(maxsize=1)(_HitSearch)


def _hits(settings: Settings, run: range, found: tuple[Patch, ...], seconds: float) -> list[Hits]:
    """The hits of each patch so far, after searching `run` for up to `seconds` more."""
    if _hit_search(settings, run.start, found).attempts > len(run):  # the run was reset
        _hit_search.cache_clear()
    search = _hit_search(settings, run.start, found)
    search.advance(len(run), seconds)
    return search.hits


def patches(
    settings: Settings,
    run: range,
    subjects: Sequence[Subject],
    grids: Sequence[Grid],
    folded: int,
    seconds: float,
) -> Patches:
    """The patches of the subjects after `folded` folds, each drawn for its own grid.

    They show as many hits of the attempts in `run` as can be found in `seconds`. A later call goes
    on with the search.
    """
    resolved = [_resolved(settings, subject) for subject in subjects]
    made: list[Patch | Exhibit] = []
    for _, form in resolved:
        try:
            made.append(_patch(settings, form))
        except InputError as error:
            made.append(Exhibit(("No patch",), as_sentence(str(error))))
    found = tuple(patch for patch in made if isinstance(patch, Patch))
    own = tuple(patch for patch in found if patch.parameters == settings)
    hits = {}
    if own and run and settings.bound <= HITS_UP_TO:
        hits = dict(zip(own, _hits(settings, run, own, seconds), strict=True))
    exhibits = [
        patch.exhibit(grid, folded, hits.get(patch), found) if isinstance(patch, Patch) else patch
        for patch, grid in zip(made, grids, strict=True)
    ]
    return Patches(
        exhibits,
        [subject for subject, _ in resolved],
        [form for _, form in resolved],
        max((patch.folds for patch in found), default=0),
        min((each.attempts / len(run) for each in hits.values()), default=1),
    )
