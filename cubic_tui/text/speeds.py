"""The speeds at which a run can play, and their names."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Speed:
    """A speed of playback, in steps or in attempts per second."""

    rate: int | None  # per second; None is as fast as possible
    in_steps: bool = False

    @property
    def label(self) -> str:
        if self.rate is None:
            return "flat out"
        unit = "step" if self.in_steps else "attempt"
        if self.rate > 1:
            unit += "s"
        return f"{self.rate:,} {unit}/s"


SPEEDS = (
    *(Speed(rate, in_steps=True) for rate in (1, 3, 10)),
    *(Speed(rate) for rate in (2, 10, 100, 1000, 10_000, 100_000)),
    Speed(None),
)
FIELDS_SPEED = Speed(10_000)  # which gives some dozens of fields a second, as PARI can follow
