"""The Explore page: panels on the run as it happens."""

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.widget import Widget

from ...figures.spec import DOMAIN, FigureSpec
from ...playback.player import Player
from ...widgets.drawing.panel import Panel
from ...widgets.frame.key_hints import Hint
from ...widgets.run.attempt import AttemptPanel
from ...widgets.run.digits_needed import DigitsNeededPanel
from ...widgets.run.domain import DomainPanel
from ...widgets.run.introduction import Introduction
from ...widgets.run.outcomes import OutcomesPanel
from ...widgets.run.precision import PrecisionPanel
from ...widgets.run.recent import RecentPanel
from ...widgets.run.ring import RingPanel
from ...widgets.run.session_panel import SessionPanel
from ..resources import Resources
from .arrangement import SECOND_VIEW, arrange, below_top_row, fits_all, for_two_runs, without
from .attempt_picture import AttemptPicture
from .page import Page

PANEL_KINDS: dict[str, type[SessionPanel]] = {
    "attempt": AttemptPanel,
    "precision": PrecisionPanel,
    "domain": DomainPanel,
    "digits": DigitsNeededPanel,
    "outcomes": OutcomesPanel,
    "recent": RecentPanel,
    "ring": RingPanel,
}


class ExplorePage(Page):
    """The page whose panels show the attempt on screen and the counts of the run."""

    shows_attempts = compares_runs = True

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__(player, resources)
        self.attempt, self.recent = AttemptPanel(player, "attempt"), RecentPanel(player, "recent")
        self.picture = AttemptPicture(player, resources, "picture")
        self.picture.most_notes, self.picture.can_focus = 5, True
        made = {"attempt": self.attempt, "recent": self.recent}
        self.panels: dict[str, Panel] = {
            name: made.get(name) or kind(player, name) for name, kind in PANEL_KINDS.items()
        }
        self.panels["picture"] = self.picture
        self._introduction = Introduction(player)
        self._introduces = player.session.saved is None
        self._second_view = False
        self.watched: str | None = None

    def compose(self) -> ComposeResult:
        yield from (*self.panels.values(), self._introduction)

    def end_introduction(self) -> None:
        """Give the top row back to the panels. The user has done something, so has read it."""
        if self._introduces:
            self._introduces = False
            self.fit()

    def hints(self) -> list[Hint]:
        """The keys for watching while the run plays, and those for a demo while it is paused."""
        cramped = not fits_all(*self.app.size - (0, 3)) and not self.maximised
        hints = [Hint("m", "restore", "maximise")] if self.maximised else []
        noun, is_playing = self.player.session.settings.family.noun, bool(self.player.activity)
        if is_playing:
            hints.append(Hint("+ -", "speed", "speed(1)"))
        else:
            hints += [
                Hint("→", "step", "sideways(1)"),
                Hint("←", "back", "sideways(-1)", 4),
                Hint("n", "attempt", "attempt", 6),
                Hint("a", f"next {noun}", "until('accepted')", 1),
                Hint("u", "until", "ask_cause", 1),
                Hint("g", "go to", "ask_attempt", 1),
                Hint("*", "keep", "keep", 4),
            ]
        if self.player.deciding_only:
            hints.append(Hint("d", "show doublings", "deciding_only"))
        if cramped:
            hints.append(Hint("v", "more", "other_panels", 2))
        return [
            *hints,
            self.beside_hint(3 if is_playing else 7),
            *(self.experiment_hint(4) if is_playing else []),
            Hint("s", "settings", "settings", 1 if is_playing else 5),
            Hint("e", "export", "export", 1 if is_playing else 3),
        ]

    @property
    def _shows_two_runs(self) -> bool:
        is_wanted = self.watched in (None, "outcomes") and not self._second_view
        return bool(self.player.session.second) and is_wanted

    def fit(self) -> None:
        if self.maximised:
            self.attempt.shows_iterations = True
            self.place({self.maximised: self.size.region})
        elif self.size:
            family = self.player.session.settings.family
            regions = arrange(*self.size, self._second_view, self.watched, family)
            if self._shows_two_runs:
                regions = for_two_runs(*self.size, family)
            if self.player.session.draw_plane is None:
                regions = without("domain", regions)
            self.attempt.shows_iterations = "precision" not in regions
            placed: dict[Widget, Region] = {}
            if self._introduces:
                placed[self._introduction] = Region(0, 0, self.size.width, 1)
                regions = below_top_row(regions)
            self.place(placed | {self.panels[name]: region for name, region in regions.items()})

    def show_other_panels(self) -> None:
        if self.maximised or (self.size.height < 20):
            has_picture = bool(self.player.session.settings.family.views)
            names = [name for name in self.panels if has_picture or name != "picture"]
            shown = str(self.maximised.id) if self.maximised else self.watched or "domain"
            following = names[(names.index(shown) + 1) % len(names)]
            if self.maximised:
                self.maximised = self.panels[following]
            else:
                self.watched = following
        else:
            self._second_view = not self._second_view
        self.fit()

    def watch_panel(self, name: str | None) -> None:
        """Bring a panel into view and frame it, for a lesson."""
        self.watched, self._second_view, self.maximised = name, name in SECOND_VIEW, None
        for other, panel in self.panels.items():
            panel.set_class(other == name, "-watched")
        self.forget_selection()
        self.fit()

    def toggle_maximised(self) -> None:
        focused = self.screen.focused
        chosen = focused if isinstance(focused, Panel) else self.panels[self.watched or "attempt"]
        self.maximised = None if self.maximised else chosen
        self.fit()

    async def on_click(self, event: events.Click) -> None:
        if event.chain == 2:
            self.screen.set_focus(self.clicked(event))
            await self.app.run_action("maximise", self.screen)

    def move(self, rows: int) -> None:
        if self.player.activity:
            self.player.stop()
        if not self.recent.display:
            self.maximised, self._second_view, self.watched = None, True, "recent"
            self.fit()
        self.recent.move(rows)

    def figure(self) -> FigureSpec | None:
        """The figure of the maximised or focused panel if it has one, or else the plot of draws."""
        session, chosen = self.player.session, self.maximised or self.screen.focused
        if chosen is self.picture:
            return self.picture.figure()
        is_outcomes = chosen is self.panels["outcomes"] or self._shows_two_runs
        if is_outcomes and session.settings.family.topics:
            return session.figure(session.settings.family.topics[0])
        return session.figure(DOMAIN) if session.draw_plane else None

    def selected_attempt(self) -> int | None:
        return self.recent.selected

    def forget_selection(self) -> None:
        self.recent.selected = None

    def leave(self) -> None:
        self.picture.stop()

    def forget(self) -> None:
        self.picture.forget()
        self.forget_selection()
        self.fit()
