"""cubic-tui inspect: all that can be said of one form."""

import asyncio
import re
from contextlib import suppress

from ..engine.description import Findings
from ..engine.errors import InputError, quoted
from ..engine.families import parse_form
from ..engine.family import Family
from ..engine.integers import Form
from ..formats.records import findings_json
from ..text.narration import equation_lines
from ..worker.child import Child
from ..worker.jobs import inspection
from .arguments import Parser
from .console import show, tell

_LANGUAGES = {"text": "text", "latex": "LaTeX", "gp": "PARI/GP", "sage": "Sage", "magma": "Magma"}


async def _findings(family: Family, form: Form, seconds: float) -> Findings:
    """What is known when the inspection ends, or `seconds` after its quick first part."""
    child, found = Child(), []
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as limit:

                def keep(findings: Findings) -> None:
                    if not found:
                        limit.reschedule(asyncio.get_running_loop().time() + seconds)
                    found[:] = [findings]

                await child.stream(keep, inspection, family, form)
    finally:
        await child.close()
    return found[0]


def run(argv: list[str]) -> int:
    parser = Parser("inspect", "Describe the form aX³ + bX²Y + cXY² + dY³, or aX² + bXY + cY².")
    add = parser.add_argument
    add("coefficients", metavar="A B C D", nargs="*", help="three for a quadratic form")
    shapes = parser.add_mutually_exclusive_group().add_argument
    shapes("--json", action="store_true", help="one JSON object")
    shapes("--as", dest="language", choices=_LANGUAGES, help="only the ring, in this language")
    add("--time-limit", metavar="SECONDS", default="10", help="for factoring (default: 10)")
    parser.add_settings("family")
    arguments = parser.parse_intermixed_args(argv)
    if not re.fullmatch(r"[0-9]{1,7}(\.[0-9]+)?", arguments.time_limit):
        raise InputError(f"--time-limit takes seconds, not {quoted(arguments.time_limit)}")
    family, form = parse_form(" ".join(arguments.coefficients), arguments.family)

    seconds = 0 if arguments.language else float(arguments.time_limit)
    found = asyncio.run(_findings(family, form, seconds))
    if arguments.language:
        print(found.snippets[_LANGUAGES[arguments.language]])
        return 0
    if arguments.json:
        print(findings_json(found))
    else:
        rows = [(fact.label, fact.text) for fact in found.facts.values()]
        equations = equation_lines(found.table, None)
        rows += zip(["multiplication", *[""] * len(equations)], equations, strict=False)
        for label, text in rows:
            show(f"{label:<21}{text}", hang=21)
    if found.working_on:
        tell(f"Stopped after {seconds:g} s of {found.working_on}; --time-limit allows more.")
    return 0
