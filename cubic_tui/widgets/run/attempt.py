"""The attempt on screen, as the algorithm's steps."""

import re

from ...engine.sampling.trace import ACCEPTED, Status, Step
from ...playback.cursor import Cursor
from ...playback.player import PLAYING, Player
from ...text.narration import MARKS, formula, precision_text, sentence
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import spell
from ...text.workings import working_blocks
from ..drawing.lines import Line, Span, centred, exactly, left, length, paragraphs, right, wrapped
from .session_panel import SessionPanel
from .welcome import Welcome

_LONGEST_SENTENCE = 168
_LINE_NUMBERS_FROM = 66  # columns
_LEAST_WORKING, _AMPLE_WORKING = 2, 16  # rows
_EQUALS = re.compile(" [=≈~] ")


class AttemptPanel(SessionPanel):
    """The panel that lists an attempt's steps, with the present step's equations and sentence."""

    def __init__(self, player: Player, id: str | None = None) -> None:
        super().__init__(player, id)
        self._welcome = Welcome(player)
        if id is None:  # only the panel of the Explore page, which has an id, welcomes
            self._welcome.end()

    def on_hide(self) -> None:
        """End the welcome, which a user who has reached another page or panel no longer needs."""
        self._welcome.end()

    def draw(self, width: int, height: int) -> list[Line]:
        session, cursor = self.session, self.session.cursor
        if cursor is None:
            self.caption("Attempt")
            return centred(
                "Starting…" if session.can_run else "This file has no attempts.", width, height
            )
        source, welcome = session.sampler.source, self._welcome.text()
        self.set_class(bool(welcome) and session.is_counting, "-welcoming")
        lines_of = f"lines of {source}" if source and width >= _LINE_NUMBERS_FROM else ""
        title = f"{cursor.title} · {precision_text(cursor.iteration.precision)}"
        if self.player.deciding_only:
            title += " · deciding only"
        self.caption(title, (welcome or lines_of) if session.is_counting else "not in the tallies")

        taken = cursor.iteration.steps[: cursor.step_index + 1]
        names = [step.kind.name for step in taken]
        ahead = [k for k in session.sampler.steps() if k.name not in names]

        # The sentence has its room whatever its length, so that the steps never jump.
        room = height - 1 - min(-(-_LONGEST_SENTENCE // (width - 2)), height // 2)
        each = 2 if room >= 2 * (len(taken) + len(ahead)) + _AMPLE_WORKING else 1
        rows = [line for step in taken for line in self._taken(step, cursor, width, each)]
        for kind in ahead:
            rows += exactly([[Span(f"  {kind.label}", "dim")]], each)
        start = min(max(0, cursor.step_index + 2 - room), max(0, len(rows) - room))
        rows = rows[start : start + room]
        working = self._working(cursor.step, width, room - len(rows))
        return [*rows, *working, *self._story(cursor, width)]

    def _working(self, step: Step, width: int, height: int) -> list[Line]:
        """A rule, and `height` rows with the equations that fit in them."""
        working = step.working
        blocks = working_blocks(working, width) if height >= _LEAST_WORKING else []
        # The last equation is the one that the step is about, unless an earlier one stopped it.
        stop = next((i + 1 for i, line in enumerate(working) if line.is_open), len(blocks))
        shown = _fitting(blocks, stop, height)
        lines = [_equation_line(text, i == 0) for block in shown for i, text in enumerate(block)]
        hidden = len(working) - len(shown)
        offer = f"{hidden} more" if hidden and shown else "the working" if hidden else "all steps"
        key = [Span(" w ", "accent bold", "workings"), Span(f"{offer} ", "dim", "workings")]
        key = key if working else []
        rule = [Span("─" * (width - length(key) - 1), "faint"), *key, Span("─", "faint")]
        return [rule, *exactly(lines, height)]

    def _taken(self, step: Step, cursor: Cursor, width: int, height: int) -> list[Line]:
        """The `height` lines of a step that has been taken: its mark, label and formula."""
        kind, role = step.kind, "accepted bold"
        if step.status is Status.UNDECIDED:
            role = "warning bold"
        elif step.status is Status.FAILED and kind.cause:
            role = f"{self.role_of(kind.cause)} bold"
        is_current, roomy = step is cursor.step, width >= _LINE_NUMBERS_FROM
        label = left(kind.label, max(12 if roomy else 10, len(kind.label) + 1))
        source = right(f"line {kind.lines}" if kind.lines else "", 11 if roomy else 0)
        if height == 1 and len(label + phrase_text(formula(step, False), ROOMS[-1])) > width - 2:
            label = spell(f"{kind.label} ")  # the numbers matter more than their alignment
        room = width - 2 - len(label) - len(source)

        glossed = height > 1 or len(phrase_text(formula(step), ROOMS[-2])) <= room
        first, *rest = paragraphs([formula(step, glossed)], room, height, 0)[0]
        weight = "bold" if is_current else ""
        start = [Span(f"{MARKS[step.status]} ", role), Span(label, role if is_current else "")]
        lines = [[*start, Span(first.ljust(room), weight), Span(source, "dim")]]
        return exactly(
            lines + [[Span(" " * length(start) + text, weight)] for text in rest], height
        )

    def _story(self, cursor: Cursor, width: int) -> list[Line]:
        """The sentence on the present step, or a hint on pausing while whole attempts play."""
        if self.player.activity == PLAYING and not self.player.speed.in_steps:
            hint = "Press space to pause, then → to take one step at a time, or a for the next"
            return wrapped(f"{hint} accepted {self.session.settings.family.noun}.", width, "accent")
        text = sentence(cursor.step, cursor.iteration.precision)
        if cursor.ends_attempt and cursor.trace.outcome == ACCEPTED:
            return wrapped(f"Accepted. {text}", width, "accepted")
        return wrapped(text, width)


def _fitting(blocks: list[list[str]], stop: int, height: int) -> list[list[str]]:
    """The longest run of blocks that fits in `height` lines, of those ending nearest to `stop`."""
    if sum(map(len, blocks)) <= height:
        return blocks
    runs = (blocks[start:end] for end in range(stop, 0, -1) for start in range(end))
    return next((run for run in runs if sum(map(len, run)) <= height), [])


def _equation_line(text: str, has_symbol: bool) -> Line:
    symbol = len(_EQUALS.split(text)[0]) if has_symbol else 0
    return [Span(text[:symbol], "accent bold"), Span(text[symbol:])]
