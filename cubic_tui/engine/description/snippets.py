"""A ring as text, as LaTeX, and for each algebra system."""

from collections.abc import Sequence

from ..arithmetic.integers import Form, decimal
from ..notation.latex import aligned
from ..notation.phrases import as_code, in_full
from .findings import InspectionResult


def snippets(
    findings: InspectionResult,
    form: Form,
    monic: Sequence[int] | None,
    definitions: Sequence[str] = (),
) -> dict[str, str]:
    """The ring as text to copy, by language: plain text, LaTeX, PARI/GP, Sage and Magma.

    `monic` defines the ring's field, if there is one. `definitions` are equations that state the
    form, such as "A = …" and "B = …". Without them the form is called f, and is written as in the
    fact "form", or else as its coefficients.
    """
    table, fact = findings.table, findings.facts.get("form")
    coefficients = ", ".join(map(decimal, form))
    written = fact.text if fact else f"({coefficients})".replace("-", "−")
    equations = [*definitions] or [f"f = {written}"]
    equations += [f"{left} = {in_full(table.phrase(right))}" for left, right in table.equations()]
    gp, sage, magma = (
        [f"f = [{coefficients}];"],
        [f"f = ({coefficients})"],
        [f"f := [{coefficients}];"],
    )
    if monic:
        polynomial = as_code(monic)
        quoted = polynomial.replace("x", "'x")  # the variable, even if x has a value
        gp.append(f"K = nfinit({quoted});")
        sage += ["x = polygen(QQ)", f"K.<w> = NumberField({polynomial})"]
        magma += ["R<x> := PolynomialRing(Rationals());", f"K<w> := NumberField({polynomial});"]
    return {
        "text": "\n".join(equations),
        "LaTeX": aligned(equations),
        "PARI/GP": "\n".join(gp),
        "Sage": "\n".join(sage),
        "Magma": "\n".join(magma),
    }
