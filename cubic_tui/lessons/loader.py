"""Lessons from TOML files. A mistake is reported with its line."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..engine.errors import InputError, quoted
from ..formats.paths import is_device, reason, user_path
from .homework import HOMEWORK_KEYS, as_homework
from .lesson import Lesson, Scene
from .scenes import SCENE_KEYS, read_scene
from .table import TomlTable, starts_scene

MOST_BYTES = 100_000
MOST_SCENES = 50
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]{0,50}"|'[^'\n]{0,50}')[ \t]*+){50}""")


def built_in() -> dict[str, Path]:
    """The paths of the built-in lessons by name, in the order of their files' numbers."""
    return {p.stem.partition("-")[2]: p for p in sorted(Path(__file__).parent.glob("*.toml"))}


def load_lesson(name: str, known: Mapping[str, Path] | None = None) -> Lesson:
    """Read the lesson that has this name, or else the lesson file at this path.

    The names are those in `known`, or by default those of the built-in lessons.
    """
    known = known or built_in()
    path = known.get(name) or user_path(name)
    try:
        if is_device(path):
            raise InputError(f"{path} is not a file")
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        names = ", ".join(known)
        raise InputError(
            f"{quoted(name)} is neither a file nor one of the lessons {names}"
        ) from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    try:
        return replace(parse_lesson(data), name=name)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def parse_lesson(data: bytes) -> Lesson:
    if len(data) > MOST_BYTES:
        raise InputError(f"a lesson has at most {MOST_BYTES:,} bytes")
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        if chain := _LONG_KEY.search(text):  # the TOML reader needs memory for its square
            line = text.count("\n", 0, chain.end()) + 1
            raise InputError(f"line {line}: no key of a lesson has so many dots")
        document = tomllib.loads(text)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not UTF-8. Save the file as UTF-8") from None
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid TOML: {error}") from None

    lines = text.split("\n")
    starts = [i for i, line in enumerate(lines) if starts_scene(line)]
    top = TomlTable(document, ("title", "summary", "homework", "scene"), lines, 0, "")
    title, summary = top.words("title", 60, required=True), top.words("summary", 200)
    is_homework = bool(top.get("homework", bool))
    entries = document.get("scene")
    if not (isinstance(entries, list) and entries and all(isinstance(e, dict) for e in entries)):
        raise InputError("it has no scenes. Each starts with a line [[scene]]")
    if len(entries) > MOST_SCENES:
        raise InputError(f"a lesson has at most {MOST_SCENES} scenes")
    scenes: list[Scene] = []
    for i, entry in enumerate(entries):
        start = starts[i] if len(starts) == len(entries) else 0
        table = TomlTable(entry, (*SCENE_KEYS, *HOMEWORK_KEYS), lines, start, f", scene {i + 1}")
        previous = (scenes[-1].answer or scenes[-1]) if scenes else None
        for key in () if is_homework else entry.keys() & set(HOMEWORK_KEYS):
            with table.about(key):
                raise InputError(f"{key} needs homework = true at the top of the lesson")
        scene = read_scene(table, previous, is_homework)
        scenes.append(as_homework(table, scene) if is_homework else scene)
    return Lesson(title, summary, tuple(scenes), is_homework=is_homework)
