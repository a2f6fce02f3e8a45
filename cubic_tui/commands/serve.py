"""cubic-tui serve: the explorer in a browser."""

import asyncio
import signal
import sys
from argparse import Namespace
from contextlib import suppress

from ..engine.errors import InputError, WorkError
from ..engine.notation.bounds import parse_count, parse_positive, spell_bound
from ..explorer.surroundings import of_visitor
from ..formats.paths import reason
from ..serve.addresses import Addresses, is_loopback
from ..text.settings import flags
from .arguments import Parser
from .console import tell
from .explore import add_explorer_arguments, opening_from, opening_texts


def _explorer_command(arguments: Namespace) -> list[str]:
    """The command line that starts each visitor's explorer.

    The settings are checked here, so that a mistake shows before anyone connects.
    """
    seconds = 60 * parse_positive(arguments.work_minutes, "--work-minutes", 10**4)
    command = [sys.executable, "-P", "-m", "cubic_tui", f"--visitor-seconds={seconds}"]
    command += [f"--theme={arguments.theme or 'dark'}"]
    if idle_minutes := parse_count(arguments.idle_minutes, "--idle-minutes"):
        command.append(f"--idle-seconds={60 * idle_minutes}")
    command += [f"--{x.replace('_', '-')}={text}" for x, text in opening_texts(arguments).items()]
    if arguments.paused:
        command.append("--paused")
    if arguments.ascii:
        command.append("--ascii")
    settings, opening = opening_from(arguments)
    if opening.lesson:
        for scene in opening.lesson.scenes:
            of_visitor().check(scene.settings)
        return command
    for each in filter(None, (settings, opening.moment.beside if opening.moment else None)):
        of_visitor().check(each)
    command += ["-r", str(settings.signature), "-T", spell_bound(settings.bound), *flags(settings)]
    if arguments.seed is not None:
        command.append(f"--seed={settings.seed}")
    return command


def run(argv: list[str]) -> int:
    parser = Parser(
        "serve", "Give each visitor an explorer in a browser, starting from your settings."
    )
    add = parser.add_argument_group("server").add_argument
    add("--host", default="127.0.0.1", help="0.0.0.0 lets the network in (default: %(default)s)")
    add("--port", default="8000", help="0 takes any that is free (default: %(default)s)")
    add("--public-url", metavar="URL", help="the address that visitors use, behind a proxy")
    add("--max-visitors", metavar="N", default="30", help="at one time (default: %(default)s)")
    add("--work-minutes", metavar="M", default="30", help="of computing a visit (default: 30)")
    add(
        "--idle-minutes",
        metavar="M",
        default="5",
        help="until an untouched seat pauses; 0: never (default: 5)",
    )
    add_explorer_arguments(parser)
    arguments = parser.parse_args(argv)
    command, seats = (
        _explorer_command(arguments),
        parse_positive(arguments.max_visitors, "--max-visitors"),
    )
    if (port := parse_count(arguments.port, "--port")) > 65535:
        raise InputError("--port can be at most 65535")
    addresses = Addresses(arguments.host, arguments.public_url)
    try:
        from ..serve.classroom import Classroom  # spares start-up time, and is optional
    except ImportError:
        raise InputError(
            'serve needs textual-serve: pip install ".[serve]" in the checkout'
        ) from None

    def announce(address: str) -> None:
        if not is_loopback(arguments.host):
            tell("Anyone who can reach this machine can now use its processors, with no password.")
        public = f" for {addresses.public_url}" if addresses.public_url else ""
        print(f"Serving cubic-tui at {address}{public} (Ctrl-C stops it)", flush=True)

    async def serve() -> None:
        stopped = asyncio.Event()
        with suppress(NotImplementedError):  # on Windows
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
        await Classroom(command, addresses, port, seats, tell).run(announce, stopped)

    try:
        asyncio.run(serve())
    except (OSError, UnicodeError) as error:
        cause = reason(error) if isinstance(error, OSError) else "that is not a host's name"
        raise WorkError(f"cannot listen on {arguments.host}, port {port}: {cause}") from None
    return 0
