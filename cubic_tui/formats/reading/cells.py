"""The cells of a saved sample, as people and spreadsheets leave them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ...engine.errors import InputError, quoted
from ...engine.families import all_options, family_named
from ...engine.notation.bounds import parse_bound
from ...engine.notation.written_integers import parse_whole_float

_SCIENTIFIC = re.compile(r"[+-]?[0-9]+([.,][0-9]*)?[eE][+-]?[0-9]+")
_ROUND = re.compile(r"([+-]?[1-9])[eE]\+?(0?[0-9]|10)")  # R writes 100000 as 1e+05
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([,. '’])[0-9]{3}(\1[0-9]{3})*")
_LISTED = re.compile(r"[+-]?[0-9]++(?:, ?[+-]?[0-9]++){2,}+")
_ZERO_DECIMALS = re.compile(r"([+-]?[0-9]+)[.,](0|00|0000+)")
_NEGATIVE = re.compile(r"\(([0-9][0-9.,' ]*)\)|([0-9][0-9.,' ]*)-")  # as accountants write it
_TRUTH = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False, "": False}
_PLAIN = str.maketrans("−–‐\u00a0\u2009\u202f", "---   ", "\ufeff\u200b\u200e")


def bare(cell: str) -> str:
    """A cell's text without padding, and without the quotes that mark text in a spreadsheet."""
    text = cell.translate(_PLAIN).strip()
    if len(text) > 2 and text[0] == text[-1] == "$":  # as in a table in LaTeX
        return text[1:-1]
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.strip("'\"")


def is_listed(cell: str) -> bool:
    """Whether a cell is three or more integers between commas, and not one grouped number."""
    return bool(_LISTED.fullmatch(text := bare(cell))) and not _GROUPED.fullmatch(text)


def looks_numeric(cell: str) -> bool:
    is_digits = re.fullmatch(r"[+-]?[0-9][0-9.,]*([eE][+-]?[0-9]+)?", _signed(cell))
    return bool(is_digits) and not is_listed(cell)


def _signed(cell: str) -> str:
    """The bare text of a cell, with an accountant's (5) or 5- rewritten as -5."""
    text = bare(cell)
    return f"-{match[1] or match[2]}" if (match := _NEGATIVE.fullmatch(text)) else text


def integer(cell: str, column: str) -> int:
    """The integer that a cell certainly stands for.

    >>> integer(" −1,234 ", "a"), integer("'7", "a"), integer("12.0", "a")
    (-1234, 7, 12)
    """
    text = _signed(cell)
    if match := _ROUND.fullmatch(text):
        return int(match[1]) * int(10 ** int(match[2]))
    if _SCIENTIFIC.fullmatch(text):
        with suppress(InputError):
            return parse_whole_float(text.replace(",", "."), column)
        raise InputError(
            f"{column} = {quoted(text)} has been rounded by a spreadsheet or another program, and "
            "its digits are lost. Use the original, or export again with --format csv --spreadsheet"
        )
    if re.fullmatch(r"[+-]?[1-9][0-9]{0,2}([.,]000|\.[0-9]{3})", text):
        raise InputError(
            f"{column} = {quoted(text)} is ambiguous: the mark could set off thousands or "
            "decimals. Save the digits alone"
        )
    if match := _GROUPED.fullmatch(text):
        text = text.replace(match[1], "")
    elif match := _ZERO_DECIMALS.fullmatch(text):
        # A discriminant is compared with its form's, so no rounding can pass unseen.
        text = match[1] if column == "discriminant" else f"{match[1]}.0"
    return parse_whole_float(text, column)


def setting_columns() -> tuple[str, ...]:
    """The names of the columns that state a run's settings."""
    return "family", "signature", "bound", *all_options(), "sampler", "seed"


def stated_settings(cells: Mapping[str, str]) -> dict[str, Any]:
    """What a row says of its settings, as arguments for `make_settings`."""
    stated: dict[str, Any] = {}
    for name, cell in cells.items():
        text, option = bare(cell), all_options().get(name)
        if option and option.is_switch:
            if text.lower() not in _TRUTH:
                raise InputError(f"{name} must be true or false, not {quoted(text)}")
            stated[name] = _TRUTH[text.lower()]
        elif text in ("", "NA") or (name, text.lower()) == ("sampler", "exact"):
            continue
        elif name == "sampler":
            stated["without"] = text.split()[-1].lower()
        elif name == "family":
            stated[name] = family_named(text.lower()).name
        elif option and str in option.types:
            stated[name] = option.read(text.replace(",", "."))
        elif name == "bound" and not looks_numeric(text):
            stated[name] = parse_bound(text, name)
        else:
            stated[name] = integer(text, name)
    return stated
