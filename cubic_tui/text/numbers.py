"""Integers and balls as text of limited length, with no digit that is not justified.

A `room` is the number of characters that one number may take. None means that there is no limit.
"""

import re
from collections.abc import Iterator
from decimal import (
    MAX_EMAX,
    MIN_EMIN,
    ROUND_DOWN,
    ROUND_HALF_EVEN,
    ROUND_UP,
    Context,
    Decimal,
    localcontext,
)

from ..engine.arithmetic.balls import Ball
from ..engine.arithmetic.integers import decimal, leading_digits
from ..engine.notation.bounds import spell_bound
from ..engine.notation.phrases import Compared, Phrase
from ..engine.notation.superscripts import SUPERSCRIPTS, superscript
from .spelling import spell

# How many characters one number may take, from generous to cramped.
ROOMS = (200, 120, 80, 60, 48, 40, 34, 28, 24, 20, 16, 13, 11, 9, 7, 5)
_WIDE = Context(prec=120, Emax=MAX_EMAX, Emin=MIN_EMIN)
_READABLE = 4  # significant digits
_MOST_SIGNIFICANT = 45  # more than a trace keeps
_MOST_BESIDE_RADIUS = 16
_LEAST_HEAD = 6
_CUT_NUMBER = re.compile(r"(?<= )\(?[≈~]\S*(…|\.\.)$")
_TIGHT = ("·", "/", "√")  # signs that bind more tightly than those inside a number


def integer_text(n: int, room: int | None = None) -> str:
    """An integer; or, if it needs more than `room` characters, its size and its first digits.

    Digits on both sides of a gap would read as a range. The shortest form may exceed the room.

    >>> integer_text(-(7**60), 24), integer_text(7**60, 13), integer_text(7**60, 7)
    ('−50802186073… (51 digits)', '≈5.080×10⁵⁰', '≈5×10⁵⁰')
    """
    sign = "−" if n < 0 else ""
    if room is None:
        return sign + decimal(abs(n))
    head, count = leading_digits(n)
    if count <= room:
        return sign + head
    note = f"… ({count:,} digits)"
    if room - len(note) >= _LEAST_HEAD:
        return sign + head[: room - len(note)] + note
    for digits in range(_READABLE, 0, -1):
        mantissa, _, carry = f"{Decimal(f'{head[0]}.{head[1:9]}'):.{digits - 1}e}".partition("e")
        text = f"{mantissa}×10{superscript(count - 1 + int(carry))}"
        if len(text) < room:
            break
    else:
        if count > 100:  # beside such an exponent one digit tells little
            nearest_power = count - 1 if head < "316" else count  # √10 = 3.16…
            text = f"10{superscript(nearest_power)}"
    return sign + head if count <= len(text) + 1 else f"≈{sign}{text}"


def ball_text(ball: Ball, room: int | None = 40) -> str:
    """A ball as about four digits that all its points share; with no `room`, as all such digits.

    A `Compared` ball gets the digits that tell it from its rival. A radius is given only if the
    ball is too wide for that.

    >>> ball_text(Ball(Decimal("0.25"), Decimal("0.5")))
    '0.38 ± 0.13'
    >>> ball_text(Ball(Decimal("1.261401"), Decimal("1.261421")))
    '1.261…'
    >>> ball_text(Ball(Decimal("1.249999"), Decimal("1.250001")))
    '≈1.250'
    """
    lower, upper = ball.lower, ball.upper
    if lower.is_infinite():
        return "anything"
    with localcontext(_WIDE):
        if upper.is_infinite():
            return f"{_digits(lower, 3, ROUND_DOWN, '')} to ∞"
        size = max(abs(lower), abs(upper)).adjusted()
        rival = ball.rival if isinstance(ball, Compared) else None
        # A small number reaches past the point, and so does one that is about to be rounded.
        is_rounded = rival is not None and rival.lower == rival.upper
        least = max(2, size + 2) if size < (9 if is_rounded else _READABLE) else 2
        most = max(min(room - 3, _MOST_SIGNIFICANT), least) if room else _MOST_SIGNIFICANT
        usual = max(min(most, _READABLE), least) if room else most
        if rival and _gap(ball, rival) <= 0:
            doubt = max(upper - lower, min(rival.upper - rival.lower, Decimal(10) ** size))
            needed = size - doubt.adjusted() + 1
            if needed <= min(most, _MOST_BESIDE_RADIUS):
                if 10 * (upper - lower) >= doubt:
                    return _with_radius(ball, most, room)
                usual = max(usual, needed)
            rival = None
        # Where the room is too short to tell the two apart, digits still say more than a radius.
        if rival and not _are_apart(ball, rival, most):
            rival = None
        while rival and not _are_apart(ball, rival, usual):
            usual += 1
        return _certain(ball, rival, least, usual) or _with_radius(ball, most, room)


