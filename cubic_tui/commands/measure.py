"""cubic-tui measure: class groups of random fields, beside their limits."""

from argparse import Namespace
from contextlib import ExitStack
from itertools import chain, islice

from ..engine.errors import InputError, WorkError
from ..engine.families import FAMILIES
from ..engine.fields.pari import require_pari
from ..engine.fields.survey import (
    FieldSurvey,
    of_fields,
    require_fields,
)
from ..engine.notation.bounds import parse_count, parse_positive, typed_bound
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.reading.reader import SavedSample, load
from ..text.command_lines import command_line
from ..text.settings import heading
from ..worker.failures import log_failure
from .arguments import Parser, given_settings, maybe_a_power, settings_from
from .console import ProgressBar, tell, tell_command
from .destination import destination, interruption_put_off
from .main import FAILED, INTERRUPTED
from .measure_blocks import drawn_rings, measured_in_order, saved_rings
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


def _continuation(arguments: Namespace, settings: Settings, n: int, done: int, attempt: int) -> str:
    """The command that measures the rest, after `done` of `n` fields, the last from `attempt`."""
    if arguments.source:
        words = [
            f"--from={arguments.source}",
            "--skip",
            str(parse_count(arguments.skip, "--skip") + done),
        ]
    else:
        words = [
            str(n - done),
            str(settings.signature),
            typed_bound(settings.bound),
            "--family",
            settings.family.name,
        ]
        words += ["--seed", str(settings.seed), "--from-attempt", str(attempt + 1)]
    passed = {name: getattr(arguments, name) for name in ("column", "gp", "scheduler", "output")}
    words += [f"--{name}={value}" for name, value in passed.items() if value]
    words += ["--append"] * bool(arguments.output) + ["--jobs", arguments.jobs] * (
        arguments.jobs != "1"
    )
    return command_line(["measure", *words, *["--json"] * arguments.json])


def run(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    settings, n, saved = _subject(arguments)
    require_pari()
    jobs = jobs_from(arguments)
    is_drawn = saved is None or saved.attempts is not None
    layout = arguments.output and fields_layout(arguments, settings, is_drawn)
    survey, status = FieldSurvey(settings, is_drawn, bool(arguments.gp)), 0
    attempt = parse_positive(arguments.from_attempt, "--from-attempt") - 1
    if saved is None and arguments.seed is None:
        tell(f"seed = {settings.seed}")
    try:
        with ExitStack() as stack:
            executor, workers = stack.enter_context(worker_processes(arguments.scheduler, jobs))
            rings = (
                islice(saved_rings(saved), saved.count - n, None)
                if saved
                else drawn_rings(settings, n, attempt + 1, executor, workers)
            )
            blocks = measured_in_order(arguments, settings.family, rings, executor, workers)
            first = list(islice(blocks, 1))  # a bad --gp shows now, before any file is touched
            target = stack.enter_context(destination(arguments, layout)) if layout else None
            bar = stack.enter_context(ProgressBar("measuring", n, arguments.progress or None, True))
            for block, results in chain(first, blocks):
                if saved is None and not all(ring.is_maximal for ring in results):
                    raise WorkError("PARI and the sampler disagree on a field's discriminant")
                with interruption_put_off():
                    if target:
                        save_fields(target, block, results)
                    for ring in results:
                        survey.add(ring)
                    attempt = block[-1][0]
                bar.update(survey.means.fields)
    except (KeyboardInterrupt, WorkError) as error:
        if not (done := survey.means.fields):
            raise
        if isinstance(error, WorkError):
            log_failure(error)
        status = INTERRUPTED if isinstance(error, KeyboardInterrupt) else FAILED
        tell(f"cubic-tui: {error if status == FAILED else 'interrupted'}")
        if not (target and target.file and target.file.is_draft):
            command = _continuation(arguments, settings, n, done, attempt)
            tell_command(
                f"{done:,} of {n:,} fields are measured. To go on with the others:", command
            )
    title = heading(settings, with_seed=is_drawn)
    print_report(survey, not status, arguments.json, title)
    return status
