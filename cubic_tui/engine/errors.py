"""The two kinds of failure that reach a user as a sentence, and the kind of warning."""

from collections.abc import Iterable


class InputError(ValueError):
    """A user's request that cannot be met as it stands. The message names the cause."""


class WorkError(RuntimeError):
    """A valid request failed on the way, as when a worker is lost or a disk is full."""


class Caution(UserWarning):
    """What a user of the API should know before waiting for a result, or trusting it."""


def quoted(text: str, most: int = 40) -> str:
    """A user's text, shortened and stripped of control characters, to quote in a message."""
    return repr(text if len(text) <= most else f"{text[: most - 1]}…")


def one_of(choices: Iterable[str]) -> str:
    """The choices as an English list that ends in "or".

    >>> one_of("abc"), one_of("a")
    ('a, b or c', 'a')
    """
    *others, last = choices
    return " or ".join(filter(None, (", ".join(others), last)))
