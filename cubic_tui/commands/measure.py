"""cubic-tui measure: class groups of random fields, beside their limits."""

import time
from argparse import Namespace
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import ExitStack, closing
from itertools import chain, islice
from math import prod

import numpy as np

from ..engine.arithmetic.arrays import pack, unpack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError, WorkError
from ..engine.families import FAMILIES
from ..engine.family import Family
from ..engine.fields.pari import Invariants, group_text, require_pari
from ..engine.fields.survey import (
    FieldSurvey,
    Measured,
    measured,
    of_fields,
    require_fields,
)
from ..engine.notation.bounds import parse_count, parse_positive, typed_bound
from ..engine.sampling.run import awaited, pieces, unchanged
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.reading.reader import SavedSample, chunks, load
from ..formats.writing.layout import TABLES, Layout, format_of
from ..formats.writing.rows import rows
from ..text.command_lines import command_line
from ..text.settings import heading
from ..worker.failures import log_failure
from .arguments import Parser, given_settings, maybe_a_power, settings_from
from .console import ProgressBar, tell, tell_command
from .destination import Destination, destination, interruption_put_off
from .main import FAILED, INTERRUPTED
from .measure_report import print_report
from .workers import jobs_from, worker_processes

_COLUMNS = ("class_number", "class_group", "narrow_class_group", "regulator")
_BLOCK_SECONDS, _CLUSTER_BLOCK_SECONDS = 0.1, 1.0  # on a cluster, each block starts a process
Ring = tuple[int, Form]  # with its attempt, or 0 if that is not known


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


def _layout(arguments: Namespace, settings: Settings, is_drawn: bool) -> Layout:
    name = format_of(user_path(arguments.output))
    if name not in TABLES:
        raise InputError("the name of the file for the fields must end in .csv or .jsonl")
    return Layout(
        settings, name, drawn=is_drawn, added=(*_COLUMNS, *["value"] * bool(arguments.gp))
    )


def _drawn(
    settings: Settings, n: int, first: int, executor: Executor, workers: int
) -> Iterator[Ring]:
    source = pieces(
        settings.sampler,
        settings.seed,
        n,
        unchanged,
        first=first,
        executor=executor,
        workers=workers,
    )
    with closing(source):
        for piece in source:
            rings = zip(piece.rows.attempts.tolist(), unpack(piece.rows.forms), strict=True)
            yield from islice(rings, piece.accepted)


def _read(saved: SavedSample) -> Iterator[Ring]:
    for chunk in chunks(saved):
        attempts = [0] * len(chunk.rows) if chunk.attempts is None else chunk.attempts.tolist()
        yield from zip(attempts, unpack(chunk.forms), strict=True)


def _timed(
    family: Family, forms: list[Form], expression: str | None, is_in_child: bool
) -> tuple[list[Measured], float]:
    started = time.perf_counter()
    return measured(family, forms, expression, is_in_child), time.perf_counter() - started


def _in_order(
    arguments: Namespace, family: Family, rings: Iterator[Ring], executor: Executor, workers: int
) -> Iterator[tuple[list[Ring], list[Measured]]]:
    """Yield blocks of measured rings in their own order, however long any of them takes."""
    pending: deque[tuple[list[Ring], Future[tuple[list[Measured], float]]]] = deque()
    size, is_local = 1, not arguments.scheduler
    while True:
        while len(pending) < 2 * workers and (block := list(islice(rings, size))):
            forms = [form for _, form in block]
            pending.append((block, executor.submit(_timed, family, forms, arguments.gp, is_local)))
        if not pending:
            return
        block, future = pending.popleft()
        try:
            results, seconds = awaited(future)
        except (InputError, WorkError):
            raise
        except (Exception, CancelledError) as error:
            raise WorkError(f"a worker was lost or failed ({error})") from error
        wanted = len(block) * (_BLOCK_SECONDS if is_local else _CLUSTER_BLOCK_SECONDS) / seconds
        size = max(min(int(wanted), 4 * size), 1)
        yield block, results


def _cells(field: Invariants | None) -> list[str]:
    """The cells of the added columns, and of --gp. They are empty if PARI failed on the field."""
    if field is None:
        return [""] * (len(_COLUMNS) + 1)
    groups = map(group_text, (field.class_group, field.narrow_class_group))
    return [str(prod(field.class_group)), *groups, repr(field.regulator), field.value]


def _save(target: Destination, block: list[Ring], results: list[Measured]) -> None:
    layout = target.layout
    cells = [_cells(ring.field)[: len(layout.added)] for ring in results]
    attempts, forms = zip(*block, strict=True)
    target.write_rows(
        rows(layout, pack(forms, len(forms[0])), np.array(attempts), cells), len(block)
    )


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
    layout = arguments.output and _layout(arguments, settings, is_drawn)
    survey, status = FieldSurvey(settings, is_drawn, bool(arguments.gp)), 0
    attempt = parse_positive(arguments.from_attempt, "--from-attempt") - 1
    if saved is None and arguments.seed is None:
        tell(f"seed = {settings.seed}")
    try:
        with ExitStack() as stack:
            executor, workers = stack.enter_context(worker_processes(arguments.scheduler, jobs))
            rings = (
                islice(_read(saved), saved.count - n, None)
                if saved
                else _drawn(settings, n, attempt + 1, executor, workers)
            )
            blocks = _in_order(arguments, settings.family, rings, executor, workers)
            first = list(islice(blocks, 1))  # a bad --gp shows now, before any file is touched
            target = stack.enter_context(destination(arguments, layout)) if layout else None
            bar = stack.enter_context(ProgressBar("measuring", n, arguments.progress or None, True))
            for block, results in chain(first, blocks):
                if saved is None and not all(ring.is_maximal for ring in results):
                    raise WorkError("PARI and the sampler disagree on a field's discriminant")
                with interruption_put_off():
                    if target:
                        _save(target, block, results)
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
