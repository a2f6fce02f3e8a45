"""Scripts for PARI/GP, Sage and Magma that define `forms` and `polynomials`.

They are written so that long ones load. A row is a form's coefficients. If the family has no
formula for a form's polynomial, the polynomial's coefficients follow in the same row, from the
highest down, and the end of the script separates the two.
"""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Script:
    """The syntax of a script of samples for one computer algebra system."""

    comment: str
    opening: str
    by_formula: str  # the closing, with %(formula)s in terms of the form f
    by_rows: str  # the closing, where the first %(size)d numbers of a row are the form
    first_index: int
    row: str = "%s"
    separator: str = ","
    variable: str = "x"

    def body(self, rows: str, follows_rows: bool) -> str:
        """Lines of rows in the script's syntax. `follows_rows` says that others precede them."""
        before, after = self.row.split("%s")
        between = f"{after}{self.separator}\n{before}"
        lines = rows[:-1].replace("\n", between)
        separator = self.separator if follows_rows else ""
        return f"{separator}\n{before}{lines}{after}"

    def closing(self, coefficients: Sequence[str], template: str | None) -> str:
        """The end of the script, which defines `polynomials`.

        `template` is the family's formula for the polynomial, or None if the rows hold its
        coefficients.
        """
        if template is None:
            return "\n" + self.by_rows % {"size": len(coefficients)}
        entries = {name: f"f[{i}]" for i, name in enumerate(coefficients, self.first_index)}
        formula = template.format(**entries).replace("x", self.variable)
        return "\n" + self.by_formula % {"formula": formula}


# A whole vector would have to fit PARI's stack. Entries that are set one by one live on the heap.
_GP_VECTORS = (
    "forms = vector(#polynomials); for(i = 1, #forms, forms[i] = polynomials[i]);\n"
    "polynomials = vector(#forms);\n"
    "for(i = 1, #forms, my(f = forms[i]); "
)
_GP = Script(
    "\\\\",
    '\\\\ If the stack overflows, run default(parisizemax, "4G") and read this file again.\n'
    "polynomials = List(); \\\\ holds the rows until they are counted",
    _GP_VECTORS + "polynomials[i] = %(formula)s);\n",
    _GP_VECTORS + "forms[i] = f[1..%(size)d]; polynomials[i] = Pol(f[%(size)d + 1..#f], 'x));\n",
    1,
    row="listput(polynomials, %s);",
    separator="",
    variable="'x",
)

# Sage's preparser takes quadratic time over a list of literals, and passes over a string.
_SAGE_LISTS = (
    '"""\nforms = [[ZZ(n) for n in row.strip("[],").split(", ")] '
    "for row in forms.splitlines() if row]\n"
)
_SAGE = Script(
    "#",
    'x = polygen(ZZ)\nforms = """',
    _SAGE_LISTS + "polynomials = [%(formula)s for f in forms]\n",
    _SAGE_LISTS + "polynomials = [x.parent()(f[%(size)d:][::-1]) for f in forms]\n"
    "forms = [f[:%(size)d] for f in forms]\n",
    0,
)

_MAGMA = Script(
    "//",
    "R<x> := PolynomialRing(Integers());\nforms := [",
    "];\npolynomials := [%(formula)s : f in forms];\n",
    "];\npolynomials := [R ! Reverse(f[%(size)d + 1..#f]) : f in forms];\n"
    "forms := [f[1..%(size)d] : f in forms];\n",
    1,
)

SCRIPTS = {"gp": _GP, "sage": _SAGE, "magma": _MAGMA}
