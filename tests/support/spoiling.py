"""Correct samples, and ways to spoil them."""

import math

import numpy as np

from cubic_tui.engine.arithmetic.arrays import pack, unpack
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.fast import Block
from cubic_tui.engine.sampling.run import pieces, unchanged


def discriminants(settings, forms):
    return settings.family.description().invariants_of(forms)[0]


def correct(settings, n):
    drawn = pieces(settings.sampler, settings.seed, n, unchanged)
    return np.hstack([piece.forms for piece in drawn])


def _where(condition):
    def spoil(settings, n):
        forms = correct(settings, 4 * n)
        return forms[:, np.asarray(condition(discriminants(settings, forms), settings), bool)][
            :, :n
        ]

    return spoil


def from_a_box(settings, n):
    """Each coefficient uniform in one range, and the form kept if it is of the right kind."""
    sampler, rng, kept = settings.sampler, np.random.default_rng(settings.seed), []
    reach = math.ceil(settings.bound ** (1 / (2 * sampler.size - 4)) / 2)
    while len(kept) < n:
        units = rng.integers(-reach, reach + 1, (4 * n, sampler.size))
        forms = pack(list(map(tuple, units.tolist())), sampler.size)
        disc = discriminants(settings, forms)
        fits = settings.family.description().signatures_of(forms, disc) == settings.signature
        block = Block(DigitStream(0), 1, len(disc), sampler.outcomes, sampler.size)
        block.offsets = np.flatnonzero(fits & (np.abs(disc) <= settings.bound))
        block.forms = forms[:, block.offsets]
        sampler.test_forms(block)
        kept += unpack(block.forms)
    return pack(kept[:n], sampler.size)


SPOILERS = {
    "one row": lambda settings, n: np.repeat(correct(settings, 1), n, axis=1),
    "every row twice": lambda settings, n: np.tile(correct(settings, n // 2), 2),
    "even disc": _where(lambda disc, _: disc % 2 == 0),
    "|disc| > T/2": _where(lambda disc, settings: 2 * np.abs(disc) > settings.bound),
    "a box": from_a_box,
}


def report_on(settings, forms):
    survey = settings.survey()
    for start in range(0, forms.shape[1], 2**16):
        part = forms[:, start : start + 2**16]
        survey.add_rows(part, start + 1 + np.arange(part.shape[1]))
    return survey.report(0)
