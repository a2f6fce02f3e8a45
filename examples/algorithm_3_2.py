"""Algorithm 3.2 of F. Gundlach, “Sampling cubic rings” (arXiv:2405.13734), line by line.

It needs only python-flint. Each real number is a ball, which is an interval that surely holds it.
The numbers on the right are the paper's lines. `python algorithm_3_2.py` prints five random rings.
"""

import secrets
from itertools import count

from flint import arb, ctx, fmpq, fmpz_poly


class Undecided(Exception):
    """The digits drawn so far cannot decide an inequality or a floor."""


def less(x, y):
    if not (x < y or x >= y):  # both are false for balls that overlap
        raise Undecided
    return x < y


def floor(x):
    if (n := x.floor().unique_fmpz()) is None:
        raise Undecided
    return int(n)


def ceil(x):
    return -floor(-x)


# fmt: off
def iteration(T, r, R, τ, σ, π, Δ):
    """Lines 4 to 20. The result is the form (a, b, c, d), or the number of the line that FAILs."""
    λ, root5 = R * arb(T).root(4), arb(5).sqrt()
    s_min, s_max = (arb(3).sqrt() / 2).sqrt(), (λ / 2).root(3)
    L = λ + s_max**3, root5*λ + s_max, root5*λ + 1/s_min, λ + 1/s_min**3  # the paper's L′

    t = τ - 0.5                                                                     # 4
    if not (less(s_min**2/s_max**2, σ) and less(σ, s_min**2/(1 - t*t).sqrt())):     # 5
        return 5
    s = s_min / σ.sqrt()                                                            # 6
    l = [floor(1 + x) for x in (λ/s**3, root5*λ/s, root5*λ*s, λ*s**3)]              # 7: l′
    if less(l[0]*l[1]*l[2]*l[3] / (L[0]*L[1]*L[2]*L[3]), π):                        # 8
        return 8
    δ = [floor(Δ[i] * l[i]) for i in range(4)]                                      # 9
    a = ceil(-arb(l[0])/2) + δ[0]                                                   # 10
    if a == 0:                                                                      # 11
        return 11
    b = ceil(-arb(l[1])/2 + 3*t*a) + δ[1]                                           # 12
    c = ceil(-arb(l[2])/2 - 3*t*t*a + 2*t*b) + δ[2]                                 # 13
    d = ceil(-arb(l[3])/2 + t*t*t*a - t*t*b + t*c) + δ[3]                           # 14
    f = fmpz_poly([d, c, b, a])                                                     # 15: f(X, 1)
    disc = b*b*c*c - 4*a*c**3 - 4*b**3*d - 27*a*a*d*d + 18*a*b*c*d
    if not 0 < abs(disc) <= T:                                                      # 16
        return 16
    if (3 if disc > 0 else 1) != r:                                                 # 17
        return 17
    A, B = a * s**3, (b - 3*t*a) * s                    # these four make up a(s)⁻¹ n(−t) f
    C, D = (c - 2*t*b + 3*t*t*a) / s, (d - t*c + t*t*b - t*t*t*a) / s**3
    if not less(5*A*A + B*B + C*C + 5*D*D + 2*A*C + 2*B*D, R*R * arb(abs(disc)).sqrt()):  # 18
        return 18
    if f.factor()[1][0][0].degree() < 3:                                            # 19
        return 19
    return a, b, c, d                                                               # 20


def attempt(T, r, digits):
    """`digits(j, p)` gives the first p binary digits of the j-th random real, as an integer."""
    R = fmpq(5, 4) if r == 3 else fmpq(7, 4)
    for i in count(1):                                                              # 1
        p = 2**i                                                                    # 2
        with ctx.workprec(p + T.bit_length() + 64):
            τ, σ, π, *Δ = (arb(digits(j, p) + arb(0.5), 0.5) / 2**p for j in range(7))    # 3
            try:
                return iteration(T, r, R, τ, σ, π, Δ)
            except Undecided:
                continue
# fmt: on


def random_ring(T, r):
    """The form of a cubic ring with r real places and |disc| ≤ T, with a chance ∝ 1/#Aut."""

    def digits(j, p):
        reals[j] += [secrets.choice("01") for _ in range(p - len(reals[j]))]  # keep earlier digits
        return int("".join(reals[j]), 2)

    while True:
        reals = [[] for _ in range(7)]
        if isinstance(result := attempt(T, r, digits), tuple):
            return result


if __name__ == "__main__":
    for _ in range(5):
        print(*random_ring(10**6, 3))
