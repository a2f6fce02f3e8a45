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
from .study_picture import StudyPicture


class Page(Widget):
    """The base class of the pages. The main screen passes keys to the present page's methods."""

    maximised: Panel | None = None
    shows_attempts = False
    has_sharp_pictures = False  # whether its pictures may be shown in true pixels
    _placed_for = Size(0, 0)

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__()
        self.player = player
        self.resources = resources

    @property
    def study_picture(self) -> StudyPicture | None:
        """The picture in which a form is being handled, if one is on the page."""
        return None

    @property
    def compares_runs(self) -> bool:
        """Whether the page shows counts, beside which those of a second run can stand."""
        return False

    def hints(self) -> list[Hint]:
        """The page's own keys, for the line at the bottom of the screen."""
        return []

    def experiment_hint(self, rank: int) -> list[Hint]:
        """A list with the hint for the key x, or an empty one if the family has no experiments."""
        is_possible = bool(self.player.session.settings.family.experiments)
        return [Hint("x", "experiment", "ask_experiment", rank)] if is_possible else []

    def beside_hint(self, rank: int) -> Hint:
        if self.player.session.second:
            return Hint("b", "one run", "beside", 1)
        return Hint("b", "compare", "beside", rank)

    def open_hint(self, rank: int) -> list[Hint]:
        """A list with the hint for opening a file, or an empty one where no key does that."""
        has_tab = self.resources.surroundings.tab
        return [Hint("ctrl+o", "open a file", "ask_file", rank)] if has_tab else []

    def fit(self) -> None:
        """Lay out the page's widgets for its present size."""

    def on_resize(self) -> None:
        self.fit()

    def redraw(self) -> None:
        if self.size != self._placed_for:  # Textual may send no event to a page that was hidden
            self.fit()
        for child in self.children:
            if isinstance(child, Drawing):
                child.redraw()

    def forget(self) -> None:
        """Drop all that the page holds of the old run, as another run has begun."""
        self.leave()

    def leave(self) -> None:
        """Stop the page's background work, as the page goes out of sight."""
        self.workers.cancel_node(self)

    def first_focus(self) -> Widget | None:
        """The widget that gets the focus when the page is shown, if any."""
        return None

    def on_unmount(self) -> None:
        self.leave()

    def sideways(self, direction: int) -> bool:
        """Handle ← (−1) or → (1). Return False to let the key step through the attempt."""
        return False

    def step(self, direction: int) -> bool:
        """Handle the comma (−1) or the full stop (1). Return False to let the key step as usual."""
        return False

    def let_go(self) -> bool:
        """Handle esc: undo any moves of a picture, and return whether there were some."""
        return False

    def move(self, rows: int) -> None:
        """Handle ↑ and ↓: move the selection or the picture down by `rows`."""

    def selected_attempt(self) -> int | None:
        return None

    def figure(self) -> FigureSpec | None:
        """The figure that the key k saves, or None if the page has none."""
        return None

    def selected_form(self) -> Form | None:
        return self.player.session.form

    def show_other_panels(self) -> None:
        """Handle the key v: show the next picture, or the panels that did not fit."""

    def toggle_maximised(self) -> None:
        pass

    def clicked(self, event: events.Click) -> Widget:
        return self.screen.get_widget_at(*event.screen_offset)[0]

    def place(self, regions: Mapping[Widget, Region]) -> None:
        """Show each of these child widgets in its region, and hide the others."""
        self._placed_for = self.size
        self.call_after_refresh(self.redraw)
        for child in self.children:
            child.display = child in regions
            if region := regions.get(child):
                child.styles.offset = region.offset
                child.styles.width, child.styles.height = region.size
