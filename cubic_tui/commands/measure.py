"""cubic-tui measure: class groups of random fields, beside their limits."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, islice

from ..engine.errors import InputError, WorkError
from ..engine.families import FAMILIES
from ..engine.fields.pari import require_pari
from ..engine.fields.survey import FieldSurvey, Measured, of_fields, require_fields
from ..engine.notation.bounds import parse_count, parse_positive, typed_bound
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.reading.reader import SavedSample, load
from ..text.command_lines import command_line
from ..text.settings import heading
from ..text.spelling import printable
from ..worker.failures import log_failure
from .arguments import Parser, given_settings, maybe_a_power, settings_from
from .console import ProgressBar, tell, tell_command
from .destination import Destination, destination, interruption_put_off
from .main import FAILED, INTERRUPTED
from .measure_blocks import Ring, drawn_rings, measured_in_order, saved_rings
from .measure_file import fields_layout, save_fields
from .measure_report import print_report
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
    add = parser.add_argument_group("continuing a run").add_argument
    add("--from-attempt", metavar="K", default="1", help="start at this attempt")
    add("--skip", metavar="N", default="0", help="with --from, leave out the first N rows")
    add("--append", action="store_true", help="add rows to the file, with no second header")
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
    require_fields(saved.settings.family)
    return saved.settings, max(saved.count - parse_count(arguments.skip, "--skip"), 0), saved


class _Measurement:
    """One run of `measure`, and how far it has got."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._settings, self._wanted, self._saved = _subject(arguments)
        require_pari()
        self._jobs = jobs_from(arguments)
        is_drawn = self._saved is None or self._saved.attempts is not None
        self._layout = arguments.output and fields_layout(arguments, self._settings, is_drawn)
        self._attempt = parse_positive(arguments.from_attempt, "--from-attempt") - 1  # the last
        self._target: Destination | None = None
        self.survey = FieldSurvey(self._settings, is_drawn, bool(arguments.gp))
        self.title = heading(self._settings)
        if self._saved and not is_drawn:  # its T and its scope would be guesses
            family, signature = self._settings.family, self._settings.signature
            self.title = f"{family}, signature {signature} · {printable(self._saved.path.name)}"

    def carry_out(self) -> None:
        arguments, settings, saved, n = self._arguments, self._settings, self._saved, self._wanted
        if saved is None and arguments.seed is None:
            tell(f"seed = {settings.seed}")
        for remark in saved.dialect.remarks if saved else ():
            tell(remark)
        with ExitStack() as stack:
            workers = stack.enter_context(worker_processes(arguments.scheduler, self._jobs))
            if saved:
                rings: Iterator[Ring] = islice(saved_rings(saved), saved.count - n, None)
            else:
                rings = drawn_rings(settings, n, self._attempt + 1, *workers)
            blocks = measured_in_order(arguments, settings.family, rings, *workers)
            first = list(islice(blocks, 1))  # a bad --gp shows now, before any file is touched
            if self._layout:
                self._target = stack.enter_context(destination(arguments, self._layout))
            bar = stack.enter_context(ProgressBar("measuring", n, arguments.progress or None, True))
            for block, results in chain(first, blocks):
                self._take(block, results)
                bar.update(self.survey.means.fields)

    def _take(self, block: list[Ring], results: list[Measured]) -> None:
        if self._saved is None and not all(ring.is_maximal for ring in results):
            raise WorkError("PARI and the sampler disagree on a field's discriminant")
        with interruption_put_off():
            if self._target:
                save_fields(self._target, block, results)
            for ring in results:
                self.survey.add(ring)
            self._attempt = block[-1][0]

    def tell_how_to_go_on(self) -> None:
        """Print the command that measures the rest, unless the rows so far were not kept."""
        if self._target and self._target.file and self._target.file.is_draft:
            return
        arguments, settings, done = self._arguments, self._settings, self.survey.means.fields
        if arguments.source:
            skipped = parse_count(arguments.skip, "--skip") + done
            words = [f"--from={arguments.source}", "--skip", str(skipped)]
        else:
            words = [str(self._wanted - done), str(settings.signature), typed_bound(settings.bound)]
            words += ["--family", settings.family.name, "--seed", str(settings.seed)]
            words += ["--from-attempt", str(self._attempt + 1)]
        passed = {x: getattr(arguments, x) for x in ("column", "gp", "scheduler", "output")}
        words += [f"--{name}={value}" for name, value in passed.items() if value]
        words += ["--append"] if arguments.output else []
        words += ["--jobs", arguments.jobs] if self._jobs > 1 else []
        words += ["--json"] if arguments.json else []
        tell_command(
            f"{done:,} of {self._wanted:,} fields are measured. To go on with the others:",
            command_line(["measure", *words]),
        )


def run(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    measurement, status = _Measurement(arguments), 0
    try:
        measurement.carry_out()
    except (KeyboardInterrupt, WorkError) as error:
        if not measurement.survey.means.fields:
            raise
        if isinstance(error, WorkError):
            log_failure(error)
        status = FAILED if isinstance(error, WorkError) else INTERRUPTED
        tell(f"cubic-tui: {error if status == FAILED else 'interrupted'}")
        measurement.tell_how_to_go_on()
    print_report(measurement.survey, not status, arguments.json, measurement.title)
    return status
