"""cubic-tui trace: attempts, step by step."""

from ..engine.errors import InputError
from ..engine.notation.bounds import parse_positive
from ..engine.sampling.digits import DigitStream
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..engine.sampling.reference import trace
from ..engine.sampling.trace import ACCEPTED
from ..formats.writing.records import trace_json
from ..text.markup import MARKUPS
from ..text.narration import card_lines, transcript
from ..text.spelling import use_ascii
from ..text.worked_attempt import document
from .arguments import Parser, settings_from
from .console import show, tell

_ROOM = 48  # characters, past which numbers are shortened


def run(argv: list[str]) -> int:
    parser = Parser("trace", "Show attempts as the reference evaluator decides them.")
    parser.add_range(required=True)
    parser.add_argument("--attempt", metavar="K", default="1", help="the first one (default: 1)")
    parser.add_argument("--count", metavar="M", default="1", help="how many (default: 1)")
    parser.add_argument(
        "--format",
        choices=["text", "json", *MARKUPS],
        help=f"{' and '.join(MARKUPS)} give a document to hand out (default: text)",
    )
    parser.add_argument("--json", action="store_true", help="one object for each attempt")
    parser.add_settings()
    arguments = parser.parse_intermixed_args(argv)
    if arguments.json and arguments.format not in (None, "json"):
        raise InputError(f"--json and --format {arguments.format} ask for different formats")
    first, count = (
        parse_positive(arguments.attempt, "--attempt"),
        parse_positive(arguments.count, "--count"),
    )
    if first + count - 1 > LAST_ATTEMPT:
        raise InputError("the last attempt is number 10^18")
    settings = settings_from(arguments)
    for caution in settings.cautions():
        tell(caution)
    if arguments.seed is None:
        tell(f"seed = {settings.seed}")

    stream = DigitStream(settings.seed)
    records = (trace(settings.sampler, stream, k) for k in range(first, first + count))
    if markup := MARKUPS.get(arguments.format):
        use_ascii(False)  # the markup translates our own notation, and writes only ASCII
        own = ["--attempt", str(first)]
        if count > 1:
            own += ["--count", str(count)]
        parts = document(markup, settings, records, [*own, "--format", arguments.format])
        for part in filter(None, parts):
            print(part, end="\n\n")
        return 0
    for record in records:
        if arguments.json or arguments.format == "json":
            print(trace_json(record, settings))
            continue
        for line in transcript(record, _ROOM):
            show(line)
        if record.form and record.outcome == ACCEPTED:
            for line in card_lines(settings.card(record.form), _ROOM):
                show(f"  {line}")
    return 0
