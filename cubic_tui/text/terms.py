"""Find the glossary's term that stands at some place in a line of the screen."""

import re
from functools import cache

from ..engine.family import Family
from ..engine.statistics.glossary import GLOSSARY
from .spelling import spell

# What the screen writes for a term, where that is not the term or its plural.
_OTHER_NAMES = {
    "discriminant": ("disc",),
    "thinning": ("thinned",),
    "automorphism": ("#Aut",),
    "signature": ("sign", "totally real", "complex"),
    "cubic ring": ("ring",),
    "digits": ("precision", "iteration"),
    "δ": ("offset",),
    "form": ("f", "irreducible", "reducible"),
    "cusp": ("s_max",),
}
_MARKS = "[₀-₉′]*"


def glossary_of(family: Family) -> dict[str, str]:
    return {**family.glossary, **GLOSSARY}


def _names(term: str) -> list[str]:
    """The names under which a term is found. An entry may list several, as "t, s" does."""
    parts = term.split(", ")
    if all(len(word) == 1 for word in term.split()):
        parts = term.split()
    return [*parts, *_OTHER_NAMES.get(term, ())]


def _pattern(name: str) -> str:
    text = re.escape(spell(name).removesuffix("′"))
    is_word = len(name) > 3 and name[0].isalpha()
    body = f"(?i:{text}s?)" if is_word else text + _MARKS + "′" * name.endswith("′")
    return rf"(?<![^\W\d])(?<!['’]){body}(?![^\W\d²³])"


@cache
def _patterns(family: Family, _spelling: str) -> list[tuple[re.Pattern[str], str]]:
    pairs = [(name, term) for term in glossary_of(family) for name in _names(term)]
    pairs.sort(key=lambda pair: -len(pair[0]))
    return [(re.compile(_pattern(name)), term) for name, term in pairs]


def explanation_at(family: Family, line: str, column: int) -> str | None:
    """The term at this column of a line, with its meaning; None if no term stands there."""
    for pattern, term in _patterns(family, spell("π")):
        if any(found.start() <= column < found.end() for found in pattern.finditer(line)):
            return f"{term}: {glossary_of(family)[term]}"
    return None
