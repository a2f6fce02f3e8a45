"""The Geometry page: the family's pictures, one at a time and large."""

from textual.app import ComposeResult
from textual.geometry import Region
from textual.widget import Widget

from ...engine.arithmetic.integers import Form
from ...engine.family import PATCH
from ...engine.pictures.geometry import Nudge
from ...engine.pictures.study import Study
from ...engine.study_views import ELLIPSE
from ...figures.spec import FigureSpec
from ...playback.player import Player
from ...widgets.frame.key_hints import Hint
from ...widgets.pictures.view_tabs import ViewTabs
from ..resources import Resources
from .attempt_picture import AttemptPicture
from .page import Page
from .patch_pictures import PatchPictures
from .study_picture import StudyPicture


class GeometryPage(Page):
    """The page that shows one of the family's pictures at a time, with a tab for each."""

    shows_attempts = has_sharp_pictures = True

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__(player, resources)
        self.tabs = ViewTabs(player)
        self.picture = AttemptPicture(player, resources)
        self.patches = PatchPictures(self, player, resources)
        self.studies = StudyPicture(player, resources)
        self._kind: object = None  # the run's family and signature

    def compose(self) -> ComposeResult:
        patches = self.patches
        yield from (self.tabs, self.picture, self.studies, *patches.panels, patches.story)

    @property
    def shows_patch(self) -> bool:
        return self.tabs.view == PATCH

    @property
    def study_picture(self) -> StudyPicture | None:
        is_study = self.tabs.view in self.player.session.settings.family.studies
        return self.studies if is_study else None

    def _begin_study(self) -> None:
        """Start the chosen picture afresh, with the last accepted form and its draw if known."""
        session, view, point = self.player.session, self.tabs.view, None
        attempt = session.last_accepted[0] if session.last_accepted else None
        draw = next((x for x in session.draws if x.attempt == attempt), None)
        if view == ELLIPSE and draw:
            t, s = draw.coordinates
            point = t, s * s
        self.studies.begin(Study(view, session.form, point=point))

    def hints(self) -> list[Hint]:
        family, view = self.player.session.settings.family, self.picture.view
        noun = family.noun
        if self.shows_patch:
            hints = [
                Hint("← →", "fold", "sideways(1)"),
                Hint("b", "one only" if self.patches.subjects[1:] else "compare", "beside", 1),
                Hint("↑ ↓", f"other {noun}", "vertically(1)", 2),
                Hint("x", "experiment", "ask_experiment", 4),
            ]
        elif self.study_picture:
            hints = [*self.studies.hints(), Hint("esc", "start again", "leave", 4)]
        else:
            hints = [Hint(". ,", "step", "step(1)")]
            if view and view.arrows:
                hints.append(Hint("arrows", view.arrows, "", 1))
            if self.picture.pointer:
                hints.append(Hint("esc", "let go", "leave", 2))
            hints.append(Hint("n", "attempt", "attempt", 4))
        hints.append(Hint("a", noun, "until('accepted')", 3))
        if len(family.view_names) > 1:
            hints.append(Hint("v", self.tabs.following(), "other_panels"))
        return [*hints, Hint("k", "save", "figure", 4), Hint("s", "settings", "settings", 5)]

    def fit(self) -> None:
        views = {view.name: view for view in self.player.session.settings.family.views}
        if not self.tabs.view:
            return  # the family has no pictures, so the page is not offered
        top, rest = self.size.region.split_horizontal(1)
        regions: dict[Widget, Region] = {self.tabs: top}
        if self.shows_patch:
            if not self.patches.subjects:
                self.patches.take(self.player.session.form)
            regions |= self._patch_regions(rest)
        elif self.study_picture:
            if not (self.studies.study and self.studies.study.view == self.tabs.view):
                self._begin_study()
            regions[self.studies] = rest
        else:
            self.picture.view, regions[self.picture] = views[self.tabs.view], rest
        self.place(regions)

    def _patch_regions(self, room: Region) -> dict[Widget, Region]:
        first, second = self.patches.panels
        first.tells = second.tells = len(self.patches.shown) == 1
        if first.tells:
            return {first: room}
        pair, story = room.split_horizontal(room.height - (3 if room.width < 100 else 2))
        halves = pair.split_vertical(room.width // 2)
        return {first: halves[0], second: halves[1], self.patches.story: story}

    def choose(self, view: str) -> None:
        if view != self.tabs.view:
            self.leave()
            self.tabs.view, self.picture.exhibit = view, None
        self.fit()

    def show_patch(self, form: Form | None) -> None:
        self.patches.take(form)
        self.choose(PATCH)

    async def take_accepted(self) -> None:
        """Take up the last accepted form, if a patch or a study is on screen.

        The player makes this move after its search for the next accepted attempt.
        """
        if self.display and self.shows_patch:
            self.patches.take(self.player.session.form)
        elif self.display and self.study_picture:
            self._begin_study()

    def compare(self) -> None:
        """Show a second patch beside the first, or remove the second if it is there."""
        self.choose(PATCH)
        self.patches.toggle_second()
        self.fit()

    def show_other_panels(self) -> None:
        self.choose(self.tabs.following())

    def sideways(self, direction: int) -> bool:
        if self.study_picture:
            self.studies.nudge(direction, 0)
            return True
        steers = bool(not self.shows_patch and self.picture.view and self.picture.view.arrows)
        if steers:
            self.picture.gesture(Nudge(direction, 0))
        return steers or self.step(direction)

    def step(self, direction: int) -> bool:
        if self.study_picture:
            self.studies.step(direction)
            return True
        if self.shows_patch:
            self.patches.fold(direction)
        return self.shows_patch

    def let_go(self) -> bool:
        return not self.shows_patch and (self.study_picture or self.picture).let_go()

    def move(self, rows: int) -> None:
        if self.shows_patch:
            self.patches.browse(rows)
        elif self.study_picture:
            self.studies.nudge(0, -rows)
        else:
            self.picture.gesture(Nudge(0, -rows))

    def figure(self) -> FigureSpec | None:
        return (
            self.patches.figure()
            if self.shows_patch
            else (self.study_picture or self.picture).figure()
        )

    def selected_form(self) -> Form | None:
        if self.study_picture and self.studies.study:
            return self.studies.study.form
        return (
            self.patches.forms[-1]
            if self.shows_patch and self.patches.forms
            else super().selected_form()
        )

    def redraw(self) -> None:
        super().redraw()
        self.patches.feed.poll()

    def leave(self) -> None:
        self.picture.stop()
        self.patches.feed.stop()
        self.studies.feed.stop()

    def forget(self) -> None:
        """Clear the pictures for a new run.

        The patches keep their objects if the family and the signature are unchanged, so that an
        experiment can be seen on the same objects.
        """
        self.leave()
        self.picture.forget()
        self.studies.study = None
        settings = self.player.session.settings
        if self._kind != (settings.family, settings.signature):
            self.patches.forget()
        self._kind = settings.family, settings.signature
        self.fit()
