"""Computations that show whether the engine is right in WebAssembly, where a word has 32 bits.

This module runs natively and in the page's Python, so it does without pytest. Long integers are
returned as text, because JavaScript would round them.
"""

import math
import random
import tempfile
from decimal import Decimal
from fractions import Fraction
from hashlib import sha256
from pathlib import Path

import evaluators
import numpy as np
from flint import arb

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.arithmetic.balls import Ball, enclosure, working_precision
from cubic_tui.engine.arithmetic.doubles import Doubles
from cubic_tui.engine.arithmetic.primes import factor
from cubic_tui.engine.arithmetic.trial_division import odd_squared_primes
from cubic_tui.engine.arithmetic.worst_case import Positive
from cubic_tui.engine.binary.geometry.tiling import folded
from cubic_tui.engine.cubic.forms import levi_table
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quartic.listing import _candidates
from cubic_tui.engine.rings.splitting import type_in_field
from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.reference import decide, trace
from cubic_tui.engine.statistics.repeats import Repeats
from cubic_tui.engine.statistics.uniformity import _Index
from cubic_tui.formats.writing.layout import Layout
from cubic_tui.formats.writing.rows import rows
from cubic_tui.jobs.checking import check_file
from cubic_tui.jobs.sources import Run, samples
from cubic_tui.text.narration import transcript
from cubic_tui.text.numbers import ball_text
from cubic_tui.worker.analysis import export

SEED = 2**127 + 2**64 + 2**32 + 5
# Each is a family, a signature, T and options; and then how many attempts to make.
RUNS = [
    (("cubic", 3, "150", {"uniform": True}), 20_000),
    (("cubic", 1, "10^6", {"reduce": True}), 20_000),
    (("cubic", 3, "10^5", {"only_triv_aut": True, "radius": "3/2"}), 20_000),
    (("cubic", 1, "10^15", {"only_maximal": True}), 100_000),
    (("cubic", 3, "10^30", {"maximal_below": 500, "reduce": True}), 40_000),
    (("cubic", 1, "10^24", {"only_maximal": True}), 1000),
    (("cubic", 3, "10^100", {"uniform": True}), 10_000),
    (("cubic", 1, "2^5000", {}), 2000),
    (("quadratic", 0, "10^4", {"reduce": True}), 5000),
    (("quadratic", 2, "10^6", {"reduce": True}), 5000),
    (("quadratic", 0, "10^15", {"only_maximal": True}), 10_000),
    (("quadratic", 2, "10^60", {}), 5000),
    (("quadratic", 0, "2^5000", {}), 500),
    (("quartic", 2, "10^5", {"only_maximal": True}), 10_000),
    (("quartic", 0, "10^60", {}), 5000),
    (("quartic", 4, "10^400", {}), 5000),
    (("quintic", 3, "10^12", {}), 2000),
    (("quintic", 1, "10^100", {"maximal_below": 10, "uniform": True}), 1000),
    (("quintic", 3, "10^600", {}), 400),
]


def _settings(family, signature, bound, options=None):
    return make_settings(family, signature, bound, SEED, **options or {})


def _digest(value):
    return sha256(str(value).encode()).hexdigest()[:16]


def _drawn(settings, first, count):
    batch = evaluators.batch_of(settings, first, count)
    forms = [list(map(hex, form)) for form in unpack(batch.forms)]
    return [len(forms), *map(_digest, (batch.outcomes.tolist(), batch.attempts.tolist(), forms))]


def _counts(report):
    """What a report has observed and judged. Its predictions may differ in their last bits."""
    return [
        [
            chart.title,
            chart.verdict and str(chart.verdict.judgement),
            _digest([f"{row.observed or 0:.9g}" for row in chart.rows]),
        ]
        for chart in report.charts
    ] + [report.samples, list(report.misfits)]


def _exported(settings, count, *layout, first=1, **options):
    layout = Layout(settings, *layout, **options)
    pieces = export(Run(settings, first), count, layout)
    return "".join(text for text, _ in pieces) + layout.closing()


def drawn_samples():
    return {str(run): _drawn(_settings(*run), 1, count) for run, count in RUNS}


