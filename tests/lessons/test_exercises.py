"""The answers to the exercises, each worked out in another way than the lesson suggests."""

import math
import re

import numpy as np
import pytest
from evaluators import batch_of
from oracle import pari

from cubic_tui import sample
from cubic_tui.engine.binary.radius import RADIUS
from cubic_tui.engine.binary.space import box_for
from cubic_tui.engine.cubic.forms import SPACE
from cubic_tui.engine.families import make_settings
from cubic_tui.lessons.loader import built_in, load_lesson

EXERCISES = {scene.title: scene for scene in load_lesson("exercises").scenes}


def is_answer(title, value, noise=0.0):
    check = EXERCISES[title].check
    return abs(value - check.value) <= check.within + noise + 1e-9


def share(name, **settings):
    settings = make_settings(seed=1, **settings)
    code = [cause.name for cause in settings.sampler.outcomes].index(name)
    return (batch_of(settings, 1, 2 * 10**6).outcomes == code).mean()


def test_the_rings():
    square = pari("lift(Mod(x + x^2 + 2*x, x^3 + 2*x^2 + 5)^2)")  # ω₁ = x and ω₂ = x² + 2x
    assert is_answer("A table", int(square.polcoef(1) - 2 * square.polcoef(2)))
    index = pari("sqrtint(poldisc(charpoly(Mod(3*x + x^2, x^3 - x - 1))) / -23)")
    assert is_answer("A determinant", int(index))


def test_the_ellipses():
    x, y = np.meshgrid(*[np.linspace(-2.5, 2.5, 1001)] * 2)
    assert is_answer(
        "A size", 64 * ((x**3 + 4 * y**3)[x * x / 2 + 2 * y * y <= 1] ** 2).mean(), 0.2
    )
    assert is_answer("An ellipse", float(-pari("real(polroots(2*x^2 + 6*x + 5)[1])")))
    assert is_answer("Some rain", float(pari("5 * intnum(y = 2, 4, 1/y^2)")))
    a = int(pari("Vec(qfbred(Qfb(100, 620, 962)))[1]"))  # 100·|X + zY|², so y = 10/a
    assert is_answer("Into the domain", 10 / a)
    widths = [9.5, 9.5 * math.sqrt(5), 9.5 * math.sqrt(5), 9.5]
    assert is_answer("A box", math.prod(math.floor(1 + width) for width in widths))


@pytest.mark.slow
def test_the_shares():
    assert is_answer("Below the arc", 100 * share("outside_domain"))
    assert is_answer("In the cusp", 100 * share("cusp", bound=10**8))
    assert is_answer("Attempts for a ring", 1 / share("accepted", signature=1, bound=60), 15)
    capacity = box_for(SPACE, 60, make_settings(signature=1)[RADIUS]).capacity
    assert f"{float(capacity):,.0f}" in EXERCISES["Attempts for a ring"].board


@pytest.mark.slow
def test_the_weights():
    rings = [ring.discriminant for ring in sample(2000, signature=3, bound=250, seed=1)]
    assert is_answer("A share", np.isin(rings, [49, 81, 169]).mean(), 0.03)
    drawn = sample(40_000, family="quadratic", signature=2, bound=21, seed=1)
    classes = [each.discriminant for each in drawn]
    assert is_answer("Two tubes", classes.count(21) / classes.count(8), 0.08)


def test_each_names_its_lessons_and_none_of_them_asks_the_same():
    for scene in EXERCISES.values():
        names = re.match(r"Needs: ([a-z ]+)\.", scene.say)[1].split(" and ")
        assert set(names) <= set(built_in())
        given = scene.board.split("\n")[-1].strip()
        for _, taught in (beat for name in names for beat in load_lesson(name).beats()):
            assert scene.ask != taught.ask
            assert given not in taught.say + taught.ask
            if "." in scene.check.solution:
                assert scene.check.solution not in taught.say + taught.board
