"""What is found out about one field. Class groups and regulators assume GRH."""

from collections.abc import Sequence
from typing import NamedTuple


class Invariants(NamedTuple):
    """What PARI finds for one field. A group is given by the orders of its cyclic factors."""

    discriminant: int
    real_places: int
    class_group: tuple[int, ...]
    narrow_class_group: tuple[int, ...]
    regulator: float
    value: str  # of the user's own expression; "" if there is none, or if it failed
    has_full_group: bool = True  # the Galois group is the symmetric one
    failure: str = ""  # GP's message, if the user's expression failed
    roots_of_unity: int = 2


class Findings(NamedTuple):
    """Those invariants of a field that take long to find, as a file of fields has them."""

    class_group: tuple[int, ...]
    narrow_class_group: tuple[int, ...]
    regulator: float
    value: str


def group_text(group: Sequence[int]) -> str:
    """A group as 4x2, or 1 if it is trivial."""
    return "x".join(map(str, group)) or "1"


def group_from(text: str) -> tuple[int, ...]:
    """The group that `group_text` has written. Raises `ValueError` for any other text."""
    return () if text == "1" else tuple(map(int, text.split("x")))
