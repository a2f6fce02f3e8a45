"""Help, in sections: the keys, the glossary, and what the explorer is."""

from collections.abc import Mapping

from textual.app import ComposeResult
from textual.binding import Binding

from ...engine.family import Family
from ...text.terms import glossary_of
from ...widgets.drawing.lines import Line, Span
from ...widgets.drawing.panel import Drawing
from ...widgets.drawing.text_view import Paragraph
from ...widgets.frame.key_hints import Hint
from ..keys import SECTIONS
from ..resources import Resources
from ..surroundings import Feature, Surroundings
from .reading import ReadingDialog

_START = "New here? Close this and press 4 for a short course, or press g for the glossary."
_ABOUT = (
    "Each attempt draws a few random reals, turns them into a form, and tests it. Most attempts "
    "are rejected, and the accepted ones have exactly the right distribution. A real is drawn "
    "only a few binary digits at a time: when they cannot decide a test, their number doubles."
)
_MOUSE = {
    "anywhere": "Click a page, or a key in the bottom line. Rest the mouse on a word or a symbol, "
    "or click it, for its meaning. ctrl+p opens the command palette.",
    "Explore": "Click a recent attempt to replay it, a cause in Outcomes to run until it happens, "
    "or a point of the plot to choose that draw. A double click maximises a panel.",
    "Statistics": "Click a chart's name, or a row of the uniformity chart. A double click on the "
    "row shows its patch.",
    "Geometry": "Click a picture's name. To move (t, s), drag the box, turn the wheel, or click in "
    "the small plot. In the slice, click a point to choose it.",
}
_IN_A_BROWSER = {
    "copying": "ctrl+c copies the text on screen. To copy a part, first drag over it with shift "
    "held, or with option on a Mac.",
    "text size": "The browser's own zoom changes it: ctrl and + or −.",
}
_CREDIT = "The algorithm is from Fabian Gundlach, “Sampling cubic rings”, arXiv:2405.13734."


def _keys(family: Family, around: Surroundings) -> list[Paragraph]:
    entries = [Paragraph(_START, role="accent")]
    for title, keys in SECTIONS.items():
        entries += [Paragraph(""), Paragraph(title, role="bold")]
        entries += [
            Paragraph(key.does, key.shown, label_role="accent bold")
            for key in keys
            if key.suits(family, around)
        ]
    return entries


def _explained(words: Mapping[str, str]) -> list[Paragraph]:
    """A paragraph for each word and its meaning, with blank lines around the long meanings."""
    entries: list[Paragraph] = []
    was_long = False
    for word, meaning in words.items():
        is_long = len(meaning) > 80
        if entries and (is_long or was_long):
            entries.append(Paragraph(""))
        entries.append(Paragraph(meaning, word, label_role="accent bold"))
        was_long = is_long
    return entries


class _Tabs(Drawing):
    """The row of section names at the top of the help."""

    DEFAULT_CSS = "_Tabs { height: 2; }"

    def __init__(self, names: list[str]) -> None:
        super().__init__()
        self.names, self.chosen = names, names[0]

    def draw(self, width: int, height: int) -> list[Line]:
        tabs = []
        for name in self.names:
            role = "reverse bold" if name == self.chosen else ""
            tabs.append(Span(f" {name} ", role, f"section('{name}')"))
        return [tabs]


class HelpDialog(ReadingDialog):
    """The help, with a tab each for the keys, the glossary, the mouse and the credits."""

    BINDINGS = [
        Binding("right,tab", "turn(1)", priority=True),
        Binding("left,shift+tab", "turn(-1)", priority=True),
        Binding("g", "section('Glossary')"),
    ]
    hints = (Hint("← →", "section", "turn(1)"), Hint("g", "glossary", "section('Glossary')"))

    def __init__(self, family: Family, resources: Resources) -> None:
        self._sections = {
            "Keys": _keys(family, resources.surroundings),
            "Glossary": _explained(glossary_of(family)),
            "Mouse": _explained(_MOUSE),
            "About": [Paragraph(_ABOUT), Paragraph(""), Paragraph(_CREDIT, role="dim")],
        }
        if Feature.QUITTING in resources.surroundings.lacks:
            self._sections["Mouse"] += [Paragraph(""), *_explained(_IN_A_BROWSER)]
        super().__init__("Help", self._sections["Keys"], resources)
        self._tabs = _Tabs(list(self._sections))

    def body(self) -> ComposeResult:
        yield self._tabs
        yield from super().body()

    def action_section(self, name: str) -> None:
        self._tabs.chosen = name
        self._tabs.redraw()
        self.view.show(self._sections[name])
        self.view.scroll_home(animate=False, immediate=True)

    def action_turn(self, steps: int) -> None:
        names = self._tabs.names
        self.action_section(names[(names.index(self._tabs.chosen) + steps) % len(names)])
