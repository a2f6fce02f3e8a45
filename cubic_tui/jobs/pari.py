"""The class group and regulator of a number field, from PARI. They assume GRH.

PARI takes over signals and cannot be stopped from Python, so call it only in a child process.
"""

import hashlib
import json
import re
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from typing import Any

from ..engine.errors import InputError
from ..engine.fields.invariants import Findings, Invariants
from ..engine.notation.bounds import parse_count

_HOW_TO_INSTALL = 'class groups need PARI: pip install ".[measure]" in the checkout'
_MEMORY = 10**9  # bytes, unless the user's expression asks for others
# A result is read as text, as to index a bnf from Python leaks it; and as bytes, as cypari decodes
# only ASCII. With fewer than 128 bits, some versions of PARI fail on many fields.
_FIELD = (
    "(f, seed) -> localbitprec(128); setrand(1); my(K = bnfinit(f, %d)); "
    'Vecsmall(Str("[", K.disc, ",", K.r1, ",", K.cyc, ",", bnfnarrow(K)[2], ",", '
    'strprintf("%%.12f", K.reg), ",", polgalois(f)[1] == poldegree(f)!, ",", K.tu[1], "]", %s))'
)
_VALUE = 'iferr(setrand(seed); Str("|", ((f, K) -> %s)(f, K)), failure, Str("!", failure))'
_RESULT = re.compile(r"([^|!]*)(?:\|(.*)|!(.{0,200}).*)?", re.DOTALL)
# What a file of measured fields lacks. A field with a real place has no root of unity but ±1.
_OUTLINE = (
    "f -> my(r = polsturm(f)); [nfdisc(f), r, polgalois(f)[1] == poldegree(f)!, "
    "if(r, 2, nfrootsof1(nfinit(f))[1])]"
)
# Within a function this would abort the call, so it is taken out and done first.
_MORE_MEMORY = re.compile(r'\bdefault\(\s*"?parisizemax"?\s*,([^()]*)\)')


def why_no_pari() -> str:
    """A sentence on how to get PARI, or "" if it is installed."""
    return "" if find_spec("cypari") else _HOW_TO_INSTALL


def require_pari() -> None:
    if reason := why_no_pari():
        raise InputError(reason)


@contextmanager
def _keeping_signals() -> Iterator[None]:
    """Undo what the block does to Ctrl-C and a hang-up. They are for the parent to answer."""
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGHUP") if hasattr(signal, name)]
    handlers = {number: signal.getsignal(number) for number in numbers}
    if sys.platform != "win32":
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, numbers)
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@cache
def _cypari() -> Any:
    with _keeping_signals():
        import cypari  # type: ignore[import-untyped,import-not-found,unused-ignore]  # spares start-up time

    cypari.pari.default("debugmem", 0)
    cypari.pari.default("nbthreads", 1)
    cypari.pari.allocatemem(8 * 10**6, _MEMORY, silent=True)
    return cypari


def _allow_memory(size: str) -> None:
    """Let PARI's stack grow to a size that is written as for GP, such as "2G" or 10^10."""
    number, unit = size.strip(' "'), 1
    if number[-1:].upper() in tuple("KMG"):
        number, unit = number[:-1], 1000 ** (1 + "KMG".index(number[-1].upper()))
    most = parse_count(number, "parisizemax") * unit
    _cypari().pari.allocatemem(8 * 10**6, min(max(most, _MEMORY), 2**46), silent=True)


@cache
def _compiled(source: str) -> Any:
    return _cypari().pari(source)


@cache
def _program(expression: str | None) -> Any:
    """The GP function that measures a field. An expression gets units too, and so costs more."""
    if not expression:
        return _compiled(_FIELD % (0, '""'))
    for size in _MORE_MEMORY.findall(expression):
        _allow_memory(size)
    value = _VALUE % _MORE_MEMORY.sub("0", " ".join(expression.splitlines()))
    try:
        return _compiled(_FIELD % (1, value))
    except (_cypari().PariError, UnicodeError) as error:
        cause = "it has bytes that GP cannot read" if isinstance(error, UnicodeError) else error
        raise InputError(f"--gp is no GP expression: {str(cause).splitlines()[0]}") from None


def _ask(monic: Sequence[int], expression: str | None) -> Invariants:
    # An expression's random numbers differ from field to field, and not from run to run.
    digest = hashlib.blake2b(" ".join(map(hex, monic)).encode(), digest_size=7).digest()
    try:
        codes = str(
            _program(expression)(_cypari().pari.Pol(list(monic)), 1 + int.from_bytes(digest))
        )
    finally:
        if expression and sys.platform != "win32":
            signal.alarm(0)  # one that the expression has set must not ring in the next field
    text = bytes(code % 256 for code in json.loads(codes.removeprefix("Vecsmall(")[:-1]))
    result = _RESULT.fullmatch(text.decode(errors="replace"))
    assert result
    numbers, value, failure = result.groups("")
    disc, real_places, group, narrow, regulator, is_full, roots = json.loads(numbers)
    groups = tuple(group), tuple(narrow)
    return Invariants(disc, real_places, *groups, regulator, value, bool(is_full), failure, roots)


def invariants(
    monic: Sequence[int], expression: str | None = None, known: Findings | None = None
) -> Invariants | None:
    """The invariants of the field of a monic polynomial, or None if PARI fails on it.

    What is `known` is not found again.
    """
    cypari = _cypari()
    try:
        if known is None:
            return _ask(monic, expression)
        outline = str(_compiled(_OUTLINE)(cypari.pari.Pol(list(monic))))
        disc, real_places, is_full, roots = json.loads(outline)
        return Invariants(disc, real_places, *known, bool(is_full), "", roots)
    except cypari.PariError:
        return None
    except (RuntimeError, cypari._pari.AlarmInterrupt) as error:  # which GP's iferr does not see
        field = invariants(monic, "0") if expression and expression != "0" else None
        is_late = isinstance(error, KeyboardInterrupt)
        failure = "alarm: the time ran out" if is_late else f"GP gave up the call: {error}"
        return field and field._replace(value="", failure=failure)
