"""The keywords of the API: reading them, and naming them in errors and cautions."""

from __future__ import annotations

import operator
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsIndex, TypedDict

from ..engine.errors import Caution, InputError
from ..engine.families import all_options

if TYPE_CHECKING:
    from concurrent.futures import Executor

_NUMBERS = {"signature": "the signature", "bound": "the bound", "seed": "the seed"}
_OTHER_FLAGS = {"-T": "bound", **{f"--{x}": x for x in ("family", "seed", "column", "gp")}}
_COMMANDS = {"`cubic-tui sample`": "`sample`", "measure --from": "measure([ring])"}
# A user's own text stands in quotes, and stays as it is.
_QUOTED_OR_FLAG = re.compile(r"""(?<![\w.-])(?:'.*?'|".*?"|(--[a-z-]+|-T)(?![\w/])(?: (\w+))?)""")
_OWN_MODULES = {__name__.partition(".")[0], "contextlib"}  # which `naming_keywords` goes through


class Options(TypedDict, total=False):
    """The keywords that choose among a family's objects, or how they are drawn."""

    uniform: bool
    only_maximal: bool
    maximal_below: int | None
    only_triv_aut: bool
    reduce: bool
    radius: Fraction | int | str | None


class Keywords(Options, total=False):
    """All the settings of a run, as keywords."""

    family: str
    signature: int
    bound: int | str
    seed: int | None


def integer(value: Any, what: str) -> int:
    """`value` as a Python integer. Anything else, even 2.0, raises an error that names `what`."""
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {type(value).__name__}") from None


def count_of(n: Any) -> int:
    if (count := integer(n, "n")) < 0:
        raise InputError("n must not be negative")
    return count


def checked_executor(executor: Executor | None) -> Executor | None:
    if not (executor is None or hasattr(executor, "submit")):
        raise InputError(f"executor takes an Executor, not {type(executor).__name__}")
    return executor


def given_settings(keywords: Mapping[str, Any], *required: str) -> dict[str, Any]:
    """The keywords as arguments for `make_settings`, without those that are None."""
    given = {}
    for name in dict.fromkeys((*required, *keywords)):
        option = all_options().get(name)
        if not (option or name == "family" or name in _NUMBERS):
            raise TypeError(f"unexpected keyword argument {name!r}")
        if name not in keywords:
            raise TypeError(f"missing keyword argument {name!r}")
        value = keywords[name]
        if option and option.is_switch:
            value = None if value is None else bool(value)
        elif option and str in option.types and not isinstance(value, SupportsIndex):
            if not isinstance(value, Fraction | str | None):
                raise InputError(
                    f"a {type(value).__name__} is not exact: give the {name} as a Fraction or "
                    f"as '{value}'"
                )
        elif name != "family" and not (name == "bound" and isinstance(value, str)):
            is_left_out = value is None and name not in required
            value = None if is_left_out else integer(value, _NUMBERS.get(name, name))
        if value is not None:
            given[name] = value
    return given


def in_keywords(message: str) -> str:
    """A message that was written for the command line, with keywords in place of its flags.

    >>> in_keywords("--reduce is slow, so try --maximal-below B; not '--reduce'")
    "reduce=True is slow, so try maximal_below=B; not '--reduce'"
    """
    options = {f"--{option.flag}": option for option in all_options().values()}

    def respelt(match: re.Match[str]) -> str:
        flag, word = match.groups("")
        option = options.get(flag)
        if not (name := option.name if option else _OTHER_FLAGS.get(flag)):
            return match[0]
        if option and word and word == option.metavar:
            return f"{name}={word}"
        keyword = f"{name}=True" if option and option.is_switch else f"`{name}`"
        return f"{keyword} {word}".rstrip()

    for command, call in _COMMANDS.items():
        message = message.replace(command, call)
    return _QUOTED_OR_FLAG.sub(respelt, message)


@contextmanager
def naming_keywords() -> Iterator[None]:
    """Make an `InputError` from the block name keywords, and not flags."""
    try:
        yield
    except InputError as error:
        raise InputError(in_keywords(str(error))) from None


def warn(cautions: Iterable[str]) -> None:
    """Issue each as a `Caution`, which points at the line of the caller's own code."""
    for caution in cautions:
        frame, depth = sys._getframe(), 1
        while (
            frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _OWN_MODULES
        ):
            frame, depth = frame.f_back, depth + 1
        warnings.warn(in_keywords(caution), Caution, stacklevel=depth)
