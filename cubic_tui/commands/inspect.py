"""cubic-tui inspect: all that can be said of one form."""

import re

from ..engine.errors import InputError, quoted
from ..engine.families import parse_form
from ..engine.notation.listed_forms import gram_remark
from ..formats.writing.records import findings_json
from ..jobs.inspecting import TIME_LIMIT_SECONDS, inspect
from ..text.narration import findings_rows
from .arguments import Parser
from .console import show, tell

_LANGUAGES = {"text": "text", "latex": "LaTeX", "gp": "PARI/GP", "sage": "Sage", "magma": "Magma"}


def _not_a_flag(word: str) -> str:
    """Put a space before a form such as -1,1,2,-1 or -x^3+x+1, so that it is not read as a flag."""
    return f" {word}" if re.match(r"-(?!-|[A-Za-z]\Z|[0-9]+\Z).", word) else word


def _joined(words: list[str]) -> str:
    """The arguments as one text. Two polynomials in three variables are the parts of a pair."""
    variables = [set(re.findall("[a-zA-Z]", word)) for word in words]
    is_pair = len(words) == 2 and all(variables) and len(variables[0] | variables[1]) >= 3
    return ("; " if is_pair and all(re.search(r"[\^*²]", x) for x in words) else " ").join(words)


def run(argv: list[str]) -> int:
    parser = Parser("inspect", "Describe a form, such as aX³ + bX²Y + cXY² + dY³, and its ring.")
    add = parser.add_argument
    add(
        "coefficients",
        metavar="A B C D",
        nargs="*",
        help="3 for a quadratic form, 12 for a quartic ring, 40 for a quintic; or a polynomial",
    )
    shapes = parser.add_mutually_exclusive_group().add_argument
    shapes("--json", action="store_true", help="one JSON object")
    shapes("--as", dest="language", choices=_LANGUAGES, help="only the ring, in this language")
    add(
        "--time-limit",
        metavar="SECONDS",
        default=str(TIME_LIMIT_SECONDS),
        help="for factoring (default: %(default)s)",
    )
    parser.add_settings("family")
    arguments = parser.parse_intermixed_args(list(map(_not_a_flag, argv)))
    if not re.fullmatch(r"[0-9]{1,7}(\.[0-9]+)?", arguments.time_limit):
        raise InputError(f"--time-limit takes seconds, not {quoted(arguments.time_limit)}")
    text = _joined(arguments.coefficients)
    family, form = parse_form(text, arguments.family)
    if remark := gram_remark(text):
        tell(remark)

    seconds = 0 if arguments.language else float(arguments.time_limit)
    found = inspect(family, form, seconds)
    if arguments.language:
        print(found.snippets[_LANGUAGES[arguments.language]])
        return 0
    if arguments.json:
        print(findings_json(found))
    else:
        for label, text in findings_rows(found):
            show(f"{label:<21}{text}", hang=21)
    if found.working_on:
        tell(f"Stopped after {seconds:g} s of {found.working_on}; --time-limit allows more.")
    return 0
