"""The volume of the cubic forms with |disc| ≤ 1 that pass the tests of sign and ball.

Write f = Re(αz³ + βz²z̄), with |α| = 1 − x, |β| = x and ψ = arg(ᾱβ³). Then q = 8(|α|² + |β|²), and
±disc = A + B cos ψ. The ray through f is in the ball if |disc| > q²/R⁴. The integral over ψ is
elementary, and the one over x takes the tanh-sinh rule between the places where it is not smooth.
"""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
from flint import arb, fmpq, fmpq_poly

from ..arithmetic.arrays import Array
from ..arithmetic.balls import working_precision
from ..arithmetic.integers import Number

_STEP = 1 / 48
_TIMES = (np.arange(168) + 0.5) * _STEP
# The tanh-sinh nodes of half of the unit interval, as distances from the interval's end.
_NODES = 1 / (1 + np.exp(math.pi * np.sinh(_TIMES)))
_WEIGHTS = _STEP * math.pi * np.cosh(_TIMES) * _NODES * (1 - _NODES)


def ball_volume(sign: int, radius: Fraction) -> float:
    """The volume of the forms with 0 < sign·disc ≤ 1 that lie in the ball of this radius."""
    x: Number = fmpq_poly([0, 1])
    highest, lowest = 4 * (3 - 4 * x) ** 3, 4 * (3 - 2 * x) ** 3 * (1 - 2 * x)  # A ± B
    if sign < 0:
        highest, lowest = -lowest, -highest
    needed = 64 * (x**2 + (1 - x) ** 2) ** 2 / fmpq(radius.numerator, radius.denominator) ** 4
    polynomials = [highest, lowest, highest - needed, needed - lowest]
    with working_precision(256):
        roots = [polynomial.complex_roots() for polynomial in polynomials]
        real = [root.real.mid() for some in roots for root, _ in some if root.imag == 0]
        edges = sorted([arb(0), *(root for root in real if 0 < root < 1), arb(1)])
        halves = [half for a, b in pairwise(edges) for half in ((a, b - a), (b, a - b))]
        ends, widths = [end for end, _ in halves], np.array([[float(w)] for _, w in halves])
        offsets = widths * _NODES

        def distance(root: Number) -> Array:
            """Each node minus `root`. No digit cancels, however close the roots lie."""
            return np.asarray(np.array([[complex(end - root)] for end in ends]) + offsets)

        values: list[Number] = [
            np.real(math.prod((distance(r) ** n for r, n in some), start=float(p[p.degree()])))
            for p, some in zip(polynomials, roots, strict=True)
        ]
        beta, alpha = distance(0).real, -distance(1).real
    weights = np.abs(widths) * _WEIGHTS * alpha * beta
    # needed·(highest − lowest), in which nothing cancels
    values.append(64**2 * (alpha**2 + beta**2) ** 2 / float(radius) ** 4 * alpha * beta**3)
    reached = (values[2] > 0) & (values[0] * values[1] != 0)
    inner = _over_angle(*(value[reached] for value in values))
    return 32 * math.pi * float(np.sum(weights[reached] * inner))


def _over_angle(highest: Array, lowest: Array, excess: Array, lack: Array, spread: Array) -> Array:
    """∫ du/(highest + lowest·u²), for u = tan(ψ/2) from 0 to √(excess/lack)."""
    p, q = np.sqrt(np.abs(lowest) * excess), np.sqrt(np.abs(highest) * np.maximum(lack, 0))
    angle = np.where(lowest > 0, np.arctan2(p, q), np.log1p(2 * p * (p + q) / np.abs(spread)) / 2)
    return np.asarray(angle / np.sqrt(np.abs(highest * lowest)))
