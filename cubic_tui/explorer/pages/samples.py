"""The Samples page: every accepted sample, drawn again or read again as it comes into view."""

from itertools import count

from textual import work
from textual.app import ComposeResult
from textual.widget import Widget

from ...engine.arithmetic.integers import Form
from ...engine.errors import InputError, WorkError
from ...playback.player import Player
from ...widgets.drawing.panel import plain
from ...widgets.frame.key_hints import Hint
from ...widgets.samples.sample_table import SampleTable
from ...worker import analysis
from ..notices import tell
from ..resources import Resources
from .page import Page


class SamplesPage(Page):
    """The page with the table of samples. A child process supplies the rows that are in view."""

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__(player, resources)
        self.table = SampleTable(player.session.settings.family)
        self._fetching = range(0)
        self._shows_file = False

    def compose(self) -> ComposeResult:
        yield self.table

    def hints(self) -> list[Hint]:
        hints = [Hint("enter", "replay", "proceed"), Hint("i", "inspect", "inspect")]
        if self.player.session.settings.family.has_patches:
            hints.append(Hint("o", "patch", "patch", 1))
        return [
            *hints,
            Hint("g", "go to row", "ask_attempt", 2),
            Hint("+ -", "speed", "speed(1)", 3),
            Hint("s", "settings", "settings", 3),
            Hint("e", "export", "export", 1),
            *self.open_hint(1),
        ]

    def first_focus(self) -> Widget:
        return self.table

    def leave(self) -> None:
        super().leave()
        self._fetching = range(0)

    def forget(self) -> None:
        super().forget()
        self.table.reset(self.player.session.settings.family)
        self._shows_file = bool(self.player.session.saved)

    def redraw(self) -> None:
        session = self.player.session
        if self._shows_file != bool(session.saved):
            self.forget()
        samples, family = session.source.sample_count, session.settings.family
        self.table.set_count(samples)
        noun = family.noun if samples == 1 else family.nouns
        where = " in the file" if self._shows_file else ""
        self.table.border_title = plain(f"{samples:,} {noun}{where}")
        self.on_sample_table_moved()

    def on_sample_table_moved(self) -> None:
        view = self.table.in_view()
        missing = [index for index in view if index not in self.table.rows]
        if (
            self.display
            and missing
            and not (missing[0] in self._fetching and missing[-1] in self._fetching)
        ):
            scrolling_up = missing[-1] + 1 in self.table.rows
            start = max(missing[0] - len(view), 0) if scrolling_up else missing[0]
            self._fetching = range(start, min(view.stop + len(view), self.table.count))
            self._fetch()

    @work(exclusive=True)
    async def _fetch(self) -> None:
        wanted = self._fetching
        source, skip = self.player.session.source_near(wanted.start)
        indices = count(wanted.start)

        def take(row: analysis.SampleRow) -> None:
            if wanted is self._fetching:
                self.table.put(next(indices), row)

        try:
            await self.resources.analyst.stream(
                take, analysis.sample_rows, source, skip, len(wanted)
            )
        except (InputError, WorkError) as error:
            tell(self.app, str(error), "error")
        else:
            self._fetching = range(0)

    def go_to(self, row: int) -> None:
        self.table.action_jump(row - 1)

    def selected_attempt(self) -> int | None:
        row = self.table.rows.get(self.table.cursor)
        # A row with no attempt gives 1, so that enter tells the user why it cannot be replayed.
        return row and (row.attempt or 1)

    def selected_form(self) -> Form | None:
        row = self.table.rows.get(self.table.cursor)
        return row and row.form
