"""Each lesson is played forwards and backwards, and what each of its scenes says is checked."""

import math
import re

import pytest
from driving import explorer
from oracle import pari
from watching import Seen, about, at_rest

from cubic_tui.engine.arithmetic.integers import digit_count
from cubic_tui.engine.pictures.picture import LargePoints
from cubic_tui.engine.sampling.trace import ACCEPTED, Status
from cubic_tui.engine.statistics.report import Judgement
from cubic_tui.lessons.loader import built_in, load_lesson

SLOW_TO_REDO = "automorphisms", "breaking", "counting", "quartic", "class-groups", "exercises"


def rings(table, _, product, __, ___, question, ____, asked, signs, reducible, goal):
    assert re.search(r"ω₁ +│ +ω₁ +│ +ω₂ +│ +2 +│", table.text)
    assert "−6" in product.text.split("Answer")[0]
    assert question.text.count("disc = −108") == 2
    assert pari("subst(x^3 + 3*x^2 + 3*x - 1, x, Mod(y, y^3 - 2) - 1)") == 0
    assert "b²c² − 4ac³ − 4b³d − 27a²d² + 18abcd" in asked.text
    assert pari("poldisc(x^3 - 3*x + 1)") == 81
    assert ("disc = 81" in signs.text, "disc = −23" in signs.text) == (True, True)
    assert "X³ − Y³" in reducible.text
    assert (len(goal.hits), goal.judgement) == (5, Judgement.CONSISTENT)


def ellipses(_, round_, leaning, __, size, ___, nine, task, done, single, double):
    assert [seen.each("fits")[0] for seen in (round_, leaning, task, done)] == [1, 0, 0, 1]
    assert [round(x.each("q")[0], 4) for x in (size, nine)] == [11.0836, 9]
    assert round(nine.each("limit")[0], 1) == 14.7
    for key in ("q", "limit"):
        assert about(double.each(key)[0], 4 * single.each(key)[0], 1e-9)


def moves(_, __, shear, stretch, swap, *later):
    *_, task, matched, _, example, carried = later
    assert about(stretch.each("ordinary_area")[0], 4 * shear.each("ordinary_area")[0], 1e-9)
    assert {round(seen.each("area")[0], 3) for seen in (shear, stretch, swap, carried)} == {0.89}
    solved = [seen.exhibits[0].is_solved for seen in (task, matched, example, carried)]
    assert solved == [False, True, False, True]
    assert carried.each("moved_form")[0] == pytest.approx([0.74, 0, -1.48, 1.48], abs=0.005)
    assert round(carried.each("ordinary_area")[0], 2) == 1.2


def arc(_, task, done, __, swapped, best, ___, ____, plot):
    assert [seen.each("in_domain")[0] for seen in (task, done, swapped, best)] == [0, 1, 1, 1]
    assert about(swapped.each("s")[0] ** 2, 4, 1e-9)
    assert plot.counts["outside_domain"] > 30


def attempt(draw, _, __, box, ___, ____, thinning, point, sign, ball, last, ring, many, causes):
    assert (draw.text.count("[◆]"), "ℤ + ℤz" in draw.text) == (2, True)
    assert pari("4*a^2 + (a + c)^2 - 5*(a + c/5)^2 - 4*c^2/5") == 0
    assert box.each("sides") == [[7, 23, 36, 26]]
    assert "150,696 points" in thinning.text
    assert round(100 * thinning.step.values["ratio"].lower) == 68
    assert (point.each("offsets")[0][:2], point.trace.form) == ([2, 13], (-1, 3, 11, -6))
    assert ("outside ball" in sign.text, "outside ball" in ball.text) == (False, True)
    (counts,) = last.each("counts")
    assert (sum(counts.values()), counts["accepted"], ring.trace.outcome) == (936, 77, ACCEPTED)
    assert 0 < many.share("accepted") < 0.01
    rejections = [cause for cause, n in many.tally.counts.items() if n and cause != ACCEPTED]
    assert (len(rejections), all(cause.label in causes.text for cause in rejections)) == (8, True)


