"""Tables, maximality, splitting, canonical pairs and the list, against PARI and known answers."""

import json
import random
from itertools import product

import pytest
from evaluators import batch_of
from flint import fmpz_mat
from oracle import pari

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quartic.galois import galois_group
from cubic_tui.engine.quartic.pairs import SPACE, resolvent
from cubic_tui.engine.quartic.reduction import canonical, canonical_pair, pair_of
from cubic_tui.engine.rings.lattice import shape
from cubic_tui.engine.rings.local import fails_at
from cubic_tui.engine.rings.orders import maximal_at, of_polynomial, rebased
from cubic_tui.engine.rings.splitting import all_splittings, mass, splitting
from cubic_tui.engine.rings.structure import basis, discriminant, trace_form

WORKED = (-1, 1, 2, -1, 1, -2, -2, 1, 3, 1, -3, -1)


def drawn(signature, bound, attempts=60_000):
    return list(unpack(batch_of(make_settings("quartic", signature, bound, 1), 1, attempts).forms))


def test_the_worked_pair():
    table = SPACE.table(WORKED)
    assert [product for _, product in table.equations()] == [
        *((5, 4, 1, -1), (4, 0, 5, 3), (-10, -1, -3, 0)),
        *((-13, -2, -9, -2), (13, -3, 0, -5), (-10, 7, 4, 8)),
    ]
    assert (resolvent(WORKED), discriminant(table)) == ([1, -4, -2, 9], 1509)
    assert trace_form(table.products) == [[59, -6, -91], [-6, -28, 58], [-91, 58, 43]]
    assert canonical(WORKED) == (1, 0, 0, 1, -1, 1, 0, 1, 0, 0, -1, -1)


def test_any_pair_gives_a_ring_with_its_resolvents_discriminant():
    rng = random.Random(1)
    for _ in range(40):
        pair = tuple(rng.randint(-50, 50) for _ in range(12))
        table = SPACE.table(pair)
        for x, y, z in product(basis(table)[1:], repeat=3):
            assert table.multiply(table.multiply(x, y), z) == table.multiply(
                x, table.multiply(y, z)
            )
        assert (
            discriminant(table) == pari(resolvent(pair)).Pol().poldisc() or not resolvent(pair)[0]
        )
        assert trace_form(SPACE.table(pair_of(table)).products) == trace_form(table.products)


@pytest.mark.parametrize("signature", [4, 2, 0])
def test_drawn_rings_against_pari(signature):
    pairs, failures = drawn(signature, 10**12)[:25], 0
    assert len(pairs) > 15
    for table in map(SPACE.table, pairs):
        polynomial, disc = pari(list(SPACE.polynomial(table))).Pol(), discriminant(table)
        field = polynomial.nfinit()
        assert (polynomial.polsturm(), polynomial.polgalois()[0] >= 12) == (signature, True)
        order, index, _ = maximal_at(table, [int(p) for p in pari(abs(disc)).factor()[0]])
        assert discriminant(order) == disc // index**2 == field[2]
        for p in (2, 3, 5, 7):
            assert fails_at(table, p) == (index % p == 0)
            primes = sorted((int(x[3]), int(x[2])) for x in field.idealprimedec(p))
            assert sorted(splitting(order, p)) == primes
        failures += index > 1
    assert failures > 2


def test_every_splitting_type_against_pari():
    rng, seen = random.Random(2), set()
    for rank in (4, 5):
        for _ in range(250):
            monic = (1, *(rng.randint(-4, 4) * rng.choice([1, 2]) for _ in range(rank)))
            if (polynomial := pari(list(monic)).Pol()).polisirreducible():
                found = splitting(maximal_at(of_polynomial(monic), [2])[0], 2)
                primes = pari([polynomial, [2]]).nfinit().idealprimedec(2)
                assert sorted(found) == sorted((int(x[3]), int(x[2])) for x in primes)
                seen.add(found)
    assert len(seen) >= 22
    assert seen <= {*all_splittings(4), *all_splittings(5)}
    assert 3**3 * sum(mass(x, 3) for x in all_splittings(4)) == 27 + 9 + 2 * 3 + 1
    assert 3**4 * sum(mass(x, 3) for x in all_splittings(5)) == 81 + 27 + 2 * 9 + 2 * 3 + 1


def test_galois_groups_against_pari():
    names, seen = {(24, -1): "S4", (12, 1): "A4", (8, -1): "D4", (4, 1): "V4", (4, -1): "C4"}, set()
    for monic in product([1], [0, 1], range(-4, 5), range(9), (-2, 1, 2, 3, 12)):
        if (polynomial := pari(list(monic)).Pol()).polisirreducible():
            order, sign, *_ = polynomial.polgalois()
            seen.add(group := galois_group(monic))
            assert group == names[int(order), int(sign)]
    assert len(seen) == 5


@pytest.mark.parametrize("bound", ["10^6", "10^300"])
def test_the_canonical_pair_and_the_shape_ignore_the_basis(bound):
    rng, pairs = random.Random(3), drawn(2, bound, 20_000)[:6]
    for pair in pairs:
        change = fmpz_mat([[1, 0, 0], [0, -1, 0], [0, 0, 1]])
        for _ in range(8):
            change *= fmpz_mat([[0, 1, 0], [0, 0, 1], [1, rng.randint(-99, 99), 0]])
        table = SPACE.table(pair)
        other = rebased(table, [(rng.randint(-9, 9), *map(int, row)) for row in change.tolist()])
        assert canonical_pair(other) == canonical(pair) == canonical(canonical(pair))
        assert float(shape(other)[0]) == pytest.approx(float(shape(table)[0]), 0.02)
    assert len(set(map(canonical, pairs))) == len(pairs) > 3


@pytest.mark.slow
def test_the_list_of_totally_real_orders(cli):
    assert len(cli("list 4 10^4 --family quartic").forms) == 13


@pytest.mark.slow
@pytest.mark.parametrize(("signature", "bound"), [(2, 1500), (0, 3200)])
def test_the_listed_fields_are_paris(cli, signature, bound):
    def sizes(flags):
        forms = cli(f"list {signature} {bound} --family quartic {flags}").forms
        return [abs(discriminant(SPACE.table(form))) for form in forms]

    places = (4 - signature) // 2
    fields = [
        p for group in ("S4", "A4") for p in pari(f'nflist("{group}", [1, {bound}], {places})')
    ]
    assert sizes("--only-maximal") == sorted(abs(int(p.nfdisc())) for p in fields)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pair", "facts"),
    [
        (WORKED, {"galois_group": "S4", "signature": 0, "maximal": True, "automorphisms": 1}),
        (pair_of(of_polynomial((1, 0, 0, 0, -32))), {"galois_group": "D4", "index": "64"}),
        (
            pair_of(of_polynomial((1, 0, 0, 8, 12))),
            {"galois_group": "A4", "field_discriminant": "5184"},
        ),
        (pair_of(of_polynomial((1, 0, 0, 0, -1))), {"irreducible": False, "discriminant": "-256"}),
        ((0,) * 12, {"irreducible": False, "discriminant": "0"}),
    ],
)
def test_inspect(cli, pair, facts):
    found = json.loads(cli("inspect --json", *pair).out)
    assert {key: found[key] for key in facts} == facts
    if "maximal_order" in found:
        largest = SPACE.table(tuple(map(int, found["maximal_order"])))
        assert str(discriminant(largest)) == found["field_discriminant"]
