"""cubic-tui measure: class groups of random fields, beside their limits."""

import json
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import chain, islice
from pathlib import Path

from ..engine.errors import InputError
from ..engine.families import FAMILIES
from ..engine.fields.survey import (
    GRH,
    SLOW_LIMITS,
    of_fields,
    require_fields,
)
from ..engine.notation.bounds import parse_count, parse_positive, typed_bound
from ..engine.sampling.ordered import Workers
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.reading.reader import SavedSample, load
from ..jobs.measuring import KnownSample, Measuring
from ..jobs.pari import require_pari
from ..jobs.resuming import Resumption, with_stated_seed
from ..jobs.sources import Run, Sample, samples
from ..text.command_lines import command_line
from ..text.fields import cautions, report_lines
from .arguments import Parser, given_settings, maybe_a_power, settings_from
from .console import ProgressBar, show, tell, tell_command
from .destination import (
    Destination,
    add_continuing_arguments,
    destination,
    resumed_path,
    rows_in_all,
)
from .main import STOPS, tell_stop
from .measure_file import fields_layout, save_fields, settled_rings
from .stopping import stop_put_off, stoppable
from .workers import jobs_from, worker_processes


def _parser() -> Parser:
    families = [family for family in FAMILIES.values() if family.field_degree]
    parser = Parser(
        "measure",
        "Draw N uniform fields, and set their class groups beside the limits.",
        families=families,
    )
    add = parser.add_argument
    add("n", metavar="N", nargs="?", type=maybe_a_power, help="how many")
    add("signature", metavar="R", nargs="?", help="the number of real places")
    add("bound", metavar="T", nargs="?", type=maybe_a_power, help="the bound on |disc|")
    add("--from", dest="source", metavar="FILE", help="measure a file's fields instead")
    parser.add_column()
    add("--gp", metavar="EXPR", help="your own invariant: a GP expression in f, or its bnfinit K")
    add("--json", action="store_true", help="print one JSON object")
    add("-o", "--output", metavar="FILE", help="save every field, in a .csv or .jsonl file")
    add("--force", action="store_true", help="replace the file if it exists")
    add("--progress", action="store_true", help="show a bar with rate and ETA on stderr")
    add("--jobs", metavar="J", default="1", help="use this many processes")
    add("--scheduler", metavar="ADDRESS", help="use a Dask cluster")
    add_continuing_arguments(parser).add_argument(
        "--skip", metavar="N", default="0", help="with --from, leave out the first N rows"
    )
    parser.add_settings("family", "seed")
    return parser


def _subject(arguments: Namespace) -> tuple[Settings, int, SavedSample | None]:
    """The settings, the number of fields to measure, and their file if they have one."""
    if arguments.source is None:
        if arguments.bound is None or arguments.skip != "0" or arguments.column:
            raise InputError(
                "give N R T, such as 1000 3 1e12; or --from FILE, which --skip and --column need"
            )
        return of_fields(settings_from(arguments)), parse_count(arguments.n, "N"), None
    if arguments.n is not None or arguments.from_attempt != "1":
        raise InputError(
            "with --from, the file gives the fields, so give no N R T or --from-attempt"
        )
    path = user_path(arguments.source)
    if arguments.output and user_path(arguments.output).resolve() == path.resolve():
        raise InputError("the fields cannot be saved to the file from which they are read")
    saved = load(path, given_settings(arguments), column=arguments.column)
    for remark in saved.dialect.remarks:
        tell(remark)
    require_fields(saved.settings.family)
    return saved.settings, max(saved.sample_count - parse_count(arguments.skip, "--skip"), 0), saved


