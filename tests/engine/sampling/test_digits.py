"""The digit stream is a stored format. It is checked against its specification, and pinned."""

from hashlib import shake_128

import numpy as np
import pytest

from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream

MASK = 2**64 - 1


def philox(counter, key):
    """Philox4x64-10, as in Salmon et al., “Parallel random numbers: as easy as 1, 2, 3”."""
    (c0, c1, c2, c3), (k0, k1) = counter, key
    for _ in range(10):
        first, second = 0xD2E7470EE14C6C93 * c0, 0xCA5A826395121157 * c2
        c0, c1, c2, c3 = second >> 64 ^ c1 ^ k0, second & MASK, first >> 64 ^ c3 ^ k1, first & MASK
        k0, k1 = k0 + 0x9E3779B97F4A7C15 & MASK, k1 + 0xBB67AE8584CAA73B & MASK
    return c0, c1, c2, c3


def specified(seed, attempt, real, length):
    """The first 8 + length bytes of a real, as docs/formats.md gives them."""
    block, lane = divmod(attempt - 1, 4)
    head = philox((block + 1, real, 0, 0), (seed & MASK, seed >> 64))[lane]
    message = b"cubic-tui" + seed.to_bytes(16) + attempt.to_bytes(8) + (real // 8).to_bytes(8)
    return int.from_bytes(head.to_bytes(8) + shake_128(message).digest(8 * length)[real % 8 :: 8])


def test_the_philox_here_gives_the_published_answer():
    assert philox((0, 0, 0, 0), (0, 0))[0] == 0x16554D9ECA36314C


@pytest.mark.parametrize("seed", [0, 7, 2**64 + 5, 2**128 - 1])
def test_digits_follow_the_specification(seed):
    stream = DigitStream(seed)
    for attempt in (1, 2, 4, 5, 10**6, 10**18):
        for real in (0, 1, 7, 8, 30):
            assert stream.digits(attempt, real, 64 + 40) == specified(seed, attempt, real, 5)


def test_known_answer():
    assert DigitStream(7).digits(1, 0, 128) == 0xDF4034B829E9FBA405F446094E0468EA


def test_more_digits_never_change_earlier_ones():
    stream = DigitStream(3)
    whole = stream.digits(9, 4, 1000)
    for precision in (1, 2, 63, 64, 65, 72, 500):
        assert stream.digits(9, 4, precision) == whole >> 1000 - precision


@pytest.mark.parametrize("attempts", [[3, 4, 9, 10], [10**9, 5, 10**15], []])
def test_any_attempts_can_be_read_together(attempts):
    stream = DigitStream(3)
    heads = stream.heads_at(2, np.array(attempts, np.int64))
    assert heads.tolist() == [stream.digits(k, 2, 64) for k in attempts]


def test_chosen_digits_lead_and_the_seed_supplies_the_rest():
    chosen, plain = ChosenDigits(1, {(5, 2): "10" * 40}), DigitStream(1)
    assert format(chosen.digits(5, 2, 100), "0100b")[:80] == "10" * 40
    assert chosen.digits(5, 2, 100) % 2**20 == plain.digits(5, 2, 100) % 2**20
    assert chosen.digits(5, 3, 100) == plain.digits(5, 3, 100)
