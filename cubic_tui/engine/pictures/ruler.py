"""An axis for integers of any size."""

from fractions import Fraction

from flint import arb, fmpz

from ..arithmetic.balls import working_precision
from ..arithmetic.integers import digit_count
from ..notation.superscripts import superscript
from .picture import Axis
from .ticks import ticks

_MOST_DIGITS = 4  # of a tick


class Ruler:
    """Converts between integers of any size and places on an axis.

    A place is a float, in units of a power of ten that keeps it within the range of floats.
    """

    def __init__(self, name: str, low: int | Fraction, high: int | Fraction) -> None:
        digits = digit_count(max(abs(int(low)), abs(int(high))))
        power = digits - 2 if digits > _MOST_DIGITS else 0
        self._unit = int(fmpz(10) ** power)
        self._name = f"{name} ÷ 10{superscript(power)}" if power else name
        self.start, self.end = self.place(low), self.place(high)

    def place(self, value: int | Fraction | arb) -> float:
        if isinstance(value, arb):
            with working_precision(64):
                return float(value / self._unit)
        return value.numerator / (value.denominator * self._unit)

    def nearest(self, place: float) -> int:
        """The integer nearest to a place on the axis."""
        numerator, denominator = place.as_integer_ratio()
        return (2 * numerator * self._unit + denominator) // (2 * denominator)

    def axis(self, wanted_ticks: int) -> Axis:
        places = sorted(ticks(self.start, self.end, wanted_ticks), key=abs)
        labels = {x: f"{x:g}".replace("-", "−") for x in places if x == int(x)}
        return Axis(self.start, self.end, labels, name=self._name)
