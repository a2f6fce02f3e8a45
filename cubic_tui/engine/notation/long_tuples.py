"""Tuples of integers that may be too long for Python to print."""

from typing import Any

from ..arithmetic.integers import decimal

_MOST_DIGITS, _KEPT_DIGITS = 600, 20


def short_repr(value: Any) -> str:
    """Nested tuples of integers as Python prints them, but with very long ones shortened.

    >>> short_repr(((1, -2), (3, 10**700)))
    '((1, -2), (3, 10000000000000000000…00000000000000000000))'
    """
    if isinstance(value, tuple):
        return f"({', '.join(map(short_repr, value))})"
    text = decimal(value)
    return text if len(text) <= _MOST_DIGITS else f"{text[:_KEPT_DIGITS]}…{text[-_KEPT_DIGITS:]}"


class LongTuple(tuple[int, ...]):
    """A tuple that a notebook can show, however long its integers are."""

    __slots__ = ()

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(short_repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle as a plain tuple, so that the pickle does not depend on this module's name."""
        return tuple, (tuple(self),)
