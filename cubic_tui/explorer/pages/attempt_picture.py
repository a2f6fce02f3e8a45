"""A picture of the attempt on screen, which builds up step by step and can be moved by hand."""

from textual import events
from textual.geometry import Offset

from ...engine.family import View
from ...engine.pictures.exhibit import Exhibit
from ...engine.pictures.geometry import Gesture, Moment, Nudge, Pointer
from ...engine.pictures.picture import Grid
from ...figures.spec import FigureSpec
from ...playback.player import Player
from ...widgets.pictures.exhibit import ExhibitPanel
from ...worker import geometry
from ..resources import Resources
from .feed import Feed

_RUNNING_REST_SECONDS = 0.5
_CELLS_PER_NUDGE = 2  # sideways, where cells are narrow


class AttemptPicture(ExhibitPanel):
    """A panel with one of the family's pictures of the attempt on screen.

    The mouse and the arrow keys move its `pointer`: the draw (t, log s), or a chosen point.
    """

    view: View | None = None  # None: the last of the family's views that the attempt has reached

    def __init__(self, player: Player, resources: Resources, id: str | None = None) -> None:
        super().__init__(id=id)
        self._player, self._resources = player, resources
        self.feed = Feed(self, self._request, self._fetch)
        self.moment: Moment | None = None
        self.pointer: Pointer | None = None
        self.first_pointer: Pointer | None = None  # for the moment that the player is going to
        self._gestures: list[Gesture] = []
        self._pointed_at: tuple[View, Moment] | None = None
        self._gesture_count = 0
        self._held_at: Offset | None = None

    def _chosen_view(self, moment: Moment) -> View:
        first, *later = self._player.session.settings.family.views
        ready = (v for v in later[::-1] if moment.has_reached(v.first_step) and moment.has_form)
        return self.view or next(ready, first)

    def _request(self) -> tuple[View, Moment, Grid, int] | None:
        """What the picture should show now, for the `Feed`; None if it is hidden or has nothing."""
        if self._player.activity or not self._player.is_busy:  # not while short moves are queued
            self.moment = self._player.moment
        # A resize may come before the picture is hidden for a family that has none.
        has_views = self._player.session.settings.family.views
        if self.moment is None or not (has_views and self.display and self.size):
            return None
        is_due = bool(self.first_pointer) and not self._player.is_busy
        return self._chosen_view(self.moment), self.moment, self.grid, self._gesture_count + is_due

    async def _fetch(self, request: tuple[View, Moment, Grid, int]) -> float:
        """Have a child process work out the picture, show it, and return the seconds to pause."""
        (view, moment, grid, _), session = request, self._player.session
        if self._pointed_at != (view, moment):
            self._pointed_at, self.pointer = (view, moment), None
        gestures, self._gestures = self._gestures, []
        if self.first_pointer and not self._player.is_busy:
            self.pointer, self.first_pointer = self.first_pointer, None
            gestures.insert(0, Nudge(0, 0))  # which brings the pointer within the picture
        showing = await self._resources.analyst.call(
            geometry.show, session.settings, view.name, moment, grid, self.pointer, gestures
        )
        self.pointer = showing.pointer

        async def redo(finer: Grid) -> Exhibit:
            asked = session.settings, view.name, moment, finer, showing.pointer, ()
            return (await self._resources.analyst.call(geometry.show, *asked)).exhibit

        self.exhibit, self.redo = showing.exhibit, redo
        self.remark = "chosen draw" if moment.chosen else f"attempt {moment.attempt:,}"
        if self.pointer and view.drags:
            self.remark += ", moved by hand"
        super().redraw()
        return _RUNNING_REST_SECONDS if self._player.is_rushing else 0

    def redraw(self) -> None:
        if not self._player.session.can_run:
            self.exhibit = Exhibit((), "This file has no attempts to draw.")
        self.feed.poll()
        super().redraw()

    def figure(self) -> FigureSpec | None:
        if self.moment is None:
            return None
        name, settings = self._chosen_view(self.moment).name, self._player.session.settings
        return FigureSpec(name, settings, moment=self.moment, pointer=self.pointer)

    def stop(self) -> None:
        self.feed.stop()
        self._gestures = []

    def forget(self) -> None:
        self.stop()
        self.exhibit = self.moment = self.pointer = self.first_pointer = None

    def gesture(self, gesture: Gesture) -> None:
        """Apply a click, a drag or an arrow key to the picture, and stop the run if it plays."""
        if self.moment is None:
            return
        if self._player.is_rushing:  # stop at the attempt that the picture shows
            attempt = self.moment.attempt
            self._player.do(lambda: self._player.visit_step(attempt))
        elif self._player.activity:
            self._player.stop()
        self._gestures.append(gesture)
        self._gesture_count += 1
        self.feed.poll()

    def let_go(self) -> bool:
        """Undo all moves made by hand, and return whether there were any."""
        if self.pointer is None:
            return False
        self.stop()
        self.pointer = None
        self.feed.poll()
        return True

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._held_at = event.get_content_offset(self)
        self._follow_mouse(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._follow_mouse(event)

    def _follow_mouse(self, event: events.MouseEvent) -> None:
        place = event.get_content_offset(self)
        if not (self.moment and self._held_at and place and (touch := self.touch_at(place))):
            return
        if touch.on_inset or not self._chosen_view(self.moment).drags:
            self.gesture(touch)
            return
        right, down = int((place.x - self._held_at.x) / _CELLS_PER_NUDGE), place.y - self._held_at.y
        if right or down:
            self._held_at += Offset(right * _CELLS_PER_NUDGE, down)
            self.gesture(Nudge(right, -down))

    def on_mouse_scroll_up(self) -> None:
        self.gesture(Nudge(0, 1))

    def on_mouse_scroll_down(self) -> None:
        self.gesture(Nudge(0, -1))
