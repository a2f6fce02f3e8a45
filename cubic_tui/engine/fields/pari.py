"""The class group and regulator of a number field, from PARI. They assume GRH.

PARI takes over signals and cannot be stopped from Python, so call it only in a child process.
"""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from typing import Any, NamedTuple

from ..errors import InputError, WorkError

HOW_TO_INSTALL = 'class groups need PARI: pip install ".[measure]" in the checkout'
# The result is read as text, as to index a bnf from Python leaks it.
# With fewer than 128 bits, some versions of PARI fail on many fields.
_FIELD = (
    "f -> localbitprec(128); setrand(1); my(K = bnfinit(f, %d)); "
    'Str("[", K.disc, ",", K.r1, ",", K.cyc, ",", bnfnarrow(K)[2], ",", '
    'strprintf("%%.12f", K.reg), ",", polgalois(f)[1] == poldegree(f)!, "]", %s)'
)
_VALUE = 'iferr(Str("|", ((f, K) -> %s)(f, K)), failure, Str("!", failure))'
_RESULT = re.compile(r"([^|!]*)(?:\|(.*)|!(.{0,120}).*)?", re.DOTALL)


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


def group_text(group: Sequence[int]) -> str:
    """A group as 4x2, or 1 if it is trivial."""
    return "x".join(map(str, group)) or "1"


def has_pari() -> bool:
    return find_spec("cypari") is not None


def require_pari() -> None:
    if not has_pari():
        raise InputError(HOW_TO_INSTALL)


@cache
def _cypari() -> Any:
    handler = signal.getsignal(signal.SIGINT)
    import cypari  # type: ignore[import-untyped,import-not-found,unused-ignore]  # spares start-up time

    signal.signal(signal.SIGINT, handler)  # Ctrl-C is for the parent, which then kills us
    cypari.pari.default("debugmem", 0)
    cypari.pari.default("nbthreads", 1)
    cypari.pari.allocatemem(8 * 10**6, 10**9, silent=True)
    return cypari


@cache
def _program(expression: str | None) -> Any:
    """The GP function that measures a field. An expression gets units too, and so costs more."""
    value = _VALUE % " ".join(expression.splitlines()) if expression else '""'
    try:
        return _cypari().pari(_FIELD % (1 if expression else 0, value))
    except _cypari().PariError as error:
        raise InputError(f"--gp is no GP expression: {str(error).splitlines()[0]}") from None


def invariants(monic: Sequence[int], expression: str | None = None) -> Invariants | None:
    """The invariants of the field of a monic polynomial, or None if PARI fails on it."""
    cypari, program = _cypari(), _program(expression)
    try:
        result = _RESULT.fullmatch(str(program(cypari.pari.Pol(list(monic)))))
    except cypari.PariError:
        return None
    assert result
    numbers, value, failure = result.groups("")
    disc, real_places, group, narrow, regulator, is_full = json.loads(numbers)
    groups = tuple(group), tuple(narrow)
    return Invariants(disc, real_places, *groups, regulator, value, bool(is_full), failure)


def in_new_process(
    polynomials: Sequence[Sequence[int]], expression: str | None = None
) -> list[Invariants | None]:
    """`invariants` for each polynomial, for a caller in whose own process PARI must not run."""
    command = [sys.executable, "-P", "-c", f"from {__name__} import _answer; _answer()"]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    request = pickle.dumps((polynomials, expression))
    done = subprocess.run(command, input=request, capture_output=True, env=environment, check=False)
    if done.returncode:
        last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise WorkError(f"PARI's process failed: {last_line or 'it was killed'}")
    found: list[Invariants | None] = pickle.loads(done.stdout)
    return found


def _answer() -> None:
    """The program of the process that `in_new_process` starts."""
    reply = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # an expression may print
    polynomials, expression = pickle.load(sys.stdin.buffer)
    with reply:
        pickle.dump([invariants(monic, expression) for monic in polynomials], reply)
