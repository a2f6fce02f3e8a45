"""The words beside a picture: its legend, its gauges and its facts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ...engine.pictures.exhibit import Exhibit, Gauge, LegendEntry
from ...engine.pictures.picture import Part
from ...text.numbers import fitted
from ...text.spelling import spell
from ..drawing.inks import Inks
from ..drawing.lines import Line, Span, beside, left, right

_SWATCH = 3
_LEAST_LABEL, _LEAST_BAR = 14, 12
_LEAST_ENTRIES = 3  # a legend that is cut shorter is left out
_TWO_COLUMNS_FROM = 64


def notes(exhibit: Exhibit, inks: Inks, width: int, height: int) -> list[Line]:
    """An exhibit's legend, gauges and facts as lines, as far as they fit.

    Room goes to the gauges first, then to a fact or two, and then to the legend.
    """
    if width < _TWO_COLUMNS_FROM or exhibit.companion or not exhibit.legend:
        return _column(exhibit, inks, width, height)
    legend = _legend(exhibit.legend, inks, width // 2 - 2, height)
    return beside(
        legend, width // 2, _column(replace(exhibit, legend=()), inks, width // 2, height)
    )


def _column(exhibit: Exhibit, inks: Inks, width: int, height: int) -> list[Line]:
    gauges = _gauges(exhibit.gauges[-height:], inks, width)  # an experiment's come last
    facts: list[Line] = [[Span(fitted(fact, width))] for fact in exhibit.facts]
    room = height - len(gauges) - min(len(facts), 2 if height > 6 else 1)
    blocks = [_legend(exhibit.legend, inks, width, room), gauges, facts]
    blocks = [block for block in blocks if block]
    gap: list[Line] = [[]] if sum(map(len, blocks)) + len(blocks) - 1 <= height else []
    return [line for block in blocks for line in (*gap, *block)][len(gap) :][:height]


def _legend(entries: Sequence[LegendEntry], inks: Inks, width: int, height: int) -> list[Line]:
    """At most `height` lines of a legend, chosen so that the current entry is among them."""
    if height < min(len(entries), _LEAST_ENTRIES):
        return []
    current = next((i for i, entry in enumerate(entries) if entry.is_current), 0)
    first = max(min(current - height // 2, len(entries) - height), 0)
    columns = [
        max(len(entry.figures[i]) for entry in entries) + 1
        for i in range(min((len(entry.figures) for entry in entries), default=0))
    ]
    while len(columns) > 1 and width - _SWATCH - sum(columns) < _LEAST_LABEL:
        columns.pop()
    room, lines = width - _SWATCH - sum(columns), []
    for entry in entries[first : first + max(height, 0)]:
        swatch = [inks.strip(entry.ink, _SWATCH - 1)]
        if isinstance(entry.ink, Part):
            swatch = [Span(entry.ink.letter, "bold"), inks.strip(entry.ink, 1)]
        text = left(fitted(entry.label, room), room) + "".join(map(right, entry.figures, columns))
        lines.append([*swatch, Span(" "), Span(text, "bold reverse" if entry.is_current else "")])
    hidden = entries[first + len(lines) - 1 :]
    if len(lines) > 2 and len(hidden) > 1 and not hidden[0].is_current:
        lines[-1] = [Span(f"   and {len(hidden)} more", "dim")]
    return lines


def _gauges(gauges: Sequence[Gauge], inks: Inks, width: int) -> list[Line]:
    if not gauges:
        return []
    labels = max(len(spell(gauge.label)) for gauge in gauges) + 1
    figures = min(max(gauge.room for gauge in gauges), width // 2) + 1
    is_stacked = width - labels - figures < min(labels, _LEAST_BAR)  # each bar under its words
    room, lines = width if is_stacked else width - labels - figures, []
    for gauge in gauges:
        ends = [min(round(room * x), room) for x in accumulate(x for x, _ in gauge.stretches)]
        stretches = zip([0, *ends], ends, gauge.stretches, strict=False)
        bar = [inks.strip(ink, end - start) for start, end, (_, ink) in stretches]
        label, figure = Span(left(gauge.label, labels), "dim"), fitted(gauge.figure, figures - 1)
        if is_stacked:
            lines += [[label, Span(right(figure, width - labels), "bold")], bar]
        else:
            lines.append([label, *bar, Span(right(figure, width - labels - ends[-1]), "bold")])
    return lines
