"""Widgets that are drawn line by line, and repainted only when a line has changed."""

from itertools import zip_longest

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ...processes.failures import log_advice, log_failure
from ...text.spelling import spell
from .lines import Line, wrapped
from .themes import style_of


def strip_of(widget: Widget, line: Line, width: int, theme: str = "") -> Strip:
    """A line as the Textual strip of `width` cells that a widget renders.

    `theme` is the one for which the line was drawn; by default, the app's.
    """
    base, theme = widget.visual_style.rich_style, theme or widget.app.theme
    segments = []
    for text, role, action in line:
        style = base + style_of(theme, role) if role else base
        segments.append(
            Segment(spell(text), style + Style(meta={"do": action}) if action else style)
        )
    return Strip(segments).adjust_cell_length(width, base)


def plain(text: str) -> Content:
    """Text for one of Textual's own widgets, which must not take it for markup."""
    return Content(spell(text))


class Drawing(Widget):
    """A widget without a frame, whose subclass gives its content as lines from `draw`.

    A click on a span runs that span's action.
    """

    ALLOW_SELECT = False
    explains_clicks = False  # a click on a term explains it, as the widget has no other use for one
    _drawn: list[Line] = []
    _drawn_theme = ""  # another theme may lack the roles of those lines
    _last_failure = ""

    def draw(self, width: int, height: int) -> list[Line]:
        """The lines to show in a content area of this size, from the top."""
        raise NotImplementedError

    def redraw(self) -> None:
        """Call `draw` again, and repaint the lines that have changed."""
        width, height = self.size
        if self.display and width > 8 and height:
            lines = self._lines_or_apology(width, height)
            pairs = enumerate(zip_longest(lines, self._drawn))
            changed = [Region(0, y, width, 1) for y, (new, old) in pairs if new != old]
            is_recoloured = self._drawn_theme != self.app.theme
            self._drawn, self._drawn_theme = lines, self.app.theme
            if is_recoloured:
                self.refresh()
            elif changed:
                self.refresh(*changed)

    def _lines_or_apology(self, width: int, height: int) -> list[Line]:
        """The lines from `draw`. If that fails, the run goes on and the lines say so."""
        try:
            lines = self.draw(width, height)
            for role in {span.role for line in lines for span in line if span.role}:
                style_of(self.app.theme, role)  # a bad role would otherwise fail while painting
        except Exception as error:
            if self._last_failure != (failure := f"{type(error).__name__}: {error}"):
                self._last_failure = failure
                log_failure(error)
            return wrapped(f"This panel could not be drawn ({failure}). {log_advice()}.", width)
        return lines

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self.redraw())

    def on_resize(self) -> None:
        self.redraw()

    def render_line(self, y: int) -> Strip:
        line = self._drawn[y] if y < len(self._drawn) else []
        return strip_of(self, line, self.size.width, self._drawn_theme)

    def text_under(self, event: events.MouseEvent) -> tuple[str, int]:
        """The line under the mouse, and the mouse's column in it."""
        x, y = event.screen_offset - self.content_region.offset
        line = self._drawn[y] if 0 <= y < len(self._drawn) else []
        return "".join(spell(span.text) for span in line), x

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("do"):
            event.stop()
            await self.app.run_action(action, self.screen)


class Panel(Drawing, can_focus=True):
    """A `Drawing` in a frame, with a title and a subtitle."""

    _captions = ("", "")

    def caption(self, title: str, subtitle: str = "") -> None:
        """Set the title and the subtitle in the frame."""
        if (title, subtitle) != self._captions:
            self._captions = title, subtitle
            self.border_title, self.border_subtitle = plain(title), plain(subtitle)
