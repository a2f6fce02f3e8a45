"""The findings about an order's field, for any degree."""

from collections.abc import Callable

from ..arithmetic.integers import decimal
from ..arithmetic.primes import primes_below, spell_factorisation
from .findings import InspectionResult

_LMFDB_LIMIT = 2 * 10**6


def say_splitting(findings: InspectionResult, type_at: Callable[[int], str]) -> None:
    """Add the fact of how each prime below 20 splits in the field."""
    types = {str(p): type_at(p) for p in primes_below(20)}
    text = ", ".join(
        f"{p} ({name})" if name[0].isdigit() else f"{p} {name}" for p, name in types.items()
    )
    findings.say("splitting", "field's primes", types, text)


def say_factors(findings: InspectionResult, disc: int, factors: list[tuple[int, int]]) -> None:
    """Add the discriminant's factorisation as a fact."""
    text = spell_factorisation(disc, factors).replace("(-1) * ", "−").replace("*", "·")
    pairs = [[decimal(p), exponent] for p, exponent in factors]
    findings.say("factorisation", "factored", pairs, text)


def postpone_field(findings: InspectionResult, known_not_maximal: bool) -> None:
    """Add, as unknown for now, the facts that must wait for the discriminant's factorisation."""
    findings.postpone(
        factorisation="factored",
        maximal="maximal",
        index="index",
        field_discriminant="field discriminant",
    )
    if known_not_maximal:
        findings.say("maximal", "maximal", False, "no")
    findings.working_on = "factoring the discriminant"


def say_field(findings: InspectionResult, degree: int, disc: int, index: int) -> None:
    """Add the facts that follow from the order's index in the maximal order."""
    field_disc = disc // index**2
    findings.say("maximal", "maximal", index == 1, "yes (proved)" if index == 1 else "no")
    findings.say_integer("index", "index", index)
    findings.say_integer("field_discriminant", "field discriminant", field_disc)
    if abs(field_disc) <= _LMFDB_LIMIT:
        link = f"https://www.lmfdb.org/NumberField/?degree={degree}&discriminant={field_disc}"
        findings.say("lmfdb", "LMFDB", link, link)
        findings.snippets["LMFDB link"] = link
