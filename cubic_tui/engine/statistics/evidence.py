"""Verdicts that stay valid however long, and however often, one looks.

A p-value that is watched will dip below any level sooner or later. So a verdict rests on a
likelihood ratio instead: under the prediction it is a martingale with mean 1, and by Ville's
inequality it ever reaches `THRESHOLD` with probability at most 1/`THRESHOLD`. Where the
prediction has a tolerance, the ratio is taken against the likeliest law within it. That is smaller.
"""

import math
from collections.abc import Callable

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array
from ..arithmetic.balls import working_precision
from ..notation.superscripts import superscript
from .report import Judgement, Row, Verdict

THRESHOLD = 10**5
LEAST_SAMPLES = 100
# A result is doubtful from these odds against the prediction on, or below this p-value.
_DOUBTFUL_ODDS, _DOUBTFUL_P = 20, 0.01
_MORE_WILL_TELL = "More samples will tell"
_LEAST_PER_CELL = 5
# The alternatives are Dirichlet laws around the prediction, with this much weight for each cell:
# small ones notice gross errors early, and large ones notice slight errors at all.
_CONCENTRATIONS = 4.0 ** np.arange(-1, 9)
_TOO_ROUGH = 0.25  # a prediction that is off by this share of itself does not agree
_BEYOND_CHANCE = 4  # standard deviations
_SLIGHT = 0.2  # a tolerance below this many standard deviations is negligible
_Z = 1.959964

_log_gamma = np.vectorize(math.lgamma, otypes=[float])


def interval(hits: float, trials: int) -> tuple[float, float]:
    """Wilson's 95% interval for the share hits/trials, as its lower and upper end."""
    centre = hits + _Z**2 / 2
    reach = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4)
    return max(0.0, centre - reach) / (trials + _Z**2), (centre + reach) / (trials + _Z**2)


def share_row(label: str, hits: float, trials: int, predicted: float | None, exact: bool) -> Row:
    """A chart's row for the observed share hits/trials, with its interval and prediction."""
    if not trials:
        return Row(label, None, None, None, predicted, exact, counted=(0, 0))
    return Row(
        label, hits / trials, *interval(hits, trials), predicted, exact, counted=(hits, trials)
    )


def _log_ratio(counts: Array, shares: Array) -> float:
    """The log of the likelihood ratio of the counts: the Dirichlet mixture against `shares`.

    All shares must be positive.
    """
    seen = counts > 0
    # Most cells of a large table are alike.
    cells, repeats = np.unique(counts[seen] + 1j * shares[seen], return_counts=True)
    hits, share = cells.real, cells.imag
    total, logarithms = float(counts.sum()), []
    for weight in _CONCENTRATIONS * len(counts):
        gains = _log_gamma(weight * share + hits) - _log_gamma(weight * share)
        gain = float(np.sum(repeats * (gains - hits * np.log(share))))
        logarithms.append(gain + math.lgamma(weight) - math.lgamma(weight + total))
    return float(np.logaddexp.reduce(logarithms)) - math.log(len(logarithms))


def likeliest(counts: Array, shares: Array, tolerance: Array) -> Array:
    """The shares, each within its tolerance of `shares`, that make the counts most likely."""
    low, high = np.maximum(shares - tolerance, 0), shares + tolerance
    frequencies = (counts + 1e-9) / max(counts.sum(), 1)  # so that empty cells can take up slack
    below, above = -200.0, 200.0
    for _ in range(64):
        middle = (below + above) / 2
        is_short = np.clip(frequencies * math.exp(middle), low, high).sum() < 1
        below, above = (middle, above) if is_short else (below, middle)
    return np.asarray(np.clip(frequencies * math.exp(above), low, high))


def log_evidence(counts: Array, shares: Array, tolerance: Array) -> tuple[float, Array]:
    """The log of the odds against every law within the tolerance, and the likeliest such law."""
    if not tolerance.any():
        return _log_ratio(counts, shares), shares
    centre, best, seen = (
        np.maximum(shares, tolerance),
        likeliest(counts, shares, tolerance),
        counts > 0,
    )
    centre /= centre.sum()
    lead = float(np.sum(counts[seen] * np.log(best[seen] / centre[seen])))
    return _log_ratio(counts, centre) - lead, best


def chi_square(counts: Array, shares: Array) -> tuple[float, float]:
    """Pearson's χ² of the counts against the shares, and its p-value."""
    expected = counts.sum() * shares
    statistic, freedom = float(np.sum((counts - expected) ** 2 / expected)), len(counts) - 1
    if freedom > 200:  # Wilson and Hilferty: the cube root is nearly normal
        variance = 2 / (9 * freedom)
        z = ((statistic / freedom) ** (1 / 3) - 1 + variance) / math.sqrt(variance)
        return statistic, math.erfc(z / math.sqrt(2)) / 2
    with working_precision(256):
        return statistic, float(arb(statistic / 2).gamma_upper(freedom / 2, regularized=1))


def odds_text(log_odds: float) -> str:
    power = int(log_odds / math.log(10))
    odds = f"10{superscript(power)}" if power > 1 else f"{math.exp(log_odds):.0f}"
    return f"odds of {odds} to 1"


