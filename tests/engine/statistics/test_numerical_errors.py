"""Each numerical prediction is within its stated error of an independent computation."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from flint import arb, ctx
from oracle import pari, quadratic_classes

from cubic_tui.engine.arithmetic.arrays import pack
from cubic_tui.engine.binary.action import act
from cubic_tui.engine.binary.space import box_for, middle_side
from cubic_tui.engine.binary.statistics import box_integrals
from cubic_tui.engine.binary.statistics.box_integrals import ROUNDING, early_shares
from cubic_tui.engine.binary.statistics.shapes import HIGHEST, SHAPE_ERROR
from cubic_tui.engine.cubic import forms as cubic
from cubic_tui.engine.cubic import shapes as cubic_shapes
from cubic_tui.engine.cubic.reduction import canonical
from cubic_tui.engine.cubic.volume import ball_volume
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quadratic import forms as quadratic
from cubic_tui.engine.quadratic import shapes as quadratic_shapes
from cubic_tui.engine.statistics.evidence import judge
from cubic_tui.engine.statistics.report import Judgement

SPACES = {"cubic": cubic.SPACE, "quadratic": quadratic.SPACE}


def summed(space, bound, radius):
    """Thinning and a = 0 in Arb, over every piece on which the box stays the same."""
    with ctx.workprec(100):
        box, corner = box_for(space, bound, radius), arb(3).sqrt() / 2
        sides = list(zip(box.lengths, space.exponents, strict=True))

        def area(y):  # of the domain above s² = y, as a share of the attempts
            gap = (1 - y * y).sqrt() / y - y.acos() if y < 1 else 0
            return corner * (1 / y - 2 * gap)

        edges = [box.s_min, box.s_max]
        for length, e in sides:
            low, high = sorted(float(length * s**e) for s in edges[:2])
            edges += [
                (n / length) ** (arb(1) / e) for n in range(int(low) + 1, math.ceil(high)) if e
            ]
        thinned = zero = 0
        for low, high in pairwise(sorted(edges, key=float)):
            s, weight = (low + high) / 2, area(low**2) - area(high**2)
            counts = [
                int(float(1 + x * s**e)) if e else middle_side(space, bound, radius)
                for x, e in sides
            ]
            kept = math.prod(counts) / box.capacity
            thinned, zero = thinned + weight * (1 - kept), zero + weight * kept / counts[0]
        return float(thinned), float(zero)


@pytest.mark.parametrize("exact_up_to", [2**14, 16])
@pytest.mark.parametrize(
    ("family", "bound", "radius"),
    [
        ("cubic", 49, "0.88"),
        ("cubic", 23, "7/4"),
        ("cubic", 10**6, "5/4"),
        ("cubic", 49, "30"),
        ("quadratic", 3, "1.42"),
        ("quadratic", 5, "1.01"),
        ("quadratic", 1600, "2"),
    ],
)
def test_early_shares_match_exact_sums(family, bound, radius, exact_up_to, monkeypatch):
    monkeypatch.setattr(box_integrals, "_EXACT_UP_TO", exact_up_to)  # 16 tries the sawtooth's bound
    case = SPACES[family], bound, Fraction(radius)
    for found, truth in zip(early_shares(*case)[1:], summed(*case), strict=True):
        assert abs(found.share - truth) <= found.error < 1000 * truth / exact_up_to**2


def enclosed_zero_share(space, bound, radius):
    """From l < ⌊1 + l⌋ ≤ l + 1, by PARI. The integrand is smooth in v = log s²."""
    with ctx.workprec(100):
        box = box_for(space, bound, radius)
        sides = list(zip(box.lengths, space.exponents, strict=True))[1:]
        top, capacity = (x.mid().str(25, radius=False) for x in (2 * box.s_max.log(), box.capacity))
        for extra in (0, 1):
            product = "*".join(
                f"({extra}+{x.mid().str(25, radius=False)}*exp({e}*v/2))" for x, e in sides
            )
            f = f"sqrt(3)/2*exp(-v)*{product}/{capacity}"
            arc = f"intnum(v=log(3/4)/2,0,{f}*(1-2*sqrt(abs(1-exp(2*v)))),1)"
            yield float(pari(f"{arc}+intnum(v=0,{top},{f},2)"))


@pytest.mark.parametrize("power", [14, 24, 40, 50, 100, 500])
@pytest.mark.parametrize("family", SPACES)
def test_the_share_of_a_zero_leading_coefficient_at_large_bounds(family, power):
    case = SPACES[family], 10**power, Fraction(7, 4)
    (low, high), (_, thinned, zero) = enclosed_zero_share(*case), early_shares(*case)
    assert low - zero.error <= zero.share <= high + zero.error
    assert zero.error < 1e-6 * zero.share
    assert thinned.error < 1e-6 * thinned.share


@pytest.mark.parametrize("bits", [1990, 2010, 5990, 6010, 2**24])
@pytest.mark.parametrize("family", SPACES)
def test_a_share_that_underflows_stays_possible(family, bits):
    cusp, thinned, zero = early_shares(SPACES[family], 1 << bits, Fraction(2))
    assert min(cusp.error, zero.error) > 0
    assert max(cusp.share, zero.share) < 1e-90
    assert abs(thinned.share - math.pi / (6 * math.sqrt(3))) <= thinned.error


@pytest.mark.parametrize(
    ("family", "power", "factor"), [("cubic", 40, 1.8), ("cubic", 50, 11), ("quadratic", 14, 1.15)]
)
def test_true_counts_are_not_refuted_but_a_share_that_misses_the_peak_is(family, power, factor):
    case = SPACES[family], 10**power, Fraction(5, 4) if family == "cubic" else Fraction(2)
    truth, zero = sum(enclosed_zero_share(*case)) / 2, early_shares(*case)[2]
    counts = np.random.default_rng(1).multinomial(10**12, [truth, 1 - truth])
    for share, judgement in (zero.share, Judgement.CONSISTENT), (truth / factor, Judgement.REFUTED):
        assert judge(counts, np.array([share, 1 - share]), str, zero.error).judgement is judgement


# The same volume over t = |β/α|, with so many digits that cancellation does no harm.
VOLUME = """localprec(96); my(k = 64/({radius})^4, e = {sign}, A = e*4*(27 - 18*x^2 - x^4), cuts);
cuts = concat([0, 1, 3, 10^30], abs(polrootsreal(A + 32*x^3 - k*(1 + x^2)^2))~);
cuts = atan(vecsort(cuts));
8*Pi*sum(i = 2, #cuts, my(w = cuts[i] - cuts[i-1]);
intnum(p = cuts[i-1] + w/10^22, cuts[i] - w/10^22,
my(c = cos(p), s = sin(p), a = e*4*(27*c^4 - 18*c^2*s^2 - s^4), b = 32*c*s^3, h = (k - a)/b, r);
if(h >= 1, 0, r = sqrt((a - b)/(a + b));
c*s*real(4*if(h <= -1, Pi/2, atan(r*sqrt((1 - h)/(1 + h))))/(r*(a + b))))))""".replace("\n", " ")


@pytest.mark.parametrize("radius", ["1e-30", "1e-6", "7/4", "2", "2.001", "30", "1000"])
@pytest.mark.parametrize(("sign", "least"), [(1, Fraction(16, 27)), (-1, Fraction(16, 5))])
def test_the_volume_of_the_ball_matches_pari(sign, least, radius):
    radius = Fraction(radius)
    if radius < 1:  # so far above the least one
        radius += Fraction(math.isqrt(math.isqrt(int(least * 10**120))), 10**30)
    truth = float(pari(VOLUME.format(radius=radius, sign=sign)))
    assert abs(ball_volume(sign, radius) / truth - 1) < ROUNDING


@pytest.mark.parametrize("power", [20, 30, 1000])
def test_the_tolerance_covers_the_primes_that_a_product_leaves_out(power):
    limit = make_settings("cubic", 1, 10**power, only_maximal=True).predictions.population.limit
    second = "4*zeta(1/3)/(5*gamma(2/3)^3*zeta(5/3))*sqrt(3)"  # Roberts's, for complex fields
    truth = float(pari(f"1/(4*zeta(3)) + {second}*10^(-{power}/6)"))
    assert abs(limit.count / truth - 1) < limit.tolerance < 1e-6
    limit = make_settings("quadratic", 0, 10**power, only_maximal=True).predictions.population.limit
    truth = float(pari("Pi/36*prodeulerrat(1 - 1/p^2 - 1/p^3 + 1/p^4)"))
    assert abs(limit.main / truth - 1) < limit.tolerance < 1e-6


@pytest.mark.slow
def test_the_weights_of_a_census_match_pari():
    population = make_settings("quadratic", 2, 10**4).predictions.population
    truth = math.fsum(number * weight for number, weight in quadratic_classes(2, 10**4).values())
    assert abs(population.count * 10**6 / truth - 1) < ROUNDING


def hostile(size, is_fit):
    """Coefficients of very different lengths, and half of the forms moved far from reduced."""
    rng = random.Random(1)
    for _ in range(800):
        most = rng.choice([3, 12, 30, 62, 200, 1200])
        shared = rng.getrandbits(most)
        form = tuple(
            rng.choice([-1, 1]) * rng.choice([1, shared, rng.getrandbits(rng.randint(1, most))])
            for _ in range(size)
        )
        j, k = (rng.getrandbits(rng.choice([1, 3, 40])) for _ in range(2))
        if is_fit(form):
            yield rng.choice([form, act(((1, j), (k, 1 + j * k)), form)])


def test_cubic_shapes_match_arb_on_hostile_forms():
    forms = [(1, -99460729, 99460729, 99460729), *hostile(4, cubic.is_irreducible)]
    found = cubic_shapes.shapes(pack(forms, 4))
    assert round(found[0].imag, 4) == 1.9365
    for form, z in zip(forms, found, strict=True):
        x, y = cubic_shapes.shape(canonical(form))
        assert abs(z.real - x) + abs(z.imag / min(float(y), HIGHEST) - 1) < SHAPE_ERROR, form


def test_cm_points_match_pari_on_hostile_forms():
    forms = list(hostile(3, lambda form: form[0] > 0 > quadratic.discriminant(*form)))
    for form, z in zip(forms, quadratic_shapes.shapes(pack(forms, 3)), strict=True):
        a, b, c = (int(pari(f"Vec(qfbred(Qfb{form}))")[i]) for i in range(3))
        y = min(float(arb(4 * a * c - b * b).sqrt() / (2 * a)), HIGHEST)
        assert abs(abs(z.real) - abs(b) / (2 * a)) + abs(z.imag / y - 1) < SHAPE_ERROR, form
