"""The quartic sampler: known answers, each step on chosen digits, and the two evaluators."""

from collections import Counter
from decimal import Decimal

import oracle
import pytest
from evaluators import batch_of, disagreements, handed_over
from probing import beside_boundaries, first_with

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quartic.pairs import SPACE
from cubic_tui.engine.rings.structure import discriminant
from cubic_tui.engine.sampling.digits import ChosenDigits
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.engine.statistics.report import Judgement

PI, RHO = 2, 20
SIXTY_FOURTHS = {
    "I": "47 59 1 46 15 14 42 50 24 24 51 9 44 47 8 35 8 50 48 19 17",
    "II": "16 51 1 1 1 4 63 61 13 33 55 11 51 24 9 24 46 42 25 17 25",
    "III": "47 48 1 51 47 55 58 47 39 48 52 28 43 39 10 47 13 55 13 51 27",
    "IV": "25 35 1 61 7 39 53 29 17 52 23 8 38 54 9 40 8 49 23 35 38",
}


def chosen(name, bound, signature, changes=()):
    """The outcome, the pair and all values, on which both evaluators must agree."""
    reals = dict(enumerate(map(int, SIXTY_FOURTHS[name].split()))) | dict(changes)
    stream = ChosenDigits(0, {(1, j): f"{n:06b}" + "0" * 500 for j, n in reals.items()})
    settings = make_settings("quartic", signature, bound, 0)
    record = trace(settings.sampler, stream, 1)
    assert disagreements(settings, 1, 1, stream) == []
    values = {k: v for step in record.iterations[-1].steps for k, v in step.values.items()}
    return record.outcome.name, record.form, values


def holds(ball, value):
    return float(ball.lower) - 1e-6 < value < float(ball.upper) + 1e-6


@pytest.mark.parametrize(
    ("name", "bound", "signature", "outcome", "pair", "envelope", "weight"),
    [
        ("I", 10**4, 2, "accepted", "0 0 1 -1 2 0 -1 0 -1 1 1 -1", 0.896608, 0.017646),
        ("III", 10**6, 2, "content", "0 1 2 0 1 1 -2 1 -2 2 -1 1", 0.672924, 0.105410),
        (
            *("IV", 10**120, 4, "accepted"),
            "-1169798043 1434474213 -692853401 -1557811832 -533530163 8310480514 "
            "-5901495556 -3104589348 -13259833163 4384994405 -11715914332 7151659614",
            *(0.205212, 0.020898),
        ),
    ],
    ids=["I", "III", "IV"],
)
def test_known_answers(name, bound, signature, outcome, pair, envelope, weight):
    found, form, values = chosen(name, bound, signature)
    assert (found, form) == (outcome, tuple(map(int, pair.split())))
    assert holds(values["envelope"], envelope)
    assert holds(values["weight"], weight)


@pytest.mark.parametrize(
    ("name", "bound", "signature", "changes", "outcome"),
    [
        ("I", 10**4, 2, {PI: 2}, "weight"),
        ("I", 10**4, 2, {PI: 58}, "thinning"),
        ("I", 10**4, 4, {}, "signature"),
        ("I", 10**4, 2, {14: 31}, "cusp"),
        ("I", 10**4, 2, {1: 63, 0: 33}, "outside_domain"),
        ("III", 10**6, 2, {RHO: 21}, "accepted"),
        ("III", 10**6, 2, {RHO: 22}, "content"),
        ("II", 10**4, 0, {}, "outside_domain"),
    ],
)
def test_each_step_on_chosen_digits(name, bound, signature, changes, outcome):
    found, _, values = chosen(name, bound, signature, changes)
    assert found == outcome
    if name == "II":  # only one of the nine conditions fails, which no statistic would notice
        assert (
            values["shortest"].lower - Decimal("0.0001")
            < Decimal("0.8849")
            < values["shortest"].upper + Decimal("0.0001")
        )


@pytest.mark.parametrize("cause", ["discriminant", "resolvent", "reducible"])
def test_the_later_rejections_are_right(cause):
    settings = make_settings("quartic", 2, 10**5, 1)
    attempt = first_with(settings, cause, 100_000)
    table = SPACE.table(trace(settings.sampler, ChosenDigits(1, {}), attempt).form)
    degrees = [f.poldegree() for f in oracle.pari(list(SPACE.polynomial(table))).Pol().factor()[0]]
    if cause == "discriminant":
        assert not 0 < abs(discriminant(table)) <= 10**5
    elif cause == "reducible":
        assert degrees == [1, 3]
    else:
        assert (
            degrees != [4] or oracle.pari(list(SPACE.polynomial(table))).Pol().polgalois()[0] <= 8
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("signature", "bound", "options"),
    [
        (2, "283", {}),
        (0, "10^5", {"only_maximal": True}),
        (4, "10^12", {"maximal_below": 10}),
        (2, "10^30", {}),
        (0, "10^102", {}),
        (4, "10^104", {}),
        (2, "10^2000", {}),
    ],
)
def test_the_evaluators_agree(signature, bound, options):
    settings = make_settings("quartic", signature, bound, 5, **options)
    assert disagreements(settings, 10**12, 1500) == []
    batch = batch_of(settings, 1, 60_000)
    for offset in (batch.outcomes > 5).nonzero()[0][:40].tolist():
        assert disagreements(settings, 1 + offset, 1) == []
    assert handed_over(settings, 1, 30_000) < 80


@pytest.mark.slow
@pytest.mark.parametrize(("signature", "bound"), [(2, "10^6"), (4, "10^40"), (0, "10^200")])
def test_they_agree_beside_every_boundary(signature, bound):
    settings = make_settings("quartic", signature, bound, 3)
    attempt, met = first_with(settings, "accepted"), set()
    for indices, key in ((range(21), lambda result: result[0]), ((0, 4, 8, 19), lambda r: r)):
        stream, count, outcomes = beside_boundaries(settings, attempt, indices, key)
        assert disagreements(settings, 1, count, stream) == []
        met |= outcomes
    assert len(met) >= 3


@pytest.mark.slow
def test_every_ring_is_as_likely_as_the_rate_says():
    settings, attempts = make_settings("quartic", 0, 1000, 1), 4_000_000
    census = settings.predictions.population.census
    rings = dict.fromkeys(unpack(census.forms), 1)
    hits = Counter(map(settings.sampler.canonical, unpack(batch_of(settings, 1, attempts).forms)))
    expected = attempts * 0.002694 * len(rings) / 1000
    assert abs(hits.total() - expected) < 3.5 * expected**0.5
    assert oracle.chi_square_p(hits, rings) > 0.001
    sizes = dict(zip(rings, census.discriminants.tolist(), strict=True))
    assert oracle.chi_square_p(hits, {ring: 1 / size**2 for ring, size in sizes.items()}) < 1e-6


@pytest.mark.slow
def test_the_statistics_pass_a_correct_sample_and_refute_a_spoiled_one():
    settings = make_settings("quartic", 2, 10**30, 1)
    batch, survey = batch_of(settings, 1, 400_000), settings.survey()
    survey.add_attempts(batch)
    findings = {c.topic: c.verdict.judgement for c in survey.report().charts if c.verdict}
    assert findings == dict.fromkeys(
        ("uniformity", "count", "sizes", "splitting"), Judgement.CONSISTENT
    )
    odd = settings.family.description().invariants_of(batch.forms)[0] % 2 == 1
    spoiled = settings.survey()
    spoiled.add_rows(batch.forms[:, odd], batch.attempts[odd])
    assert spoiled.report().judgement is Judgement.REFUTED
