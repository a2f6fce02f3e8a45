"""A condition that is one class works everywhere, and changes nothing until it is set."""

import json
from itertools import islice
from pathlib import Path

import pytest
from evaluators import batch_of, disagreements
from toy_condition import PAST, LowerBound

from cubic_tui import InputError, census, check, read, sample
from cubic_tui.engine.families import FAMILIES, make_settings
from cubic_tui.engine.fields.survey import FieldSurvey
from cubic_tui.engine.sampling.trace import ACCEPTED
from cubic_tui.widgets.charts.plots import estimate_plot


def add(monkeypatch, condition):
    for family in FAMILIES.values():
        *early, last = family.conditions
        monkeypatch.setattr(family, "conditions", (*early, condition, last))


@pytest.fixture
def added(monkeypatch):
    add(monkeypatch, LowerBound())


def test_nothing_changes_while_it_is_not_set(cli, monkeypatch):
    def outputs():
        result = cli("sample 9 3 1e6 --seed 1 --format csv --verbose --report r.json")
        return result, Path("r.json").read_text()

    before = outputs()
    add(monkeypatch, LowerBound())
    assert outputs() == before


@pytest.mark.parametrize("family", FAMILIES)
def test_it_only_rejects_in_both_evaluators(added, family):
    bound = FAMILIES[family].default_bound
    keywords = {"family": family, "signature": next(iter(FAMILIES[family].signatures)), "seed": 1}
    rings = (x for x in sample(99, bound=bound, **keywords) if 2 * abs(x.discriminant) > bound)
    kept = list(sample(5, bound=bound, past=bound // 2, **keywords))
    assert kept == list(islice(rings, 5))
    settings = make_settings(bound=bound, past=bound // 2, **keywords)
    assert disagreements(settings, kept[0].attempt, 200) == []


def test_it_is_listed_written_read_and_refused(added, cli):
    assert [x.discriminant for x in census(signature=3, bound=200, past=100)] == [148, 169]
    assert cli("list 3 200 --past 148").forms == [(1, 1, -4, 1)]
    result = cli("sample 20 3 1e7 --past 5000000 --seed 1 -o a.csv --report r.json --verbose")
    assert (result.status, "too_small" in result.err) == (0, True)
    assert "predicted_acceptance" not in json.loads(Path("r.json").read_text())
    assert list(read("a.csv")) == list(sample(20, signature=3, bound=10**7, past=5 * 10**6, seed=1))
    assert "past 5000000" in repr(check("a.csv"))
    with pytest.raises(InputError, match="`past` must be below T"):
        sample(1, signature=3, bound=200, past=200)


@pytest.mark.filterwarnings("ignore:The settings that were given")
def test_a_complete_list_predicts_for_it_and_refutes_a_false_claim(added):
    found = check(sample(3000, signature=3, bound=2000, past=1000, seed=1))
    assert (found.is_refuted, found.tests["uniformity"].verdict) == (False, "consistent")
    assert [row.predicted for row in found.tests["sizes"].rows[:5]] == [0] * 5
    false = check(sample(50, signature=3, bound=2000, seed=1), past=1000)
    assert (false.is_refuted, false.misfits[0].endswith(": too small")) == (True, True)


@pytest.mark.parametrize(("family", "signature"), [("cubic", 3), ("quartic", 2)])
def test_what_it_does_not_supply_is_withheld(added, family, signature):
    keywords = {
        "family": family,
        "signature": signature,
        "bound": 10**12,
        "past": 10**11,
        "seed": 1,
    }
    tests = check(sample(20, **keywords)).tests.values()
    assert {(x.verdict, x.reason) for x in tests} == {
        ("no verdict", "nothing is predicted here with `past`")
    }
    assert {row.predicted for test in tests for row in test.rows} == {None}
    settings = make_settings(**keywords)
    assert not {"accepted", "too_small"} & {cause.name for cause in settings.forecast}
    survey = FieldSurvey(settings, is_drawn=True)
    assert {x.limit for x, _ in survey.estimates(False)} == {None}
    assert survey.notes() == ["No limit is known with --past."]


def test_what_it_supplies_is_used(monkeypatch):
    class Counted(LowerBound):
        def narrowed(self, limit, theory):
            return limit.thinned(self.cause, 1 - theory.parameters[PAST] / theory.parameters.bound)

        def spares(self, topic):
            return topic != "sizes"

    add(monkeypatch, Counted())
    keywords = {"signature": 3, "bound": 10**30, "seed": 1}
    whole, part = (make_settings(**keywords, past=x).forecast for x in (None, 75 * 10**28))
    shares = {cause.name: x.share / whole[ACCEPTED].share for cause, x in part.items()}
    assert (shares["accepted"], shares["too_small"]) == pytest.approx((0.25, 0.75))
    tests = check(sample(2000, past=75 * 10**28, **keywords)).tests
    assert (tests["splitting_2"].verdict, tests["sizes"].verdict) == ("consistent", "no verdict")


def test_no_line_is_drawn_for_a_count_that_is_withheld(added):
    def drawn(**keywords):
        settings = make_settings(bound=10**9, seed=1, **keywords)
        survey = settings.survey()
        survey.add_attempts(batch_of(settings, 1, 3000))
        return {
            span.role
            for line in estimate_plot(survey.report().chart("count"), 70, 16)
            for span in line
        }

    assert drawn() - drawn(past=10**8) == {"warning"}
