"""The `Geometry` that the cubic and quadratic families share."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from ...arithmetic.arrays import pack, unpack
from ...arithmetic.integers import Form
from ...errors import InputError
from ...pictures.exhibit import Exhibit
from ...pictures.geometry import Geometry, Gesture, Moment, Patch, Pointer, Showing
from ...pictures.picture import Grid
from ...pictures.study import Study
from ...sampling.digits import DigitStream, chosen_stream
from ...sampling.parameters import Parameters
from ...sampling.reference import decide, trace
from ...statistics.census import Census
from ..family import BinaryFamily
from ..sampler import BinarySampler
from .acceptance import Acceptance
from .box import BoxPicture
from .patch import BinaryPatch
from .patch_words import PatchWords
from .pieces import anchor
from .placed_box import PlacedBox
from .slice import Slice
from .steering import steer, steered_box
from .study.exhibits import study_exhibit

_EXAMPLES_UP_TO = 2000


class _Attempt:
    """One attempt as the views need it: its outcome, its form, its box and its slice."""

    def __init__(self, sampler: BinarySampler, stream: DigitStream, number: int) -> None:
        self.sampler, self.stream, self.number = sampler, stream, number
        self.outcome, self.form = decide(sampler, stream, number, sampler.usual_precision)
        self.box = PlacedBox.drawn(sampler, stream, number)

    @cached_property
    def slice(self) -> Slice:
        return Slice(self.sampler, self.stream, self.number, self.box, self.outcome, self.form)

    def steps_taken(self) -> frozenset[str]:
        """The names of the steps up to the one that ended the attempt, that one included."""
        steps = self.sampler.steps()
        last = next((i for i, step in enumerate(steps) if step.cause == self.outcome), len(steps))
        return frozenset(step.name for step in steps[: last + 1])


class BinaryGeometry(Geometry):
    """The box, the slice and the patches of binary forms.

    A family's subclass adds what depends on the degree.
    """

    def __init__(self, family: BinaryFamily, parameters: Parameters) -> None:
        self.family, self.parameters = family, parameters
        self._sampler = family.sampler(parameters)
        self._attempt = lru_cache(maxsize=2)(self._work_out)

    @abstractmethod
    def flaw(self, form: Form) -> str | None:
        """The reason why no run ever accepts this form, or None if a run can accept it."""

    @abstractmethod
    def reduced(self, form: Form) -> Form:
        """An equivalent form whose patch is near the domain."""

    @abstractmethod
    def copies(self, form: Form) -> int:
        """How many times a symmetry repeats each piece in the patch."""

    @abstractmethod
    def conclusion(self, form: Form) -> str:
        """The sentences that say what the total area of the pieces means for this form's chance."""

    def _work_out(self, seed: int, number: int, chosen: tuple[tuple[str, str], ...]) -> _Attempt:
        stream = chosen_stream(seed, number, self._sampler.reals, dict(chosen))
        return _Attempt(self._sampler, stream, number)

    def show(
        self,
        view: str,
        seed: int,
        moment: Moment,
        grid: Grid,
        pointer: Pointer | None = None,
        gestures: Sequence[Gesture] = (),
    ) -> Showing:
        attempt = self._attempt(seed, moment.attempt, tuple(moment.chosen.items()))
        if view == "box":
            return self._box(attempt, moment, grid, steer(attempt.box, pointer, gestures))
        pointer = attempt.slice.choose(pointer, gestures)
        exhibit = attempt.slice.exhibit(moment, grid, pointer)
        if pointer is None:
            return Showing(exhibit)
        chosen = {**moment.chosen, **attempt.slice.digits_for(pointer)}
        stream = chosen_stream(seed, moment.attempt, self._sampler.reals, chosen)
        return Showing(exhibit, pointer, trace(self._sampler, stream, moment.attempt))

    def _box(
        self, attempt: _Attempt, moment: Moment, grid: Grid, pointer: Pointer | None
    ) -> Showing:
        box = steered_box(self._sampler, pointer) if pointer else attempt.box
        picture = BoxPicture(box, box.offsets(attempt.stream, attempt.number), grid)
        ending = attempt.outcome if moment.steps is None else None
        if pointer:
            steps = None if moment.steps is None else moment.steps | {"cusp", "box"}
            moment, ending = replace(moment, steps=steps), picture.ending_by_hand()
        elif ending:  # a box that was never made is shown too, so that its fault can be seen
            moment = replace(moment, steps=attempt.steps_taken() | {"box"})
        plane = self.family.draw_plane(self.parameters).plane
        return Showing(picture.exhibit(moment, ending, plane, bool(pointer)), pointer)

    def patch(self, form: Form) -> Patch:
        family, parameters, space = self.family, self.parameters, self.family.space
        if flaw := self.flaw(form):
            raise InputError(f"no draw accepts this form, as {flaw}")
        disc = space.discriminant(*form)
        if disc * space.sign(parameters.signature) < 0:
            raise InputError(f"this form does not have signature {parameters.signature}")
        is_beyond = abs(disc) > parameters.bound
        if is_beyond:  # only an experiment's patch depends on T
            parameters = replace(parameters, without=None)
        acceptance = Acceptance(space, parameters, disc)
        form = anchor(acceptance, form, self.reduced)
        remark = "Its |disc| is beyond T, so this run never draws it." if is_beyond else ""
        words = PatchWords(
            ("disc ", disc),
            family.noun,
            self.copies(form),
            self.conclusion(form),
            parameters.without,
            remark,
        )
        return BinaryPatch(acceptance, form, words, 0 if is_beyond else self._survival(form, disc))

    def study(self, study: Study, grid: Grid) -> tuple[Exhibit, Study]:
        return study_exhibit(self.family.space, self.parameters, study, grid)

    def _survival(self, form: Form, disc: int) -> float:
        """The chance that the form passes the conditions, which follow the ball.

        Returns 1 past the listing's limit: the chance only serves to predict hits, and a run at
        such a T has none.
        """
        listing = self.family.listing(self.parameters)
        if abs(disc) > listing.limit:
            return 1
        weight = np.array([1 / self.copies(form)])
        alone = Census(pack([self.reduced(form)], len(form)), np.array([disc], np.int64), weight)
        return float(np.prod(list(listing.survival(alone).values())))

    @cached_property
    def _examples(self) -> list[Form]:
        small = replace(self.parameters, bound=min(self.parameters.bound, _EXAMPLES_UP_TO))
        return [form for census in self.family.listing(small) for form in unpack(census.forms)]

    def examples(self) -> Sequence[Form]:
        return self._examples

    def is_typical(self, form: Form) -> bool:
        return self.copies(form) == 1
