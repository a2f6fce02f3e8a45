"""The one parser of forms, as people and programs write them. It runs nothing."""

import re
from collections.abc import Sequence
from contextlib import suppress

from ..errors import InputError, quoted
from .listed_forms import from_list, nested, unwrapped
from .notation import Notation, Reading
from .polynomial_forms import from_polynomials
from .written_polynomials import (
    MOST_DEPTH,
)
from .written_text import assignments, plain, require_in_full

_CONTAINERS = "array c list tuple vector Vec Vecsmall Col Pol Polrev Mat matrix Matrix"
_FIELDS = "nfinit bnfinit NumberField"
_CALL = re.compile(r"(?:np\.|numpy\.)?(\w+)\((.*)\)", re.DOTALL)
_AROUND = (  # printed output that holds a form, which the pattern's group captures
    r"(?s)\w+\(form=(.*), attempt=[0-9]+\)\Z",
    r"(?s)\{[^][]*\bform: *(\[[^][]*\])",
    r"(?m)form  ++(.*+(?:\n  .*+)*+)\n\S",
    r"(?s)Number Field .{0,40}with defining polynomial (.*?)(?: over the Rational Field)?\Z",
)
_NUMBERS = re.compile(
    r"(?:[-+0-9.,;~\s()[\]{}<>]|(?<=[0-9])/2(?![0-9])|(?<=[0-9.])[eE](?=[-+]?[0-9])|(?<=[0-9])L)*+"
)


def read_form(text: str, notations: Sequence[Notation]) -> Reading:
    """Parse a written form. Returns the one of `notations` that it fits, and its coefficients."""
    text = plain(text)
    for pattern in _AROUND:
        if match := re.match(pattern, text):
            text = match[1]
    text = re.sub(r"(?<=[^\s,;=])\s*+=\s*+0\Z", "", text) if _is_equation(text) else text
    stated = [
        (name, value)
        for name, value in assignments(text)
        if not value.startswith(("polygen", "PolynomialRing"))
    ]
    names, values = [name for name, _ in stated], dict(stated)
    for notation in sorted(notations, key=lambda x: -len(x.parts)):  # A to D before A and B
        own = [part.name for part in notation.parts]
        if len(own) > 1 and all(names.count(name) == 1 for name in own):
            return _read_value(";".join(_as_part(values[name]) for name in own), [notation])
    if names.count("f") == 1 and "" not in names:
        return _read_value(values["f"], notations)
    if len(stated) == 1:
        return _read_value(stated[0][1], notations)
    if len(stated) == 2 and all(name and re.search("[a-zA-Z].*[-+*^]", x) for name, x in stated):
        with suppress(InputError):  # the parts of a pair, under other names
            return _read_value(";".join(values.values()), notations)
    if len(stated) > 1 and not _named_cells(text, notations):
        raise InputError(f"cannot tell which of {quoted(', '.join(names))} is the form. Give one")
    return _read_value(text, notations)


def _is_equation(text: str) -> bool:
    return text.count("=") == 1 and "^" in text.partition("=")[0]


def _as_part(value: str) -> str:
    """The value of one part of a form, in brackets if it is a bare list."""
    return f"[{value}]" if "," in value and value[0] not in "([" else value


def _read_value(text: str, notations: Sequence[Notation]) -> Reading:
    """Parse a form without its assignment: a list, named coefficients, or polynomials."""
    require_in_full(text)
    known = [*_CONTAINERS.split(), *_FIELDS.split()]
    is_reversed = False
    for _ in range(MOST_DEPTH):
        call = _CALL.fullmatch(text)
        if not call or (
            re.fullmatch("[0-9]*[w-zW-Z]?", call[1]) and re.search("[a-zA-Z]", call[2])
        ):
            break
        if owners := [notation for notation in notations if call[1] in notation.constructors]:
            notations = owners
        elif call[1] not in known:
            names = " or ".join(notation.name for notation in notations)
            raise InputError(f"{quoted(call[1])} is no {names} form, and nothing is evaluated")
        text, is_reversed = call[2].strip(), is_reversed != (call[1] == "Polrev")
        text = re.sub(r",\s*+dtype=\w+\Z", "", text)
        if call[1] in _FIELDS.split():
            text = re.sub(r",\s*+\w+\Z", "", text)
    if re.fullmatch(r"[0-9]+(\.[0-9]+){3}", text):
        raise InputError(f"{quoted(text)} looks like an LMFDB label. Give the field's polynomial")
    if named := _named_cells(text, notations):
        return from_list(named[1], [named[0]])
    text = _without_index(text)
    if not _NUMBERS.fullmatch(text):
        if re.search(r"[\^*]|[\w)]\s*+[-+]\s|[^\W\d]\s*+[-+]|\A[-0-9 ]*[A-Z]{2}\Z", text):
            return from_polynomials(text, notations)
        return from_list(text.strip("()[]").replace(",", " ").split(), notations)
    entries = unwrapped(nested(text))
    return from_list(
        entries[::-1] if is_reversed and isinstance(entries, list) else [entries], notations
    )


def _without_index(text: str) -> str:
    """The values of a vector that R or pandas printed with an index. Other text is unchanged."""
    if re.match(r"\[1\] +[-0-9]", text):
        return re.sub(r"\[[0-9]+\]", "", text)
    words = re.split(r"Name:|dtype:", text)[0].replace(";", " ").split()
    if "dtype:" in text and words[::2] == [str(k) for k in range(len(words) // 2)]:
        return " ".join(words[1::2])
    return text


def _named_cells(text: str, notations: Sequence[Notation]) -> tuple[Notation, list[str]] | None:
    """The notation and the texts of coefficients that are given by name, or None if they are not.

    Each coefficient stands after its name, or all stand in one row below the names.
    """
    words = re.findall(r"[^\s,;:=(){}]+", text)
    for notation in sorted(notations, key=lambda notation: -len(notation.coefficients)):
        names = notation.coefficients
        if not all(words.count(name) == 1 for name in names):
            continue
        places = [words.index(name) for name in names]
        width = next((k for k, word in enumerate(words) if not word.isidentifier()), 0)
        if max(places) < width and len(words) - 2 * width in (0, 1):  # a row may have a number
            cells = [words[len(words) - width + place] for place in places]
        else:
            cells = [[*words, ""][place + 1] for place in places]
            after = [[*words, "end", "end"][place + 2] for place in places]
            if not all(word.isidentifier() for word in after):
                raise InputError("give one whole number for each name, without marks of thousands")
        if (further := chr(ord(names[-1][0]) + 1)) in words:
            raise InputError(f"a {notation.name} form has no coefficient {further}")
        return notation, cells
    return None
