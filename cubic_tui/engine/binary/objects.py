"""What the forms of the Python API share."""

from collections.abc import Iterable

from ..arithmetic.integers import decimal
from ..notation.notation import Homogeneous, Notation


def binary_notation(name: str, coefficients: tuple[str, ...], *constructors: str) -> Notation:
    part = Homogeneous("f", ("X", "Y"), len(coefficients) - 1)
    return Notation(name, coefficients, (part,), constructors)


def form_repr(name: str, coefficients: Iterable[int]) -> str:
    """The repr of a form, also past the 4,300 digits at which Python's own repr fails."""
    pairs = (f"{letter}={decimal(n)}" for letter, n in zip("abcd", coefficients, strict=False))
    return f"{name}({', '.join(pairs)})"
