"""The text around a written form: typography, LaTeX, prompts and assignments."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..errors import InputError

MOST_CHARACTERS = 2**26
_PLAIN = str.maketrans(
    "−–‐·×⋅⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉⟨⟩\r",
    "---***0123456789-0123456789<>\n",
    "\ufeff\u200b\u200e'\"`‘’“”&",
)
_REWRITTEN = (  # in this order
    (r"(?m)^(?:```.*|sage:|\?|>>>|gp >|Out\[[0-9]+\]:)", ""),
    (r"(?<=[0-9])['’](?=[0-9])", "."),  # a mark of thousands is no quotation mark
    (r"[⁰¹²³⁴-⁹⁻]+", r"^\g<0>"),
    (r"\$\.(?=[0-9])", "x"),  # Magma's unnamed variables
    (r"\\\\", "\n"),
    (r"[\\%]\r?\n|\\allowbreak(?:\{\}|\s*+)", ""),  # breaks within a long number
    (r"\\(?:begin|end)\{[a-z*]+\}|\\(?:displaystyle|left|right|quad|[][(),;! ])|\$", " "),
    (r"\\cdot\b|\\times\b", "*"),
    (r"\*\*", "^"),
    (r"\^\{([0-9]+)\}", r"^\1 "),
    (r"(?<=[^\W\d])_(?:\{([0-9]+)\}|([0-9]+))", r"\1\2"),
    (r"\\(?=[a-z]{3})", " "),
    (r"(?:np|numpy)\.(?:u?int|float)[0-9]+\(([^()]*)\)", r"\1"),
    (r":=|<-(?=\s|c\()", "="),
)
_SHORTENED = re.compile(r"…|\.\.|≈|ldots")


def plain(text: str) -> str:
    r"""The text as a program would spell it: without typography, LaTeX, prompts or quotes.

    >>> plain(r"$x_{1}^{2} − 3·x₂²$")
    'x1^2  - 3*x2^2'
    """
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"a form can have at most {MOST_CHARACTERS:,} characters")
    for pattern, replacement in _REWRITTEN:
        text = re.sub(pattern, replacement, text)
    return text.translate(_PLAIN).strip()


def require_in_full(text: str) -> None:
    """Raise `InputError` if the text holds a shortened number, such as 123… or ≈5."""
    if _SHORTENED.search(text):
        raise InputError("a number has been shortened, and its digits are lost. Give it in full")


def outer_marks(text: str, marks: str) -> Iterator[int]:
    """The indices at which any of the characters `marks` stands outside all brackets."""
    depth = 0
    for match in re.finditer(f"[][(){marks}]", text):
        if match[0] in "([":
            depth += 1
        elif match[0] in ")]":
            depth -= 1
        if not depth and match[0] in marks:
            yield match.start()


def outer_split(text: str, marks: str) -> list[str]:
    """The pieces of text between the `marks` outside all brackets, stripped, without empty ones."""
    cuts = [-1, *outer_marks(text, marks), len(text)]
    pieces = (text[cuts[k] + 1 : cuts[k + 1]].strip() for k in range(len(cuts) - 1))
    return [piece for piece in pieces if piece]


def assignments(text: str) -> list[tuple[str, str]]:
    """The name and the value of each assignment in the text.

    A name loses its arguments. Text before the first assignment gets the name "".

    >>> assignments("f(x, y) = 1, 2, 3; disc = -8")
    [('f', '1, 2, 3'), ('disc', '-8')]
    """
    found, name, start, cut = [], "", 0, 0
    for at in outer_marks(text, "=;,\n"):
        if text[at] == "=":
            found.append((name, text[start:cut]))
            name, start = text[cut:at].partition("(")[0].strip(" \t;,\n"), at + 1
        cut = at + 1
    found.append((name, text[start:]))
    values = ((name, value.strip(" \t;,\n")) for name, value in found)
    return [(name, value) for name, value in values if name or value]


def on_one_line(text: str) -> str:
    """Join the lines of a pasted form for a one-line input field, so that it reads as before."""
    lines = [line.strip() for line in plain(text).splitlines() if line.strip()]
    is_column = all(len(line.replace(",", " ").split()) == 1 for line in lines)
    joined = lines[:1]
    for before, line in pairwise(lines):
        if before[-1].isdigit() and line[0].isdigit() and not is_column:
            raise InputError("a line break between two digits could lie within a number")
        starts_anew = "=" in line or (before[-1].isalnum() and line[0].isalpha())
        joined.append(("; " if starts_anew else " ") + line)
    return "".join(joined)
