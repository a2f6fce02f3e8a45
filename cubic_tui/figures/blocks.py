"""The panels of a handout that hold only words and numbers, as HTML. All text is escaped here."""

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from ..engine.arithmetic.integers import Form
from ..engine.description.description import Card
from ..engine.sampling.digits import DigitStream
from ..engine.sampling.reference import precision_needed, trace
from ..engine.sampling.tally import Tally
from ..engine.sampling.trace import ACCEPTED, IterationRecord, Status, Step, Trace
from ..engine.settings import Settings
from ..text.narration import MARKS, formula, sentence
from ..text.numbers import amount_text, integer_text, percent_text, phrase_text
from ..text.settings import heading
from ..text.statistics import verdict_text
from ..text.workings import working_blocks
from .content import Content
from .exhibits import discriminant_of

_ROOM, _CELL_ROOM, _LINE, _MOST_DIGITS = 34, 16, 80, 64  # characters
_FEW_DIGITS = 4  # with so few, four reals stand in a line
_MOST_LINES = 10  # of a working that would fill a page
_MOST_TRACED, _RECENT, _MOST_DESCRIBED = 300, 10, 15


def _description(content: Content) -> str:
    """What a figure shows, for a reader who cannot see it."""
    if chart := content.chart:
        shown = chart.summary or chart
        rows = (
            f"{x.label}: {amount_text(x.observed, shown.percent, x.decimals)}" for x in shown.rows
        )
        verdict = [verdict_text(chart.verdict)] if chart.verdict else []
        listed = ["; ".join(rows)] if len(shown.rows) <= _MOST_DESCRIBED else []
        return " ".join([f"{shown.title}.", shown.reading, *listed, *verdict])
    parts = []
    for exhibit in content.exhibits:
        figures = (f"{x.label} {phrase_text(x.figure, _ROOM)}." for x in exhibit.gauges)
        parts += [f"{phrase_text(exhibit.title, _ROOM)}.", *figures]
    return " ".join([*parts, content.exhibits[0].story])


def image(svg: bytes, content: Content) -> str:
    """A bare figure under its title. The scene's words explain it, so it has no other caption."""
    source = f"data:image/svg+xml;base64,{b64encode(svg).decode()}"
    title, about = escape(phrase_text(content.title, _ROOM)), escape(content.subtitle)
    return (
        f'<figure class="image"><figcaption><b>{title}</b> <small>{about}</small></figcaption>'
        f'<img alt="{escape(_description(content))}" src="{source}"></figure>'
    )


def remark(text: str) -> str:
    return f'<p class="remark">{escape(text)}</p>'


def _panel(title: str, settings: Settings | None, *parts: str, is_narrow: bool = False) -> str:
    caption = f"<b>{escape(title)}</b>"
    if settings:
        if settings.without:
            caption += f' <b class="failed">{escape(settings.exactness)}</b>'
        caption += f"<small>{escape(heading(settings))}</small>"
    kind = "panel narrow" if is_narrow else "panel"
    return f'<figure class="{kind}"><figcaption>{caption}</figcaption>{"".join(parts)}</figure>'


def _row(cells: Iterable[str], kind: str = "", tag: str = "td", bar: float | None = None) -> str:
    texts = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells)
    if bar is not None:
        texts += f'<td class="bar"><span style="width:{100 * bar:.1f}%"></span></td>'
    return f'<tr class="{kind}">{texts}</tr>'


def _table(heads: Sequence[str], rows: Iterable[str], kind: str = "") -> str:
    head = _row(heads, tag="th") if heads else ""
    return f'<table class="{kind}">{head}{"".join(rows)}</table>'


def attempt(settings: Settings, title: str, iteration: IterationRecord, present: Step) -> str:
    """A panel of an iteration's steps up to `present`, with that step's equations and sentence."""
    rows, names = [], []
    for step in iteration.steps:
        cells = MARKS[step.status], step.kind.label, phrase_text(formula(step), _ROOM)
        highlight = "present" if step is present else ""
        rows.append(_row(cells, f"{step.status} {highlight}"))
        names.append(step.kind.name)
        if step is present:
            break
    ahead = [kind.label for kind in settings.sampler.steps() if kind.name not in names]
    if ahead and present.status is Status.PASSED:
        rows.append(_row(("", "to come", ", ".join(ahead)), "ahead"))
    worked = [line for block in working_blocks(present.working, _LINE) for line in block]
    lines = "\n".join([*worked[:_MOST_LINES], "…"] if len(worked) > 2 * _MOST_LINES else worked)
    return _panel(
        f"{title}, with {iteration.precision:,} binary digits",
        settings,
        _table((), rows, "steps"),
        f"<pre>{escape(lines)}</pre>" if lines else "",
        f"<p>{escape(sentence(present, iteration.precision))}</p>",
    )


