"""Elements of a ring as someone types them, and their product worked out."""

import re

from ..engine.errors import InputError
from ..engine.notation.phrases import Phrase, signed_sum
from ..engine.rings.table import Element, MultiplicationTable

_PLAIN = str.maketrans("ωα₁₂₃₄−", "wa1234-", " *·")


def typed_name(name: str) -> str:
    """The name of a basis element as it is typed on a keyboard: w1 for ω₁."""
    return name.translate(_PLAIN)


def parse_element(text: str, table: MultiplicationTable) -> Element:
    """The coordinates of a typed element, in the basis 1, *table.names.

    >>> parse_element("3 − w2 + 2ω₁", MultiplicationTable(("ω₁", "ω₂"), ()))
    (3, 2, -1)
    """
    names = ["", *map(typed_name, table.names)]
    element = [0] * len(names)
    for term in re.split("(?<=.)(?=[+-])", text.translate(_PLAIN).lower()):
        match = re.fullmatch(r"([+-]?)([0-9]{0,600})([wa][0-9]?)?", term)
        if not match or not (match[2] or match[3]) or (match[3] or "") not in names:
            raise InputError(f"write an element as a sum, such as 2 - {' + 3'.join(names[1:])}")
        element[names.index(match[3] or "")] += int(match[1] + (match[2] or "1"))
    return tuple(element)


def worked_product(x: Element, y: Element, table: MultiplicationTable) -> tuple[Phrase, Phrase]:
    """Two phrases for x·y: the product multiplied out, and the result of applying the table."""
    names = ("", *table.names)
    terms = [
        (
            x[i] * y[j] + (x[j] * y[i] if i < j else 0),
            f"{names[i]}²" if 0 < i == j else names[i] + names[j],
        )
        for i in range(len(names))
        for j in range(i, len(names))
    ]
    return signed_sum(terms), table.phrase(table.multiply(x, y))
