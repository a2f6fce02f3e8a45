"""Read the keys of a scene that make its question take an answer."""

import re
from fractions import Fraction

from ..engine.errors import InputError
from ..engine.pictures.study import TASKS
from ..engine.study_views import MOVES
from ..text.spelling import printable
from .checks import Check, Choice, Number, Task
from .lesson import Scene
from .table import TomlTable, check_type

CHECK_KEYS = ("choices", "right", "number", "within", "per_cent", "task")
_PER_CENT = re.compile(r"per ?cent|(?<![0-9] )(?<![0-9])%", re.IGNORECASE)
_MOST_CHOICES, _LONGEST_CHOICE = 6, 70


def read_check(table: TomlTable, scene: Scene) -> Check | None:
    """The choices, the number or the task that a scene's table gives; None if it gives none."""
    for key, needed in (("choices", "right"), ("right", "choices"), ("within", "number")):
        with table.about(key):
            if key in table.values and not table.values.keys() & {needed, "quantity"}:
                raise InputError(f"{key} needs {needed} = … in the same scene")
    kinds = [key for key in ("choices", "number", "task") if key in table.values]
    with table.about(kinds[-1] if kinds else ""):
        if len(kinds) > 1:
            raise InputError(f"a question has {kinds[0]} or {kinds[1]}, not both")
    if "choices" in kinds:
        return _choice(table)
    if "number" in kinds:
        return Number(exact(table, "number"), abs(exact(table, "within")), in_per_cent(table))
    return _task(table, scene) if kinds else None


def in_per_cent(table: TomlTable) -> bool:
    """Whether the question asks for a percentage, so that 25% is 25 and not 1/4."""
    stated = table.get("per_cent", bool)
    return bool(_PER_CENT.search(table.get("ask", str) or "")) if stated is None else stated


def _choice(table: TomlTable) -> Choice:
    given, right = table.get("choices", list) or [], table.get("right", int) or 0
    with table.about("choices"):
        if not 2 <= len(given) <= _MOST_CHOICES:
            raise InputError(f"choices is a list of 2 to {_MOST_CHOICES} texts")
        for text in given:
            check_type("a choice", text, (str,))
        choices = tuple(" ".join(printable(text).split()) for text in given)
        if not all(0 < len(text) <= _LONGEST_CHOICE for text in choices):
            raise InputError(f"a choice has 1 to {_LONGEST_CHOICE} characters")
    with table.about("right"):
        if not 1 <= right <= len(choices):
            raise InputError(f"right is the number of a choice, from 1 to {len(choices)}")
    return Choice(choices, right)


def exact(table: TomlTable, key: str) -> Fraction:
    """The key's number as it is written in decimals, so that 9.3 ± 0.1 holds 9.4. Absent, 0."""
    value = table.values.get(key, 0)
    with table.about(key):
        if type(value) not in (int, float) or not abs(value) < 1e30:
            raise InputError(f"{key} must be a number below 10^30, with no quotes")
    return Fraction(str(value))


def _task(table: TomlTable, scene: Scene) -> Task:
    name = table.choice("task", str, TASKS) or ""
    with table.about("task"):
        if TASKS[name] not in scene.show:
            raise InputError(f'the task "{name}" needs show = "{TASKS[name]}"')
        if TASKS[name] == MOVES and len(scene.forms) < 2:
            raise InputError(f'the task "{name}" needs two forms: one to move, and one to reach')
    return Task(name)