def precision(
    settings: Settings, title: str, record: Trace, iteration: IterationRecord, present: Step
) -> str:
    """A panel of an attempt's iterations up to `iteration`, and of the digits drawn by then."""
    rows = []
    for each in (x for x in record.iterations if x.precision <= iteration.precision):
        step = present if each is iteration else each.steps[-1]
        is_accepted = step is record.iterations[-1].steps[-1] and record.outcome == ACCEPTED
        label = f"{MARKS[step.status]} {'accepted' if is_accepted else step.kind.label}"
        rows.append(
            _row((label, f"{each.precision:,}", phrase_text(formula(step), _ROOM)), step.status)
        )
    kept = 0 if iteration is record.iterations[0] else iteration.precision // 2
    lines = []
    for real in iteration.reals:
        digits = record.digits[real.name][: min(iteration.precision, _MOST_DIGITS)]
        lines.append(f"{escape(real.symbol):<2} = 0.{digits[:kept]}<b>{digits[kept:]}</b>…")
    if iteration.precision <= _FEW_DIGITS:
        lines = ["    ".join(lines[i : i + 4]) for i in range(0, len(lines), 4)]
    return _panel(
        f"{title}: the precision doubles until all is decided",
        settings,
        _table(("reaches", "digits", "with"), rows, "steps"),
        "<pre>" + "\n".join(lines) + "</pre>",
    )


def ring(settings: Settings | None, title: str, card: Card) -> str:
    """A panel of a card's facts and its multiplication table."""
    table = card.table
    facts = (_row((name, f"= {phrase_text(phrase, _ROOM)}")) for name, phrase in card.facts)
    products = (
        _row((name, *(phrase_text(table.phrase(x), _CELL_ROOM) for x in row)))
        for name, row in zip(table.names, table.products, strict=True)
    )
    return _panel(
        title,
        settings,
        _table((), facts),
        _table(("×", *table.names), products, "products"),
        remark(card.remark) if card.remark else "",
        is_narrow=len(table.names) <= 3,
    )


def outcomes(settings: Settings, tally: Tally) -> str:
    """A panel of the count of each outcome, with its share and its predicted share."""
    forecast = settings.forecast
    rows, most = [], max(*tally.counts.values(), 1)
    for cause in settings.sampler.possible_outcomes:
        count, known = tally.counts[cause], forecast.get(cause)
        predicted = ""
        if known and known.mark is not None:
            sign = "" if known.exact else "≈ " if known.is_approximate else "→ "
            predicted = sign + percent_text(known.mark)
        cells = cause.label, f"{count:,}", percent_text(count / max(tally.attempts, 1)), predicted
        rows.append(_row(cells, "present" if cause == ACCEPTED else "", bar=count / most))
    has_limits = any(known.is_limit for known in forecast.values())
    return _panel(
        f"Outcomes of {tally.attempts:,} attempts",
        settings,
        _table(("outcome", "attempts", "share", "predicted", ""), rows, "numbers"),
        remark("→ marks a limit as T → ∞.") if has_limits else "",
        is_narrow=True,
    )


def digits(settings: Settings, attempts: int) -> str:
    """A panel of how many binary digits the first attempts of the run needed."""
    sampler, stream = settings.sampler, DigitStream(settings.seed)
    traced = min(attempts, _MOST_TRACED // 10 if sampler.is_costly else _MOST_TRACED)
    counts = Counter(precision_needed(sampler, stream, k) for k in range(1, traced + 1))
    rows = (
        _row((f"{p:,}", f"{n:,}", percent_text(n / traced)), bar=n / max(counts.values()))
        for p, n in sorted(counts.items())
    )
    table = _table(("binary digits", "attempts", "share", ""), rows, "numbers")
    return _panel(
        f"Digits needed by the first {traced:,} attempts", settings, table, is_narrow=True
    )


def recent(settings: Settings, attempts: int) -> str:
    """A panel of the last few of the run's first `attempts` attempts, the latest first."""
    sampler, stream, rows = settings.sampler, DigitStream(settings.seed), []
    for k in range(attempts, max(attempts - _RECENT, 0), -1):
        record, draw = trace(sampler, stream, k), sampler.coordinates_of(stream, np.array([k]))
        values = (f"{x[0]:z.2f}".replace("-", "−") for x in draw)
        rows.append(_row((f"{k:,}", *values, f"{record.precision:,}", record.outcome.label)))
    heads = "attempt", *sampler.coordinates, "digits", "outcome"
    return _panel("Recent attempts", settings, _table(heads, rows, "numbers"))


def samples(settings: Settings, drawn: Sequence[tuple[int, Form]], count: int) -> str:
    """A panel of the first few of `count` samples. `drawn` has the attempt and form of each."""
    family, rows = settings.family, []
    for k, accepted in drawn:
        form = settings.card(accepted).form
        disc = discriminant_of(form, family)
        rows.append(_row((f"{k:,}", *(integer_text(n, 11) for n in (*form, disc)))))
    title = f"{count:,} samples"
    if len(drawn) < count:
        title = f"The first {len(drawn)} of {title}"
    return _panel(
        title, settings, _table(("attempt", *family.coefficients, "disc"), rows, "numbers")
    )
