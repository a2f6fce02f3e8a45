"""The primes whose squares divide a discriminant, with or without factoring it."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import compress

from flint import fmpz

from ..errors import WorkError
from .integers import decimal
from .scratch import require_scratch_file

# Nearly every ring that is not maximal fails at a prime below this.
_SMALL = 100
_WORD_BITS = 64  # FLINT factors a machine word without its sieve
_TRIAL_PRIMES = 3000


@lru_cache(maxsize=8)
def primes_below(bound: int) -> tuple[int, ...]:
    is_prime = bytearray([1]) * bound
    for n in range(2, math.isqrt(bound) + 1):
        if is_prime[n]:
            is_prime[n * n :: n] = bytes(len(range(n * n, bound, n)))
    return tuple(compress(range(2, bound), is_prime[2:]))


def _probable_factors(n: fmpz) -> list[tuple[fmpz, int]]:
    """The factors of n with their exponents. The factors are not yet proved to be prime.

    Without a scratch file, raises `WorkError` if n would need FLINT's quadratic sieve.
    """
    if n.bit_length() <= _WORD_BITS:
        return n.factor()
    try:
        require_scratch_file()
    except WorkError:
        parts = n.factor(trial_limit=_TRIAL_PRIMES)
        if any(m.bit_length() > _WORD_BITS and not m.is_probable_prime() for m, _ in parts):
            raise
        return [(p, k * exponent) for m, exponent in parts for p, k in m.factor()]
    return n.factor()


def factor(n: int | fmpz) -> list[tuple[int, int]]:
    """The factorisation of |n|, with every prime proved. This can take very long."""
    factors: dict[int, int] = {}
    for p, exponent in _probable_factors(fmpz(n)):
        # FLINT's factoring is content with a probable prime, and may list one twice.
        if not p.is_prime():
            raise WorkError("a factor that passed for a prime is not one")
        factors[int(p)] = factors.get(int(p), 0) + exponent
    return sorted(factors.items())


def spell_factorisation(n: int, factors: list[tuple[int, int]]) -> str:
    """The factorisation of n as text that no spreadsheet takes for a formula.

    >>> spell_factorisation(-44, factor(-44))
    '(-1) * 2^2 * 11'
    """
    powers = [decimal(p) + (f"^{exponent}" if exponent > 1 else "") for p, exponent in factors]
    return " * ".join(["(-1)", *powers] if n < 0 else powers) or "1"


@lru_cache(maxsize=8)
def _product_of_primes(start: int, stop: int) -> fmpz:
    primorial: Callable[..., fmpz] = fmpz.primorial_ui  # its stub takes it for a method
    return primorial(stop - 1) // primorial(start - 1)


@lru_cache(maxsize=4096)
def _prime_divisors(smooth: fmpz) -> tuple[int, ...]:
    return tuple(p for p, _ in factor(smooth))


def squared_primes(discriminant: int, below: int | None) -> Iterator[int]:
    """The primes p with p² | discriminant, small ones first, and only those `below` a bound.

    Without a bound the discriminant is factored, but not until the small primes are used up.
    """
    n = fmpz(discriminant)
    stages = [(2, min(below or _SMALL, _SMALL))]
    if below and below > _SMALL:
        stages.append((_SMALL, below))
    for start, stop in stages:
        once = n.gcd(_product_of_primes(start, stop))
        yield from _prime_divisors(once.gcd(n // once))
    if below is None:
        yield from (p for p, exponent in factor(n) if exponent > 1 and p >= _SMALL)
