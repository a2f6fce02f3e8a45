"""An attempt's steps as formulas with their numbers, and as sentences."""

from collections.abc import Iterator
from string import Formatter

from ..engine.arithmetic.balls import Ball
from ..engine.description.description import Card
from ..engine.description.findings import InspectionResult
from ..engine.notation.phrases import Compared, Phrase, about_to_round
from ..engine.rings.table import MultiplicationTable
from ..engine.sampling.trace import Status, Step, Trace, Value
from .numbers import phrase_text
from .workings import working_blocks

MARKS = {Status.PASSED: "✓", Status.FAILED: "✗", Status.UNDECIDED: "?"}
_WORKING_WIDTH = 72


def precision_text(precision: int) -> str:
    """A precision as "16 digits". The paper calls it p, but here that letter is kept for primes."""
    return f"{precision:,} digits"


def formula(step: Step, glossed: bool = True) -> Phrase:
    """A step's formula with the attempt's numbers in it.

    If `glossed`, the formula ends by saying what its last number is. A step that could not round a
    number gives that rounding instead.
    """
    if rounding := step.rounding:
        opening, closing = rounding.brackets[0], rounding.brackets[1]
        return (f"{rounding.name} = {opening}", about_to_round(rounding.ball), f"{closing} = ?")
    if step.status is Status.UNDECIDED:
        relation = "?"
    else:
        if_passed, if_failed = step.kind.relations
        relation = if_failed if _failed(step) else if_passed
    gloss = f" = {step.kind.gloss}" if glossed and step.kind.gloss else ""
    kept = {name: x for name, x in step.known.items() if isinstance(x, int)}
    values = {**kept, **step.values, **_sides(step), "is": relation}
    pieces = Formatter().parse(step.kind.formula + gloss)
    return tuple(x for words, name, _, _ in pieces for x in (words, values[name] if name else ""))


def _sides(step: Step) -> dict[str, Value]:
    """The two balls that a step compares, each with the other as its rival; otherwise {}."""
    balls = {name: x for name, x in step.values.items() if isinstance(x, Ball)}
    if "{is}" not in step.kind.formula or len(balls) != 2:
        return {}
    pairs = zip(balls.items(), reversed(balls.values()), strict=True)
    return {name: Compared(x.lower, x.upper, rival) for (name, x), rival in pairs}


def _failed(step: Step) -> bool:
    return step.status is Status.FAILED


def sentence(step: Step, precision: int, then: str = "starts over") -> str:
    """What happened in a step, and why the step exists.

    `then` says what follows an undecided step, once more digits are drawn.
    """
    if step.status is not Status.UNDECIDED:
        return step.kind.failed if _failed(step) else step.kind.passed
    doubt = (
        f"leave more than one integer possible for {step.rounding.name}"
        if step.rounding
        else "leave the two sides overlapping"
    )
    return (
        f"{precision:,} binary digits {doubt}. Nothing is guessed: the attempt keeps its digits, "
        f"draws {precision:,} more and {then}."
    )


def transcript(trace: Trace, room: int | None) -> Iterator[str]:
    """A whole attempt as lines of text, with at most about `room` characters for a number.

    A step gets its sentence when it is first decided, and its equations in the last iteration. An
    undecided step gets both. With no `room`, numbers have all their digits.
    """
    yield f"Attempt {trace.attempt:,}: {trace.outcome.name}"
    explained = set()
    for iteration in trace.iterations:
        yield f"  {precision_text(iteration.precision)}"
        for real in iteration.reals if iteration is trace.iterations[-1] else ():
            digits = trace.digits[real.name]
            yield f"    {real.symbol:<2} = 0.{digits[: room and 64]}…"
        for step in iteration.steps:
            numbers = phrase_text(formula(step), room)
            yield f"    {MARKS[step.status]} {step.kind.label:<12}{numbers}"
            if step.status is Status.UNDECIDED or iteration is trace.iterations[-1]:
                for block in working_blocks(step.working, _WORKING_WIDTH, room is None):
                    yield from (f"        {line}" for line in block)
            if step.status is Status.UNDECIDED or step.kind not in explained:
                yield f"      {sentence(step, iteration.precision)}"
            if step.status is not Status.UNDECIDED:
                explained.add(step.kind)


def equations(table: MultiplicationTable) -> list[Phrase]:
    """Each product of two basis elements, as a phrase such as ω₁² = 2 − ω₂."""
    return [(f"{left:<4} = ", *table.phrase(right)) for left, right in table.equations()]


def equation_lines(table: MultiplicationTable, room: int | None) -> list[str]:
    return [phrase_text(equation, room) for equation in equations(table)]


def findings_rows(findings: InspectionResult) -> list[tuple[str, str]]:
    """An inspection as rows of a label and a line of text.

    The multiplication table follows the form and its discriminant.
    """
    facts = [(fact.label, fact.text.split("\n")) for fact in findings.facts.values()]
    facts.insert(3, ("multiplication", equation_lines(findings.table, None)))
    return [(" " if i else label, line) for label, lines in facts for i, line in enumerate(lines)]


def card_facts(card: Card) -> list[Phrase]:
    """The facts of a card as phrases "name = value", aligned at the =."""
    width = max(len(name) for name, _ in card.facts)
    return [(f"{name:<{width}} = ", *phrase) for name, phrase in card.facts]


def card_lines(card: Card, room: int | None) -> list[str]:
    """A card as lines of text: its facts, its multiplication table and its remark."""
    lines = [phrase_text(fact, room) for fact in card_facts(card)]
    return [*lines, *equation_lines(card.table, room), *filter(None, [card.remark])]
