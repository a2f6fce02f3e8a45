"""One form at a time, against PARI."""

import random
from itertools import product

import oracle
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle import pari

from cubic_tui import CubicForm, CubicRing, InputError, sample
from cubic_tui.engine.arithmetic.arrays import pack
from cubic_tui.engine.binary.action import act, compose
from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.engine.cubic.fast import are_reducible, count_automorphisms
from cubic_tui.engine.cubic.forms import automorphisms, hessian, levi_table
from cubic_tui.engine.cubic.reduction import reduce
from cubic_tui.engine.cubic.shapes import shapes
from cubic_tui.engine.families import make_settings

forms = st.builds(CubicForm, *[st.integers(-30, 30) | st.integers(-(10**6), 10**6)] * 4)
BASIS = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
LARGE_PRIME = 1_000_000_007
CONSTRUCTED = {
    "content above 1": (6, 6, -18, -6),
    "a large prime in the index": (LARGE_PRIME**2, LARGE_PRIME, -3, 1 + LARGE_PRIME),
    "its cube in the index": (1, LARGE_PRIME, -3 * LARGE_PRIME**2, -(LARGE_PRIME**3)),
    "a double root at infinity": (25, 5, 1, 2),
    "a triple root at infinity": (49, 7, 7, 3),
    "the same at 2 and 3": (36, 6, 5, 1),
    "a square discriminant with no automorphism": (1, 1, -9, -1),
    "cyclic": (1, 1, -2, -1),
    "cyclic and not maximal": (2, 2, -4, -2),
    "totally ramified": (1, 0, 0, -50),
}


def random_matrix(rng, factors, size):
    matrix = ((1, 0), (0, 1))
    for _ in range(factors):
        matrix = compose(((rng.randint(-size, size), 1), (rng.choice((1, -1)), 0)), matrix)
    return matrix


def facts_of(form):
    *_, findings = CUBIC.description().inspect(tuple(form))
    return {key: fact.value for key, fact in findings.facts.items()}


@given(forms)
def test_the_table_is_associative_and_its_trace_form_has_determinant_disc(form):
    times = levi_table(form).multiply
    for x, y, z in product(BASIS, repeat=3):
        assert times(times(x, y), z) == times(x, times(y, z))
    table = CubicRing(form, 1).multiplication_table()
    traces = [sum(table[i][j][j] for j in range(3)) for i in range(3)]
    gram = [sum(map(int.__mul__, table[i][j], traces)) for i in range(3) for j in range(3)]
    assert pari.matrix(3, 3, gram).matdet() == form.discriminant


@given(st.lists(forms, min_size=1, max_size=30), st.integers(1, 9), st.integers(-9, 9))
def test_discriminant_and_irreducibility(some, p, q):
    some += [CubicForm(p * a, p * b + q * a, p * c + q * b, q * c) for a, b, c, _ in some]
    truth = [f.a != 0 and bool(pari(list(f)).Pol().polisirreducible()) for f in some]
    assert [f.is_irreducible() for f in some] == truth
    assert (~are_reducible(pack(some, 4))).tolist() == truth
    assert all(f.discriminant == pari(list(f)).Pol().poldisc() for f in some if f.a)


@given(forms, st.randoms(use_true_random=False))
def test_the_action_is_one_and_keeps_the_discriminant(form, rng):
    first, second = random_matrix(rng, 3, 5), random_matrix(rng, 3, 5)
    assert form.transform(second).transform(first) == form.transform(compose(first, second))
    assert form.transform(first).discriminant == form.discriminant


@given(forms, st.randoms(use_true_random=False))
def test_all_forms_of_a_ring_have_one_canonical_form(form, rng):
    assume(form.is_irreducible())
    moved = form.transform(random_matrix(rng, 6, 50))
    reduced, matrix = reduce(moved)
    assert reduced == act(matrix, moved) == form.reduced()


def test_ties_on_the_boundary_of_the_reduced_region():
    rng, ties = random.Random(1), 0
    for census in CUBIC.listing(make_settings("cubic", 3, 20_000)):
        for form in map(tuple, census.forms.T.tolist()):
            first, middle, last = hessian(*form)
            if first == last or abs(middle) in (0, first):
                ties += 1
                assert {reduce(act(random_matrix(rng, 4, 2), form))[0] for _ in range(8)} == {form}
    assert ties > 50


@pytest.mark.parametrize("form", [(1, 1, -3, -1), (1, 0, 1, 1)])
@pytest.mark.parametrize(("factors", "size"), [(1, 10**340), (600, 9)], ids=["one step", "many"])
def test_a_form_of_a_thousand_digits_far_from_reduced(form, factors, size):
    moved = act(random_matrix(random.Random(2), factors, size), form)
    assert max(moved, key=abs).bit_length() > 3000
    assert reduce(moved)[0] == form


def test_a_reducible_form_has_no_canonical_form():
    with pytest.raises(InputError, match="irreducible"):
        CubicForm(1, 0, 0, 1).reduced()


