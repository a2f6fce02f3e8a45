"""Round numbers for an axis."""

import math


def ticks(low: float, high: float, wanted: int) -> list[float]:
    """About `wanted` round numbers between the ends, 1, 2 or 5 times a power of ten apart.

    >>> ticks(0, 0.31, 3)
    [0.0, 0.1, 0.2, 0.3]
    """
    rough = (high - low) / max(wanted, 2)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * k for k in (1, 2, 5, 10) if 1.5 * power * k >= rough)
    multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [float(f"{k * step:.12g}") for k in multiples]


def tick_text(value: float, is_share: bool) -> str:
    return f"{100 * value:g}%" if is_share else f"{value:,.10g}"
