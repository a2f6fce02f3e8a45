"""The manual's answers to its exercises, each worked out in another way than it suggests."""

import re

import pytest
from evaluators import batch_of
from folders import ROOT
from oracle import pari

from cubic_tui import sample
from cubic_tui.engine.binary.space import box_for
from cubic_tui.engine.cubic.forms import SPACE
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace

PAGE = (ROOT / "docs/teaching.md").read_text("utf-8").replace("−", "-")
ROWS = {int(n): rest for n, *rest in re.findall(r"^\| (\d) \| (.*) \| (.*) \|$", PAGE, re.M)}
ANSWERS = {n: answer for n, (_, answer) in ROWS.items()}


def last_number(n):
    return float(re.findall(r"[\d.]+", ANSWERS[n])[-1])


def share(name, **settings):
    settings = make_settings(seed=1, **settings)
    code = [cause.name for cause in settings.sampler.outcomes].index(name)
    return (batch_of(settings, 1, 2 * 10**6).outcomes == code).mean()


def test_the_rings():
    assert len(ANSWERS) == 9
    assert ANSWERS[1] == str(pari("poldisc(x^3 - x - 1)"))
    assert ANSWERS[2] == str(tuple(pari("Vec(subst(x^3 - x - 1, x, x - 1))")))
    assert ANSWERS[3] == str(pari("lift(Mod((1 + x + x^2) * (x - 1), x^3 - 2))"))


def test_the_shares():
    assert 100 * share("outside_domain") == pytest.approx(last_number(4), abs=0.1)
    assert 100 * share("cusp") == pytest.approx(last_number(6), abs=0.1)
    assert 1 / share("accepted", signature=1, bound=80) == pytest.approx(last_number(8), 0.05)
    capacity = float(box_for(SPACE, 80, make_settings(signature=1).options[-1][1]).capacity)
    assert f"about {round(capacity, -2):,.0f}" in ROWS[8][0]


def test_the_attempt():
    record = trace(make_settings(bound=10_000).sampler, DigitStream(1), 198)
    values = {k: v for step in record.iterations[-1].steps for k, v in step.values.items()}
    given = f"l₂′ = {values['l2']}, t = {str(values['t'].lower)[:6]}…, a = {values['a']} and δ₂ = "
    assert given + str(values["delta2"]) in ROWS[5][0]
    assert ANSWERS[5] == str(values["b"])


def test_the_weights():
    rings = [ring.discriminant for ring in sample(2000, signature=3, bound=200, seed=1)]
    assert (ANSWERS[7], rings.count(148) / 2000) == ("1/2", pytest.approx(0.5, abs=0.04))
    drawn = sample(40_000, family="quadratic", signature=2, bound=28, seed=1)
    classes = [each.discriminant for each in drawn]
    assert classes.count(28) / classes.count(5) == pytest.approx(last_number(9), 0.1)
