"""cubic-tui sample: draw N samples."""

import json
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial

from ..engine.errors import InputError
from ..engine.notation.bounds import parse_count, parse_positive
from ..engine.sampling.batch import count_outcomes
from ..engine.sampling.ordered import HERE, Workers
from ..engine.sampling.run import pieces
from ..engine.sampling.tally import Tally
from ..engine.sampling.trace import ACCEPTED
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.writing.layout import Layout
from ..formats.writing.output import OutputFile
from ..formats.writing.rows import batch_lines
from ..jobs.resuming import Resumption, with_stated_seed
from ..text.settings import heading, sample_command
from .arguments import Parser, maybe_a_power, settings_from
from .console import ProgressBar, tell, tell_command
from .destination import (
    Destination,
    add_continuing_arguments,
    add_output_arguments,
    destination,
    layout_from,
    output_path,
    resumed_path,
    rows_in_all,
    wants_progress,
)
from .main import STOPS, tell_stop
from .stopping import stoppable
from .workers import jobs_from, worker_processes

# Past these bounds one call into FLINT, which Ctrl-C cannot reach, may take seconds.
_QUICK_TO_FACTOR = 10**36
_QUICK_BITS = 10**6
_REPORT_START = b'{\n  "seed": '


def _parser() -> Parser:
    parser = Parser("sample", "Draw N independent samples with |disc| ≤ T.")
    parser.add_argument("n", metavar="N", type=maybe_a_power, help="how many")
    parser.add_range(required=True)
    parser.add_settings()
    add_output_arguments(parser)
    add = parser.add_argument_group("running (the samples do not depend on how)").add_argument
    add("--verbose", action="store_true", help="show a table of rejection causes on stderr")
    add("--report", metavar="FILE", help="write the counts as JSON")
    add("--jobs", metavar="J", default="1", help="use this many processes")
    add("--scheduler", metavar="ADDRESS", help="use a Dask cluster")
    add("--engine", choices=("fast", "reference"), default="fast", help="default: fast")
    add_continuing_arguments(parser)
    return parser


@contextmanager
def _workers(arguments: Namespace, layout: Layout) -> Iterator[Workers]:
    """Give the workers that draw the samples.

    Even one job gets a process of its own if a call into FLINT could hold up Ctrl-C.
    """
    settings, jobs = layout.settings, jobs_from(arguments)
    factors = (settings.factors or layout.factors) and settings.bound > _QUICK_TO_FACTOR
    if arguments.scheduler or jobs > 1 or factors or settings.bound >> _QUICK_BITS:
        with worker_processes(arguments.scheduler, jobs) as workers:
            yield workers
    else:
        yield HERE


