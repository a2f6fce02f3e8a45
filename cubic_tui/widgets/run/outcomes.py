"""How the attempts have ended, against the predictions."""

from ...engine.sampling.trace import ACCEPTED
from ...engine.statistics.comparison import compared
from ...engine.statistics.rates import funnel_chart
from ...engine.statistics.report import Forecast
from ...playback.session import SecondRun, Session
from ...text.numbers import count_text, percent_text
from ..charts.chart import legend_of
from ..charts.paired_bars import paired_bars
from ..drawing.bars import Bar, mark_sign
from ..drawing.lines import Line, Span, exactly, left, right, wrapped
from ..drawing.themes import outcome_role
from .session_panel import SessionPanel

_SHARE, _COUNT = 6, 10  # columns
_SENTENCE = 76  # columns that the sentence on two runs may need
_THICKEST = 4  # lines of a row


class OutcomesPanel(SessionPanel):
    """The panel with a bar for the share of each outcome, and a mark at its predicted share."""

    explains_clicks = True

    def draw(self, width: int, height: int) -> list[Line]:
        session = self.session
        if session.second:
            return self._two_runs(session.second, width, height)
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

    def _two_runs(self, second: SecondRun, width: int, height: int) -> list[Line]:
        runs: tuple[Session, SecondRun] = self.session, second
        one, other = (
            funnel_chart(x.settings.sampler.possible_outcomes, x.tally, x.forecast) for x in runs
        )
        chart, names = compared(one, other, second.names), second.names
        counts = " and ".join(dict.fromkeys(count_text(x.tally.attempts) for x in runs))
        title = f"Outcomes of {counts} · A: {names[0]} · B: {names[1]}"
        self.caption(title, " · ".join(legend_of(chart, chart.beside or chart)))
        sentence = wrapped(chart.notes[0], width, "bold")
        room = height - (1 if width >= _SENTENCE else 2)
        return [*exactly(paired_bars(chart, width, room), room), *sentence]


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