class _Job:
    """One run of `measure`, and how far it has got."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._settings, self._wanted, self._saved = _subject(arguments)
        require_pari()
        self._jobs = jobs_from(arguments)
        is_drawn = self._saved is None or self._saved.is_drawn
        self._layout = arguments.output and fields_layout(arguments, self._settings, is_drawn)
        self._first = parse_positive(arguments.from_attempt, "--from-attempt")
        self._target: Destination | None = None
        self._resumption: Resumption | None = None
        if path := resumed_path(arguments):
            self._take_up(path)
        self.source = self._saved or Run(self._settings)

    def _take_up(self, path: Path) -> None:
        if self._saved is None and self._arguments.seed is None:
            self._layout = with_stated_seed(path, self._layout)
            self._settings = self._layout.settings
        self._resumption = Resumption(path, self._layout)
        if self._saved and self._resumption.rows > self._wanted:
            raise InputError(
                f"{path} has more rows than {self._saved.path}, so it is not from that"
            )
        self._wanted = rows_in_all(self._resumption, self._wanted)

    def _samples(self, workers: Workers) -> Iterator[Sample | KnownSample]:
        """All the samples of the report, the first of them perhaps from a resumed file."""
        saved, resumption, n, first = self._saved, self._resumption, self._wanted, self._first
        if resumption:
            yield from settled_rings(resumption)
            n -= resumption.settled
        if saved:
            yield from samples(saved, saved.sample_count - n)
        else:
            first = resumption.first_attempt(first, workers) if resumption else first
            yield from samples(Run(self._settings, first), 0, n, workers)

    def carry_out(self, measuring: Measuring) -> None:
        arguments, n = self._arguments, self._wanted
        if self._saved is None and arguments.seed is None:
            tell(f"seed = {self._settings.seed}")
        with ExitStack() as stack:
            workers = stack.enter_context(worker_processes(arguments.scheduler, self._jobs))
            blocks = stack.enter_context(closing(measuring.blocks(self._samples(workers), workers)))
            first = list(islice(blocks, 1))  # a bad --gp shows now, before any file is touched
            if self._layout:
                output = destination(arguments, self._layout, self._resumption)
                self._target = stack.enter_context(output)
            settled = self._target.rows if self._target else 0
            bar = ProgressBar("measuring", n, arguments.progress or None, True, settled)
            stack.enter_context(bar)
            for block in chain(first, blocks):
                with stop_put_off():
                    if self._target and (unsaved := block[self._target.rows - measuring.done :]):
                        save_fields(self._target, unsaved)
                    measuring.add(block)
                bar.update(max(measuring.done, settled))

    def tell_how_to_go_on(self, measuring: Measuring) -> None:
        """Print the command that measures the rest, unless the rows so far were not kept."""
        arguments, settings, target = self._arguments, self._settings, self._target
        if target and not target.kept:
            return
        done = target.rows_kept if target else measuring.done
        resumes = bool(target and target.can_be_resumed)
        left_out, attempt = (0, self._first) if resumes else (done, measuring.last_attempt + 1)
        if arguments.source:
            skipped = parse_count(arguments.skip, "--skip") + left_out
            words = [f"--from={arguments.source}", *(["--skip", str(skipped)] if skipped else [])]
            words += [
                f"--{x}={value}" for x in ("family", "seed") if (value := getattr(arguments, x))
            ]
        else:
            words = [str(self._wanted - left_out), str(settings.signature)]
            words += [typed_bound(settings.bound), "--family", settings.family.name]
            words += ["--seed", str(settings.seed)]
            words += ["--from-attempt", str(attempt)] if attempt > 1 else []
        passed = {x: getattr(arguments, x) for x in ("column", "gp", "scheduler")}
        words += [f"--{name}={value}" for name, value in passed.items() if value]
        words += (
            [f"--output={target.kept}", "--resume" if resumes else "--append"] if target else []
        )
        words += ["--jobs", arguments.jobs] if self._jobs > 1 else []
        words += ["--json"] if arguments.json else []
        tell_command(
            f"{done:,} of {self._wanted:,} fields are measured. To go on with the others:",
            command_line(["measure", *words]),
        )


def _print_report(measuring: Measuring, is_watched: bool, as_json: bool) -> None:
    survey = measuring.survey
    if not as_json:
        for line in report_lines(survey, is_watched, measuring.title):
            show(line)
        return
    named = {
        x.name: {"mean": e.mean, "low": e.low, "high": e.high, "limit": x.limit, "status": x.status}
        for x, e in survey.estimates(is_watched)
    }
    record = {"fields": measuring.done, "unresolved": survey.means.unresolved, "estimates": named}
    print(json.dumps({**record, "notes": [*cautions(survey), GRH, SLOW_LIMITS]}, indent=1))


def run(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    job, status = _Job(arguments), 0
    with stoppable():
        measuring = Measuring(job.source, arguments.gp)
        try:
            job.carry_out(measuring)
        except STOPS as error:
            if not measuring.done:
                raise
            status = tell_stop(error)
            job.tell_how_to_go_on(measuring)
        # A stopped run may have been watched, so its intervals are wider.
        _print_report(measuring, bool(status), arguments.json)
    return status
