"""What a caller gives as a form or as a source, in the terms of the jobs."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from ..api import Rings
from ..engine.arithmetic.arrays import pack
from ..engine.arithmetic.integers import Form, as_integers, decimal
from ..engine.errors import InputError
from ..engine.families import family_with, parse_form
from ..engine.family import Family
from ..formats.reading.reader import inferred_settings
from ..jobs.sources import HeldSample, Part

PathLike: TypeAlias = str | os.PathLike[str]
_FORMS_AT_ONCE = 2**14


def form_from(given: Any, family_name: str | None = None) -> tuple[Family, Form]:
    """The family and the form of a text, a ring or a sequence of integers."""
    if isinstance(given, str):
        return parse_form(given, family_name)
    given = getattr(given, "form", given)
    if isinstance(given, bytes | Mapping) or not isinstance(given, Iterable):
        raise InputError(
            f"a form is a text, a ring or a list of integers, not {type(given).__name__}"
        )
    form = as_integers(given)
    if (family := family_with(len(form))) and family_name in (None, family.name):
        return family, form
    return parse_form(" ".join(map(decimal, form)), family_name)  # a polynomial, or an error


def _part(items: Sequence[Any], before: int, families: set[Family]) -> Part:
    """These items of a source as arrays. Their one family is kept in `families`."""
    forms = []
    for number, item in enumerate(items, before + 1):
        try:
            family, form = form_from(item)
        except InputError as error:
            raise InputError(f"item {number:,}: {error}") from None
        if families - {family}:
            raise InputError(f"item {number:,} is {family}, and those before it are not")
        families.add(family)
        forms.append(form)
    attempts = np.array([getattr(item, "attempt", 0) for item in items], np.int64)
    return Part(pack(forms, len(forms[0])), attempts, np.arange(len(items)) + before + 1)


def held(source: Iterable[Any], given: Mapping[str, Any]) -> HeldSample:
    """Rings or forms as a sample. Those from our own iterators bring their settings."""
    if not isinstance(source, Iterable) or hasattr(source, "columns"):
        raise InputError(
            f"a source is a path, or an iterable of rings or forms; not {type(source).__name__}"
        )
    items, families, parts = iter(source), set[Family](), list[Part]()
    while some := list(islice(items, _FORMS_AT_ONCE)):
        parts.append(_part(some, _FORMS_AT_ONCE * len(parts), families))
    if not families:
        raise InputError("the source holds no samples. An iterator can be used only once")
    (family,), signatures, largest = families, Counter[int](), 0
    for part in parts:
        disc = family.description().invariants_of(part.forms)[0]
        signatures.update(family.description().signatures_of(part.forms, disc).tolist())
        largest = max(largest, int(np.abs(disc).max()))
    origin = source._origin if isinstance(source, Rings) else None
    stated = origin.stated if origin else {"seed": 0}
    settings, remarks = inferred_settings(family, stated, given, signatures, largest, "source")
    is_drawn = bool(origin and origin.is_drawn and not remarks)
    knows_bound = "bound" in {**stated, **given}
    return HeldSample(
        settings, tuple(parts), int(parts[-1].rows[-1]), is_drawn, tuple(remarks), knows_bound
    )
