"""The two lines at the top: the pages and the state of play, then the settings."""

from ...engine.family import Family
from ...playback.player import PLAYING, Player
from ...text.numbers import clipped, count_text
from ...text.settings import heading
from ...text.spelling import printable
from ..drawing.lines import Line, Span, length, padded
from ..drawing.panel import Drawing

PAGES = ("explore", "samples", "statistics", "lessons", "geometry")


def has_page(family: Family, page: str) -> bool:
    """Whether this page has anything to show for the family."""
    return page != "geometry" or bool(family.view_names)


class Header(Drawing):
    """The top two lines of the screen: page tabs and playback state, then settings and counts."""

    page = PAGES[0]

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player

    def draw(self, width: int, height: int) -> list[Line]:
        session, name = self._player.session, [Span(" cubic-tui ", "accent bold")]
        layouts = (
            ([*name, *self._tabs(" ")], self._state(False)),
            (self._tabs(" "), self._state(False)),
            (self._tabs(""), self._state(True)),
        )
        tabs, state = next((x for x in layouts if length(x[0] + x[1]) < width), layouts[-1])

        settings, tally = session.settings, session.tally
        mark = [Span(f" {settings.exactness} ", "error bold reverse")] if settings.without else []
        text = heading(settings, with_seed=not session.saved or bool(session.saved.attempts))
        if session.saved:
            doubt = "" if session.saved.attempts else "taken as "
            text = f"{printable(session.saved.path.name)} · {doubt}{text}"
        second = [*mark, Span(clipped(f" {text}", width - length(mark)), "", "settings")]
        accepted, attempts = count_text(tally.accepted), count_text(tally.attempts)
        room = width - length(second) - 2 if tally.attempts or not session.saved else 0
        versions = (
            f"{tally.accepted:,} accepted of {tally.attempts:,} attempts ",
            f"● {accepted} of {attempts} ",
        )
        counts = next((text for text in versions if len(text) <= room), "")
        second = [*padded(second, width - len(counts)), Span(counts, "dim")]
        return [padded(tabs, width - length(state)) + state, second]

    def _tabs(self, gap: str) -> Line:
        tabs = []
        for number, page in enumerate(PAGES, 1):
            if not has_page(self._player.session.settings.family, page):
                continue
            role = "accent bold reverse" if page == self.page else ""
            action = f"page('{page}')"
            tabs += [
                Span(f"{gap}{number} ", role or "dim", action),
                Span(f"{page.title()}{gap}", role, action),
                Span("" if gap else " "),
            ]
        return tabs

    def _state(self, is_cramped: bool) -> Line:
        """The spans that say whether the run is playing or busy, and at what speed."""
        player = self._player
        if player.is_stuck:
            waited = f"{player.seconds_waited:.0f} s"
            if not is_cramped:
                waited = f"working {waited}"
            return [Span(f"▶ {waited} · space stops ", "warning", "toggle_play")]
        if player.activity not in (None, PLAYING):
            return [Span(f"▶ {player.activity} ", "accepted bold", "toggle_play")]
        state, role = (
            ("▶ playing", "accepted bold") if player.activity else ("‖ paused", "warning bold")
        )
        return [
            Span(state, role, "toggle_play"),
            Span(" - ", "accent bold", "speed(-1)"),
            Span(player.speed.label.replace(" attempts", "") if is_cramped else player.speed.label),
            Span(" + ", "accent bold", "speed(1)"),
        ]
