"""The panel in which a student steers an ellipse or moves a patch."""

from dataclasses import replace

from textual import events
from textual.message import Message

from ...engine.pictures.exhibit import Exhibit
from ...engine.pictures.picture import Grid
from ...engine.pictures.study import SWAP, Study
from ...engine.study_views import ARC, ELLIPSE, MOVES, RAIN
from ...figures.spec import FigureSpec, spec_of_study
from ...playback.player import Player
from ...widgets.frame.key_hints import Hint
from ...widgets.pictures.exhibit import ExhibitPanel
from ...worker import geometry
from ..resources import Resources
from .feed import Feed

_SWAP_HINTS = [Hint("y", "swap", "swap"), Hint(",", "undo", "step(-1)", 3)]
_HINTS = {
    ELLIPSE: [Hint("← →", "t", "sideways(1)"), Hint("↑ ↓", "s", "vertically(-1)")],
    MOVES: [
        Hint("← →", "shear", "sideways(1)"),
        Hint("↑ ↓", "stretch", "vertically(-1)"),
        *_SWAP_HINTS,
    ],
    ARC: [Hint("← →", "shear by 1", "sideways(1)"), *_SWAP_HINTS],
    RAIN: [Hint("← →", "turn the axis", "sideways(-1)")],
}


class StudyPicture(ExhibitPanel):
    """A panel that draws a `Study`, and changes it in answer to keys and the mouse."""

    class Solved(Message):
        """Posted when what the student has done gives a picture that counts as solved."""

        def __init__(self, picture: "StudyPicture") -> None:
            super().__init__()
            self._picture, self._beginnings = picture, picture.beginnings

        @property
        def is_stale(self) -> bool:
            """Whether the picture has begun again while this message was on its way."""
            return self._picture.beginnings != self._beginnings

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__()
        self._player, self._resources = player, resources
        self.feed = Feed(self, self._request, self._fetch)
        self.study: Study | None = None
        self.beginnings = 0
        self._start: Study | None = None  # the study before the student changed it

    def begin(self, study: Study) -> None:
        self.feed.stop()
        self.beginnings += 1
        self.study = self._start = study
        self.exhibit = None

    def hints(self) -> list[Hint]:
        return _HINTS.get(self.study.view, []) if self.study else []

    def _request(self) -> tuple[Study, Grid] | None:
        if self.study is None or not (self.display and self.size):
            return None
        self.has_companion = self.study.has_companion
        return self.study, self.grid

    async def _fetch(self, request: tuple[Study, Grid]) -> float:
        settings = self._player.session.settings
        call = self._resources.analyst.call(geometry.study, settings, *request)
        self.exhibit, settled = await call

        async def redo(finer: Grid) -> Exhibit:
            return (await self._resources.analyst.call(geometry.study, settings, settled, finer))[0]

        self.redo = redo
        if self._start == request[0]:  # the picture has filled in what the start left open
            self.study = settled if self.study == self._start else self.study
            self._start = settled
        elif self.exhibit.is_solved:
            self.post_message(self.Solved(self))
        super().redraw()
        return 0

    def redraw(self) -> None:
        self.feed.poll()
        super().redraw()

    def _change(self, study: Study) -> None:
        self.study = study
        self.feed.poll()

    def nudge(self, right: int, up: int) -> None:
        if self.study:
            self._change(self.study.nudged(right, up))

    def swap(self) -> None:
        if self.study and self.study.view in (MOVES, ARC):
            self._change(self.study.moved(SWAP))

    def step(self, direction: int) -> None:
        """Handle the keys . and , of which the second takes back the last move."""
        if self.study and direction < 0:
            self._change(self.study.undone())

    def show_patch(self) -> None:
        if self.study:
            self._change(replace(self.study, shows_patch=True, visited=()))

    def let_go(self) -> bool:
        """Go back to the start, and return whether anything had been changed."""
        if self._start is None or self.study == self._start:
            return False
        self._change(self._start)
        return True

    def figure(self) -> FigureSpec | None:
        return spec_of_study(self.study, self._player.session.settings) if self.study else None

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._follow_mouse(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._follow_mouse(event)

    def _follow_mouse(self, event: events.MouseEvent) -> None:
        place = event.get_content_offset(self)
        touch = self.touch_at(place) if place else None
        if touch and not touch.on_inset and self.study and self.study.view == ELLIPSE:
            self._change(self.study.steered(touch.point))
