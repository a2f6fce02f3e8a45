"""cubic-tui check: does a saved sample have the right distribution?"""

import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ..formats.paths import is_device, user_path
from ..jobs.checking import check_file
from ..text.statistics import verdict_text
from .arguments import Parser, given_settings
from .console import ProgressBar, show
from .main import FAILED


@contextmanager
def _as_a_file(name: str) -> Iterator[Path]:
    """Give the path of the named input. A pipe is copied to a file, as it may be read twice."""
    path = user_path(name)
    if name != "-" and not (is_device(path) and not path.is_char_device()):
        yield path
        return
    with TemporaryDirectory() as folder, ExitStack() as stack:
        source = sys.stdin.buffer if name == "-" else stack.enter_context(open(path, "rb"))
        with open(Path(folder, "input"), "wb") as copy:
            shutil.copyfileobj(source, copy)
        yield Path(folder, "input")


def run(argv: list[str]) -> int:
    parser = Parser("check", "Test a saved sample. The exit status is 1 if it is refuted.")
    parser.add_argument("file", metavar="FILE", help="CSV, JSON Lines, plain or .xlsx; - is stdin")
    parser.add_argument("--progress", action="store_true", help="show a bar on stderr")
    parser.add_argument("--verbose", action="store_true", help="give the verdict of every test")
    parser.add_column()
    parser.add_range(required=False)
    parser.add_settings()
    arguments = parser.parse_intermixed_args(argv)
    given = given_settings(arguments)
    with (
        _as_a_file(arguments.file) as path,
        ProgressBar("reading", 1, arguments.progress or None) as bar,
    ):
        checked = check_file(path, given, arguments.column, bar.update)

    report = checked.survey.report(most_rows=0)
    verdict, *details = checked.lines(report)
    show(verdict)
    for line in details:
        show(f"  {line}", hang=4)
    for chart in report.charts if arguments.verbose else ():
        if chart.verdict:
            show(f"{chart.title:<25}{verdict_text(chart.verdict)}", hang=27)
    return FAILED if checked.is_refuted(report) else 0
