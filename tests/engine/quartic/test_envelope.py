"""The finite checks in the proof that W ≤ 1, repeated in Arb."""

from itertools import combinations

import pytest
from flint import arb, arb_mat, fmpq, fmpq_mat

from cubic_tui.engine.quartic.coefficients import MONOMIALS, NAMES


def number(text):
    return arb(fmpq(round(float(text) * 1000), 1000))


def holds_on(gap, low, high, depth=14):
    """Whether gap > 0 on an interval, by bisection."""
    if gap(low.union(high)) > 0:
        return True
    middle = (low + high) / 2
    return (
        depth > 0
        and holds_on(gap, low, middle, depth - 1)
        and holds_on(gap, middle, high, depth - 1)
    )


def bell(y):
    return (-number(0.8) * y * y).exp()


def eta(epsilon):
    return epsilon / epsilon.tanh()


def sharper(epsilon):
    """H*."""
    first, second = (arb(1).min(number(x) / epsilon) for x in (0.65, 1.2))
    return number(1.08) * first**2 * second**9


@pytest.mark.parametrize(("margin", "is_true"), [(0, True), (0.01, False)])
def test_the_three_inequalities(margin, is_true):
    def at_twice(e):
        return eta(e) * (1 + 4 * e.sinh() ** 2) * bell(2 * e)  # sinh 2ε = 2·sinh ε·cosh ε

    def mixed(e):
        return (1 + e * e / 3) * (number(1.075) - number(0.375) * e.tanh() * e.tanh())

    scale = 1 - number(margin)
    assert (
        holds_on(lambda y: scale * number(1.075) - y.cosh() ** 2 * bell(y), arb(0), number(2.5))
        == is_true
    )
    assert holds_on(lambda e: scale * number(1.08) - mixed(e), arb(0), number(0.485)) == is_true
    scale = 1 - 30 * number(margin)
    assert holds_on(lambda e: scale * sharper(e) - at_twice(e), number(0.485), arb(3)) == is_true
    assert number(1.08) ** 12 < 3


def log_epsilons():
    """Each as slopes in X = (−log σ₀, −log σ₁, −log σ₂, log λ), and a constant."""
    log_r = (arb(3).sqrt() / 2).log()
    thirds = [(-2, -1), (1, -1), (1, 2)]  # 3·log dᵢ, in log h₁ and log h₂
    for sign in (1, -1):
        for i, j in MONOMIALS:
            h1, h2 = (fmpq(-(x + y), 3) for x, y in zip(thirds[i], thirds[j], strict=True))
            constant = (arb(h1 + h2) + arb(sign) / 2) * log_r - arb(2).log() * (
                1.5 if i != j else 1
            )
            yield [fmpq(sign), h1, h2, fmpq(-1)], constant


@pytest.mark.parametrize(
    ("nonzero", "vertices"), [(["a11"], 7), (["a12", "b11"], 19), (["a13", "a22", "b11"], 41)]
)
def test_the_product_is_below_3_at_every_vertex(nonzero, vertices):
    logs = dict(zip(NAMES, log_epsilons(), strict=True))
    walls = [([fmpq(int(i == j)) for j in range(4)], arb(0)) for i in range(4)]
    walls += [
        (logs[x][0], number(edge).log() - logs[x][1]) for x in nonzero for edge in (0.65, 1.2)
    ]
    values = []
    for four in combinations(walls, 4):
        slopes = fmpq_mat([wall[0] for wall in four])
        if slopes.det() == 0:
            continue
        point = (arb_mat(slopes.inv()) * arb_mat([[wall[1]] for wall in four])).entries()
        if any(x < 0 for x in point):
            continue
        product = (-sum(point[:3])).exp()
        for name, (slope, constant) in logs.items():
            epsilon = (sum(x * s for x, s in zip(point, slope, strict=True)) + constant).exp()
            product *= sharper(epsilon) if name in nonzero else number(1.08).max(eta(epsilon))
        values.append(product)
    assert len(values) == vertices
    assert all(value < number(2.87) for value in values)
