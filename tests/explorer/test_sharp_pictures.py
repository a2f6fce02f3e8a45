"""Sixel images: the question to the terminal, the pixels, and what is erased."""

import re

import numpy as np
import pytest
from processes import COMMAND, Terminal, eventually, posix_only
from textual import events

from cubic_tui.engine.pictures.picture import Axis, Picture, Region
from cubic_tui.explorer.driver import InputReader
from cubic_tui.explorer.graphics import Answer, Graphics
from cubic_tui.figures.cells import PictureOnCells, Pixelation
from cubic_tui.worker.figures import sixel_tiles

FEATURES, SIZES = b"\x1b[?64;1;2;4;6;9;15;16;17;18;21;22;28c", b"\x1b[6;24;12t\x1b[?1;0;16S"
IMAGE = re.compile(rb"\x1b\[(\d+);(\d+)H\x1bP[0-9;]*q(.*?)\x1b\\", re.S)
F1, CTRL_C = "\x1bOP", "\x03"  # the scene asks for a number, and its field would take ? and q
GEOMETRY = [*COMMAND, "--lesson", "moves"]


def decoded(sixel):
    """The pixels of a sixel image, in per cent of red, green and blue."""
    width, height = map(int, re.search(r'"1;1;(\d+);(\d+)', sixel).groups())
    pixels, colours, x, y = np.zeros((height + 6, width, 3), int), {}, 0, 0
    body = re.sub(r'^.*?"[0-9;]+|\x1b\\$', "", sixel)
    for number, rgb, run, sign in re.findall(r"#(\d+)(?:;2;([0-9;]+))?|(?:!(\d+))?(\S)", body):
        if number:
            colour = colours[number] = rgb.split(";") if rgb else colours[number]
        elif sign in "$-":
            x, y = 0, y + 6 * (sign == "-")
        else:
            rows = [y + bit for bit in range(6) if ord(sign) - 63 >> bit & 1]
            pixels[rows, x : x + int(run or 1)] = list(map(int, colour))
            x += int(run or 1)
    return pixels[:height]


@pytest.mark.slow
def test_the_pixels_lie_where_the_cells_do():
    square = Region([(0.5, 0.5), (1, 0.5), (1, 1), (0.5, 1)], "#ff0000")
    picture = Picture(Axis(0, 1, {}), Axis(0, 1, {}), (square,))
    placed = PictureOnCells(picture, 3, 2, 106, 11, 6)
    tiles = sixel_tiles([placed], "dark", Pixelation((12, 24), 16))
    assert [tile[:2] for tile in tiles] == [(3, 2), (86, 2)]  # neither is over 1,000 pixels wide
    assert not re.search(r"#\d+;2;\d+;\d+;\d+[^#\d]", tiles[0].sixel)  # WezTerm needs a selection
    pixels = np.hstack([decoded(tile.sixel) for tile in tiles])
    rows, columns = np.nonzero((pixels[..., 0] > 90) & (pixels[..., 1] < 10))
    assert pixels.shape[:2] == (11 * 24, 106 * 12)
    assert (columns.min() / 12, rows.max() / 24) == pytest.approx((56, 5), abs=0.2)


@pytest.mark.parametrize("cut", range(3, len(FEATURES + SIZES)))
def test_an_answer_in_two_pieces_is_read_and_no_key_is_lost(cut):
    reader, graphics, data = InputReader(), Graphics(), b"a" + FEATURES + SIZES + b"b"
    messages = [m for piece in (data[:cut], data[cut:], b"") for m in reader.read(piece)]
    for answer in (m for m in messages if isinstance(m, Answer)):
        graphics.take(answer)
    assert [m.key for m in messages if isinstance(m, events.Key)] == ["a", "b"]
    assert (graphics.has_sixel, graphics.pixelation) == (True, ((12, 24), 16))


def next_output(terminal, keys, pattern):
    """What the explorer writes after these keys, up to the end of `pattern`."""
    start = len(terminal.output)
    terminal.type(keys)
    eventually(lambda: terminal.read(0.02) == b"" and re.search(pattern, terminal.output[start:]))
    return terminal.output[start:]


@pytest.mark.terminal
@posix_only
def test_an_image_follows_the_cells_and_is_erased_in_time(monkeypatch):
    monkeypatch.delenv("TMUX", raising=False)
    with Terminal(GEOMETRY, (80, 24)) as terminal:
        terminal.wait_for("\x1b[c")
        next_output(terminal, FEATURES, rb"\x1b\[16t")
        first = IMAGE.search(next_output(terminal, SIZES + b"\r\r", IMAGE))
        assert decoded(first[0].decode()).shape[1] % 12 == 0
        moved = next_output(terminal, "\x1b[A", IMAGE)
        erased = b"\x1b[%s;%sH\x1b[" % (first[1], first[2])
        assert re.search(re.escape(erased) + rb"\d+X", moved[: IMAGE.search(moved).start()])
        assert IMAGE.search(moved)[3] != first[3]
        helped = next_output(terminal, F1, rb"Glossary")
        assert (b"\x1b[2J" in helped, IMAGE.search(helped)) == (True, None)
        assert IMAGE.search(next_output(terminal, "\x1b", IMAGE))[3] == IMAGE.search(moved)[3]
        assert b"\x1b[2J" in next_output(terminal, CTRL_C, rb"\x1b\[\?1049l")
        assert terminal.status() == 0


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize(
    ("flags", "environment", "is_asked"),
    [
        ([], {}, True),
        ([], {"TMUX": "1"}, False),
        ([], {"ZELLIJ": "0"}, False),
        ([], {"STY": "1.pts-0"}, False),
        (["--ascii"], {}, False),
        ([], {"NO_COLOR": "1"}, False),
        (["--pictures", "cells"], {}, False),
    ],
)
def test_other_terminals_get_cells_and_lose_no_key(monkeypatch, flags, environment, is_asked):
    monkeypatch.delenv("TMUX", raising=False)
    with Terminal([*GEOMETRY, *flags], (80, 24), **environment) as terminal:
        terminal.wait_for("Substitute")
        next_output(terminal, "\r\r\x1b[A", rb"stretch 1\.189")
        terminal.type(CTRL_C)
        assert terminal.status() == 0
        assert (b"\x1b[c" in terminal.output, IMAGE.search(terminal.output)) == (is_asked, None)


@pytest.mark.terminal
@posix_only
def test_a_choice_of_pixels_overrides_the_terminal_and_is_remembered():
    for keys in ("jj", ""):
        with Terminal(GEOMETRY, (80, 24), TMUX="1") as terminal:
            terminal.wait_for("Substitute")
            next_output(terminal, keys + "\r\r", IMAGE)


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize(
    ("environment", "code"),
    [
        ({"TERM": "xterm", "XTERM_VERSION": "XTerm(379)", "COLORTERM": ""}, b"38;2;"),
        ({"TERM": "mlterm", "COLORTERM": "truecolor"}, b"38;5;"),
    ],
)
def test_the_cells_get_colours_that_match_the_pixels(environment, code):
    with Terminal([*COMMAND, "--paused"], (80, 24), **environment) as terminal:
        terminal.wait_for("Explore")
        assert set(re.findall(rb"38;[25];", terminal.output)) == {code}
