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
from ..drawing.themes import outcome_role
from .iteration_strip import iteration_strip
from .session_panel import SessionPanel
from .welcome import Welcome

_LONGEST_SENTENCE = 168
_LINE_NUMBERS_FROM = 66  # columns
# In rows. The list of steps is shortened to make room for the equations, but only so far.
_LEAST_STEPS, _LEAST_WORKING, _WANTED_WORKING, _AMPLE_WORKING = 6, 2, 4, 22
_EQUALS = re.compile(" [=≈~] ")


class AttemptPanel(SessionPanel):
    """The panel that lists an attempt's steps, with the present step's equations and sentence."""

    explains_clicks = True
    shows_iterations = False  # set by the page while the Precision panel is not in view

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
            title += " · final digits only"
        self.caption(title, (welcome or lines_of) if session.is_counting else "not counted")

        strip = [iteration_strip(cursor, width)] if self.shows_iterations else []
        # The sentence has its room whatever its length, so that the steps never jump.
        room = height - len(strip) - 1 - min(-(-_LONGEST_SENTENCE // (width - 2)), height // 2)
        steps = self._steps(cursor, width, room)
        working = self._working(cursor, width, room - len(steps))
        return [*strip, *steps, *working, *self._story(cursor, width)]

    def _steps(self, cursor: Cursor, width: int, room: int) -> list[Line]:
        """The list of steps. If it is too long, it keeps the draw and the steps near the cursor."""
        taken = cursor.iteration.steps[: cursor.step_index + 1]
        names = [step.kind.name for step in taken]
        ahead = [k for k in self.session.sampler.steps() if k.name not in names]
        each = 2 if room >= 2 * (len(taken) + len(ahead)) + _AMPLE_WORKING else 1
        rows = [line for step in taken for line in self._taken(step, cursor, width, each)]
        for kind in ahead:
            rows += exactly([[Span(f"  {kind.label}", "dim")]], each)
        if room >= _LEAST_STEPS + _LEAST_WORKING:
            room = max(room - _WANTED_WORKING, _LEAST_STEPS)
        if len(rows) <= room or len(taken) <= room:
            return rows[:room]
        if room < 3:
            return [*rows[: max(room - 1, 0)], rows[len(taken) - 1]][:room]
        hidden = len(taken) - (room - 1)
        summary = [Span("✓ ", "accepted bold"), Span(f"{hidden} more steps passed", "dim")]
        return [rows[0], summary, *rows[1 + hidden : len(taken)]]

    def _working(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        """A rule, and `height` rows with the equations that fit in them."""
        working = cursor.step.working
        blocks = working_blocks(working, width) if height >= _LEAST_WORKING else []
        # The last equation is the one that the step is about, unless an earlier one stopped it.
        stop = next((i + 1 for i, line in enumerate(working) if line.is_open), len(blocks))
        shown = _fitting(blocks, stop, height)
        lines = _equation_lines(shown)
        hidden = len(working) - len(shown)
        if not hidden:
            lines += _earlier_working(cursor, width, height - len(lines))
        offer = f"{hidden} more" if hidden and shown else "formulas"
        key = [Span(" w ", "accent bold", "workings"), Span(f"{offer} ", "dim", "workings")]
        start = [Span("─", "faint"), *self._event(cursor)]
        if length(start + key) >= width:
            key = []
        dashes = Span("─" * (width - length(start + key) - 1), "faint")
        return [[*start, dashes, *key, Span("─", "faint")], *exactly(lines, height)]

    def _event(self, cursor: Cursor) -> Line:
        """The words on the rule: how the attempt has ended, or that its digits have doubled."""
        outcome, precision = cursor.trace.outcome, cursor.iteration.precision
        if cursor.ends_attempt:
            text = outcome.label if outcome == ACCEPTED else f"rejected: {outcome.label}"
            return [Span(f" {text} ", f"{outcome_role(outcome)} bold")]
        if cursor.follows_doubling and not self.player.deciding_only:
            text = f" digits doubled: {precision // 2:,} → {precision:,} "
            return [Span(text, "accent bold reverse")]
        return []

    def _taken(self, step: Step, cursor: Cursor, width: int, height: int) -> list[Line]:
        """The `height` lines of a step that has been taken: its mark, label and formula."""
        kind, role = step.kind, "accepted bold"
        if step.status is Status.UNDECIDED:
            role = "warning bold"
        elif step.status is Status.FAILED and kind.cause:
            role = f"{outcome_role(kind.cause)} bold"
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
        text = sentence(cursor.step, cursor.iteration.precision, "tries again")
        if cursor.ends_attempt and cursor.trace.outcome == ACCEPTED:
            return wrapped(f"Accepted. {text}", width, "accepted")
        return wrapped(text, width)


def _fitting(blocks: list[list[str]], stop: int, height: int) -> list[list[str]]:
    """The longest run of blocks that fits in `height` lines, of those ending nearest to `stop`."""
    if sum(map(len, blocks)) <= height:
        return blocks
    runs = (blocks[start:end] for end in range(stop, 0, -1) for start in range(end))
    return next((run for run in runs if sum(map(len, run)) <= height), [])


def _earlier_working(cursor: Cursor, width: int, height: int) -> list[Line]:
    """The equations of as many earlier steps as fit in `height` lines, the latest step first."""
    lines: list[Line] = []
    for step in reversed(cursor.iteration.steps[: cursor.step_index]):
        if (room := height - len(lines) - 1) < 1:
            break
        blocks = working_blocks(step.working, width)
        if shown := _fitting(blocks, len(blocks), room):
            heading = [Span("╌ ", "faint"), Span(f"earlier: {step.kind.label} ", "dim")]
            lines.append([*heading, Span("╌" * (width - length(heading)), "faint")])
            lines += _equation_lines(shown, "accent", "dim")
        if len(shown) < len(blocks):
            break
    return lines


def _equation_lines(
    blocks: list[list[str]], symbol_role: str = "accent bold", role: str = ""
) -> list[Line]:
    """Each equation's lines, with the symbol before its first = set off."""
    lines = []
    for first, *later in blocks:
        end = len(_EQUALS.split(first)[0])
        lines.append([Span(first[:end], symbol_role), Span(first[end:], role)])
        lines += [[Span(text, role)] for text in later]
    return lines
