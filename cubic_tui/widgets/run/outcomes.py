"""How the attempts have ended, against the predictions."""

from ...engine.sampling.trace import ACCEPTED
from ...engine.statistics.report import Forecast
from ...text.numbers import count_text, percent_text
from ..drawing.bars import Bar, mark_sign
from ..drawing.lines import Line, Span, left, right
from ..drawing.themes import outcome_role
from .session_panel import SessionPanel

_SHARE, _COUNT = 6, 10  # columns
_THICKEST = 4  # lines of a row


class OutcomesPanel(SessionPanel):
    """The panel with a bar for the share of each outcome, and a mark at its predicted share."""

    def draw(self, width: int, height: int) -> list[Line]:
        session = self.session
        tally, forecast = session.tally, session.forecast
        self.caption(f"Outcomes of {count_text(tally.attempts)}", _legend(forecast, width))
        outcomes = list(session.sampler.possible_outcomes)
        shares = {cause: tally.counts[cause] / max(tally.attempts, 1) for cause in outcomes}
        expected = {
            cause: forecast[cause].share if cause in forecast else shares[cause]
            for cause in outcomes
        }
        # The scale follows the predictions, and changes only if a bar would run off it.
        scale = max(1.08 * max(expected.values()), max(shares.values()), 0.01)
        # Where there are too few rows, the causes that are expected least share one.
        by_rarity = sorted(outcomes[:-1], key=expected.__getitem__)
        pooled = by_rarity[: len(outcomes) - height + 1] if len(outcomes) > height else []

        labels = max(len(cause.label) for cause in outcomes) + 1
        spacing = max(min((height + 1) // len(outcomes), _THICKEST), 1)
        counts = _COUNT if width >= 46 else 0
        room = width - labels - _SHARE - counts
        lines: list[Line] = []
        for cause in outcomes:
            if cause in pooled:
                continue
            if cause == ACCEPTED and pooled:
                share = sum(shares[rare] for rare in pooled)
                name = Span(left(f"{len(pooled)} rarer causes", labels), "dim")
                rest = Bar(share / scale, "dim").lines(room)[0]
                lines.append([name, *rest, Span(right(percent_text(share), _SHARE))])
            role, prediction = outcome_role(cause), forecast.get(cause)
            bar = Bar(shares[cause] / scale, role)
            if prediction and prediction.mark is not None:
                bar = Bar(bar.value, role, prediction.mark / scale, not prediction.is_limit)
            first, *below = bar.lines(room, min(spacing, height - len(lines)))
            count = count_text(tally.counts[cause])
            weight = "bold" if cause == ACCEPTED else ""
            lines.append(
                [
                    Span(left(cause.label, labels), role, f"until('{cause.name}')"),
                    *first,
                    Span(right(percent_text(shares[cause]), _SHARE), weight),
                    Span(right(count, counts), "dim"),
                ]
            )
            lines += [[Span(" " * labels), *line] for line in below]
        return lines


def _legend(forecast: Forecast, width: int) -> str:
    if any(prediction.is_limit for prediction in forecast.values()):
        return f"{mark_sign(False)} = limit as T → ∞"
    if not forecast:
        return ""
    return (
        f"{mark_sign(True)} = predicted"
        if width < 40
        else f"{mark_sign(True)} = predicted for this T"
    )
