"""What an explorer opens with: a run, a moment of it, or a scene of a lesson.

Flags and links both give texts under the names that a lesson's scene has, and are read here.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..engine.errors import InputError, quoted
from ..engine.notation.bounds import parse_count, parse_positive
from ..engine.settings import Settings
from ..engine.statistics.report import PRIMES
from ..text.beside import parse_differences
from .homework import for_student
from .lesson import ALL_FOLDS, BOARD, Lesson, Place, Scene, sights
from .scenes import read_state
from .table import TomlTable, check_among

LESSON_LIST = "lessons"  # the page of that name, which no scene can show


def _digits(text: str, key: str) -> dict[str, str]:
    pairs = [words.partition("=") for words in text.split(",")]
    if not all(sign for _, sign, _ in pairs):
        raise InputError(f"{key} takes NAME=DIGITS, such as tau=101,sigma=11; not {quoted(text)}")
    return {name.strip(): digits for name, _, digits in pairs}


def _fold(text: str, key: str) -> str | int:
    return min(parse_count(text, key), ALL_FOLDS) if text[:1].isdigit() else text


def _text(text: str, key: str) -> str:
    return text


# For each key of a moment: what makes a text into the value that a lesson file would have.
_READERS: dict[str, Callable[[str, str], Any]] = {
    "beside": lambda text, _: parse_differences(text),
    "attempts": parse_count,
    "attempt": parse_positive,
    "digits": _digits,
    "precision": parse_positive,
    "at": _text,
    "show": _text,
    "play": lambda text, _: text.replace("+", " "),  # as a form writes a space in a link
    "prime": parse_positive,
    "forms": lambda text, _: text.split(";"),
    "fold": _fold,
    "steer": _text,
    "point": _text,
    "moves": _text,
}
MOMENT_KEYS = tuple(_READERS)
OPENING_KEYS = (*MOMENT_KEYS, "lesson", "scene", "student", "stop_at")


@dataclass(frozen=True)
class Opening:
    """What an explorer shows first. By default its run plays from the start."""

    is_paused: bool = False
    stop_at: int | None = None  # playing pauses at this many samples
    moment: Scene | None = None  # with no words, and an empty `show` if none was asked for
    lesson: Lesson | None = None
    scene: int = 0  # the index of the lesson's scene


def scene_values(texts: Mapping[str, str]) -> dict[str, Any]:
    """The values that a lesson's scene would have for those of the texts that name a moment."""
    return {key: read(texts[key], key) for key, read in _READERS.items() if key in texts}


def _explorer_sights(settings: Settings) -> list[str]:
    family = settings.family
    only_in_scenes = (BOARD, "lattice", *family.contrasts)
    pictures = {*family.studies} - {*family.view_names}
    return [x for x in sights(family) if x not in (*only_in_scenes, *pictures)] + [LESSON_LIST]


def _moment(texts: Mapping[str, str], settings: Settings) -> Scene | None:
    if not (values := scene_values(texts)):
        return None
    show = (values["show"],) if "show" in values else ()
    for name in show:
        check_among(name, _explorer_sights(settings), "show")
    if show == (LESSON_LIST,):
        del values["show"]
    for key in {"at", "precision", "digits"} & values.keys():
        if "attempt" not in values:
            raise InputError(f"--{key} needs --attempt")
    # Playing takes up the run after the attempts that are counted.
    attempts = values.pop("attempts", values.get("attempt", 1) - 1 if "play" in values else 0)
    blank = Scene("", "", settings, (), 0, None, None, PRIMES[0], (), 0)
    scene = read_state(TomlTable(values, MOMENT_KEYS), blank, "")
    place = scene.place or (Place(attempts) if attempts else None)
    return replace(scene, show=show, attempts=attempts, place=place)


def opening_of_run(texts: Mapping[str, str], settings: Settings, is_paused: bool) -> Opening:
    """The opening that `texts` give a run, by the names in `OPENING_KEYS`."""
    for key in texts.keys() & {"scene", "student"}:
        raise InputError(f"--{key} needs --lesson")
    stop_at = parse_positive(texts["stop_at"], "--stop-at") if "stop_at" in texts else None
    return Opening(is_paused, stop_at, _moment(texts, settings))


def opening_of_lesson(texts: Mapping[str, str], lesson: Lesson, has_settings: bool) -> Opening:
    """The opening that `texts` give a lesson. Settings and a moment are refused."""
    if has_settings:
        raise InputError("a lesson brings its own settings, so give none with --lesson")
    for key in (*MOMENT_KEYS, "stop_at"):
        if key in texts:
            flag = key.replace("_", "-")
            raise InputError(f"a lesson says how far each scene runs, so give no --{flag} with it")
    number = parse_positive(texts.get("scene", "1"), "--scene")
    if number > len(lesson.scenes):
        raise InputError(f"the lesson has {len(lesson.scenes)} scenes, so none is number {number}")
    if "student" in texts:
        lesson = for_student(lesson, texts["student"])
    return Opening(lesson=lesson, scene=number - 1)