def _certain(ball: Ball, rival: Ball | None, least: int, most: int) -> str:
    """The ball with the most digits, from `least` to `most`, that are certain; or "" if none are.

    Digits that are cut off are preferred to rounded ones, even at the cost of one digit.
    """
    for digits in range(most, least - 2, -1):
        is_clear = digits >= least and (not rival or _are_apart(ball, rival, digits))
        if is_clear and (text := _shared(ball, digits, ROUND_DOWN, "…")):
            return text
        # Rounding moves a number, which must not take it to its rival.
        unit = Decimal(1).scaleb(ball.upper.adjusted() - digits)
        is_clear = digits < most and (not rival or _gap(ball, rival) >= 2 * unit)
        if is_clear and (text := _shared(ball, digits + 1, ROUND_HALF_EVEN, "")):
            return f"≈{text}"
    return ""


def _gap(ball: Ball, rival: Ball) -> Decimal:
    """The distance between two balls, which is 0 or less if they meet."""
    return max(rival.lower - ball.upper, ball.lower - rival.upper)


def _are_apart(ball: Ball, rival: Ball, digits: int) -> bool:
    """Whether the nearer ends of two disjoint balls differ within so many digits."""
    ends = (ball.upper, rival.lower) if ball.upper < rival.lower else (rival.upper, ball.lower)
    return not _shared(Ball(*ends), digits, ROUND_DOWN, "")


def _shared(ball: Ball, digits: int, rounding: str, mark: str) -> str:
    """The text to which both ends of the ball round at so many digits, or "" if they differ."""
    text = _digits(ball.lower, digits, rounding, mark)
    return text if text == _digits(ball.upper, digits, rounding, mark) else ""


def _with_radius(ball: Ball, most: int, room: int | None) -> str:
    """The ball as "middle ± radius", rounded so that the result still holds the whole ball."""
    middle = (ball.lower + ball.upper) / 2
    radius = max((ball.upper - ball.lower) / 2, abs(middle).scaleb(-most))
    is_worth_two_digits = radius.scaleb(-radius.adjusted()) < 3 and room != ROOMS[-1]
    place = Decimal(1).scaleb(radius.adjusted() - (1 if is_worth_two_digits else 0))
    middle = middle.quantize(place)
    radius = max(ball.upper - middle, middle - ball.lower).quantize(place, ROUND_UP)
    power = _power_of_ten(max(abs(middle), radius), place)
    middle = middle or abs(middle)  # no −0; the format "z" needs _pydecimal, which Pyodide lacks
    text = f"{middle.scaleb(-power):f} ± {radius.scaleb(-power):f}".replace("-", "−")
    return f"({text})×10{superscript(power)}" if power else text


def _power_of_ten(size: Decimal, place: Decimal) -> int:
    """The exponent to factor out, so that no zero stands for an unknown digit."""
    return size.adjusted() if place > 1 or size.adjusted() < -4 else 0


def _digits(x: Decimal, digits: int, rounding: str, mark: str) -> str:
    """x rounded to so many significant digits, with `mark` after the last of them."""
    x = Context(digits, rounding, MIN_EMIN, MAX_EMAX).plus(x)
    place = Decimal(1).scaleb(x.adjusted() - digits + 1)
    power = _power_of_ten(abs(x), 10 * place)  # 123… would not show where its point is
    text = f"{x.quantize(place).scaleb(-power):f}{mark}".replace("-", "−")
    return f"{text}×10{superscript(power)}" if power else text


