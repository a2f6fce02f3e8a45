"""Commands that are printed to be pasted, perhaps into another shell on another machine."""

import re
import shlex
import sys
from collections.abc import Iterable

_BARE = re.compile(r"[\w./+-][\w./+=:-]*", re.ASCII)
_ACTIVE_IN_DOUBLE_QUOTES = re.compile(r'[$`!"\\%]')


def command_line(arguments: Iterable[str]) -> str:
    """The cubic-tui command with these arguments, quoted for a shell.

    The quoting suits sh, cmd.exe and PowerShell alike where it can, and otherwise this system's
    shell.

    >>> print(command_line(["figure", "patch", "-T", "1e6", "--form", "1 1 -3 -1"]))
    cubic-tui figure patch -T 1e6 --form "1 1 -3 -1"
    """
    return " ".join(["cubic-tui", *map(_quote, arguments)])


def _quote(word: str) -> str:
    if _BARE.fullmatch(word):
        return word
    if not _ACTIVE_IN_DOUBLE_QUOTES.search(word):
        return f'"{word}"'
    return _quote_for_cmd(word) if sys.platform == "win32" else shlex.quote(word)


def _quote_for_cmd(word: str) -> str:
    # cmd.exe expands %NAME% even in quotes, but no variable has quotes in its name.
    parts = word.split("%") if word.count("%") > 1 else [word]
    # A backslash before a quotation mark would escape it.
    parts = [re.sub(r'(\\+)("|$)', r"\1\1\2", part).replace('"', '""') for part in parts]
    return "%".join(f'"{part}"' if part else "" for part in parts)
