"""The two evaluators side by side."""

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import FAMILIES
from cubic_tui.engine.sampling.batch import evaluate
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.fast import UNDECIDED, Block
from cubic_tui.engine.sampling.reference import decide
from cubic_tui.engine.sampling.trace import ACCEPTED

BINARY_KINDS = [(name, r) for name in ("cubic", "quadratic") for r in FAMILIES[name].signatures]


def batch_of(settings, first, count, stream=None):
    return evaluate(settings.sampler, stream or DigitStream(settings.seed), first, count)


def disagreements(settings, first, count, stream=None):
    """The attempts for which the fast evaluator gives another cause or another form."""
    sampler, stream = settings.sampler, stream or DigitStream(settings.seed)
    batch = evaluate(sampler, stream, first, count)
    forms = dict(zip(batch.attempts.tolist(), unpack(batch.forms), strict=True))
    wrong = []
    for attempt, code in enumerate(batch.outcomes.tolist(), first):
        outcome, form = decide(sampler, stream, attempt, sampler.usual_precision)
        expected = outcome, form if outcome == ACCEPTED else None
        if (sampler.outcomes[code], forms.get(attempt)) != expected:
            wrong.append(attempt)
    return wrong


def handed_over(settings, first, count):
    sampler = settings.sampler
    block = Block(DigitStream(settings.seed), first, count, sampler.outcomes, sampler.size)
    sampler.fast(block)
    return int((block.outcomes == UNDECIDED).sum())