def judge(
    counts: Array,
    shares: Array,
    name: Callable[[int], str],
    tolerance: Array | float = 0.0,
    unit: float = 1,
) -> Verdict:
    """The verdict on whether counts agree with shares, each of which may be off by its tolerance.

    `name` gives a cell's name from its index. A cell with no share and no tolerance is impossible.
    A consistent verdict says how closely the counts agree, as a share of `unit`.
    """
    total, tolerance = int(counts.sum()), np.broadcast_to(tolerance, shares.shape)
    possible = (shares > 0) | (tolerance > 0)
    for cell in np.flatnonzero(counts * ~possible).tolist():
        reason = f"“{name(cell)}” cannot happen, but has {int(counts[cell]):,} of {total:,}"
        return Verdict(Judgement.REFUTED, reason, log_odds=math.inf)
    cells = np.flatnonzero(possible)
    counts, shares, tolerance = counts[cells], shares[cells] / shares.sum(), tolerance[cells]

    evidence, best = log_evidence(counts, shares, tolerance)
    if evidence >= math.log(_DOUBTFUL_ODDS):
        worst = _worst_cell(counts, best)
        departure = _departure(counts[worst], total, shares[worst])
        reason = f"“{name(int(cells[worst]))}” has {departure} ({odds_text(evidence)})"
        if evidence >= math.log(THRESHOLD):
            return Verdict(Judgement.REFUTED, reason, log_odds=evidence)
        return Verdict(Judgement.DOUBTFUL, f"{reason}. {_MORE_WILL_TELL}", log_odds=evidence)
    if total < (needed := max(LEAST_SAMPLES, _LEAST_PER_CELL * len(counts))):
        return Verdict(Judgement.NONE, f"too few samples: {total:,} of {needed:,} needed")
    if len(counts) == 1:
        return Verdict(Judgement.NONE, "there is only one possibility")

    noise = np.sqrt(np.maximum(shares, tolerance) * (1 - shares) / total)
    gaps = np.abs(counts / total - shares)
    if (
        excess := gaps - _TOO_ROUGH * shares - _BEYOND_CHANCE * noise
    ).max() > 0 and tolerance.any():
        worst = int(np.argmax(excess))
        departure = (
            f"“{name(int(cells[worst]))}” has {_departure(counts[worst], total, shares[worst])}"
        )
        return Verdict(Judgement.NONE, f"{departure}, but T may be too small for that")
    if tolerance.max() > _TOO_ROUGH * min(unit, shares.max()):
        return Verdict(Judgement.NONE, "at this T the truth may still be far from the prediction")
    within = float(np.max(np.maximum(tolerance + _Z * noise, gaps))) / unit
    # Pearson's test cannot allow for a tolerance.
    if np.any(tolerance > _SLIGHT * np.maximum(noise, 1 / total)):
        reason = f"the prediction itself may be off by {percent(tolerance.max() / unit)}"
        return Verdict(Judgement.CONSISTENT, reason, within)
    pooled = _pool_rare(counts, shares)
    statistic, p = chi_square(*pooled)
    p_text = "< 0.0001" if p < 1e-4 else "> 0.99" if p > 0.99 else f"{p:.2g}"
    test = f"χ² = {statistic:,.1f} on {len(pooled[0]) - 1:,} d.f., p-value {p_text}"
    if p < _DOUBTFUL_P:
        return Verdict(Judgement.DOUBTFUL, f"{test}, which is rare by chance. {_MORE_WILL_TELL}")
    return Verdict(Judgement.CONSISTENT, test, within)


def _worst_cell(counts: Array, shares: Array) -> int:
    """The index of the cell that departs most from its share.

    Departure is measured by deviance, so that a single hit in a rare cell does not count for much.
    """
    expected = np.maximum(counts.sum() * shares, 1e-300)
    return int(np.argmax(counts * np.log(np.maximum(counts, 1) / expected) - counts + expected))


def _departure(hits: float, total: int, share: float) -> str:
    """Words that set a cell's observed hits against its predicted share."""
    if share < 0.001:
        return f"{hits:,.0f} hits where {total * share:.3g} are expected"
    gap = abs(hits / total - share)
    places = max(1, math.ceil(-math.log10(gap)) - 1) if gap else 1
    return f"{hits / total:.{places}%} where {share:.{places}%} is predicted"


def percent(share: float) -> str:
    """A share as a percentage with two significant digits.

    >>> percent(0.0443), percent(0.000012), percent(0.38)
    ('4.4%', '0.0012%', '38%')
    """
    return f"{share:.{max(-math.floor(math.log10(share)) - 1, 0)}%}"


def _pool_rare(counts: Array, shares: Array) -> tuple[Array, Array]:
    """Merge the rarest cells until none is expected less than once, as Pearson's test needs."""
    order = np.argsort(shares, kind="stable")
    expected = counts.sum() * shares[order]
    rare = min(
        max(int((expected < 1).sum()), int((expected.cumsum() < 1).sum()) + 1), len(order) - 1
    )
    starts = np.array([0, *range(rare, len(order))])
    return np.add.reduceat(counts[order], starts), np.add.reduceat(shares[order], starts)
