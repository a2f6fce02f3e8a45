"""Attempts as a document to hand out, with their formulas filled in."""

import sys
from collections.abc import Iterable, Iterator

from ..engine.notation.bounds import typed_bound
from ..engine.sampling.parameters import REDUCE
from ..engine.sampling.trace import ACCEPTED, Status, Step, Trace
from ..engine.sampling.working import Worked
from ..engine.settings import Settings
from .command_lines import command_line
from .markup import Markup
from .narration import formula, sentence
from .numbers import bound_text, phrase_text
from .settings import flags, options
from .workings import working_blocks

_STEP_ROOM, _CARD_ROOM = 28, 40
_MOST_BINARY_DIGITS = 64
_LONGEST_TYPED_BOUND = 400


def document(
    markup: Markup, settings: Settings, traces: Iterable[Trace], arguments: list[str]
) -> Iterator[str]:
    """The paragraphs of a document that works through the traced attempts.

    The document quotes the command that reproduces it. `arguments` are that command's arguments
    apart from the settings.
    """
    yield markup.opening
    yield from _introduction(markup, settings, arguments)
    for trace in traces:
        yield from _attempt(markup, settings, trace)
    yield markup.closing


def _introduction(markup: Markup, settings: Settings, arguments: list[str]) -> Iterator[str]:
    family = settings.family
    kind = family.signature(settings.signature).name
    yield markup.heading(1, markup.plain(f"Sampling {kind} {family.name} {family.nouns}"))
    limit = markup.mathematics(f"|disc| ≤ T = {bound_text(settings.bound)}")
    chosen = "".join(
        f", {markup.plain(option)}" for option in options(settings) if len(option) < 60
    )
    yield f"Settings: {limit}, seed {settings.seed}{chosen}. This command reproduces the document:"
    bound = typed_bound(settings.bound)
    is_typed = len(bound) <= _LONGEST_TYPED_BOUND
    words = ["trace", str(settings.signature), bound if is_typed else "-"]
    words += ["--seed", str(settings.seed), *flags(settings), *arguments]
    yield markup.command(command_line(words))
    if not is_typed:
        yield markup.prose("It reads T, which is too long to print, from its standard input.")
    if settings.without:
        yield markup.bold(markup.plain(f"{settings.exactness}."))
    yield (
        f"{markup.mathematics('1.23…')} is cut off, and {markup.mathematics('≈1.23')} is rounded. "
        "Numbers are shortened only for print, and no decision rests on the short form."
    )


def _attempt(markup: Markup, settings: Settings, trace: Trace) -> Iterator[str]:
    *undecided, deciding = trace.iterations
    cause = markup.prose(trace.outcome.label)
    verdict = cause if trace.outcome == ACCEPTED else f"rejected, {cause}"
    yield markup.heading(2, f"Attempt {trace.attempt:,}: {verdict}")
    shown = min(trace.precision, _MOST_BINARY_DIGITS)
    yield (
        f"The attempt is decided with {trace.precision:,} digits of each random real. "
        + ("In binary they are:" if shown == trace.precision else f"The first {shown}, in binary:")
    )
    yield markup.equations(
        [(real.symbol, f"= 0.{trace.digits[real.name][:shown]}…") for real in deciding.reals]
    )
    if undecided:
        yield (
            "Fewer digits left a step undecided. Nothing is guessed: each time the attempt kept "
            "its digits, drew as many again and started over."
        )
        rows = [("Digits", "Step", "What was left open")]
        for iteration in undecided:
            step = iteration.steps[-1]
            label = markup.prose(step.kind.label)
            rows.append((f"{iteration.precision:,}", label, _summary(markup, step)))
        yield markup.table(rows)
    for number, step in enumerate(deciding.steps, 1):
        yield markup.heading(3, f"Step {number}: {markup.prose(step.kind.label)}")
        if working := step.working:
            yield markup.equations([_equation(line) for line in working])
        word = (
            "Failed:" if step.status is Status.FAILED else "Passed:" if step.kind.cause else "So:"
        )
        yield f"{markup.bold(word)} {_summary(markup, step)}"
        yield markup.prose(sentence(step, deciding.precision))
    if trace.form and trace.outcome == ACCEPTED:
        card = settings.card(trace.form)
        title = f"The accepted {settings.family.noun}"
        if settings[REDUCE]:
            title += ", reduced"
        yield markup.heading(3, markup.plain(title))
        yield markup.equations(
            [(name, f"= {phrase_text(x, _CARD_ROOM)}") for name, x in card.facts]
        )
        if card.remark:
            yield "; ".join(map(markup.prose, card.remark.split(" · "))) + "."
        basis = markup.mathematics(f"({', '.join(('1', *card.table.names))})")
        yield f"The multiplication table, in the basis {basis}:"
        products = ((left, card.table.phrase(x)) for left, x in card.table.equations())
        yield markup.equations([(left, f"= {phrase_text(x, _CARD_ROOM)}") for left, x in products])


def _summary(markup: Markup, step: Step) -> str:
    return markup.mathematics(phrase_text(formula(step), _STEP_ROOM))


def _equation(line: Worked) -> tuple[str, str]:
    """An equation as its symbol, and the rest from its = on in one line."""
    unbroken = working_blocks([line], sys.maxsize)[0][0]
    return line.symbol, unbroken.removeprefix(line.symbol).strip()
