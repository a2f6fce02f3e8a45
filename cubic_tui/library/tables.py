"""Rows as a DataFrame, and as a table in a notebook."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any


def frame(columns: Sequence[str], rows: Iterable[Sequence[object]], exact: bool = False) -> Any:
    """A `pandas.DataFrame`. If it must be `exact`, its columns hold Python's own integers."""
    try:
        import pandas  # type: ignore[import-untyped]  # spares start-up time
    except ImportError as error:
        raise ImportError("to_pandas needs pandas: pip install pandas") from error
    return pandas.DataFrame(list(rows), columns=columns, dtype=object if exact else None)


def _cell(value: object) -> str:
    text = "" if value is None else f"{value:.5g}" if isinstance(value, float) else str(value)
    return f"<td style='text-align: left'>{escape(text)}</td>"


def html(
    title: str, columns: Sequence[str], rows: Iterable[Sequence[object]], notes: Iterable[str] = ()
) -> str:
    """A table between a title and some notes. Every text is shown as it is."""
    head = "".join(f"<th style='text-align: left'>{escape(name)}</th>" for name in columns)
    body = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows)
    below = "".join(f"<p>{escape(note)}</p>" for note in notes)
    # These classes keep a notebook from reading dollar signs as mathematics.
    return (
        f"<div class='tex2jax_ignore mathjax_ignore'><p><b>{escape(title)}</b></p>"
        f"<table><tr>{head}</tr>{body}</table>{below}</div>"
    )
