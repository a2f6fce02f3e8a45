"""The file of `measure`: an export with the further columns of each field."""

from argparse import Namespace
from collections.abc import Iterator
from math import prod

import numpy as np

from ..engine.arithmetic.arrays import pack
from ..engine.arithmetic.integers import decimal
from ..engine.errors import InputError
from ..engine.fields.invariants import Findings, Invariants, group_from, group_text
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.writing.layout import TABLES, Layout, format_of
from ..formats.writing.rows import rows
from ..jobs.measuring import Block, KnownSample
from ..jobs.resuming import Resumption
from .destination import Destination

_COLUMNS = ("class_number", "class_group", "narrow_class_group", "regulator")


def fields_layout(arguments: Namespace, settings: Settings, is_drawn: bool) -> Layout:
    name = format_of(user_path(arguments.output))
    if name not in TABLES:
        raise InputError("the name of the file for the fields must end in .csv or .jsonl")
    added: tuple[str, ...] = _COLUMNS if is_drawn else ("field_discriminant", *_COLUMNS)
    added += ("value",) if arguments.gp else ()
    # Whoever gave polynomials has little use for a pair or a quadruple.
    return Layout(settings, name, () if is_drawn else ("polynomial",), drawn=is_drawn, added=added)


def _cells(field: Invariants) -> dict[str, str]:
    return {
        "field_discriminant": decimal(field.discriminant),
        "class_number": str(prod(field.class_group)),
        "class_group": group_text(field.class_group),
        "narrow_class_group": group_text(field.narrow_class_group),
        "regulator": repr(field.regulator),
        "value": field.value,
    }


def save_fields(target: Destination, block: Block) -> None:
    """Write a row for each ring. Its further cells are empty if PARI failed on its field."""
    layout, found = target.layout, (_cells(x.field) if x.field else {} for _, x in block)
    cells = [[each.get(name, "") for name in layout.added] for each in found]
    forms, attempts = [x.form for x, _ in block], [x.attempt for x, _ in block]
    target.write_rows(
        rows(layout, pack(forms, len(forms[0])), np.array(attempts), cells), len(block)
    )


def settled_rings(resumption: Resumption) -> Iterator[KnownSample]:
    """The rings that a resumed file has settled, each with what was found for its field."""
    earlier, has_failed = resumption.earlier, False
    for row in resumption.settled_rows():
        cells, known = earlier.cells(row), None
        # The file lacks GP's message, so the first field that had one is measured again.
        is_first_failure = cells.get("value") == "" and not has_failed
        if cells.get("class_group") and not is_first_failure:
            try:
                groups = group_from(cells["class_group"]), group_from(cells["narrow_class_group"])
                known = Findings(*groups, float(cells["regulator"]), cells.get("value", ""))
            except (ValueError, KeyError):
                raise earlier.foreign(row) from None
        has_failed |= is_first_failure and bool(cells.get("class_group"))
        yield KnownSample(earlier.form(row), 0, known)
