"""What a student has done in the lessons, kept as it is done. `docs/homework.md` has the format.

Every answer is a record of its own, under a name that is made from its question. So a changed
question, a damaged record or a second window loses no other.
"""

import hashlib
import json
from collections import Counter
from typing import Protocol

from ..lessons.checks import Choice, judged
from ..lessons.homework import name_key
from ..lessons.lesson import Lesson

VERSION = 1


class Store(Protocol):
    """A place that keeps a text under each name. One that was never set is empty."""

    def get(self, name: str) -> str: ...

    def set(self, name: str, value: str) -> None: ...


def _record_name(*parts: object) -> str:
    return f"progress-{hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:24]}"


def _read(store: Store, name: str) -> str:
    """The text that a record holds. It is empty if the record is absent, damaged or too new."""
    try:
        record = json.loads(store.get(name))
        return (
            record["text"] if record["version"] == VERSION and type(record["text"]) is str else ""
        )
    except (ValueError, LookupError, TypeError, RecursionError):
        return ""


def _write(store: Store, name: str, text: str) -> None:
    store.set(name, json.dumps({"version": VERSION, "text": text}) if text else "")


def last_student(store: Store) -> str:
    return _read(store, _record_name("student"))


class Progress:
    """One lesson's answers, the scene at which the student stopped, and whether it is done."""

    def __init__(self, store: Store, lesson: Lesson) -> None:
        self._store, self._lesson = store, lesson
        # Homework keeps its title, since the seeds come from it. Its file may get another name.
        name = lesson.title if lesson.is_homework else lesson.short_name or lesson.title
        self._owner = name, name_key(lesson.student)
        self._names: dict[int, str] = {}
        seen: Counter[str] = Counter()  # a question may be asked twice
        for index, check in lesson.questions:
            scene = lesson.scenes[index]
            choices = check.choices if isinstance(check, Choice) else ()
            question = json.dumps([scene.ask, scene.board, choices])
            self._names[index] = _record_name(*self._owner, "answer", question, seen[question])
            seen[question] += 1

    def answers(self) -> dict[int, str]:
        """What was typed for each question that has an answer, by its scene's index."""
        texts = (
            (i, check, _read(self._store, self._names[i])) for i, check in self._lesson.questions
        )
        return {i: text for i, check, text in texts if text and judged(check, text) is not None}

    def keep_answer(self, index: int, text: str) -> bool:
        """Keep an answer, and return whether the store has taken it."""
        _write(self._store, self._names[index], text)
        return _read(self._store, self._names[index]) == text

    @property
    def scene(self) -> int | None:
        """The index of the scene at which the student stopped; None if they have not begun."""
        number, _, heading = _read(self._store, _record_name(*self._owner, "scene")).partition(" ")
        if not (number.isascii() and number.isdigit() and len(number) < 4):
            return None
        alike = [i for i, scene in enumerate(self._lesson.scenes) if scene.heading == heading]
        return min(alike or range(len(self._lesson.scenes)), key=lambda i: abs(i - int(number)))

    def keep_scene(self, index: int) -> None:
        heading = self._lesson.scenes[index].heading
        _write(self._store, _record_name(*self._owner, "scene"), f"{index} {heading}")
        if self._lesson.student:
            _write(self._store, _record_name("student"), self._lesson.student)

    @property
    def is_done(self) -> bool:
        return bool(_read(self._store, _record_name(*self._owner, "done")))

    def keep_done(self) -> None:
        """Note that the end was reached. The next visit starts at the first scene."""
        _write(self._store, _record_name(*self._owner, "done"), "yes")
        _write(self._store, _record_name(*self._owner, "scene"), "")

    def forget(self) -> None:
        for name in (
            *self._names.values(),
            *(_record_name(*self._owner, x) for x in ("scene", "done")),
        ):
            _write(self._store, name, "")
