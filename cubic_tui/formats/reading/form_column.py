"""Files with one written form on each line: vectors, polynomials, and LMFDB's downloads."""

import re

from ...engine.arithmetic.integers import Form
from ...engine.errors import InputError
from ...engine.families import parse_form
from ...engine.family import Family
from ...engine.notation.written_text import outer_split

NEED_NOT_BE_MAXIMAL = (
    "A monic polynomial f stands for the ring ℤ[x]/(f), which need not be maximal."
)
_LABELLED = re.compile(r"(?:[^][]*[\s:])?(\[[^][]*,[^][]*\])")
_VECTOR = re.compile(r"^\s*[\[(<]\s*[-−]?[0-9]+[,\s]|\[(?:[-− ]*[0-9]+,){2}")
_LMFDB_LABEL = re.compile(r"(?<![0-9])[0-9]+(\.[0-9]+){3}")


def looks_written(line: str) -> bool:
    """Whether a line looks like a form that is written as a vector or a polynomial."""
    return bool(_VECTOR.search(line)) or is_polynomial(line)


def is_polynomial(line: str) -> bool:
    return bool(re.match(r"[-−+*\s0-9]*[^\W\d]\w?(\^|\*\*|[²³])[^-−+]*[-−+]", line))


def written_form(line: str, family: Family | None = None) -> tuple[Family, Form]:
    """The family and the form on one line. A vector may follow a label, such as its disc."""
    text = line.strip().rstrip(",;")
    if labelled := _LABELLED.fullmatch(text):
        if _LMFDB_LABEL.search(text):
            raise InputError(
                "LMFDB puts the constant first, so the order of these coefficients is not certain. "
                "Give the polynomial, or the whole download"
            )
        text = labelled[1]
    return parse_form(text, family.name if family else None)


def lmfdb_column(line: str) -> int | None:
    """The index of the column "coeffs", if the line names an LMFDB download's columns; or None."""
    names = re.findall(r'"(\w+)"', line) if re.match(r"columns :?= \[", line) else []
    return names.index("coeffs") if "coeffs" in names else None


def lmfdb_form(line: str, column: int, family: Family | None = None) -> tuple[Family, Form]:
    """The family and the form in one row of an LMFDB download, read from the cell `column`."""
    cells = outer_split(line.strip().rstrip(",\\")[1:-1].strip("* "), ",")
    if len(cells) <= column:
        raise InputError("it lacks the column coeffs")
    family, form = parse_form(cells[column], family.name if family else None)
    if cells[column].startswith("["):
        form = form[::-1]
    if form[0] != 1:
        raise InputError("its polynomial is not monic, if the constant comes first as in LMFDB")
    return family, form
