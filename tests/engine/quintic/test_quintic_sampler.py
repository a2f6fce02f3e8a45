"""The quintic sampler: known answers, the two evaluators, and the rate."""

import math
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
from evaluators import batch_of, disagreements, handed_over
from oracle import pari
from probing import beside_boundaries, first_with

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quintic import reference
from cubic_tui.engine.quintic.conditions import UPSILON
from cubic_tui.engine.quintic.draw import RHO
from cubic_tui.engine.quintic.envelope import envelope_for
from cubic_tui.engine.quintic.quadruples import SPACE
from cubic_tui.engine.quintic.resolvents import count_resolvents
from cubic_tui.engine.quintic.sampler import QuinticSampler
from cubic_tui.engine.rings.structure import discriminant, leading_minors, trace_form
from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.reference import decide, trace
from cubic_tui.engine.sampling.run import pieces, unchanged
from cubic_tui.engine.sampling.trace import ACCEPTED
from cubic_tui.engine.statistics.report import Judgement

KNOWN = make_settings("quintic", 3, 10**8, 0)


@cache
def prime(j):
    return int(pari.prime(j + 1))


class RootsOfPrimes(DigitStream):
    """Real j of attempt K is the fractional part of K times the root of prime j."""

    def __init__(self):
        super().__init__(0)

    def digits(self, attempt, real, precision):
        return math.isqrt(attempt**2 * prime(real) << 2 * precision) % 2**precision

    def heads(self, real, first, count):
        return np.array([self.digits(k, real, 64) for k in range(first, first + count)], np.uint64)


@pytest.mark.parametrize(
    ("power", "total"), [(5, 0.004402954697), (8, 0.003557449172), (1000, 0.0002729613092)]
)
def test_the_total_mass(power, total):
    assert float(envelope_for(10**power, 64).total) == pytest.approx(total, 1e-9)


@pytest.mark.slow
def test_the_first_thousand_known_outcomes():
    codes = batch_of(KNOWN, 1, 1322, RootsOfPrimes()).outcomes
    names = [KNOWN.sampler.outcomes[code].name for code in codes]
    causes = ("thinning", "outside_domain", "gap", "discriminant", "signature", "weight")
    assert Counter(names[:1000]) == dict(zip(causes, (943, 6, 7, 26, 10, 8), strict=True))
    assert [names.index(cause) + 1 for cause in causes] == [1, 123, 89, 17, 251, 289]
    assert names[-1] == "reducible"
    assert disagreements(KNOWN, 1, 1322, RootsOfPrimes()) == []


def test_the_known_rings():
    outcome, form = decide(KNOWN.sampler, RootsOfPrimes(), 54260)
    assert (outcome, discriminant(SPACE.table(form))) == (ACCEPTED, -60330176)
    assert count_resolvents(form) == 3

    record = trace(KNOWN.sampler, RootsOfPrimes(), 30394)
    assert record.outcome == ACCEPTED
    assert record.form == (
        *(0, 0, -1, -2, 0, -1, -3, 0, 0, 0),
        *(-1, 0, -1, 0, 0, 0, -2, 0, -2, -1),
        *(0, 0, -1, 0, 0, -1, 0, -1, 1, 1),
        *(0, -1, 0, -1, 0, 2, 0, 1, 1, -2),
    )
    values = {k: v for step in record.iterations[-1].steps for k, v in step.values.items()}
    for name, known in (("ratio", 0.1708903333), ("weight", 0.1233601922)):
        assert values[name].lower < known < values[name].upper < values[name].lower * 2
    table = SPACE.table(record.form)
    assert SPACE.polynomial(table) == (1, -61, 1076, -4530, 6812, -8716)
    assert leading_minors(trace_form(table.products)) == [820, 597680, -41200400, -125 * 71987536]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("signature", "bound", "options"),
    [
        (1, "1609", {}),
        (1, "10^9", {"only_maximal": True}),
        (5, "10^14", {"maximal_below": 10, "only_triv_aut": True}),
        (3, "10^30", {"uniform": True}),
        (3, "10^400", {}),
        (1, "10^420", {}),
        (3, "10^3000", {}),
    ],
)
def test_the_evaluators_agree(signature, bound, options):
    settings = make_settings("quintic", signature, bound, 5, **options)
    assert disagreements(settings, 10**12, 400) == []
    assert handed_over(settings, 1, 2000) < 120


