"""How often n binary digits leave one comparison undecided, beside the bound for that.

The comparison is the offset ⌊Δ₁·l⌋ on a side of l points. The digits put Δ₁ in an interval of
length 2⁻ⁿ, and that decides unless the interval holds one of the l − 1 jumps. So the chance is
below l/2ⁿ.
"""

from dataclasses import replace

from flint import fmpz

from ...arithmetic.balls import working_precision
from ...notation.superscripts import superscript
from ...sampling.digits import DigitStream
from ...sampling.parameters import Parameters
from ...statistics.evidence import share_row
from ...statistics.report import Chart
from ..radius import RADIUS
from ..space import FormSpace, box_for

_SEED, _REALS, _ROWS = 1, 20_000, 6
_MOST_BITS = 2000  # of T


def _is_undecided(digits: int, n: int, side: int) -> bool:
    """Whether ⌊Δ·side⌋ takes two values for the Δ whose first n digits are these."""
    return digits * side >> n != ((digits + 1) * side - 1) >> n


def undecided_chart(space: FormSpace, parameters: Parameters) -> Chart:
    chart = Chart(
        "undecided",
        "How often n digits do not decide an offset",
        "n",
        "share of the reals",
        "Each further digit halves the bound l/2ⁿ, and the measured share with it. "
        "A share may pass the bound by chance, within its interval.",
        percent=True,
        marks_are="bound",
    )
    if parameters.bound.bit_length() > _MOST_BITS:
        return replace(chart, notes=(f"This is measured up to T = 2{superscript(_MOST_BITS)}.",))
    with working_precision(parameters.bound.bit_length() + 64):
        length = box_for(space, parameters.bound, parameters[RADIUS]).lengths[0]
        side = int(length.mid().floor().unique_fmpz() or fmpz(0)) + 1  # any whole number would do
    least, stream, real = side.bit_length(), DigitStream(_SEED), space.deltas[0].index
    most = least + _ROWS - 1
    reals = [stream.digits(attempt, real, most) for attempt in range(1, _REALS + 1)]
    rows = []
    for n in range(least, most + 1):
        hits = sum(_is_undecided(digits >> most - n, n, side) for digits in reals)
        rows.append(share_row(f"{n} digits", hits, _REALS, side / 2**n, True))
    points = f"l = {side:,}" if side < 10**12 else f"l ≈ 2{superscript(least)}"
    note = f"A side of {points} points, and the real Δ₁ of {_REALS:,} attempts."
    return replace(chart, rows=tuple(rows), notes=(note,))
