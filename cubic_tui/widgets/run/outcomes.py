"""How the attempts have ended, against the predictions."""

from ...engine.sampling.trace import ACCEPTED
from ...text.numbers import count_text, percent_text
from ..drawing.bars import Bar, mark_sign
from ..drawing.lines import Line, Span, left, right
from .session_panel import SessionPanel

_SHARE, _COUNT = 6, 10  # columns
_THICKEST = 4  # lines of a row


class OutcomesPanel(SessionPanel):
    """The panel with a bar for the share of each outcome, and a mark at its predicted share."""

    def draw(self, width: int, height: int) -> list[Line]:
        session = self.session
        tally, forecast = session.tally, session.forecast
        self.caption(f"Outcomes of {count_text(tally.attempts)}", _legend(width))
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
        # A count goes under its label if it can, which leaves the width to the bars.
        counts = _COUNT if spacing == 1 and width >= 50 else 0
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
            role, prediction = self.role_of(cause), forecast.get(cause)
            mark = prediction.share / scale if prediction else None
            bar = Bar(shares[cause] / scale, role, mark, bool(prediction and prediction.exact))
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
            for i, line in enumerate(below):
                lines.append([Span(right(f"{count} " if i == 0 else "", labels), "dim"), *line])
        return lines


def _legend(width: int) -> str:
    exact, limit = mark_sign(True), mark_sign(False)
    if width < 40:
        return f"{exact} = predicted, {limit} = limit"
    return f"{exact} = predicted, {limit} = limit as T → ∞"
