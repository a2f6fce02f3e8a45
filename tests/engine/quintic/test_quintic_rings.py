"""Tables, resolvents, automorphisms and Galois groups, against PARI and brute force."""

import json
import random
from functools import cache
from itertools import combinations, product

import pytest
from evaluators import batch_of
from flint import fmpz_mat
from oracle import pari

from cubic_tui.engine.arithmetic.arrays import pack, unpack
from cubic_tui.engine.families import make_settings, parse_form
from cubic_tui.engine.quintic.coefficients import PAIRS
from cubic_tui.engine.quintic.quadruples import SPACE, matrices, pfaffians
from cubic_tui.engine.quintic.resolvents import count_resolvents
from cubic_tui.engine.quintic.symmetry import automorphisms, galois_group
from cubic_tui.engine.rings.local import hermite
from cubic_tui.engine.rings.orders import maximal_at, of_polynomial
from cubic_tui.engine.rings.structure import basis, discriminant, matrix_of


@cache
def drawn(signature):
    return list(unpack(batch_of(make_settings("quintic", signature, 10**18, 1), 1, 2**14).forms))


def random_quadruples(count, reach):
    rng = random.Random(reach)
    return [tuple(rng.randint(-reach, reach) for _ in range(40)) for _ in range(count)]


def flattened(parts):
    return tuple(int(part[e, f]) for part in parts for e, f in PAIRS)


@pytest.mark.parametrize("reach", [1, 3, 10**9])
def test_any_quadruple_gives_an_associative_ring(reach):
    """The identities have degree 15, so a wrong one fails at nearly every large point."""
    for table in SPACE.tables(pack(random_quadruples(30, reach), 40)):
        actions = {x: matrix_of(table, x) for x in basis(table)[1:]}
        for x, y in product(actions, repeat=2):
            assert actions[x] * actions[y] == matrix_of(table, table.multiply(x, y))


def test_the_discriminant_is_an_invariant_of_degree_40():
    rng = random.Random(1)
    for v in random_quadruples(10, 5):
        g4, g5 = (fmpz_mat(n, n, [rng.randint(-3, 3) for _ in range(n * n)]) for n in (4, 5))
        parts = [g5 * fmpz_mat(part) * g5.transpose() for part in matrices(v)]
        mixed = [sum((parts[k] * g4[m, k] for k in range(4)), fmpz_mat(5, 5)) for m in range(4)]
        factor = g4.det() ** 10 * g5.det() ** 16
        assert discriminant(SPACE.table(flattened(mixed))) == factor * discriminant(SPACE.table(v))


def test_the_rings_field_is_that_of_the_five_points_of_rank_2():
    """Mod p, the points at which all five Pfaffians vanish are the ring's maps to 𝔽ₚ."""
    p, counts = 5, set()
    points = [x for x in product(range(p), repeat=4) if any(x) and next(filter(None, x)) == 1]
    for v in drawn(3)[:12]:
        polynomial = pari(list(SPACE.polynomial(SPACE.table(v)))).Pol()
        if discriminant(SPACE.table(v)) % p:
            parts = [pari.matrix(5, 5, [x for row in m for x in row]) for m in matrices(v)]
            members = (sum(part * n for part, n in zip(parts, x, strict=True)) for x in points)
            found = sum((member * pari.Mod(1, p)).matrank() <= 2 for member in members)
            primes = pari([polynomial, [p]]).nfinit().idealprimedec(p)
            assert found == sum(prime[3] == 1 for prime in primes)
            counts.add(found)
    assert len(counts) > 1


@pytest.mark.slow
@pytest.mark.parametrize("signature", [5, 3, 1])
def test_drawn_rings_against_pari(cli, signature):
    indices = set()
    for v in drawn(signature)[:8]:
        found = json.loads(cli("inspect --json", *v).out)
        polynomial = pari(found["polynomial"])
        field = polynomial.nfinit()
        assert polynomial.polsturm() == found["signature"] == signature
        assert int(found["discriminant"]) == field[2] * int(found["index"]) ** 2
        assert (int(found["field_discriminant"]), found["galois_group"]) == (field[2], "S5")
        rows = [(x["numerator"], int(x["denominator"])) for x in found["maximal_order"]]
        volume = pari.matrix(5, 5, [pari(n) / d for row, d in rows for n in row]).matdet()
        assert abs(volume) * int(found["index"]) == 1
        indices.add(found["index"])
    assert len(indices) > 1


