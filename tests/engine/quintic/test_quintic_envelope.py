"""The quick part of scripts/verify_envelope.py, and spoiled tables that it must refuse."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from envelope_proof import factors
from envelope_proof.boxes import bound_at, check_boxes, check_edges
from envelope_proof.majorant import GRID, Majorant
from envelope_proof.strata import check_strata
from envelope_proof.table import TABLE, NotProved, read_table
from envelope_proof.vertices import check_row, vertices
from verify_envelope import main

ROWS = read_table()
X0 = np.log(3 / 4) / 2
# The box that holds nearly all the mass at large T.
MAIN = next(row for row in ROWS if row.nonzero == ("a12",) and row.low == (0,) * 7 + (900,))
# For one to five non-zero coordinates, the first box and the last.
SOME = [[row for row in ROWS if len(row.nonzero) == n][end] for n in range(1, 6) for end in (0, -1)]


def log_ratio(row, point):
    """log(F/M) from its definition, in doubles."""
    x, scale = np.array(point[:7], dtype=float), point[7]
    total = -x @ (3, 4, 3, 4, 6, 6, 4) + np.log(1 - 2 * np.sqrt(1 - np.exp(2 * x[x < 0]))).sum()
    log_a4, log_a5 = (np.cumsum([0, *part]) for part in (x[:3], x[3:]))
    log_a4, log_a5 = log_a4 - log_a4.mean(), log_a5 - log_a5.mean()
    nonzero = [("abcd".index(m), int(e) - 1, int(f) - 1) for m, e, f in row.nonzero]
    for m in range(4):
        for e, f in combinations(range(5), 2):
            u = scale + log_a4[m] + log_a5[e] + log_a5[f]
            if u > 2:  # the sum is its integral
                log_rest = np.log(np.expm1(u))
            else:
                terms = -np.pi * np.exp(-2 * u) * np.arange(1, 40) ** 2
                log_rest = np.log(2) + np.logaddexp.reduce(terms)
            if (m, e, f) in nonzero:
                total += log_rest
            elif any(m >= i and e >= j and f >= k for i, j, k in nonzero):
                total += np.logaddexp(0, log_rest)
            total -= u
    log_m = row.c - row.delta * scale - np.maximum(x, 0) @ row.r + np.minimum(x, 0) @ row.q
    return total - log_m / 100


def with_first(**changes):
    return [replace(ROWS[0], **changes), *ROWS[1:]]


def test_strata_boxes_and_edges():
    assert check_strata(ROWS) == 152
    check_boxes(ROWS)
    assert check_edges(ROWS) == 11


def test_an_edge_is_turned_into_the_right_bound():
    assert np.log(0.53 * np.sqrt(2 * np.pi) * float(bound_at(80)) ** (1 / 40)) == pytest.approx(0.8)


def test_the_factors_are_bounded_and_no_better_line_passes():
    factors.check_factors()
    for slope, thousandths in factors.LINES.items():
        with pytest.raises(NotProved, match="line"):
            factors.check_line(slope, thousandths - 2)
    with pytest.raises(NotProved):
        factors.check_free(9)
    with pytest.raises(NotProved):
        factors.check_psi(19)


@pytest.mark.parametrize("row", SOME, ids=lambda row: f"line {row.line}")
def test_a_row_is_proved_and_its_bound_is_above_the_true_ratio(row):
    _, bound = check_row(row)
    low = np.array([end / 100 or X0 + 0.001 for end in row.low])
    high = np.array([np.inf if end is None else end / 100 for end in row.high])
    points = np.minimum(low + np.random.default_rng(row.line).exponential(0.4, (40, 8)), high)
    above = Majorant(row).above((points.T * GRID).astype(np.int64)) / (100 * GRID)
    assert all([log_ratio(row, point) for point in points] <= above)
    assert above.max() <= bound < 0


@pytest.mark.parametrize(
    ("changes", "witness", "reason"),
    [
        ({"c": -1}, [0] * 7 + [9], "may reach"),
        ({"r": (310, *MAIN.r[1:])}, [4] + [0] * 6 + [9], "may reach"),
        ({"q": (2500, *MAIN.q[1:])}, [-0.1] + [0] * 6 + [9], "may reach"),
        ({"c": 500, "delta": 1}, [0] * 7 + [600], "without bound"),
    ],
)
def test_a_false_row_is_refused(changes, witness, reason):
    spoiled = replace(MAIN, **changes)
    assert log_ratio(MAIN, witness) < 0 < log_ratio(spoiled, witness)
    with pytest.raises(NotProved, match=reason):
        check_row(spoiled)


def test_a_row_that_is_false_only_between_its_corners_is_refused():
    spoiled = replace(ROWS[12], c=ROWS[12].c - 100)
    corners = np.hstack(list(vertices(spoiled, knots=[])))
    assert Majorant(spoiled).above(corners).max() < 0
    assert log_ratio(spoiled, [0, 0, 4.4, 0, 0.85, 0, 0, 1.79]) > 0
    with pytest.raises(NotProved, match="may reach"):
        check_row(spoiled)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([row for row in ROWS if row.stratum != 151], "missing: a25 a34 b15"),
        (with_first(nonzero=("a12", "a13")), "not the least"),
        (with_first(nonzero=("a12", "e12")), "not the least"),
        (with_first(nonzero=("b12",)), "no domain"),
        (with_first(stratum=1), "numbers"),
    ],
)
def test_wrong_strata_are_refused(rows, reason):
    with pytest.raises(NotProved, match=reason):
        check_strata(rows)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (ROWS[1:], "gap"),
        (ROWS[:-1], "gap"),
        (with_first(high=(*ROWS[0].high[:7], 55)), "gap"),
        (with_first(high=(*ROWS[0].high[:7], 57)), "overlap"),
        (with_first(high=(*ROWS[0].high[:7], 46)), "empty"),
        (with_first(low=(*ROWS[0].low[:7], 45)), "too low"),
        (with_first(r=(0,) * 7), "not positive"),
        (with_first(q=(0,) * 7), "not positive"),
    ],
)
def test_wrong_boxes_are_refused(rows, reason):
    with pytest.raises(NotProved, match=reason):
        check_boxes(rows)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (",56,-50,", ",56,-150,", "line 2: log(F/M) may reach"),
        (",56,-50,", ",56,-0.5,", "line 2: invalid literal"),
        (",56,-50,", f",56,{2**64},", "line 2: c is too large"),
        ("delta", "d", "'delta' is missing"),
    ],
)
def test_the_script_fails_and_says_why(tmp_path, capsys, old, new, reason):
    path = tmp_path / "spoiled.csv"
    path.write_text(TABLE.read_text().replace(old, new, 1))
    assert main([str(path)]) == 1
    assert reason in capsys.readouterr().err
