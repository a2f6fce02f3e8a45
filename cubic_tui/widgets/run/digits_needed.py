"""A histogram of the precision at which attempts were decided."""

from ...text.numbers import count_text
from ..drawing.lines import Line, Span, centred
from .session_panel import SessionPanel

_EIGHTHS = " ▁▂▃▄▅▆▇█"
_COLUMN = 4


class DigitsNeededPanel(SessionPanel):
    """The panel with a histogram of how many binary digits the traced attempts needed."""

    def draw(self, width: int, height: int) -> list[Line]:
        counts, attempts = self.session.precisions, self.session.tally.attempts
        traced = counts.total()
        # At speed, only some attempts are gone through digit by digit.
        self.caption(
            "Digits needed", f"sample of {count_text(traced)}" if traced < attempts else ""
        )
        if not traced:
            return centred("No attempt has ended yet.", width, height)

        precisions = [2 << k for k in range(max(max(counts), 32).bit_length() - 1)]
        if len(precisions) * _COLUMN > width:  # at a large T, most precisions hardly occur
            precisions = sorted(
                p for p, _ in counts.most_common(width // (len(str(max(counts))) + 2))
            )
        labels = {p: str(p) for p in precisions}
        shares = {p: f"{counts[p] / traced:.0%}" if counts[p] else "" for p in precisions}
        if rest := traced - sum(counts[p] for p in precisions):
            self.caption(f"Digits needed ({rest / traced:.0%} other)", self._captions[1])

        column, rows, tallest = width // len(precisions), height - 2, max(counts.values())
        thick = min(column - 1, 7)
        lines: list[Line] = []
        for row in range(rows - 1, -1, -1):
            levels = (
                max(round(8 * rows * counts[p] / tallest), 1 if counts[p] else 0)
                for p in precisions
            )
            cells = (_EIGHTHS[min(max(level - 8 * row, 0), 8)] * thick for level in levels)
            lines.append([Span("".join(cell.center(column) for cell in cells), "accent")])
        for texts, role in ((labels, "bold"), (shares, "dim")):
            lines.append([Span("".join(text.center(column) for text in texts.values()), role)])
        return lines
