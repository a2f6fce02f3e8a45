"""The values of a TOML table, with the lines on which they stand."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile
from typing import Any, TypeVar

from ..engine.errors import InputError, quoted
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..text.spelling import printable

Value = TypeVar("Value")

_TYPE_NAMES = {
    str: "text in quotes",
    int: "a whole number",
    bool: "true or false",
    dict: "a table",
    list: "a list",
}


_WRAPPED_FROM = 60  # a break after so many characters is taken for that of a text editor
_MOST_LINES = 8  # more would leave a picture no room at 80×24
LIST_ITEM = re.compile(r"([-*•]|[0-9]{1,2}[.)]) ")


def with_meant_breaks(text: str) -> list[str]:
    """The lines of a text, with each long line joined to the next unless that starts anew.

    >>> with_meant_breaks("Two things:\\n- " + "long " * 12 + "\\n  item\\n- short")[1:]
    ['- long long long long long long long long long long long long item', '- short']
    """
    lines: list[str] = []
    was_long = False
    for written in text.strip().split("\n"):
        line = " ".join(written.split())
        if was_long and line and not LIST_ITEM.match(line):
            lines[-1] += f" {line}"
        elif line or (lines and lines[-1]):
            lines.append(line)
        was_long = len(written) >= _WRAPPED_FROM
    return lines


def starts_scene(line: str) -> bool:
    """Whether this line of a lesson file is the header [[scene]]."""
    return bool(re.match(r"\s*\[\[\s*scene\s*\]\]", line))


class TomlTable:
    """One table of a lesson file. Its methods check a value, and name its line if it is wrong.

    `keys` are the keys allowed, `lines` is the whole file, and `start` is the index of the table's
    first line. `where` follows the line number in a message, as in ", scene 2". Values that
    come from no file have no `lines`.
    """

    def __init__(
        self,
        values: dict[str, Any],
        keys: Collection[str],
        lines: Sequence[str] = (),
        start: int = 0,
        where: str = "",
    ) -> None:
        self.values, self._lines, self._start, self._where = values, lines, start, where
        for key in values:
            with self.about(key):
                check_among(key, keys, "a key")

    def _line_of(self, key: str) -> int:
        """The index of the line that sets `key`, or else of the table's first line."""
        pattern = re.compile(rf"\s*(\[+(scene\.)?)?{re.escape(key)}\s*[=.\]]")
        rest = range(self._start, len(self._lines)) if key in self.values else ()
        later = takewhile(lambda i: i == self._start or not starts_scene(self._lines[i]), rest)
        return next((i for i in later if pattern.match(self._lines[i])), self._start)

    @contextmanager
    def about(self, key: str) -> Iterator[None]:
        """Put the line number of `key` in front of any InputError raised inside the block."""
        try:
            yield
        except InputError as error:
            if not self._lines:
                raise
            raise InputError(f"line {self._line_of(key) + 1}{self._where}: {error}") from None

    def within(self, key: str, values: dict[str, Any], keys: Collection[str]) -> "TomlTable":
        """A nested table of `values`, whose lines are sought from the line of `key` on."""
        return TomlTable(values, keys, self._lines, self._line_of(key), self._where)

    def one_or_two(self, key: str) -> list[str]:
        """The key's text, or its list of one or two texts, as a list. It is empty if not given."""
        given = self.values.get(key, [])
        texts = given if isinstance(given, list) else [given]
        with self.about(key):
            if key in self.values and len(texts) not in (1, 2):
                raise InputError(f"{key} takes one text, or a list of two")
            for text in texts:
                check_type(key, text, (str,))
        return texts

    def get(self, key: str, kind: type[Value]) -> Value | None:
        """The key's value, which must have the type `kind`; None if it is not given."""
        with self.about(key):
            if key in self.values:
                check_type(key, self.values[key], (kind,))
        return self.values.get(key)

    def words(self, key: str, most: int, required: bool = False) -> str:
        """The key's text on one line, of at most `most` characters; "" if it is not given."""
        text = " ".join(printable(self.get(key, str) or "").split())
        with self.about(key):
            if required and not text:
                raise InputError(f'{key} = "…" is missing')
            if len(text) > most:
                raise InputError(f"{key} has {len(text)} characters; at most {most} fit the screen")
        return text

    def prose(self, key: str, most: int, required: bool = False) -> str:
        """The key's text as `words` checks it, with the line breaks that its writer meant."""
        flowing = self.words(key, most, required)
        lines = with_meant_breaks(printable(self.get(key, str) or ""))
        return "\n".join(lines) if len(lines) <= _MOST_LINES else flowing

    def choice(self, key: str, kind: type[Value], choices: Collection[Value]) -> Value | None:
        """The key's value, which must be one of `choices`; None if it is not given."""
        value = self.get(key, kind)
        with self.about(key):
            if value is not None:
                check_among(value, choices, key)
        return value

    def number(self, key: str) -> int | None:
        """The key's value, which must be an integer from 1 to 10^18; None if it is not given."""
        value = self.get(key, int)
        with self.about(key):
            if value is not None and not 1 <= value <= LAST_ATTEMPT:
                raise InputError(f"{key} must be from 1 to 10^18")
        return value


def check_type(key: str, value: object, kinds: tuple[type, ...]) -> None:
    if type(value) not in kinds:
        raise InputError(f"{key} must be {' or '.join(_TYPE_NAMES[kind] for kind in kinds)}")


def check_among(value: object, choices: Collection[object], what: str) -> None:
    if value not in choices:
        found = quoted(value) if isinstance(value, str) else "this number"
        found = str(value) if isinstance(value, int) and abs(value) < 10**9 else found
        raise InputError(f"{what} is one of {', '.join(map(str, choices))}; not {found}")