def uniform(question, cube, _, two, cut, fold, __, total, ___, hits, line, shares, ____, end):
    assert ("−23" in question.text, "−59" in question.text) == (True, True)
    assert (cube.hits[0], cube.hits[3], min(cube.hits)) == (32, 16, 16)
    assert "−3 to 3" in cube.text
    assert [round(area, 3) for area in two.each("area")] == [0.89, 0.89]
    assert [[e.is_current for e in s.exhibits[0].legend].index(True) for s in (cut, fold)] == [0, 1]
    assert [round(area, 2) for area in total.each("total")] == [3.56, 3.56]
    assert [len(pieces) // 4 for pieces in total.each("pieces")] == [3, 4]  # each with its signs
    assert hits.text.count("hits:") == 2
    assert not about(*line.each("shares_of_line")[0])
    assert max(shares.hits) > 2 * min(shares.hits)
    assert end.judgement is Judgement.CONSISTENT


def automorphisms(_, __, question, answer, ___, weighted, coin, large):
    assert [round(area, 3) for area in question.each("area")] == [1.034, 1.034]
    assert about(answer.each("total")[0], 3 * answer.each("total")[1], 1e-3)
    first, second, plain, last = weighted.hits
    assert all(about(hits, plain / 3) for hits in (first, second, last))
    assert re.findall(r"disc (\d+) \(", weighted.text) == ["49", "81", "148", "169"]
    assert about(min(coin.hits), max(coin.hits))
    assert "Largest real difference: disc 148" in coin.text
    assert about(large.share("uniform_coin"), 2 * large.share("accepted"))


def cusp(many, _, start, below, above, patch, large):
    def rows_in_ball(seen):
        spots = (x for x in seen.exhibits[0].picture.layers if isinstance(x, LargePoints))
        return {round(a) for x in spots if x.sign == "●" for _, a in x.points}

    assert many.share("cusp") > 1 / 3
    assert re.search(r"in the cusp, 0.0% in A and 37.\d% in B", large.text)
    assert round(float(start.cusp.caption[1].lower), 2) == 1.52
    assert ("s = 1.30" in below.text, rows_in_ball(below)) == (True, {-1, 1})
    assert (above.trace.outcome.name, rows_in_ball(above)) == ("cusp", set())
    assert round(float(above.values("cusp")["s"].lower), 1) == 1.7
    assert (patch.each("fits"), pari("poldisc(x^3 + x^2 - 6*x - 1)")) == ([True], 985)
    assert re.search("cusp ╌╌", patch.text)
    assert (int(large.cusp.caption[1].lower), about(large.cusp.y, 1 / 85_000, 0.01)) == (270, True)


def precision(start, four, eight, sixteen, rigged, _, bound, __, ___, ____, _____, many):
    assert (start.ending[0], start.trace.iterations[0].steps[-1].kind.name) == (2, "arc")
    assert four.ending == (4, "arc", Status.UNDECIDED)
    assert eight.ending == (8, "offsets", Status.UNDECIDED)
    ball = eight.step.rounding.ball
    assert math.floor(ball.upper) - math.floor(ball.lower) == 1
    assert (sixteen.trace.precision, sixteen.trace.outcome) == (16, ACCEPTED)
    assert (rigged.values("box")["l1"], rigged.trace.precision) == (37, 64)
    assert ("l = 40 points" in bound.text, math.floor(1 + 1.25 * 10**1.5) == 40) == (True, True)
    for n, row in enumerate(bound.chart.rows, 6):
        jumps = {k * 2**n // 40 for k in range(40) if k * 2**n % 40}  # the intervals that hold one
        assert (row.label, row.predicted) == (f"{n} digits", 40 / 2**n)
        assert row.observed < row.predicted
        assert abs(row.observed - len(jumps) / 2**n) < row.high - row.low
    terms = [3 * 2**i / math.sqrt(2**2**i) for i in range(1, 10)]
    assert ([round(x, 2) for x in terms[:4]], sum(terms) < 8) == ([3, 3, 1.5, 0.19], True)
    assert (2 * 2**14 < 50_000 < 2 * 2**15, 50 / 2**16 < 1 / 1000 < 50 / 2**15) == (True, True)
    assert sum(n for p, n in many.precisions.items() if p <= 16) > many.precisions.total() / 2


def quadratic(ideals, slice_, _, half, hits, tubes, shapes):
    assert ("(2, −1 + ω)" in ideals.text, pari.qfbclassno(-20)) == (True, 2)
    assert slice_.each("counts")[0]["imprimitive"] > 20
    assert about(half.each("total")[0], 2 * half.each("total")[1], 1e-3)
    usual = sum(hits.hits[2:]) / 10
    assert (len(hits.hits), hits.judgement) == (12, Judgement.CONSISTENT)
    assert (about(hits.hits[0], usual / 3), about(hits.hits[1], usual / 2)) == (True, True)
    ratio = pari.quadregulator(5) / pari.quadregulator(28)
    assert about(tubes.each("total")[0] / tubes.each("total")[1], float(ratio), 0.01)
    assert shapes.judgement is Judgement.CONSISTENT


def breaking(exact, gain, ball, strip, arc, weights, thinning):
    assert (len(exact.hits), exact.judgement) == (7, Judgement.CONSISTENT)
    assert [seen.judgement for seen in (ball, arc, thinning)] == [Judgement.REFUTED] * 3
    assert gain.each("gained")[0] > 1.5 * gain.each("gained")[1] > 0
    assert (ball.chart.beside.run, ball.chart.beside.verdict.judgement) == ("exact", "consistent")
    assert "Largest real difference: disc -23" in ball.text
    assert ball.hits[0] > 1.5 * ball.hits[-1]
    assert about(strip.each("total")[0] / strip.each("total")[1], 1.1, 0.03)
    assert about(arc.hits[0] / arc.hits[-1], 1.1, 0.05)
    changes = [numbers["gained"] - numbers["lost"] for numbers in weights.numbers]
    assert changes[0] < 0 < changes[1]
    assert about(weights.each("total")[1] / weights.each("total")[0], 1.04, 0.005)


def counting(rough, fine, _, slow, gap, huge, radius):
    estimate, (split, _, inert, *_) = slow.chart.rows[-1], gap.chart.rows
    assert estimate.low < estimate.predicted < estimate.high
    assert round(1 - estimate.predicted / estimate.limit, 2) == 0.12
    assert (split.high < split.limit, inert.low > inert.limit) == (True, True)
    assert (gap.judgement, "▲ two terms" in gap.text) == (Judgement.CONSISTENT, True)
    first, second, third = (seen.chart.rows[-1] for seen in (rough, fine, huge))
    assert (rough.counts["accepted"], round(first.observed / first.predicted, 2)) == (23, 0.86)
    assert about(first.high - first.low, 10 * (second.high - second.low))
    assert second.low < 323_444 == round(second.predicted) < second.high
    assert third.low < math.pi**2 / 24 < third.high
    rates = {row.label: row.predicted for row in radius.chart.rows}
    assert about(rates["1.75"], max(rates.values()), 0.01)


def huge(start, doubled, ring, many):
    assert about(digit_count(start.values("box")["l1"]), 15_000, 0.01)
    assert (len(doubled.trace.iterations), doubled.trace.precision) == (16, 65_536)
    assert "60,206 digits" in ring.text
    assert many.share("accepted") > 1 / 40
    assert many.counts["cusp"] == many.counts["zero_leading"] == 0


def quartic(pair, two, four, weight, outcomes, splitting, hits):
    assert ("disc = −283" in pair.text, pari("poldisc(x^4 - x - 1)")) == (True, -283)
    assert (two.each("real_points"), four.each("real_points")) == ([2], [4])
    assert (weight.step.kind.name, round(2**12 * math.factorial(6) / math.pi**6)) == (
        "weight",
        3068,
    )
    assert ("smaller group" in outcomes.text, outcomes.counts["resolvent"] > 5) == (True, True)
    assert min(hits.hits) > 5
    assert len(hits.hits) == len(pari('nflist("S4", [1, 800], 1)'))
    assert (hits.judgement, splitting.judgement) == (Judgement.CONSISTENT, Judgement.CONSISTENT)


def quintic(ring, ball, bell, outcomes, count):
    assert ("A│" in ring.text, "D│" in ring.text) == (True, True)
    assert (round(100 / ball.hits[0]), round(ball.hits[2] / 10**20)) == (31, 3)
    assert "3.1×10²⁰" in ball.text
    assert (bell.step.kind.name, bell.trace.outcome) == ("quadruple", ACCEPTED)
    assert (about(outcomes.share("accepted"), 1 / 50), count.judgement) == (
        True,
        Judgement.CONSISTENT,
    )


def class_groups(_, __, ___, ____, small, million, billion, real, complex_):
    assert pari("my(K = bnfinit(x^3 + 4*x + 1)); [K.disc, K.no]") == [-283, 2]
    assert pari(
        "my(K = bnfinit(x^3 + 4*x + 1)); [bnfisprincipal(K, p, 0)[1] | p <- idealprimedec(K, 2)]"
    ) == [1, 1]
    rows = [seen.chart.rows[0] for seen in (small, million, billion, real, complex_)]
    assert [row.observed for row in rows[:3]] == pytest.approx([1.03, 1.1, 1.19], abs=0.035)
    assert [row.low < row.predicted < row.high for row in rows] == [0, 0, rows[2].high > 1.25, 1, 1]
    assert [row.predicted for row in rows[3:]] == [1.25, 1.5]
    assert about(int(real.chart.notes[0].split()[0].replace(",", "")), 1000, 0.2)
    assert about(10**12 / 12 / float(pari.zeta(3)), 70e9, 0.02)


def exercises(*beats):
    assert ["Type a number" in seen.text for seen in beats] == [True, False] * 12
    assert round(beats[5].each("q")[0], 4) == 50
    assert (beats[11].each("in_domain"), round(beats[11].each("s")[0] ** 2, 4)) == ([True], 5)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in built_in() if name != "homework"])
async def test_a_lesson_keeps_its_promises_from_either_side(name, monkeypatch):
    monkeypatch.setattr("driving.PATIENCE_SECONDS", 150)  # a scene may count millions of attempts
    lesson, seen = load_lesson(name), []
    async with explorer((80, 24), app_options={"lesson": lesson}) as ui:
        for _, scene in lesson.beats():
            if seen:
                await ui.pilot.press("enter")
            text = await at_rest(ui)
            assert scene.say[:30] in text
            assert (scene.ask or scene.hint or scene.say).split()[-1] in text
            assert all(line.strip() in text for line in scene.board.split("\n")) or (
                "board" not in scene.show
            )
            assert not re.search("Outcomes of 0|None yet|too few samples: 0", text)
            seen.append(Seen(ui))
        globals()[name.replace("-", "_")](*seen)
        for earlier in seen[-2::-1] if name not in SLOW_TO_REDO else ():
            await ui.pilot.press("backspace")
            assert await at_rest(ui) == earlier.text