def late_attempts():
    """Blocks across 2³¹ and 2³², and the last attempts of all."""
    runs = [
        (("cubic", 3, "10^6", {"uniform": True}), 4000),
        (("cubic", 1, "10^60"), 2000),
        (("quadratic", 2, "10^40"), 1000),
        (("quartic", 2, "10^20"), 2000),
        (("quintic", 3, "10^60"), 300),
    ]
    return {
        f"{run} from {first}": _drawn(_settings(*run), first, count)
        for run, count in runs
        for first in (2**31 - count // 2, 2**32 - count // 2, 10**18 + 1 - count)
    }


def exports():
    """Enough rows for the writers that use array operations."""
    short, long = _settings("cubic", 3, "10^36"), _settings("quadratic", 0, "10^50")
    small = _settings("cubic", 1, "10^9")
    texts = {
        "plain": _exported(short, 2000, "plain"),
        "csv": _exported(short, 2000, "csv", first=2**31 - 1000),
        "spreadsheet": _exported(long, 300, "csv", first=2**40, spreadsheet=True),
        "jsonl": _exported(small, 20, "jsonl", tuple(small.family.description().columns)),
        "gp": _exported(long, 20, "gp"),
        "sage": _exported(_settings("quartic", 2, "10^30"), 5, "sage"),
        "quintic": _exported(_settings("quintic", 3, "10^60"), 5, "csv"),
    }
    return {name: [len(text), _digest(text)] for name, text in texts.items()}


def censuses():
    """Whole lists, and the last discriminants that can be listed."""
    found = {}
    for family, signature, bound, width in [
        ("cubic", 3, 10**5, 10**5),
        ("cubic", 1, 10**4, 10**4),
        ("cubic", 3, 10**8, 2000),
        ("cubic", 1, 10**8, 2000),
        ("quadratic", 0, 10**6, 100),
        ("quadratic", 2, 10**6, 100),
        ("quartic", 2, 2000, 2000),
    ]:
        settings = _settings(family, signature, bound, {"only_maximal": True})
        census = settings.family.listing(settings).kept(bound - width, bound)
        found[f"{family} {signature} {bound}"] = [
            len(census.weights),
            str(census.forms.dtype),
            _digest((census.forms.tolist(), census.discriminants.tolist())),
            f"{census.weights.sum():.9g}",
        ]
    return found


def _surveyed(settings, count):
    survey = settings.survey()
    survey.add_attempts(evaluators.batch_of(settings, 1, count))
    return survey


def statistics():
    runs = [
        (("cubic", 1, "10^5"), 50_000),
        (("cubic", 3, "10^30"), 50_000),
        (("cubic", 1, "10^400"), 5000),
        (("quadratic", 0, "2000"), 10_000),
        (("quadratic", 2, "10^12"), 10_000),
        (("quartic", 2, "2000"), 20_000),
        (("quintic", 3, "10^60"), 1000),
    ]
    return {str(run): _counts(_surveyed(_settings(*run), n).report(200)) for run, n in runs}


def long_run_statistics():
    """Each count of this run fits 32 bits, and their sum does not. A short run is scaled up."""
    survey = _surveyed(_settings("cubic", 3, "10^30"), 20_000)
    tally = survey.progress.tally
    tally.add([count * 107_400 for count in tally.counts.values()])
    assert tally.attempts - tally.accepted < 2**31 < tally.attempts
    return [
        [chart.title, chart.verdict and chart.verdict.reason]
        for chart in survey.report(0).charts[:3]
    ]


def many_repeats():
    """One ring that is seen more than 2³¹ times."""
    repeats = Repeats(lambda forms: forms, 10**7)
    repeats.add(np.array([[1], [0], [-1], [-1]], np.int64), np.array([-23], np.int64))
    for _ in range(33):
        repeats._parts *= 2
        repeats._merge()
    return str(repeats.count())


def obvious_sampler():
    chart = _settings("cubic", 1, "200").predictions.contrast("naive")
    return [[row.observed for row in chart.rows], list(chart.notes)]


def files():
    """Files that are read by array operations, and one that needs the tolerant reader."""
    short, long = _settings("cubic", 1, "10^36"), _settings("quadratic", 0, "10^50")
    plain = rows(Layout(short), evaluators.batch_of(short, 1, 10_000).forms)
    texts = {
        "short.csv": _exported(short, 1000, "csv", first=2**32 - 1000),
        "long.jsonl": _exported(long, 500, "jsonl", first=10**17),
        "lists.txt": "".join(f"[{', '.join(line.split())}]\n" for line in plain.splitlines()),
    }
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            path = Path(folder, name)
            path.write_bytes(text.encode())
            checked = check_file(path, {}, None, lambda _: None)
            read = _digest(list(samples(checked.source)))
            found[name] = [read, str(checked.source.attempts), _counts(checked.survey.report(0))]
    return found


def traces():
    """The steps of accepted attempts in words, with the digits of every ball."""
    found = {}
    for run in [("cubic", 3, "10^40"), ("quadratic", 2, "10^9"), ("quartic", 2, "10^20")]:
        settings = _settings(*run)
        attempt = int(evaluators.batch_of(settings, 2**40, 2000).attempts[0])
        record = trace(settings.sampler, DigitStream(SEED), attempt)
        found[str(run)] = [record.precision, _digest(list(transcript(record, 40)))]
    return found


def square_factors():
    """Squares of primes whose cubes are past 2³¹."""
    primes = [1289, 1291, 1627, 2053, 46349, 65537, 131071]
    values = [p * p * q for p in primes for q in primes] * 100
    places, found = odd_squared_primes(np.array(values, np.int64), None)
    return [len(places), _digest(sorted(zip(places.tolist(), found.tolist(), strict=True)))]


def factorisations():
    """Products of primes on both sides of a word of 32 bits, and of 64."""
    primes = [65537, 2**31 - 1, 2**32 + 15, 2**40 + 15, 2**61 - 1]
    return [str(factor(p * q)) for p in primes for q in primes if p <= q]


def large_primes_split():
    primes = [2**31 - 1, 2**32 - 5, 2**32 + 15, 2**32 + 61, 2**40 + 15, 2**61 - 1]
    return [
        type_in_field(levi_table(f), p) for f in [(1, 0, -1, -1), (1, 1, -2, -1)] for p in primes
    ]


def quartic_candidates():
    """The search behind the longest list of quartic rings, which as a whole takes too long."""
    found = list(_candidates(4, 10**5))
    return [len(found), _digest(found)]


def wide_census():
    """Forms whose keys in the index of a census are past 2³²."""
    forms = np.array([[1, 40, 9], [90, 0, 7], [-900, 900, 5], [9000, 3, -9000]], np.int64)
    return sorted(_Index(forms).places(forms[:, 1:]).tolist())


def far_points_folded():
    return str(folded(np.array([2.0**40 + 2j]))[1].tolist())


def balls_in_words():
    """The middle of the first ball rounds to −0."""
    ends = [("-0.51", "0.5"), ("0.25", "0.5"), ("-3e-9", "1e-9")]
    return [ball_text(Ball(*map(Decimal, pair))) for pair in ends]


def extreme_balls():
    """Balls whose exponents no `Decimal` of 32 bits can hold still get true enclosures."""
    with working_precision(64):
        tiny, huge = arb(-(10**10)).exp(), arb(10**10).exp()
        found = [enclosure(x) for x in (tiny, -tiny, huge)]
        ends = [(arb(str(x.lower)), arb(str(x.upper))) for x in found[:2]]
        return [
            ends[0][0] <= tiny.upper() and tiny.lower() <= ends[0][1] < 1e-300,
            -1e-300 < ends[1][0] <= -tiny.lower() and -tiny.upper() <= ends[1][1],
            found[2].upper.is_infinite() or arb(str(found[2].upper)) >= huge.lower(),
            all(map(ball_text, found)),
        ]


SAME_AS_NATIVE = {
    probe.__name__: probe
    for probe in (
        drawn_samples,
        late_attempts,
        exports,
        censuses,
        statistics,
        long_run_statistics,
        many_repeats,
        obvious_sampler,
        files,
        traces,
        square_factors,
        factorisations,
        large_primes_split,
        quartic_candidates,
        wide_census,
        far_points_folded,
        balls_in_words,
        extreme_balls,
    )
}

_DIGITS = 72
_DISTANCES = (30, 40, 46, 50, 52, 54, 58, 66)  # from a boundary, as powers of ½


class _Copies(DigitStream):
    """A stream in which every attempt has the digits of attempt number `original`."""

    original = 1

    def heads(self, real, first, count):
        return np.repeat(super().heads(real, self.original, 1), count)

    def tails(self, attempts, group, length):
        return super().tails([self.original] * len(attempts), group, length)


class _Moved(ChosenDigits, _Copies):
    """Copies of one attempt. Each move gives a real, and its first digits in one copy."""

    def __init__(self, original, moves):
        chosen = {(k, real): f"{x:0{_DIGITS}b}" for k, (real, x) in enumerate(moves, 1)}
        super().__init__(SEED, chosen)
        self.original = original


def _beside_boundaries(sampler, attempt, real, key):
    """Moves of one real to both sides of the places where `key` of the result changes."""

    def result(value):
        return key(decide(sampler, _Moved(attempt, [(real, value)]), 1, sampler.usual_precision))

    start = DigitStream(SEED).digits(attempt, real, _DIGITS)
    here = result(start)
    for far in (1 << _DIGITS - 9, (1 << _DIGITS) - (1 << _DIGITS - 9)):
        if result(far) != here:
            near = start
            while abs(near - far) > 4:
                middle = (near + far) // 2
                near, far = (middle, far) if result(middle) == here else (near, middle)
            yield from ((real, near + (s << _DIGITS - d)) for d in _DISTANCES for s in (1, -1))


def disagreements():
    """The attempts that the two evaluators decide differently, at random and beside boundaries."""
    compared, differing = 0, []

    def compare(run, first, count, stream=None):
        nonlocal compared
        wrong = evaluators.disagreements(_settings(*run).as_drawn(), first, count, stream)
        differing.extend(f"{run}: {'planted ' if stream else ''}attempt {k}" for k in wrong)
        compared += count

    for run, _ in RUNS:
        count = {"quartic": 150, "quintic": 50}.get(run[0], 200)
        compare(run, 2**32 - count // 2, count)
    # With each run go the reals that move until the outcome changes, and until the form does.
    for run, deciding, shaping in [
        (("cubic", 3, "10^6", {"uniform": True}), range(8), range(7)),
        (("cubic", 1, "10^34"), range(7), range(7)),
        (("cubic", 3, "10^46"), range(7), range(7)),
        (("quadratic", 0, "10^6"), range(6), range(6)),
        (("quadratic", 2, "10^24"), range(6), range(6)),
        (("quartic", 2, "10^6"), (0, 4, 7, 14), (19,)),
        (("quartic", 0, "10^200"), (4, 7, 19), ()),
        (("quintic", 3, "10^10"), (2,), (34, 66)),
    ]:
        settings = _settings(*run)
        attempt = int(evaluators.batch_of(settings, 1, 3000).attempts[0])
        moves = [
            move
            for reals, key in ((deciding, lambda result: result[0]), (shaping, tuple))
            for real in reals
            for move in _beside_boundaries(settings.sampler, attempt, real, key)
        ]
        assert len(moves) >= getattr(settings.sampler, "least_fast", 1)
        compare(run, 1, len(moves), _Moved(attempt, moves))
    return {"compared": compared, "differing": differing}


def library_faults():
    """Checks of what the margins assume of doubles, and of the balls around the library's guesses.

    No margin rests on the accuracy of `exp`, `pow` or `cbrt`, except that powers of two are exact.
    """
    rng = random.Random(1)
    values = [math.ldexp(1 + rng.random(), rng.randint(-300, 300)) for _ in range(500)]
    exponents = [rng.uniform(-650, 700) for _ in values]
    words = [rng.getrandbits(63) for _ in values]
    x, others = np.array(values), values[::-1]
    checks = {}

    def is_nearest(doubles, exact):
        """Whether no double is nearer, for exact values that are given as fractions."""
        return [
            all(
                abs(Fraction(y) - z) <= abs(Fraction(math.nextafter(y, end)) - z)
                for end in (-math.inf, math.inf)
            )
            for y, z in zip(doubles.tolist(), exact, strict=True)
        ]

    def hold(balls, exact):
        """Whether the balls hold these values, and are narrow enough to be of use."""
        return [
            abs(z - mid) < rad < 1e-9 * abs(mid)
            for mid, rad, z in zip(balls.mid.tolist(), balls.rad.tolist(), exact, strict=True)
        ]

    checks["powers of two"] = [
        2.0**k == math.ldexp(1, k) == Fraction(2) ** k for k in range(-1000, 1001)
    ]
    checks["conversion"] = is_nearest(np.array(words, np.int64).astype(float), words)
    for operation in (np.add, np.subtract, np.multiply, np.divide):
        exact = operation(*(np.array(list(map(Fraction, side))) for side in (values, others)))
        checks[operation.__name__] = is_nearest(operation(x, np.array(others)), exact)
    with working_precision(200), np.errstate(all="ignore"):
        exact = list(map(arb, values))
        roots = [
            Fraction(int(m)) * Fraction(2) ** int(e)
            for m, e in (y.sqrt().mid().man_exp() for y in exact)
        ]
        checks["sqrt"] = is_nearest(np.sqrt(x), roots)
        checks["log"] = hold(Doubles.exact(x).log(), map(arb.log, exact))
        checks["exp"] = hold(
            Doubles.exact(np.array(exponents)).exp(), (arb(y).exp() for y in exponents)
        )
        checks["cbrt"] = hold(Positive(x, 0.0).cube_root().balls(), (y.root(3) for y in exact))
        for n in (2, 6, 20):
            checks[f"root {n}"] = hold(Doubles.exact(x).root(n), [y.root(n) for y in exact])
    return {
        "compared": sum(map(len, checks.values())),
        "differing": [name for name, results in checks.items() if not all(results)],
    }
