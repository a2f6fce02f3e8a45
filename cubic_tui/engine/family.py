"""What a family declares, and the parts that it is made of.

Nothing outside a family branches on its name. A family imports each part when it is first used,
so that a family that is not in use costs no start-up time.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from .errors import InputError, one_of
from .notation.notation import Notation
from .sampling.condition import Condition
from .sampling.parameters import Option, Parameters
from .study_views import ARC, ELLIPSE, MOVES

if TYPE_CHECKING:  # these load NumPy
    from .description.description import Description
    from .pictures.draw_plane import DrawPlane
    from .pictures.geometry import Geometry
    from .sampling.digits import DigitStream
    from .sampling.sampler import Sampler
    from .statistics.census import Listing
    from .statistics.predictions import Predictions

# Whole numbers, rounded reals, words and forms.
Quantities: TypeAlias = dict[str, int | Fraction | str | tuple[int, ...]]


@dataclass(frozen=True)
class Signature:
    """One signature of a family: its name, the least T with any object, and option defaults."""

    name: str
    least_bound: int
    defaults: Mapping[Option[Any], Hashable] = field(default_factory=dict)

    def default(self, option: Option[Any]) -> Hashable:
        return self.defaults.get(option, option.default)


PATCH = "patch"  # the view of the draws that give one object
FIELDS = "fields"  # the chart of class groups


@dataclass(frozen=True)
class View:
    """One of the pictures of an attempt that a family's geometry can show."""

    name: str
    arrows: str = ""  # what the arrow keys do in this view
    drags: bool = False  # dragging moves the draw; if False, a click chooses a point
    first_step: str = ""  # the step after which this view shows more than the previous view


class Family(ABC):
    """One kind of object that can be sampled, such as cubic rings.

    The attributes declare its names, options and charts. The methods make its parts: the sampler,
    the description, and optionally pictures, predictions and a listing.
    """

    name: str
    noun: str
    nouns: str
    coefficients: tuple[str, ...]
    signatures: Mapping[int, Signature]  # the first is the default
    default_bound = 10**6
    pace = 100  # attempts a second, at which the explorer's panels fill within seconds
    card_rows = 6  # screen rows that an accepted object takes on a narrow screen
    scope = ""  # which objects are drawn, if the family's name suggests more of them
    conditions: tuple[Condition, ...] = ()  # in the order in which they are tested
    own_options: tuple[Option[Any], ...] = ()  # in the order of their columns
    no_meaning: Mapping[Option[Any], str] = {}  # options that are refused, each with the reason
    experiments: tuple[str, ...] = ()  # the steps that can be switched off
    topics: tuple[str, ...] = ()  # names of the charts that the predictions give
    contrasts: tuple[
        str, ...
    ] = ()  # names of the charts that need no run, as of other ways to sample
    field_degree = 0  # of the fields in which its objects are orders; 0 if they are no orders
    draws_lattices = False  # its pictures give the plane lattice that a draw stands for
    views: tuple[View, ...] = ()
    has_patches = False  # its geometry shows the draws that give one object
    studies: tuple[str, ...] = ()  # the pictures of its proof, from `study_views`
    glossary: Mapping[str, str] = {}  # its words and symbols, in the order for reading

    @abstractmethod
    def sampler(self, parameters: Parameters) -> Sampler: ...

    @abstractmethod
    def description(self) -> Description: ...

    @property
    def options(self) -> tuple[Option[Any], ...]:
        """Its own options, and then any others that its conditions bring."""
        brought = (option for condition in self.conditions for option in condition.options)
        return tuple(dict.fromkeys((*self.own_options, *brought)))

    def conditions_of(self, parameters: Parameters) -> list[Condition]:
        """Those of its conditions that the parameters set."""
        return [condition for condition in self.conditions if condition.is_set(parameters)]

    @property
    def charts(self) -> tuple[str, ...]:
        """The names of all charts of a run."""
        return (*self.topics, FIELDS) if self.field_degree else self.topics

    def draw_plane(self, parameters: Parameters) -> DrawPlane | None:
        """The plane in which the attempts' draws are plotted, or None if there is none."""
        return None

    def geometry(self, parameters: Parameters) -> Geometry:
        raise InputError(f"the {self.name} family has no pictures of its geometry")

    def predictions(self, parameters: Parameters) -> Predictions | None:
        """What theory says that an exact sampler gives, or None if the family has no theory."""
        return None

    def quantities(self, parameters: Parameters, stream: DigitStream, attempt: int) -> Quantities:
        """The values of one attempt that homework can quote or ask for, by their names."""
        raise InputError(f"homework cannot take its values from {self.name} {self.nouns}")

    def listing(self, parameters: Parameters) -> Listing:
        raise InputError(f"{self.name} {self.nouns} cannot be listed")

    @property
    def notation(self) -> Notation:
        """How the family's forms are typed. The default is a plain list of coefficients."""
        return Notation(self.name, self.coefficients)

    @property
    def view_names(self) -> tuple[str, ...]:
        """The tabs of the Geometry page. The other studies make sense only within a lesson."""
        names = [view.name for view in self.views]
        if self.has_patches:
            names.append(PATCH)
        return *names, *(name for name in self.studies if name in (ELLIPSE, MOVES, ARC))

    def check(self, parameters: Parameters) -> None:
        """Raise `InputError` if the family cannot sample with these parameters."""
        kind = self.signature(parameters.signature)
        for condition in self.conditions_of(parameters):
            condition.check(parameters)
        if parameters.bound < kind.least_bound:
            raise InputError(
                f"no {kind.name} {self.name} field has an order with |disc| below "
                f"{kind.least_bound}, so T must be at least {kind.least_bound}"
            )

    def cautions(self, parameters: Parameters) -> list[str]:
        """Sentences that warn why a run with these parameters may be slow."""
        return [x for each in self.conditions_of(parameters) for x in each.cautions(parameters)]

    def signature(self, signature: int) -> Signature:
        if signature not in self.signatures:
            choices = one_of(f"{r} ({kind.name})" for r, kind in self.signatures.items())
            raise InputError(f"a {self.name} {self.noun} has signature {choices}")
        return self.signatures[signature]

    def __reduce__(self) -> str:
        """A family is a module-level constant, so it crosses to another process by name."""
        return self.name.upper()

    def __repr__(self) -> str:
        return self.name
