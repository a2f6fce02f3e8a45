"""What the main screen asks of a page."""

from collections.abc import Mapping

from textual import events
from textual.geometry import Region, Size
from textual.widget import Widget

from ...engine.arithmetic.integers import Form
from ...figures.spec import FigureSpec
from ...playback.player import Player
from ...widgets.drawing.panel import Drawing, Panel
from ...widgets.frame.key_hints import Hint
from ..resources import Resources


class Page(Widget):
    maximised: Panel | None = None
    shows_attempts = False
    _placed_for = Size(0, 0)

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__()
        self.player = player
        self.resources = resources

    def hints(self) -> list[Hint]:
        return []

    def experiment_hint(self, rank: int) -> list[Hint]:
        is_possible = bool(self.player.session.settings.family.experiments)
        return [Hint("x", "experiment", "ask_experiment", rank)] * is_possible

    def fit(self) -> None:
        """Fit the children to the page."""

    def on_resize(self) -> None:
        self.fit()

    def redraw(self) -> None:
        if self.size != self._placed_for:  # Textual may send no event to a page that was hidden
            self.fit()
        for child in self.children:
            if isinstance(child, Drawing):
                child.redraw()

    def forget(self) -> None:
        """Another run has begun."""
        self.leave()

    def leave(self) -> None:
        """The page goes out of sight, so its work stops."""
        self.workers.cancel_node(self)

    def first_focus(self) -> Widget | None:
        return None

    def on_unmount(self) -> None:
        self.leave()

    def sideways(self, direction: int) -> bool:
        """The keys ← and →. Unless the page takes them, they step through the attempt."""
        return False

    def step(self, direction: int) -> bool:
        """The keys . and , likewise."""
        return False

    def let_go(self) -> bool:
        """The key esc: whether there was something on the page to undo."""
        return False

    def move(self, rows: int) -> None:
        """The keys ↑ and ↓."""

    def selected_attempt(self) -> int | None:
        return None

    def figure(self) -> FigureSpec | None:
        """What the key k saves."""
        return None

    def selected_form(self) -> Form | None:
        return self.player.session.form

    def show_other_panels(self) -> None:
        """The key v."""

    def toggle_maximised(self) -> None:
        pass

    def clicked(self, event: events.Click) -> Widget:
        return self.screen.get_widget_at(*event.screen_offset)[0]

    def place(self, regions: Mapping[Widget, Region]) -> None:
        """Show these children, and no others."""
        self._placed_for = self.size
        self.call_after_refresh(self.redraw)
        for child in self.children:
            child.display = child in regions
            if region := regions.get(child):
                child.styles.offset = region.offset
                child.styles.width, child.styles.height = region.size
