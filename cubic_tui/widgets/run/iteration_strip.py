"""One line with the precision iterations of an attempt, for when their own panel has no room."""

from ...engine.sampling.trace import Status
from ...playback.cursor import Cursor
from ...text.narration import MARKS
from ..drawing.lines import Line, Span, length


def iteration_strip(cursor: Cursor, width: int) -> Line:
    """The line "iteration 3: 2 ? → 4 ? → 8 digits", without the earliest ones if it is too long."""
    *earlier, present = cursor.trace.iterations[: cursor.iteration_index + 1]
    start = [Span(f"iteration {len(earlier) + 1}: ", "dim")]
    end = [Span(f"{present.precision:,} digits", "accent bold")]
    if cursor.step.status is Status.UNDECIDED:
        end.append(Span(f" {MARKS[Status.UNDECIDED]}", "warning bold"))
    for skipped in range(len(earlier) + 1):
        middle = [Span("… → ", "dim")] if skipped else []
        for iteration in earlier[skipped:]:
            mark = Span(MARKS[Status.UNDECIDED], "warning")
            middle += [Span(f"{iteration.precision:,} "), mark, Span(" → ", "dim")]
        if length(line := [*start, *middle, *end]) <= width:
            return line
    return [*start, *end]
