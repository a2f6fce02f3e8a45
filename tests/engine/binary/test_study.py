"""The pictures of the proof, against integrals that are done here in another way."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from oracle import pari

from cubic_tui import InputError
from cubic_tui.engine.pictures.study import SWAP, Move, Study, parse_draw, parse_moves

F = "1 0 -1 1"


@pytest.fixture
def numbers(cli):
    def of(name, *flags):
        result = cli(f"figure {name} --force -o a.json", *flags)
        assert result.status == 0, result.err
        return json.loads(Path("a.json").read_text("utf-8"))

    return of


def value(form, x, y):
    return sum(c * x ** (len(form) - 1 - i) * y**i for i, c in enumerate(form))


def mean_square(form, t, s):
    """The mean of f² on the ellipse, by a rule that is exact for these degrees."""
    nodes, weights = np.polynomial.legendre.leggauss(6)
    radius, total = (nodes + 1) / 2, 0
    for turn in np.arange(8) * np.pi / 4:
        for r, weight in zip(radius, weights, strict=True):
            u, v = r * np.cos(turn), r * np.sin(turn)
            total = total + weight * r * value(form, s * u - t * v / s, v / s) ** 2 / 8
    return total


@pytest.mark.parametrize(
    ("form", "factor", "squared_radius"),
    [((1, 0, -1, 1), 64, 49 / 16), ((2, 1, -5, -2), 64, 25 / 16)],
)
@pytest.mark.parametrize(("t", "s"), [(0, 1), (0.3, 1.2), (-2.5, 0.4)])
def test_the_size_is_the_mean_square_on_the_ellipse(numbers, form, factor, squared_radius, t, s):
    found = numbers("ellipse", "--form", " ".join(map(str, form)), "--steer", f"{t} {s}")
    q = factor * mean_square(form, t, s)
    limit = squared_radius * math.sqrt(abs(int(pari.poldisc(pari.Pol(list(form))))))
    assert (found["q"], found["limit"]) == (pytest.approx(q), pytest.approx(limit))
    assert found["fits"] == (q < limit)


def test_a_quadratic_form_has_an_ellipse_too(numbers):
    found = numbers("ellipse", "--form", "2 2 3", "--steer", "0.2 1.1")
    assert found["q"] == pytest.approx(24 * mean_square((2, 2, 3), 0.2, 1.1))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("moves", "substitution"),
    [
        ("shear 1", lambda x, y: (x + y, y)),
        ("stretch 2", lambda x, y: (x / math.sqrt(2), math.sqrt(2) * y)),
        ("swap", lambda x, y: (y, x)),
        (
            "stretch 2, swap, shear -0.5",
            lambda x, y: (y / math.sqrt(2), math.sqrt(2) * (x - y / 2)),
        ),
    ],
)
def test_a_move_changes_the_ordinary_area_and_keeps_the_rain(numbers, moves, substitution):
    found = numbers("patch", "--form", F, "--moves", moves)
    moved = found["moved_form"]
    for point in [(1, 0), (0, 1), (1, 1), (2, -1)]:
        assert value(moved, *point) == pytest.approx(value((1, 0, -1, 1), *substitution(*point)))
    t, y = np.meshgrid(np.linspace(-2, 2.5, 300), np.geomspace(0.2, 4, 300))
    fits = 64 * mean_square(moved, t, np.sqrt(y)) < 49 / 16 * math.sqrt(23)
    cell = 4.5 / 299 * math.log(20) / 299 * y
    assert found["ordinary_area"] == pytest.approx((cell * fits).sum(), rel=0.01)
    assert found["area"] == pytest.approx((cell * fits / y**2).sum(), rel=0.01)
    assert found["area"] == pytest.approx(numbers("patch", "--form", F)["area"], rel=1e-3)


@pytest.mark.slow
def test_with_no_shear_the_rings_get_unequal_shares(numbers):
    """Count every small form on the line t = 0, where draws are uniform in 1/y."""
    forms = np.array(np.meshgrid(*[np.arange(-4, 5)] * 4)).reshape(4, -1)
    a, b, c, d = forms
    disc = b * b * c * c - 4 * a * c**3 - 4 * b**3 * d - 27 * a * a * d * d + 18 * a * b * c * d
    s, lengths = 1 / np.sqrt((np.arange(2000) + 0.5) / 2000), {}
    wanted = (disc < 0) & (disc >= -80) & (a > 0)
    for form, size in zip(forms.T[wanted].tolist(), (-disc[wanted]).tolist(), strict=True):
        if pari.polisirreducible(pari.Pol(form)):
            fits = 64 * mean_square(form, 0, s) < 49 / 16 * math.sqrt(size)
            lengths[size] = lengths.get(size, 0) + fits.sum()
    expected = np.array([lengths[size] for size in sorted(lengths)])
    shares = np.array([row["observed"] for row in numbers("no-shear -r 1 -T 80")["rows"]])
    assert shares / shares.sum() == pytest.approx(expected / expected.sum(), abs=0.003)
    assert shares.max() > 2 * shares.min()


def test_whole_moves_agree_with_the_reduction_of_a_quadratic_form(numbers):
    found = numbers(
        "arc", "--steer", f"1.3 {math.sqrt(0.3)}", "--moves", "shear -1, swap, shear -2"
    )
    a, b, c = map(int, pari.Vec(pari.qfbred(pari.Qfb(100, 260, 178))))  # 100·|X + zY|²
    assert (abs(found["t"]), found["s"] ** 2) == pytest.approx((abs(b) / 2 / a, 30 / a))
    assert (found["in_domain"], numbers("arc")["in_domain"], c >= a) == (True, False, True)


def test_moves_of_one_kind_merge_and_can_be_taken_back():
    study = Study("moves").nudged(1, 0).nudged(1, 0).moved(SWAP).nudged(0, 1)
    assert study.moves == (Move("shear", 0.2), SWAP, Move("stretch", 2**0.25))
    assert study.nudged(0, -1).moved(SWAP) == study.undone().undone()
    assert replace(study, moves=(Move("shear", 1000),)).nudged(1, 0).moves[-1].amount == 1000


@pytest.mark.parametrize("text", ["turn 1", "shear", "stretch 0", "shear 1e9", "swap," * 201])
def test_bad_moves_are_refused(text):
    with pytest.raises(InputError, match=r"move|stretch|shear"):
        parse_moves(text)


@pytest.mark.parametrize("text", ["", "1", "0 0", "nan 1", "1 inf", "1 2 3"])
def test_bad_draws_are_refused(text):
    with pytest.raises(InputError, match="takes t and a positive s"):
        parse_draw(text, "steer")


@pytest.mark.parametrize(
    ("words", "more", "cause"),
    [
        ("ellipse --fold 1", [], "no meaning"),
        ("patch --moves swap --fold 1", [], "with --moves"),
        ("ellipse --form", ["1 2 1 0"], "discriminant|repeated"),
        ("patch --moves", ["stretch 1000, " * 9], "too skew"),
        ("ellipse --family quartic", [], "ellipse"),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(cli, words, more, cause):
    result = cli(f"figure -o a.svg {words}", *more)
    assert (result.status, Path("a.svg").exists()) == (2, False)
    assert any(word in result.err for word in cause.split("|"))
