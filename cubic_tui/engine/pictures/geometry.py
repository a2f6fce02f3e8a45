"""The interface through which a family shows how its sampler works, in pictures."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ..arithmetic.integers import Form, Number
from ..errors import InputError
from ..sampling.parameters import Parameters
from ..sampling.trace import Trace
from .exhibit import Exhibit
from .picture import Grid, Point
from .study import Study


@dataclass(frozen=True)
class Moment:
    """A place in an attempt: which attempt it is, and how far the user has stepped through it."""

    attempt: int
    chosen: Mapping[str, str] = field(default_factory=dict)  # first digits, by the real's name
    steps: frozenset[str] | None = None  # the steps decided so far; None at the attempt's end
    has_form: bool = True  # whether the attempt has drawn a form by the time it ends
    digits: int | None = None  # of each real, if it is to be shown that only so many are known

    def has_reached(self, step: str) -> bool:
        return self.steps is None or step in self.steps


class Nudge(NamedTuple):
    """A move of the pointer by keys: so many steps right and up, or left and down if negative."""

    right: int
    up: int


class Touch(NamedTuple):
    """A click or a drag at a point, in the coordinates of the picture or of its inset."""

    point: Point
    on_inset: bool = False


Gesture: TypeAlias = Nudge | Touch
Pointer: TypeAlias = tuple[Number, Number]  # what the gestures have chosen, in a view's own terms


@dataclass(frozen=True)
class Showing:
    """What `Geometry.show` returns: an exhibit, and where the gestures have left the pointer."""

    exhibit: Exhibit
    pointer: Pointer | None = None
    trace: Trace | None = None  # of the attempt, had it drawn the point under the pointer


@dataclass
class Hits:
    """The draws that gave a form of one object, among the first `attempts` attempts of a run."""

    attempts: int = 0
    counts: dict[Form, int] = field(default_factory=dict)
    places: list[tuple[Form, Point]] = field(default_factory=list)  # the first hits, as two reals


UNCUT = -1  # in place of a number of folded pieces: the patch in one colour


class Patch(ABC):
    """The region of the draws that would give one object.

    The region is cut into pieces, which are moved into the fundamental domain one by one. Each such
    move is a fold.
    """

    parameters: Parameters
    forms: Collection[Form]  # all forms by which the object can be drawn
    folds: int  # how many folds bring all pieces into the domain

    @abstractmethod
    def exhibit(
        self, grid: Grid, folded: int, hits: Hits | None = None, beside: Sequence["Patch"] = ()
    ) -> Exhibit:
        """The exhibit of the patch after `folded` folds, or in one colour if that is `UNCUT`.

        The picture and the gauges share their scales with those of the patches `beside` this one.
        """


class Geometry(ABC):
    """The part of a family that makes the exhibits of the Geometry page."""

    @abstractmethod
    def show(
        self,
        view: str,
        seed: int,
        moment: Moment,
        grid: Grid,
        pointer: Pointer | None = None,
        gestures: Sequence[Gesture] = (),
    ) -> Showing:
        """The exhibit of one view of an attempt, after the `gestures` have moved the `pointer`."""

    def patch(self, form: Form) -> Patch:
        """The patch of this form's object. Raises `InputError` if there is none to draw."""
        raise InputError("this family has no picture of the draws that give one object")

    def study(self, study: Study, grid: Grid) -> tuple[Exhibit, Study]:
        """The exhibit of a study that has a form, and the study with its point filled in."""
        raise InputError("this family has no pictures of its proof")

    def examples(self) -> Sequence[Form]:
        """The forms of the smallest objects, in order of |disc|, for comparing their patches."""
        return ()

    def is_typical(self, form: Form) -> bool:
        """Whether the form's object has no more automorphisms than most objects have."""
        return True
