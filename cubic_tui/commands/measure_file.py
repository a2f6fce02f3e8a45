"""The file of `measure`: an export with the further columns of each field."""

from argparse import Namespace
from math import prod

import numpy as np

from ..engine.arithmetic.arrays import pack
from ..engine.errors import InputError
from ..engine.fields.pari import Invariants, group_text
from ..engine.fields.survey import (
    Measured,
)
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.writing.layout import TABLES, Layout, format_of
from ..formats.writing.rows import rows
from .destination import Destination
from .measure_blocks import Ring

_COLUMNS = ("class_number", "class_group", "narrow_class_group", "regulator")


def fields_layout(arguments: Namespace, settings: Settings, is_drawn: bool) -> Layout:
    name = format_of(user_path(arguments.output))
    if name not in TABLES:
        raise InputError("the name of the file for the fields must end in .csv or .jsonl")
    return Layout(
        settings, name, drawn=is_drawn, added=(*_COLUMNS, *["value"] * bool(arguments.gp))
    )


def _cells(field: Invariants | None) -> list[str]:
    """The cells of the added columns, and of --gp. They are empty if PARI failed on the field."""
    if field is None:
        return [""] * (len(_COLUMNS) + 1)
    groups = map(group_text, (field.class_group, field.narrow_class_group))
    return [str(prod(field.class_group)), *groups, repr(field.regulator), field.value]


def save_fields(target: Destination, block: list[Ring], results: list[Measured]) -> None:
    layout = target.layout
    cells = [_cells(ring.field)[: len(layout.added)] for ring in results]
    attempts, forms = zip(*block, strict=True)
    target.write_rows(
        rows(layout, pack(forms, len(forms[0])), np.array(attempts), cells), len(block)
    )
