"""A second run beside the first, which is named by the settings in which it differs."""

import re
from collections.abc import Mapping

from ..engine.errors import InputError, quoted
from ..engine.families import family_named, make_settings
from ..engine.settings import Settings
from .named_settings import given_by, setting_keys, texts_of_settings
from .numbers import bound_text

NONE = "none"  # takes a setting back to its default
_NEXT_PAIR = re.compile(r"[,;\s]+(?=[\w-]+\s*=)")


def parse_differences(text: str) -> dict[str, str]:
    """The texts, by their settings' names, of what --beside is given.

    >>> parse_differences("bound=1,000, only-maximal=1")
    {'bound': '1,000', 'only_maximal': '1'}
    """
    differences = {}
    for pair in _NEXT_PAIR.split(text.strip()):
        name, _, value = map(str.strip, pair.partition("="))
        name = {"T": "bound", "r": "signature"}.get(name, name.replace("-", "_"))
        if not value or name in differences:
            raise InputError(
                "beside takes NAME=VALUE once for each setting that differs, as in "
                f"bound=1e12,signature=1; not {quoted(text)}"
            )
        differences[name] = value
    return differences


def _carried_over(first: Settings, family: str | None) -> dict[str, str]:
    """The texts that a second run takes from the first. Another family takes those that it can."""
    texts = texts_of_settings(first)
    if family in (None, first.family.name):
        return texts
    kept = "bound", "seed", *(x.name for x in family_named(str(family)).options if not x.tunes)
    return {name: text for name, text in texts.items() if name in kept}


def second_settings(first: Settings, differences: Mapping[str, str]) -> Settings:
    """The settings that differ from `first` in this way. They must not be the same."""
    for name in differences:
        if name not in setting_keys():
            raise InputError(f"beside names one of {', '.join(setting_keys())}; not {quoted(name)}")
    if differences.get("seed") == NONE:
        raise InputError("the second run needs a seed. Leave it out to keep that of the first")
    texts = _carried_over(first, differences.get("family")) | dict(differences)
    try:
        second = make_settings(**given_by({x: text for x, text in texts.items() if text != NONE}))
    except InputError as error:
        raise InputError(f"in the second run, {error}") from None
    if second == first:
        raise InputError("the second run would be the same as the first")
    return second


def differences_of(first: Settings, second: Settings) -> dict[str, str]:
    """What `second_settings` needs to make `second` from `first`."""
    family = {} if second.family is first.family else {"family": second.family.name}
    old, new = _carried_over(first, family.get("family")), texts_of_settings(second)
    changes = {name: new.get(name, NONE) for name in {**new, **old}}
    return family | {name: text for name, text in changes.items() if text != old.get(name)}


def differences_text(first: Settings, second: Settings) -> str:
    return ",".join(f"{name}={text}" for name, text in differences_of(first, second).items())


def _words(settings: Settings, name: str) -> str:
    text, flag = texts_of_settings(settings).get(name), name.replace("_", "-")
    match name:
        case "family":
            return settings.family.name
        case "signature":
            return settings.family.signature(settings.signature).name
        case "bound":
            return f"T = {bound_text(settings.bound)}"
        case "without":
            return f"without {text} (NOT EXACT)" if text else "exact"
    if any(option.name == name and option.is_switch for option in settings.family.options):
        return flag if text else f"not {flag}"
    return f"{flag} {text}" if text else f"usual {flag}"


def run_names(first: Settings, second: Settings) -> tuple[str, str]:
    """A few words for each run, which say how it differs from the other.

    >>> run_names(make_settings(seed=1), make_settings(seed=1, bound=100, without="arc"))
    ('T = 10⁶, exact', 'T = 100, without arc (NOT EXACT)')
    """
    names = dict.fromkeys([*differences_of(first, second), *differences_of(second, first)])
    one, other = (", ".join(_words(run, name) for name in names) for run in (first, second))
    return one, other
