"""cubic-tui check: does a saved sample have the right distribution?"""

import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ..engine.rings.maximality import ONLY_MAXIMAL
from ..engine.statistics.report import Judgement
from ..formats.paths import is_device, user_path
from ..jobs.checking import surveyed
from ..text.settings import heading
from ..text.statistics import conclusion, verdict_text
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
        saved, survey = surveyed(path, given, arguments.column, bar.update)

    settings, report = saved.settings, survey.report(most_rows=0)
    verdict, *reasons = conclusion(report)
    if settings.without:
        verdict = f"✗ Refuted by its own mark: {settings.exactness}."
        if report.judgement is not Judgement.REFUTED:
            reasons = []
    show(verdict)
    noun = "sample" if saved.sample_count == 1 else "samples"
    show(f"  {saved.sample_count:,} {noun} · {heading(settings, with_seed=False)}", hang=4)
    remarks = [*saved.remarks, *(chart.remark for chart in report.charts if chart.remark)]
    if report.judgement is Judgement.REFUTED and not saved.attempts:
        example = "" if settings[ONLY_MAXIMAL] else ", such as --only-maximal"
        remarks.append(
            f"If it was drawn with other settings{example}, give them. A complete table is no "
            "random sample, and is refuted as it has no repeats."
        )
    for line in (*reasons, *remarks):
        show(f"  {line}", hang=4)
    for chart in report.charts if arguments.verbose else ():
        if chart.verdict:
            show(f"{chart.title:<25}{verdict_text(chart.verdict)}", hang=27)
    return FAILED if settings.without or report.judgement is Judgement.REFUTED else 0
