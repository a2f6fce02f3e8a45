"""cubic-tui marks: mark a class's homework."""

import glob
import os
from collections.abc import Iterator
from pathlib import Path

from ..engine.errors import InputError, quoted
from ..formats.paths import is_device, reason, user_path
from ..formats.writing.output import write_whole
from ..lessons.handing_in import ENDING, MOST_BYTES, HandedIn, read_answers
from ..lessons.homework import SPECIMEN, for_student, name_key
from ..lessons.lesson import Lesson
from ..lessons.loader import load_lesson
from ..lessons.marking import Marked, marked, marks_csv
from ..text.numbers import clipped
from .arguments import Parser
from .console import ProgressBar, show, tell
from .main import FAILED


def _paths(words: list[str]) -> Iterator[Path]:
    """The files that the words name. A shell on Windows leaves a * to the program."""
    for word in words:
        found = [] if os.path.exists(word) else sorted(glob.glob(word))
        yield from map(user_path, found or [word])


def _read(path: Path) -> HandedIn:
    if is_device(path):
        raise InputError("it is not a file")
    try:
        with open(path, "rb") as file:
            return read_answers(file.read(MOST_BYTES + 1))
    except OSError as error:
        raise InputError(reason(error)) from None


def _mark_all(lesson: Lesson, paths: list[Path]) -> list[Marked]:
    """Each student's marks, by name. A file that is left out is named, with the reason."""
    students: dict[str, tuple[Path, Marked]] = {}
    with ProgressBar("marking", len(paths), None) as bar:
        for done, path in enumerate(paths, 1):
            try:
                one = marked(lesson, _read(path))
                first, _ = students.setdefault(name_key(one.student), (path, one))
                if first != path:
                    raise InputError(f"{quoted(one.student)} comes twice, and {first} is marked")
            except InputError as error:
                tell(f"Not marked: {path}: {error}")
            bar.update(done)
    return [students[key][1] for key in sorted(students)]


def _report(lesson: Lesson, students: list[Marked]) -> None:
    count, width = len(lesson.questions), max(len(one.student) for one in students)
    for one in students:
        skipped = f", {count - one.answered} skipped" if one.answered < count else ""
        show(f"{one.student:<{width}}  {one.right:>2} of {count}{skipped}")
    show("")
    show("The questions, hardest first, with the share of the class that got each right:")
    rights = [sum(one.verdicts[i] is True for one in students) for i in range(count)]
    for i in sorted(range(count), key=rights.__getitem__):
        heading = clipped(lesson.scenes[lesson.questions[i][0]].heading, 50)
        show(f"  q{i + 1:<2} {rights[i] / len(students):>4.0%}  {heading}")


def run(argv: list[str]) -> int:
    parser = Parser("marks", "Mark the files of answers that students have handed in.")
    add = parser.add_argument
    add("lesson", metavar="LESSON", help="homework; or the path of your own")
    add("files", metavar="FILE", nargs="+", help=f"ending in {ENDING}")
    add("-o", "--output", metavar="FILE", help="write the table of marks, as CSV")
    add("--force", action="store_true", help="replace an existing file")
    arguments = parser.parse_intermixed_args(argv)
    lesson = load_lesson(arguments.lesson)
    paths = list({os.path.realpath(path): path for path in _paths(arguments.files)}.values())
    for_student(lesson, SPECIMEN)  # a mistake in the lesson is then not blamed on a student's file
    if arguments.output and not arguments.output.lower().endswith(".csv"):
        raise InputError("the table's name ends in .csv")
    if not (students := _mark_all(lesson, paths)):
        raise InputError("no file could be marked")
    _report(lesson, students)
    if arguments.output:
        table = marks_csv(lesson, students)
        # With this mark at its start, a spreadsheet reads the names as UTF-8.
        table = table if table.isascii() else f"\ufeff{table}"
        write_whole(user_path(arguments.output), arguments.force, lambda: table)
    return 0 if len(students) == len(paths) else FAILED
