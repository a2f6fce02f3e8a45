"""θ(z), the sum over the integers of a bell curve centred at z, in ball arithmetic.

A bell is given by its integral `mass`, which is exp U in docs/quintic.md.
"""

from flint import arb

from ..arithmetic.balls import Undecided, asked_precision


def _series(b: arb, z: arb | None = None, shift: int = 0) -> arb:
    """The sum 2·Σ exp(−b·(k² − shift))·cos 2πkz over k ≥ 1, where z = None stands for 0.

    It needs b > 1. The terms that are left out then add up to less than 1.5 times the first of
    them.
    """
    if not b > 1:
        raise Undecided
    bits, k, terms = asked_precision(), 1, arb(0)
    least = b.lower()  # rounding can take every multiple of a wide ball below 0
    while not least * (k * k - shift) > bits:
        terms += (-b * (k * k - shift)).exp() * (1 if z is None else (2 * k * z).cos_pi())
        k += 1
    return 2 * terms + arb(0, (3, -bits))


def theta(mass: arb, z: arb | None = None) -> arb:
    """θ(z), or θ(0) if z is None, by Poisson's formula. It needs π·mass² > 1."""
    return mass * (1 + _series(arb.pi() * mass * mass, z))


def theta_without_zero(mass: arb) -> arb:
    """θ(0) − 1, the sum of a bell centred at 0 over the integers other than 0.

    The direct series and Poisson's are both valid, so the midpoint of `mass` may choose one.
    """
    if mass.mid() > 1:
        return theta(mass) - 1
    b = arb.pi() / (mass * mass)
    return (-b).exp() * _series(b, shift=1)
