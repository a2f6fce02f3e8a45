"""A condition: a test of an attempt's form that a run may ask for, after the family's own tests."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Protocol

from ..arithmetic.integers import Form
from .iteration import Iteration
from .limit import Limit
from .parameters import Option, Parameters
from .trace import Cause, StepKind
from .working import Explanation

if TYPE_CHECKING:  # these load NumPy
    from ..arithmetic.arrays import Array, Forms
    from .fast import Block


class Arithmetic:
    """What a condition may ask about a family's forms. A family answers what its conditions ask.

    The forms have passed the family's own tests, so they are irreducible.
    """

    parameters: Parameters

    def discriminant(self, form: Form) -> int:
        raise NotImplementedError

    def discriminants(self, forms: Forms) -> Array:
        raise NotImplementedError

    def automorphisms(self, form: Form) -> int:
        raise NotImplementedError

    def automorphism_counts(self, forms: Forms) -> Array:
        raise NotImplementedError

    def symmetry_working(self, form: Form) -> Explanation:
        """The equations that find the number of automorphisms."""
        return Explanation({}, {})

    def local_test(self, form: Form) -> tuple[int, Callable[[int], bool]]:
        """The discriminant; and whether the ring is not maximal at a p whose square divides it."""
        raise NotImplementedError

    def are_maximal(self, forms: Forms, below: int | None) -> Array:
        """Whether each ring is maximal at the primes below `below`, or at all if that is None."""
        raise NotImplementedError


class Theory(Protocol):
    """What a condition may ask about the number of a family's objects."""

    parameters: Parameters

    def of_maximal_orders(self, limit: Limit) -> Limit:
        """The count of those that are maximal at the primes which the parameters name."""


class Condition(ABC):
    """One condition, with all that follows from it. A subclass must write three methods.

    It only rejects. Whatever it does not say about its effect on the statistics is withheld, unless
    T is so small that all objects are listed.
    """

    options: tuple[Option[Any], ...]
    cause: Cause
    is_random = False  # it tosses a coin, and so says nothing about a form in a file

    def is_set(self, parameters: Parameters) -> bool:
        return any(parameters[option] != option.default for option in self.options)

    @abstractmethod
    def step(self, parameters: Parameters) -> StepKind: ...

    @abstractmethod
    def require(self, it: Iteration, form: Form, rings: Arithmetic) -> None:
        """The reference evaluator's test of one form: begin the step, and require what it asks."""

    @abstractmethod
    def chances(self, forms: Forms, rings: Arithmetic) -> Array:
        """Whether each form meets the condition; or its chance to, if the condition is random."""

    def test(self, block: Block, rings: Arithmetic) -> None:
        """The fast evaluator's test: reject the block's forms that fail."""
        block.reject(self.cause, ~self.chances(block.forms, rings).astype(bool))

    def check(self, parameters: Parameters) -> None:  # noqa: B027 - most can always be met
        """Raise `InputError` if nothing can meet the condition."""

    def narrowed(self, limit: Limit, theory: Theory) -> Limit | None:
        """What is left of an asymptotic count, or None if that is not known.

        Later conditions take their usual shares of the result.
        """
        return None

    def spares(self, topic: str) -> bool:
        """Whether the predicted shares or means of a chart, such as "sizes", stay right."""
        return False

    def factors(self, parameters: Parameters) -> bool:
        """Whether the test factors the discriminant, which can take long."""
        return False

    def cautions(self, parameters: Parameters) -> list[str]:
        return []

    def remark(self, parameters: Parameters) -> str:
        """What the card of an accepted ring says of the condition, if anything."""
        return ""
