"""The last accepted sample: its form, its discriminant and its multiplication table."""

from dataclasses import replace

from ...engine.description.description import Card
from ...engine.rings.table import MultiplicationTable
from ...engine.sampling.parameters import REDUCE
from ...text.narration import card_facts, equations
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import spell
from ..drawing.lines import Line, Span, centred, left, length, paragraphs
from .matrices import side_by_side
from .session_panel import SessionPanel

_RULED_FROM = 50  # columns; so that two narrow tables side by side look alike
_HANG = 7  # past "disc = "


class RingPanel(SessionPanel):
    """The panel with the card of the last accepted sample: its facts and multiplication table."""

    explains_clicks = True
    given: Card | None = None  # set by a lesson, to be shown in place of the last accepted sample

    def draw(self, width: int, height: int) -> list[Line]:
        settings = self.session.settings
        noun = settings.family.noun
        if self.given:
            self.caption(f"The {noun} of a form", "i inspects")
            return _card(self.given, width, height)
        if self.session.last_accepted is None:
            self.caption(f"Accepted {noun}")
            hint = f"None yet. Press a to run to the next {noun}."
            return centred(hint if self.session.can_run else "Press 2 for the file.", width, height)
        attempt, card = self.session.last_accepted
        origin = f"attempt {attempt:,}" if attempt else "chosen draw"
        remarks = ["reduced"] if settings[REDUCE] else []
        if card.remark:
            remarks.append(card.remark)
        keys = ["i inspects", "o patch"] if settings.family.has_patches else ["i inspects"]
        self.caption(f"Accepted {noun} · {origin}", " · ".join([*remarks, *keys]))
        return _card(card, width, height)


def _card(card: Card, width: int, height: int) -> list[Line]:
    """A card as lines, in the fullest layout that fits."""
    if card.matrices and (drawn := side_by_side(card, width, height - 1)):
        count, room = len(card.matrices), height - len(drawn)
        rest = replace(card, facts=card.facts[count:], matrices=())
        if room < len(rest.facts) + len(card.table.equations()):  # the inspector has the table
            rest = replace(rest, table=MultiplicationTable((), ()))
        gap: list[Line] = [[]] if room > len(rest.facts) + len(rest.table.equations()) else []
        return [*drawn, *gap, *_card(rest, width, room - len(gap))]
    facts, grid = card_facts(card), _grid(card.table, width)
    if not 0 < len(grid) <= height - len(facts) - 1:
        grid = []
    phrases = facts if grid else facts + equations(card.table)
    blocks = paragraphs(phrases, width, height - len(grid), _HANG)
    lines: list[Line] = []
    parts = max(sum(name.isupper() for name, _ in card.facts), 1)  # of the form, such as A and B
    for i, block in enumerate(blocks):
        role = "accepted bold" if i < parts else ""
        name = block[0].index("=") + 1
        lines += [[Span(text[:name], "dim"), Span(text[name:], role)] for text in block]
    if grid and (ruled := _ruled_grid(card.table, width, height - len(lines))):
        gap = [[]] if height > len(lines) + len(ruled) else []
        return _in_the_middle([*lines, *gap, *ruled], width, height)
    if len(lines) + len(grid) < height:
        lines.append([])
    return [*lines, *grid]


def _in_the_middle(lines: list[Line], width: int, height: int) -> list[Line]:
    indent = Span(" " * ((width - max(map(length, lines))) // 2))
    above: list[Line] = [[]] * ((height - len(lines)) // 2)
    return above + [[indent, *line] for line in lines]


def _cells(table: MultiplicationTable) -> list[list[str]]:
    return [[phrase_text(table.phrase(x), ROOMS[0]) for x in row] for row in table.products]


def _ruled_grid(table: MultiplicationTable, width: int, height: int) -> list[Line]:
    """The multiplication table drawn large, with rules and the row of 1; [] if it does not fit."""
    names = ["1", *map(spell, table.names)]
    body = [names, *([name, *row] for name, row in zip(names[1:], _cells(table), strict=True))]
    rows = [[spell("×"), *names], *([name, *row] for name, row in zip(names, body, strict=True))]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    padding = min((width - sum(widths) - len(widths) - 1) // (2 * len(widths)), 3)
    if width < _RULED_FROM or padding < 1 or height < 2 * len(rows) + 1:
        return []

    def rule(corners: str) -> Line:
        bars = corners[1].join("─" * (each + 2 * padding) for each in widths)
        return [Span(corners[0] + bars + corners[2], "faint")]

    def line(texts: list[str], i: int) -> Line:
        spans = [Span("│", "faint")]
        for j, (text, each) in enumerate(zip(texts, widths, strict=True)):
            role = "accent bold" if 0 in (i, j) else "dim" if 1 in (i, j) else "bold"
            spans += [Span(text.center(each + 2 * padding), role), Span("│", "faint")]
        return spans

    lines = [rule("╭┬╮")]
    for i, texts in enumerate(rows):
        blank = [line([""] * len(texts), i)] if height >= 4 * len(rows) + 1 else []
        lines += [*blank, line(texts, i), *blank, rule("├┼┤" if i < len(rows) - 1 else "╰┴╯")]
    return lines


def _grid(table: MultiplicationTable, width: int) -> list[Line]:
    """The multiplication table as a compact grid, or [] if that does not fit in `width`."""
    cells = _cells(table)
    widths = [max(2, *map(len, column)) + 3 for column in zip(*cells, strict=True)]
    if not cells or 5 + sum(widths) - 3 > width:
        return []

    def row(name: str, texts: tuple[str, ...] | list[str], role: str) -> Line:
        entries = "".join(map(left, texts, widths))
        return [Span(left(name, 3), "dim"), Span("│ ", "faint"), Span(entries, role)]

    rule = [Span("───┼" + "─" * (sum(widths) - 2), "faint")]
    products = (row(name, texts, "") for name, texts in zip(table.names, cells, strict=True))
    return [row("×", table.names, "dim"), rule, *products]
