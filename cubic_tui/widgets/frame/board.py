"""A lesson's blackboard."""

from ...text.spelling import spell
from ..drawing.lines import Line, Span, length, wrapped
from ..drawing.panel import Panel


class Board(Panel, can_focus=False):
    """A panel with lines of formulas, as a lesson wrote them. An indented line stands out."""

    explains_clicks = True
    text = ""

    def draw(self, width: int, height: int) -> list[Line]:
        lines: list[Line] = []
        for text in self.text.split("\n"):
            role = "accent bold" if text.startswith(" ") else ""
            lines += (
                [[Span(text, role)]] if len(spell(text)) <= width else wrapped(text, width, role)
            )
        if height >= 2 * len(lines) + 2:
            lines = [spaced for line in lines for spaced in (line, [])][:-1]
        indent = Span(" " * ((width - max(map(length, lines), default=0)) // 2))
        above: list[Line] = [[]] * ((height - len(lines)) // 2)
        return above + [[indent, *line] for line in lines]
