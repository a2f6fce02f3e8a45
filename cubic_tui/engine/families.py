"""The families that can be sampled, and settings made from plain values."""

from typing import Any

from .arithmetic.integers import Form
from .cubic.family import CUBIC
from .errors import InputError, one_of, quoted
from .family import Family
from .notation.bounds import parse_bound
from .notation.written_forms import read_form
from .quadratic.family import QUADRATIC
from .quartic.family import QUARTIC
from .quintic.family import QUINTIC
from .sampling.parameters import Option
from .settings import Settings, fresh_seed

FAMILIES: dict[str, Family] = {
    family.name: family for family in (CUBIC, QUADRATIC, QUARTIC, QUINTIC)
}
DEFAULT_FAMILY = CUBIC


def family_named(name: str) -> Family:
    if name not in FAMILIES:
        raise InputError(f"the family is {one_of(FAMILIES)}, not {quoted(str(name))}")
    return FAMILIES[name]


def family_with(coefficients: int) -> Family | None:
    """The family whose forms have this many coefficients."""
    return next((f for f in FAMILIES.values() if len(f.coefficients) == coefficients), None)


def parse_form(text: str, family_name: str | None = None) -> tuple[Family, Form]:
    """Read a typed form, and return its family and its coefficients.

    Without a `family_name`, the number of coefficients or the degree decides the family.

    >>> parse_form("(1, 1, −3, -1)")
    (cubic, (1, 1, -3, -1))
    """
    allowed = [family_named(family_name)] if family_name else FAMILIES.values()
    notation, form = read_form(text, [family.notation for family in allowed])
    return FAMILIES[notation.name], form


def all_options() -> dict[str, Option[Any]]:
    """The options of all families together, by name."""
    return {option.name: option for family in FAMILIES.values() for option in family.options}


def make_settings(
    family: str | None = None,
    signature: int | None = None,
    bound: int | str | None = None,
    seed: int | None = None,
    without: str | None = None,
    **options: object,
) -> Settings:
    """Settings with the defaults filled in. An option that is None or False is not given."""
    chosen = DEFAULT_FAMILY if family is None else family_named(family)
    if signature is None:
        signature = next(iter(chosen.signatures))
    if bound is None:
        bound = chosen.default_bound
    try:
        kind = chosen.signature(signature)
    except InputError as error:
        owners = [other.name for other in FAMILIES.values() if signature in other.signatures]
        hint = f". Signature {signature} needs --family {one_of(owners)}" if owners else ""
        raise InputError(f"{error}{hint}") from None

    values = {option.name: kind.default(option) for option in chosen.options}
    for name, given in options.items():
        if given is not None and given is not False:
            values[name] = _meaningful(all_options()[name], chosen).read(given)
    return Settings(
        signature,
        parse_bound(bound) if isinstance(bound, str) else bound,
        tuple(values.items()),
        without,
        chosen,
        fresh_seed() if seed is None else seed,
    )


def _meaningful(option: Option[Any], family: Family) -> Option[Any]:
    """Return `option` if the family can use it, and otherwise raise `InputError`."""
    refusal = f"--{option.flag} has no meaning for the {family} family"
    if option in family.no_meaning:
        raise InputError(f"{refusal}: {family.no_meaning[option]}")
    if option not in family.options:
        raise InputError(refusal)
    return option
