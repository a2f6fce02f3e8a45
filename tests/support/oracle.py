"""Right answers from PARI, by methods that use no binary cubic forms."""

from fractions import Fraction
from functools import cache

import pytest


class _MissingPari:
    """Stands in where cypari has no wheel. A test is skipped when it first uses PARI."""

    def __call__(self, *_):
        pytest.skip("needs cypari")

    def __getattr__(self, name):
        if name.startswith("_"):  # pytest probes every global while it collects
            raise AttributeError(name)
        return self


try:
    from cypari import pari
except ModuleNotFoundError:
    pari = _MissingPari()
else:
    pari.allocatemem(2**27, silent=True)

HAS_PARI = not isinstance(pari, _MissingPari)
needs_pari = pytest.mark.skipif(not HAS_PARI, reason="needs cypari")

# The orders S of a field K, by index: Σ [O_K : S]^-s = ζ_K(s) ζ(2s) ζ(3s−1) / ζ_K(2s).
_ORDERS = """(P, m) -> my(z = dirzetak(nfinit(P), m), k);
    dirdiv(
        dirmul(dirmul(z, vector(m, n, issquare(n))), vector(m, n, if(ispower(n, 3, &k), k, 0))),
        vector(m, n, if(issquare(n, &k), z[k], 0)))""".replace("\n", " ")


@cache
def _fields(signature, bound):
    places = (3 - signature) // 2
    return [
        (polynomial, abs(int(polynomial.nfdisc())), automorphisms)
        for group, automorphisms in (("C3", 3), ("S3", 1))
        for polynomial in pari(f'nflist("{group}", [1, {bound}], {places})')
    ]


def cubic_weights(signature, bound, only_maximal=False):
    """Σ 1/#Aut over the orders, by |disc|."""
    weights = {}
    for polynomial, disc, automorphisms in _fields(signature, bound):
        most = 1 if only_maximal else int(pari(bound // disc).sqrtint())
        for index, count in enumerate(pari(_ORDERS)(polynomial, most), 1):
            if count:
                size = disc * index**2
                weights[size] = weights.get(size, 0) + Fraction(int(count), automorphisms)
    return weights


def quadratic_classes(signature, bound):
    """By discriminant: the class number, and the weight Reg/w of one class."""
    classes = {}
    for size in range(3, bound + 1):
        disc = size if signature else -size
        if disc % 4 < 2 and not pari(disc).issquare():
            number, _, _, regulator = pari(f"quadclassunit({disc})")[:4]
            classes[disc] = int(number), float(regulator) / {-3: 6, -4: 4}.get(disc, 2)
    return classes


def polynomial_of(form):
    """A monic polynomial for the field of a cubic form."""
    a, b, c, d = form
    return pari([1, b, a * c, a * a * d]).Pol()


def chi_square_p(counts, weights):
    """The p-value of counts against weights; both are mappings with the same keys."""
    assert set(counts) <= set(weights)
    scale = sum(counts.values()) / float(sum(weights.values()))
    expected = {key: float(weight) * scale for key, weight in weights.items()}
    statistic = sum((counts.get(key, 0) - e) ** 2 / e for key, e in expected.items())
    half = (len(weights) - 1) / 2
    return float(pari(f"incgam({half}, {statistic / 2 + 1e-9:.9f}) / gamma({half})"))
