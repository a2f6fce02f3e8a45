"""The file of answers that a student hands in. `docs/homework.md` describes it."""

import hashlib
import json
import re
import unicodedata
from dataclasses import dataclass

from ..engine.errors import InputError
from .checks import Choice
from .homework import clean_name
from .lesson import Lesson

VERSION = 1
ENDING = ".answers.json"
MOST_BYTES = 200_000


@dataclass(frozen=True)
class HandedIn:
    """One student's answers as they were typed, with None for a question that was skipped."""

    student: str
    lesson: str
    answers: tuple[str | None, ...]
    fingerprint: str = ""  # of the questions, as this student saw them


def fingerprint(lesson: Lesson) -> str:
    """A short text that changes if a question does. Of `say`, only its numbers count."""
    questions = [
        (
            re.findall("[0-9]+", x.say),
            x.board,
            x.ask,
            x.check.choices if isinstance(x.check, Choice) else (),
        )
        for x in lesson.scenes
        if x.check
    ]
    return hashlib.sha256(json.dumps(questions).encode()).hexdigest()[:16]


def file_name(lesson: Lesson) -> str:
    """A name for the student's file, in characters that any system and any download takes."""
    own = re.findall("[A-Za-z0-9]+", _in_ascii(lesson.student)) or [fingerprint(lesson)[:8]]
    return "-".join([*re.findall("[A-Za-z0-9]+", lesson.short_name), *own])[:80] + ENDING


def _in_ascii(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def answers_text(lesson: Lesson, answers: dict[int, str]) -> str:
    """The file for a student's own homework, with the `answers` by their scenes' indices."""
    record = {
        "version": VERSION,
        "student": lesson.student,
        "lesson": lesson.short_name,
        "fingerprint": fingerprint(lesson),
        "answers": [answers.get(index) for index, _ in lesson.questions],
    }
    return json.dumps(record, ensure_ascii=False, indent=1) + "\n"


def read_answers(data: bytes) -> HandedIn:
    """Read a file of answers. Keys that it does not know, such as a score, are ignored."""
    if len(data) > MOST_BYTES:
        raise InputError("it is too large for a file of answers")
    try:
        record = json.loads(data)
    except (ValueError, RecursionError):
        raise InputError("it is damaged, or is no file of answers") from None
    kinds = {"student": str, "lesson": str, "answers": list}
    for key, kind in kinds.items():
        if not (isinstance(record, dict) and isinstance(record.get(key), kind)):
            raise InputError(f"it is no file of answers, as it lacks {key}")
    if str(record.get("version", VERSION)) != str(VERSION):
        raise InputError("it was written by a later version of cubic-tui")
    if not all(x is None or type(x) in (str, int, float) for x in record["answers"]):
        raise InputError("one of its answers is neither a text nor null")
    answers = tuple(None if x is None else str(x) for x in record["answers"])
    marked = str(record.get("fingerprint") or "")
    return HandedIn(clean_name(record["student"]), record["lesson"], answers, marked)