@pytest.mark.slow
@pytest.mark.parametrize(("signature", "bound"), [(3, "10^10"), (1, "10^500")])
def test_they_agree_beside_boundaries(signature, bound, monkeypatch):
    # However few the attempts are, the fast evaluator must have its turn.
    always = property(lambda _: 1, lambda *_: None)
    monkeypatch.setattr(QuinticSampler, "least_fast", always)
    settings = make_settings("quintic", signature, bound, 3)
    attempt = first_with(settings, "accepted", 3000)
    # ω, σ₁, π, τ and ν₇; then Δ of two coefficients, and γ of the last.
    for indices, key in (((24, 1, 2, 0, 15), lambda x: x[0]), ((34, 66, 106), lambda x: x)):
        stream, count, _ = beside_boundaries(settings, attempt, indices, key)
        assert count >= 16
        assert disagreements(settings, 1, count, stream) == []


@pytest.mark.slow
def test_the_rate_is_the_formulas_and_a_spoiled_sample_is_refuted():
    settings, attempts = make_settings("quintic", 3, 10**60, 1), 2**16
    batch, survey = batch_of(settings, 1, attempts), settings.survey()
    expected = attempts * settings.predictions.forecast[ACCEPTED].share
    assert abs(len(batch.attempts) - expected) < 3.5 * expected**0.5
    for signature, rate in {5: 0.00499, 3: 0.0200, 1: 0.0150}.items():
        forecast = make_settings("quintic", signature, 10**1000).predictions.forecast
        assert forecast[ACCEPTED].share == pytest.approx(rate, 0.005)
    survey.add_attempts(batch)
    assert {c.verdict.judgement for c in survey.report().charts if c.verdict} == {
        Judgement.CONSISTENT
    }

    large = [2 * abs(discriminant(SPACE.table(v))) > 10**60 for v in unpack(batch.forms)]
    spoiled = settings.survey()
    spoiled.add_rows(batch.forms[:, large], batch.attempts[large])
    assert spoiled.report().judgement is Judgement.REFUTED


@pytest.mark.slow
def test_the_announced_wait_for_a_field_counts_the_rings_that_are_not_maximal():
    rings = make_settings("quintic", 5, 10**14, 1)
    fields = make_settings("quintic", 5, 10**14, 1, only_maximal=True)
    announced = [
        int(re.search(r"about (\S+) attempts", x.cautions()[0])[1].replace(",", ""))
        for x in (rings, fields)
    ]
    attempts = sum(len(piece.outcomes) for piece in pieces(fields.sampler, 1, 8, unchanged))
    assert announced == [2000, 6000]
    assert 1 / 3 < attempts / 8 / announced[1] < 3


def outcome_if(settings, real, digits):
    """The outcome of the first accepted attempt, if one of its reals begins with these digits."""
    attempt = first_with(make_settings("quintic", 3, settings.bound, settings.seed), "accepted")
    stream = ChosenDigits(settings.seed, {(attempt, real.index): digits})
    return decide(settings.sampler, stream, attempt, 128)[0].name


def test_a_ring_with_five_automorphisms_always_wins_the_coin(monkeypatch):
    settings = make_settings("quintic", 3, 10**20, 1, uniform=True)
    assert outcome_if(settings, UPSILON, "111") == "uniform_coin"
    monkeypatch.setattr(QuinticSampler, "automorphisms", lambda *_: 5)
    assert outcome_if(settings, UPSILON, "111") == "accepted"


def test_resolvents_are_counted_until_they_are_too_many_for_the_coin(monkeypatch):
    settings = make_settings("quintic", 3, 10**20, 1)
    monkeypatch.setattr(reference, "count_resolvents", lambda _, most: most)
    assert outcome_if(settings, RHO, "0" * 12 + "1") == "multiplicity"


def test_each_real_has_a_symbol_of_its_own():
    symbols = [real.symbol for real in KNOWN.sampler.reals]
    assert (len(set(symbols)), symbols.count("ν₁₅")) == (len(symbols), 1)
