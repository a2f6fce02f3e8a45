"""Each formula of a working, read as it is written, gives the result that stands beside it."""

import math
import re
from collections import Counter
from fractions import Fraction

import pytest
from oracle import pari

from cubic_tui.engine.arithmetic.balls import Ball
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.notation.phrases import in_full
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import decide, trace
from cubic_tui.engine.sampling.trace import Status
from cubic_tui.text.spelling import use_ascii
from cubic_tui.text.workings import working_blocks

KINDS = [("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2)]
SIGNS = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⌊": "floor(", "⌈": "ceil("}
WORDS = {"floor": math.floor, "ceil": math.ceil, "sqrt": math.sqrt, "gcd": math.gcd, "abs": abs}
IN_WORDS = ("f(x, 1)", "#Aut", "tried")


def evaluated(phrase):
    text = "".join(
        piece if isinstance(piece, str) else f"({(piece.lower + piece.upper) / 2})"
        if isinstance(piece, Ball) else f"({piece})"
        for piece in phrase
    )  # fmt: skip
    text = re.sub(r"\|(.*?)\|", r"(abs\1)", re.sub(r"√(\d+)", r"√(\1)", text))
    text = text.translate(str.maketrans({**SIGNS, "⌋": ")", "⌉": ")", "√": "sqrt"}))
    return eval(text, {**WORDS, "sign": lambda x: (x > 0) - (x < 0)})


def traces(count, *arguments, **options):
    sampler = make_settings(*arguments, 3, **options).sampler
    return [trace(sampler, DigitStream(3), attempt) for attempt in range(1, count)]


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), KINDS)
def test_the_numbers_give_the_result(family, signature):
    seen = Counter()
    for record in traces(500, family, signature, 3000, only_maximal=True):
        for step in record.iterations[-1].steps:
            assert step.working
            for line in step.working:
                assert not line.is_open
                for stage in filter(None, [line.numbers or line.formula, line.rounded]):
                    if line.symbol not in IN_WORDS:
                        seen[step.kind.name] += agrees(stage, *line.result, record.precision)
    assert {"draw", "cusp", "arc", "box", "thinning", "offsets", "point", "ball"} <= set(+seen)


def agrees(stage, result, precision):
    """Midpoints stand for the balls, so coarse ones are left out."""
    if precision < 16:
        return False
    value = evaluated([stage] if isinstance(stage, str) else stage)
    if isinstance(result, Ball):
        assert float(result.lower) - 1e-9 <= value <= float(result.upper) + 1e-9, stage
    else:
        assert value == result, stage
    return True


def test_the_later_tests_agree_with_pari():
    seen = Counter()
    sampler, stream = (
        make_settings("cubic", 3, 3000, 3, only_maximal=True, uniform=True).sampler,
        DigitStream(3),
    )
    late = {"reducible", "uniform_coin", "not_maximal", "accepted"}
    for attempt in range(1, 6000):
        if decide(sampler, stream, attempt, 32)[0].name not in late:
            continue
        record = trace(sampler, stream, attempt)
        lines = [line for step in record.iterations[-1].steps for line in step.working]
        shown = {line.symbol: in_full(line.result).replace("−", "-") for line in lines}
        f = pari.Pol(list(record.form))
        roots = [] if shown["roots in ℚ"] == "none" else shown["roots in ℚ"].split(", ")
        assert set(map(Fraction, roots)) == {Fraction(str(x)) for x in pari(f"nfroots(, {f})")}
        if "fails at" in shown:
            index = math.isqrt(int(f.poldisc() / f.nfdisc()))
            assert (
                index == 1 if shown["fails at"] == "none" else index % int(shown["fails at"]) == 0
            )
            assert shown["tried"].endswith(shown["fails at"]) or index == 1
        seen[record.outcome.name] += 1
    assert set(seen) == late


def test_an_undecided_step_shows_what_is_known():
    partly = 0
    for record in traces(300, "cubic", 3, 10**4):
        for step in (iteration.steps[-1] for iteration in record.iterations[:-1]):
            assert step.status is Status.UNDECIDED
            if step.rounding:
                first = next(line for line in step.working if line.is_open)
                assert first.symbol == step.rounding.name.removeprefix("least ")
                assert first.numbers
                assert first.rounded
                partly += first != step.working[0]
    assert partly > 20


@pytest.mark.slow
@pytest.mark.parametrize("is_ascii", [False, True])
@pytest.mark.parametrize("bound", [10**4, 2**3000], ids=["small", "huge"])
def test_lines_fit_and_lose_nothing(bound, is_ascii):
    use_ascii(is_ascii)
    steps = [s for r in traces(15, "cubic", 1, bound) for i in r.iterations[-2:] for s in i.steps]
    for step in steps:
        whole = "".join(line for (line,) in working_blocks(step.working, 10**4))
        assert whole.isascii() or not is_ascii
        for width in (40, 68):
            lines = [line for block in working_blocks(step.working, width) for line in block]
            assert max(map(len, lines)) <= width
            assert "".join(lines).replace(" ", "") == whole.replace(" ", "")
