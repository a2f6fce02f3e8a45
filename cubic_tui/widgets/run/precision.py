"""The precision iterations of the attempt on screen, and the digits drawn so far."""

from ...engine.sampling.trace import Status
from ...playback.cursor import Cursor
from ...text.narration import MARKS, formula, precision_text
from ...text.numbers import clipped, fitted
from ...text.spelling import spell
from ..drawing.lines import Line, Span, beside, left, length
from ..drawing.themes import outcome_role
from .session_panel import SessionPanel

_LIST_WIDTH, _BRIEF_LIST_WIDTH = 23, 16
_BESIDE_FROM, _WORDY_FROM = 32, 45  # columns


class PrecisionPanel(SessionPanel):
    """The panel with the digits of an attempt's reals, and how each of its iterations ended."""

    explains_clicks = True

    def draw(self, width: int, height: int) -> list[Line]:
        title = (
            "Precision: binary digits of the random reals"
            if width >= 48
            else "Precision: binary digits"
        )
        self.caption(title, "? = undecided: digits double")
        cursor = self.session.cursor
        if cursor is None:
            return []
        reals = len(cursor.iteration.reals)
        if width >= _BESIDE_FROM and height < reals + 7:
            is_brief = width < _WORDY_FROM
            left_width = _BRIEF_LIST_WIDTH if is_brief else _LIST_WIDTH
            iterations = self._iterations(cursor, left_width - 1, height, is_brief)
            return beside(iterations, left_width, self._digits(cursor, width - left_width, height))
        digits = self._digits(cursor, width, max(2, height - 6))
        return [*digits, [], *self._iterations(cursor, width, height - len(digits) - 1)]

    def _iterations(
        self, cursor: Cursor, width: int, height: int, is_brief: bool = False
    ) -> list[Line]:
        def name(precision: int) -> str:
            return str(precision) if is_brief else precision_text(precision)

        lines = []
        shown = cursor.trace.iterations[: cursor.iteration_index + 1][-height:]
        column = len(name(max(shown[-1].precision, 16))) + 1
        for iteration in shown:
            is_current, last = iteration is cursor.iteration, iteration.steps[-1]
            digits = f"{name(iteration.precision)} ".rjust(column)
            line = [Span(digits, "bold" if is_current else "dim")]
            if is_current and not cursor.ends_iteration:
                line.append(Span(clipped(f"▶ {cursor.step.kind.label}", width - column), "accent"))
            elif last.status is Status.UNDECIDED:
                line.append(Span(left(f"? {last.kind.label}", min(12, width - column)), "warning"))
                if (room := width - length(line)) >= 26:
                    line.append(Span(fitted(formula(last), room), "dim"))
            else:
                role = outcome_role(cursor.trace.outcome)
                label = last.kind.label if last.status is Status.FAILED else "accepted"
                text = f"{MARKS[last.status]} {label}"
                line.append(Span(clipped(text, width - column), f"{role} bold"))
            lines.append(line)
        return lines

    def _digits(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        """A line of digits for each real, with those that this iteration added in colour."""
        lines = []
        reals, rest = cursor.iteration.reals, []
        if len(reals) > height:
            unseen = len(reals) - height + 1
            text = f"and {unseen} more reals, {unseen * cursor.iteration.precision:,} digits"
            reals, rest = reals[: height - 1], [[Span(clipped(text, width), "dim")]]
        column, more = max(len(spell(real.symbol)) for real in reals) + 1, spell("…")
        room = width - column - 2 - len(more)
        for real in reals[:height]:
            digits = cursor.digits(real.name)
            half = len(digits) // 2 if cursor.iteration_index else 0
            kept, new = digits[:half], digits[half:]
            if len(digits) > room:
                kept = clipped(kept, max(room * 2 // 3, min(half, room - 4)))
                new = new[: room - len(kept)]
            start = [Span(left(real.symbol, column), "bold"), Span("0.", "dim")]
            lines.append([*start, Span(kept), Span(new, "accent"), Span(more, "dim")])
        return lines + rest