def run(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    n, first = (
        parse_count(arguments.n, "N"),
        parse_positive(arguments.from_attempt, "--from-attempt"),
    )
    layout, resumption = layout_from(arguments, settings_from(arguments), drawn=True), None
    if path := resumed_path(arguments):
        layout = with_stated_seed(path, layout) if arguments.seed is None else layout
        # The counts of attempts are those of the whole run, so they need all of it again.
        resumption = Resumption(
            path, layout, from_start=bool(arguments.verbose or arguments.report)
        )
        n = rows_in_all(resumption, n)
    settings = layout.settings
    tally, status, target = Tally(settings.sampler.outcomes), 0, None
    for caution in [*settings.cautions(), *layout.cautions()]:
        tell(caution)

    with stoppable(), ExitStack() as stack:
        report = arguments.report and stack.enter_context(_report_file(arguments))
        start = first
        try:
            with (
                _workers(arguments, layout) as workers,
                destination(arguments, layout, resumption) as target,
            ):
                if arguments.seed is None:
                    tell(f"seed = {settings.seed}")
                start = resumption.first_attempt(first, workers) if resumption else first
                _draw(arguments, n, start, workers, target, tally)
        except STOPS as error:
            if target is None:
                raise
            status = tell_stop(error)
            if target.kept or not output_path(arguments):
                _say_how_to_continue(arguments, n, first, start + tally.attempts, target)
        if arguments.verbose:
            _tabulate(settings, tally)
        if report:
            report.write(_report(settings, tally))
            report.finish()
    return status


def _draw(
    arguments: Namespace,
    n: int,
    first: int,
    workers: Workers,
    target: Destination,
    tally: Tally,
) -> None:
    """Bring `target` up to `n` samples, from the attempt `first` on. `tally` counts attempts."""
    settings = target.layout.settings
    source = pieces(
        settings.sampler,
        settings.seed,
        n - target.rows,
        partial(batch_lines, target.layout),
        first=first,
        engine=arguments.engine,
        workers=workers,
    )
    bar = ProgressBar("sampling", n, wants_progress(arguments), True, target.rows)
    with closing(source), bar:
        for piece in source:
            if piece.text and not output_path(arguments):
                bar.make_way()
            with target.uninterrupted():
                target.write_rows(piece.text, len(piece.attempts))
                tally.add(count_outcomes(piece.outcomes, settings.sampler))
            bar.update(target.rows)


def _say_how_to_continue(
    arguments: Namespace, n: int, first: int, attempt: int, target: Destination
) -> None:
    """Print the command for the rest of a run that began at `first`, and is to make `attempt`."""
    layout, done = target.layout, target.rows_kept
    more = layout.flags() if layout.format != "plain" or arguments.format else []
    # To resume a plain file is to draw its rows again, which the attempt's number spares.
    if target.can_be_resumed and (layout.format != "plain" or done != target.rows):
        more.append("--resume")
        wanted, attempt = n, first
    else:
        more += [] if layout.is_script else ["--append"]
        wanted = n - done
    passed = {"output": target.kept, "scheduler": arguments.scheduler}
    more += [f"--{name}={value}" for name, value in passed.items() if value]
    more += ["--jobs", arguments.jobs] if jobs_from(arguments) > 1 else []
    tell_command(
        f"{done:,} of {n:,} samples are written. To continue the same run:",
        sample_command(layout.settings, wanted, attempt, more),
    )


def _report_file(arguments: Namespace) -> OutputFile:
    """The file for --report. Without --force, it replaces only an old report or an empty file."""
    path, output = user_path(arguments.report), output_path(arguments)
    if output and output.resolve() == path.resolve():
        raise InputError("the report and the samples need a file each")
    if path.is_file() and not arguments.force:
        with open(path, "rb") as file:
            if file.read(len(_REPORT_START)) not in (b"", _REPORT_START):
                raise InputError(f"{path} exists already and is no report; --force replaces it")
    return OutputFile(path, "replace")


def _report(settings: Settings, tally: Tally) -> str:
    """The JSON text that --report writes."""
    report: dict[str, object] = {
        "seed": settings.seed,
        "attempts": tally.attempts,
        "accepted": tally.accepted,
        "rejections": {cause.name: tally.counts[cause] for cause in settings.sampler.causes},
        "sampler": settings.exactness,
    }
    if not settings.without and (prediction := settings.forecast.get(ACCEPTED)):
        report["predicted_acceptance"] = prediction.share
        report["prediction"] = "exact" if prediction.exact else "limit"
    return json.dumps(report, indent=2) + "\n"


def _tabulate(settings: Settings, tally: Tally) -> None:
    """Print the table of outcomes that --verbose asks for, on stderr."""
    forecast = settings.forecast
    tell(heading(settings))
    tell(f"{'outcome':<16}{'attempts':>14}{'share':>9}{'predicted':>11}")
    for cause in settings.sampler.possible_outcomes:
        count = tally.counts[cause]
        row = f"{cause.name:<16}{count:>14,}{count / max(tally.attempts, 1):>9.2%}"
        if (prediction := forecast.get(cause)) and prediction.mark is not None:
            row += f"{prediction.mark:>11.2%}"
            if not prediction.exact:
                row += " (limit)" if prediction.is_limit else " (approximate)"
        tell(row)
    tell(f"{'all':<16}{tally.attempts:>14,}")