def test_resolvents_against_a_search_of_all_lattices_over_the_pfaffians():
    """Their duals are the sublattices of index m in the dual of P, which PARI lists."""
    counts = set()
    for v in random_quadruples(400, 9):
        vectors = list(pfaffians(v).values())
        span = (
            pari.matrix(len(vectors), 5, [x for row in vectors for x in row])
            .mattranspose()
            .mathnf()
        )
        if (index := int(span.matdet())) in (2, 3, 4) and sum(x == index for x, _ in counts) < 2:
            forms = [pari.matrix(5, 5, [x for row in m for x in row]) for m in matrices(v)]
            subgroups = pari.subgrouplist([index] * 5, [index])
            bases = (span * x.mattranspose() ** -1 for x in subgroups)
            found = sum(
                all((x.mattranspose() * form * x).denominator(1) == 1 for form in forms)
                for x in bases
            )
            assert count_resolvents(v) == found
            assert 2 <= count_resolvents(v, 2) <= found or found == 1
            counts.add((index, found))
    assert {index for index, _ in counts} == {2, 3, 4}


def test_the_pfaffians_span_everything_for_nearly_all_accepted_rings():
    indices = [hermite(list(pfaffians(v).values())).det() for v in drawn(3) + drawn(1)]
    assert indices.count(1) / len(indices) > 0.93


def test_a_ring_with_five_automorphisms_and_five_resolvents():
    """ℤ + 2O, for the maximal order O of the cyclic field of discriminant 11⁴."""
    maximal = (-1, 1, 1, 0, 0, -1, 0, 0, 1, 0, 0, -1, -1, 0, 0, 1, 1, 0, 1, -1)
    maximal += (1, 0, 1, 0, 0, -1, -1, -1, -1, 1, 0, 0, -1, -1, 1, 0, 1, -1, 2, -1)
    assert discriminant(SPACE.table(maximal)) == 11**4
    # Halve the four forms on each lattice of index 8 in ℤ⁵, containing 2ℤ⁵, where all are even.
    doubled, halved = [[2 if i == j else 0 for j in range(5)] for i in range(5)], set()
    for x, y in combinations(list(product((0, 1), repeat=5))[1:], 2):
        lattice = hermite([list(x), list(y), *doubled])
        v = flattened([lattice * fmpz_mat(m) * lattice.transpose() for m in matrices(maximal)])
        if not any(n % 2 for n in v):
            halved.add(tuple(n // 2 for n in v))
    assert len(halved) == 5
    for v in halved:
        table = SPACE.table(v)
        assert discriminant(table) == 2**8 * 11**4
        assert (automorphisms(table, 2**8 * 11**4), count_resolvents(v)) == (5, 5)


@pytest.mark.parametrize(
    ("monic", "group", "symmetries"),
    [
        ((1, 0, 0, 0, -1, -1), "S5", 1),
        ((1, 0, 0, 0, 20, 16), "A5", 1),
        ((1, 0, 0, 0, 0, -2), "F5", 1),
        ((1, 0, 0, 0, -5, 12), "D5", 1),
        ((1, -1, -5, 4, 3, -1), "D5", 1),
        ((1, -1, -4, 3, 3, -1), "C5", 5),
        ((1, -2, -16, 24, 48, -32), "C5", 5),
        ((1, 0, -10, 5, 10, 1), "C5", 5),
    ],
)
def test_groups_and_automorphisms(monic, group, symmetries):
    polynomial, table = pari(list(monic)).Pol(), of_polynomial(monic)
    disc = discriminant(table)
    assert polynomial.polgalois()[0] == {"S5": 120, "A5": 60, "F5": 20, "D5": 10, "C5": 5}[group]
    assert galois_group(table, disc, monic) == group
    maximal = maximal_at(table, [int(p) for p in pari(abs(disc)).factor()[0]])[0]
    assert automorphisms(maximal, discriminant(maximal)) == symmetries
    integral = sum(image.content().denominator() == 1 for image in polynomial.nfgaloisconj())
    assert automorphisms(table, disc) == integral


def test_a_quadruple_is_read_as_four_matrices():
    v = drawn(3)[0]
    text = "; ".join(f"{name} = {part}" for name, part in zip("ABCD", matrices(v), strict=True))
    assert parse_form(text)[1] == v
