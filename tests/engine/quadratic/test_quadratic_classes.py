import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle import pari

from cubic_tui import InputError, QuadraticForm, sample
from cubic_tui.engine.binary.action import act
from cubic_tui.engine.quadratic.family import QUADRATIC
from cubic_tui.engine.quadratic.reduction import canonical

forms = st.builds(QuadraticForm, *[st.integers(-300, 300)] * 3)
matrices = st.builds(
    lambda j, k: ((j, j * k + 1), (1, k)), st.integers(-99, 99), st.integers(-9, 9)
)


def facts_of(form):
    *_, findings = QUADRATIC.description().inspect(tuple(form))
    return {key: fact.value for key, fact in findings.facts.items()}


@given(forms, matrices)
def test_a_class_against_pari(form, matrix):
    disc = form.discriminant
    assume(not pari(disc).issquare())
    moved = act(matrix, form)
    facts = facts_of(moved)
    reduced = tuple(map(int, facts["reduced"]))
    assert reduced == canonical(form)
    assert act([[*map(int, row)] for row in facts["matrix"]], moved) == reduced
    assert int(facts["field_discriminant"]) == pari(disc).quaddisc()
    assert facts["maximal"] == bool(pari(disc).isfundamental())
    for p, name in facts["splitting"].items():
        assert name == ("ramified", "split", "inert")[int(pari(disc).quaddisc().kronecker(int(p)))]
    if disc < 0 < form.a:
        assert list(reduced) == list(pari(f"Vec(qfbred(Qfb{tuple(form)}))")[:3])


@given(forms)
def test_the_ideal_is_one(form):
    """nℤ + (m + ω)ℤ is an ideal exactly when n divides the norm of m + ω."""
    assume(not pari(form.discriminant).issquare())
    n, m = map(int, facts_of(form)["ideal"])
    assert pari(f"norm({m} + quadgen({form.discriminant}))") == form.a * form.c
    assert n == abs(form.a)


def test_a_long_cycle_reports_its_progress():
    progress = [
        found.working_on for found in QUADRATIC.description().inspect((1, 1, -250_000_000_042))
    ]
    assert len({text for text in progress if text and "so far" in text}) > 1


def test_past_the_limit_the_canonical_form_is_unknown_or_refused():
    assert facts_of((1, 1, -(10**15)))["reduced"] is None
    with pytest.raises(InputError, match="10\\^14"):
        sample(1, family="quadratic", signature=2, bound=10**15, reduce=True)