def check_against_pari(form):
    facts, polynomial = facts_of(form), oracle.polynomial_of(form)
    field = polynomial.nfinit()
    disc, field_disc = CubicForm(*form).discriminant, int(polynomial.nfdisc())
    assert int(facts["field_discriminant"]) == field_disc
    assert CubicForm(*map(int, facts["maximal_order"])).discriminant == field_disc
    assert pari(
        f"nfisisom({polynomial}, {oracle.polynomial_of([*map(int, facts['maximal_order'])])})"
    )
    assert (int(facts["index"]) ** 2 * field_disc, facts["maximal"]) == (disc, disc == field_disc)
    assert pari(facts["polynomial"]) == polynomial
    primes, exponents = pari(abs(disc)).factor()
    assert facts["factorisation"] == [[str(p), e] for p, e in zip(primes, exponents, strict=True)]
    names = {(1, 1, 1): "split", (1, 1): "partly split", (1,): "inert"}
    names |= {(1, 2): "partly ramified", (3,): "totally ramified"}
    for p, name in facts["splitting"].items():
        assert names[tuple(sorted(int(ideal[2]) for ideal in field.idealprimedec(int(p))))] == name

    # An automorphism of the field is one of the ring if it keeps ω₁ and ω₂ inside it.
    a, b, c, _ = form
    kept = pari(
        f"""my(P = {polynomial}, w = [1, x, (x^2 + ({b})*x + ({a * c}))/({a})],
        B = Mat([Colrev(e, 3) | e <- w])); #[g | g <- nfgaloisconj(P),
        denominator(B^-1 * Mat([Colrev(subst(e, x, g) % P, 3) | e <- w])) == 1]""".replace("\n", "")
    )
    assert facts["automorphisms"] == kept


@pytest.mark.parametrize("name", CONSTRUCTED)
def test_constructed_forms(name):
    check_against_pari(CONSTRUCTED[name])
    check_against_pari(act(((2, 1), (1, 1)), CONSTRUCTED[name]))


@pytest.mark.parametrize("scale", [1, 2**11, 2**12, 10**30])
def test_automorphisms_of_many_forms_are_those_of_each(scale):
    small = [form for form in product(range(-4, 5), repeat=4) if CubicForm(*form).is_irreducible()]
    scaled = [tuple(scale * x for x in form) for form in small]
    expected = list(map(automorphisms, scaled))
    assert count_automorphisms(pack(scaled, 4)).tolist() == expected
    assert set(expected) == {1, 3}


@given(forms)
def test_random_forms(form):
    assume(form.is_irreducible())
    check_against_pari(form)


@pytest.mark.parametrize("signature", [1, 3])
def test_the_shape_is_that_of_the_lattice_in_minkowski_space(signature):
    rings = list(sample(30, signature=signature, bound=10**12, seed=1))
    found = shapes(pack([ring.form for ring in rings], 4))
    for ring, shape in zip(rings, found, strict=True):
        a, b, _, _ = ring.form
        first, middle, last = map(
            float,
            pari(
                f"""my(r = polroots({oracle.polynomial_of(ring.form)}),
            v = [[z - vecsum(w)/3 | z <- w] | w <- [r, [(z^2 + ({b})*z)/({a}) | z <- r]]],
            G = matrix(2, 2, i, j, real(v[i] * conj(v[j])~)), U = qflllgram(G), f);
            G = round(U~ * G * U / G[1,1] * 10^12);
            f = qfbred(Qfb(G[1,1], 2*G[1,2], G[2,2])); Vec(f)[1..3]
            """.replace("\n", "")
            ),
        )
        truth = complex(abs(middle), (4 * first * last - middle**2) ** 0.5) / (2 * first)
        assert shape == pytest.approx(truth, abs=1e-6)
        assert complex(*map(float, facts_of(ring.form)["shape"])) == pytest.approx(truth, rel=1e-5)


@pytest.mark.parametrize("bound", [10**8, 10**30])
def test_only_maximal_keeps_exactly_the_rings_of_integers(bound):
    rings = list(sample(150, signature=1, bound=bound, seed=1))
    fields = [r for r in rings if oracle.polynomial_of(r.form).nfdisc() == r.discriminant]
    assert list(sample(len(fields), signature=1, bound=bound, seed=1, only_maximal=True)) == fields


@pytest.mark.parametrize("below", [3, 6, 1000])
def test_maximal_below_tests_just_those_primes_at_any_size(below):
    def is_maximal(ring):
        primes = [p for p in pari.primes([2, below - 1]) if ring.discriminant % int(p) ** 2 == 0]
        local = pari(f"nfdisc([{oracle.polynomial_of(ring.form)}, {primes or [2]}])")
        return all(local.valuation(p) == pari(ring.discriminant).valuation(p) for p in primes)

    kept = list(filter(is_maximal, sample(80, signature=3, bound=10**1000, seed=1)))
    assert list(sample(len(kept), signature=3, bound=10**1000, seed=1, maximal_below=below)) == kept
