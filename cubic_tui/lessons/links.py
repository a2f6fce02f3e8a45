"""The part of the page's address after #, which names an opening. It is only ever data."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from ..engine.errors import InputError, quoted
from ..engine.families import DEFAULT_FAMILY, all_options, make_settings
from ..engine.notation.bounds import typed_bound
from ..engine.notation.written_integers import parse_integer
from ..engine.settings import Settings
from .loader import load_lesson
from .opening import OPENING_KEYS, Opening, opening_of_lesson, opening_of_run
from .table import check_among

_MOST_CHARACTERS = 100_000
_SWITCHES = {"1": True, "true": True, "0": False, "false": False}
_QUOTED_OR_FLAG = re.compile(r"""'[^']*'|"[^"]*"|--([a-z-]+)""")


def link_of(texts: Mapping[str, str]) -> str:
    """The link, without its #, that gives these texts under their names.

    >>> link_of({"lesson": "week 1 & 2", "scene": "3"})
    'lesson=week%201%20%26%202&scene=3'
    """
    return "&".join(f"{key}={quote(text, ',;=')}" for key, text in texts.items())


def texts_of_settings(settings: Settings) -> dict[str, str]:
    """The texts by which a link names these settings."""
    family = settings.family
    texts = {} if family is DEFAULT_FAMILY else {"family": family.name}
    texts["signature"] = str(settings.signature)
    texts |= {"bound": typed_bound(settings.bound), "seed": str(settings.seed)}
    for option in filter(settings.sets, family.options):
        texts[option.name] = "1" if option.is_switch else str(option.stored(settings[option]))
    return texts | ({"without": settings.without} if settings.without else {})


def _setting_keys() -> tuple[str, ...]:
    return "family", "signature", "bound", "seed", "without", *all_options()


def _texts(link: str) -> dict[str, str]:
    if len(link) > _MOST_CHARACTERS:
        raise InputError(f"a link has at most {_MOST_CHARACTERS:,} characters")
    texts: dict[str, str] = {}
    for pair in filter(None, link.split("&")):
        key, _, text = map(unquote, pair.partition("="))
        check_among(key, (*_setting_keys(), *OPENING_KEYS, "paused"), "a name in a link")
        if not text:
            raise InputError(f"{key} has no value. A link has NAME=VALUE, joined by &")
        if texts.setdefault(key, text) != text:
            raise InputError(f"{key} is given twice, as {quoted(texts[key])} and {quoted(text)}")
    return texts


def _is_on(text: str, key: str) -> bool:
    if text not in _SWITCHES:
        raise InputError(f"{key} is 1 or 0, not {quoted(text)}")
    return _SWITCHES[text]


def _setting(key: str, text: str) -> Any:
    if key in ("signature", "seed"):
        return parse_integer(text, f"the {key}")
    option = all_options().get(key)
    return _is_on(text, key) if option and option.is_switch else text


def _read(link: str, lessons: Mapping[str, Path]) -> tuple[Settings, Opening]:
    texts = _texts(link)
    given = {key: _setting(key, texts[key]) for key in _setting_keys() if key in texts}
    is_paused = _is_on(texts.get("paused", "0"), "paused")
    if "lesson" not in texts:
        settings = make_settings(**given)
        return settings, opening_of_run(texts, settings, is_paused)
    check_among(texts["lesson"], lessons, "lesson")  # so a link never names a path
    lesson = load_lesson(texts["lesson"], lessons)
    opening = opening_of_lesson(texts, lesson, bool(given))
    return lesson.scenes[opening.scene].settings, opening


def read_link(link: str, lessons: Mapping[str, Path]) -> tuple[Settings, Opening]:
    """What a link asks for. `lessons` are the lessons that it may name.

    An `InputError` speaks of the link's names, where the same mistake in a command names a flag.
    """
    try:
        return _read(link, lessons)
    except InputError as error:
        message = _QUOTED_OR_FLAG.sub(
            lambda x: x[1].replace("-", "_") if x[1] else x[0], str(error)
        )
        raise InputError(message) from None
