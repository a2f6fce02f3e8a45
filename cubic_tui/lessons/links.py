"""The part of the page's address after #, which names an opening. It is only ever data."""

import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote, unquote

from ..engine.errors import InputError, quoted
from ..engine.families import all_options, make_settings
from ..engine.settings import Settings
from ..text.command_lines import command_line
from ..text.named_settings import given_by, is_on, setting_keys
from .lesson import short_name
from .loader import load_lesson
from .opening import OPENING_KEYS, Opening, opening_of_lesson, opening_of_run
from .table import check_among

_MOST_CHARACTERS = 100_000
_QUOTED_OR_FLAG = re.compile(r"""'[^']*'|"[^"]*"|--([a-z-]+)""")


def link_of(texts: Mapping[str, str]) -> str:
    """The link, without its #, that gives these texts under their names.

    It leaves out a student's name, so that a link which is shared gives each their own homework.

    >>> link_of({"lesson": "week 1 & 2", "scene": "3"})
    'lesson=week%201%20%26%202&scene=3'
    """
    shared = {key: text for key, text in texts.items() if key != "student"}
    if "lesson" in shared:
        shared["lesson"] = short_name(shared["lesson"])
    return "&".join(f"{key}={quote(text, ',;=')}" for key, text in shared.items())


def _texts(link: str) -> dict[str, str]:
    if len(link) > _MOST_CHARACTERS:
        raise InputError(f"a link has at most {_MOST_CHARACTERS:,} characters")
    texts: dict[str, str] = {}
    for pair in filter(None, link.split("&")):
        key, _, text = map(unquote, pair.partition("="))
        check_among(key, (*setting_keys(), *OPENING_KEYS, "paused"), "a name in a link")
        if not text:
            raise InputError(f"{key} has no value. A link has NAME=VALUE, joined by &")
        if texts.setdefault(key, text) != text:
            raise InputError(f"{key} is given twice, as {quoted(texts[key])} and {quoted(text)}")
    return texts


def _read(link: str, lessons: Mapping[str, Path]) -> tuple[Settings, Opening]:
    texts = _texts(link)
    given = given_by(texts)
    is_paused = is_on(texts.get("paused", "0"), "paused")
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


def command_of(texts: Mapping[str, str]) -> str:
    """The command that opens what a link with these texts does.

    >>> command_of({"signature": "1", "only_maximal": "1", "forms": "-1,0,1,1"})
    'cubic-tui -r 1 --only-maximal "--forms=-1,0,1,1"'
    """
    switches = "paused", *(name for name, option in all_options().items() if option.is_switch)
    words: list[str] = []
    for key, text in texts.items():
        flag = {"signature": "-r", "bound": "-T"}.get(key, f"--{key.replace('_', '-')}")
        if key in switches:
            words.append(flag)
        else:
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return command_line(words)