def phrase_text(phrase: Phrase, room: int | None = None) -> str:
    """A phrase as text, with each number shortened to `room` and bracketed where it needs to be."""
    pieces = [piece for piece in phrase if piece != ""]
    texts = ["", *(_piece(piece, room) for piece in pieces), ""]
    for i, piece in enumerate(pieces, 1):
        if not isinstance(piece, str) and _needs_brackets(*texts[i - 1 : i + 2]):
            texts[i] = f"({texts[i]})"
        elif isinstance(piece, Ball) and texts[i][0] == "≈" and texts[i - 1].endswith("= "):
            texts[i - 1], texts[i] = texts[i - 1][:-2], f"≈ {texts[i][1:]}"
    return spell("".join(texts))


def _piece(piece: str | int | Ball, room: int | None) -> str:
    if isinstance(piece, Ball):
        return ball_text(piece, room)
    return piece if isinstance(piece, str) else integer_text(piece, room)


def _needs_brackets(before: str, number: str, after: str) -> bool:
    """Whether the signs around a number would get mixed up with its own."""
    is_raised = after.startswith(("^", *SUPERSCRIPTS))
    is_signed = number.startswith(("−", "≈−"))
    if is_raised or before.endswith(_TIGHT):
        return is_signed or any(sign in number for sign in " ×≈")
    if before.endswith(("+ ", "− ", "−")) and (is_signed or "±" in number):
        return True
    is_loose = any(sign in number for sign in " ×≈")
    return (is_loose and after.startswith(_TIGHT)) or ("±" in number and after.startswith(" − "))


def shortenings(phrase: Phrase) -> Iterator[str]:
    """The texts of a phrase with less and less room for its numbers."""
    return (phrase_text(phrase, room) for room in ROOMS)


def fitted(phrase: Phrase, width: int) -> str:
    """The fullest text of a phrase that fits in `width` characters, clipped if none does."""
    for text in shortenings(phrase):
        if len(text) <= width:
            break
    # A number that is cut short would be taken for a smaller one.
    cut = clipped(text, width)
    return cut if cut == text else _CUT_NUMBER.sub(spell("…"), cut)


def clipped(text: str, width: int) -> str:
    """The text, cut to `width` characters with a final … if it is longer."""
    text, mark = spell(text), spell("…")
    return text if len(text) <= width else (text[: max(0, width - len(mark))] + mark)[:width]


def bound_text(bound: int) -> str:
    """The bound T as a short text for a heading.

    >>> bound_text(2**200 - 1), bound_text(25 * 10**20), bound_text(5000)
    ('2²⁰⁰−1', '25×10²⁰', '5,000')
    """
    text = spell_bound(bound)
    if text.isdigit():
        return f"{bound:,}" if bound < 10**15 else integer_text(bound, 22)
    raised = re.sub(r"\^([0-9]+)", lambda power: superscript(power[1]), text)
    return raised.replace("*", "×").replace("-", "−")


def count_text(n: int) -> str:
    """A count in at most nine characters."""
    if n < 10**7:
        return f"{n:,}"
    return f"{n / 10**6:.1f} M" if n < 10**10 else f"{n / 10**9:,.1f} G"


def percent_text(share: float) -> str:
    """A share in five characters. Only an exact 0 is shown as 0."""
    if 0 < share < 0.00005:
        return "<.01%"
    return f"{share:.{2 if 0 < share < 0.0995 else 1 if 0 < share < 0.9995 else 0}%}"


def amount_text(value: float | None, is_share: bool, decimals: int | None = None) -> str:
    """A share or an amount as the short text that stands beside a chart's bar.

    >>> [amount_text(x, False) for x in (0.04, 3.24, 3068.2, 3.05e20, None)]
    ['<0.1', '3.2', '3,068', '3.0×10²⁰', '']
    """
    if value is None:
        return ""
    if decimals is not None:
        return f"{value:.{decimals}f}"
    if is_share:
        return percent_text(value)
    if value >= 10**15:
        mantissa, power = f"{value:.1e}".split("e")
        return f"{mantissa}×10{superscript(int(power))}"
    if value >= 100 or value == int(value):
        return count_text(round(value))
    return f"{value:.1f}" if value >= 0.1 else "<0.1"
