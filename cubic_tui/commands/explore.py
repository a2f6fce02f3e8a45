"""cubic-tui: the explorer."""

import os
import sys
from argparse import SUPPRESS, Namespace
from contextlib import suppress
from pathlib import Path

from ..engine.errors import InputError, quoted
from ..engine.settings import Settings
from ..explorer.delivery import OwnFiles
from ..explorer.preferences import PICTURES
from ..explorer.surroundings import of_visitor
from ..formats.paths import user_path
from ..lessons.links import command_of
from ..lessons.loader import MOST_BYTES, built_in, load_lesson
from ..lessons.opening import OPENING_KEYS, Opening, opening_of_lesson, opening_of_run
from ..lessons.recording import addition
from ..palettes import PALETTES
from ..playback.session import Session
from ..processes.failures import log_advice
from ..processes.lifetime import end_with
from ..text.spelling import use_ascii
from .arguments import Parser, given_settings, maybe_a_power, settings_from
from .console import tell, tell_command
from .main import COMMANDS, FAILED

_MOMENT_FLAGS = {
    "beside": ("NAME=VALUE,…", 'run a second sampler that differs so, as in "bound=1e12"'),
    "attempts": ("N", "count the first N attempts, and wait there"),
    "attempt": ("K", "wait at the end of this attempt"),
    "at": ("STEP", "or at this step of it, such as box or irreducible"),
    "precision": ("P", "in its iteration with P digits (default: the last)"),
    "digits": ("NAME=DIGITS,…", "choose the first binary digits of its reals"),
    "show": ("NAME", "a panel, a chart or a picture, such as ring, funnel or slice"),
    "play": ("SPEED", 'play on, as in "3 steps/s" or "flat out"'),
    "prime": ("P", "of the chart splitting"),
    "forms": ("FORM[;FORM]", "for a picture, in place of the last accepted form"),
    "fold": ("N", "how many pieces of a patch are folded; or all, or uncut"),
    "steer": ("T,S", "the draw to which the box or the ellipse is moved"),
    "point": ("X,Y", "the point that is chosen in the slice"),
    "moves": ("MOVES", 'made in a picture, as in "shear 1, swap"'),
}


def add_theme_argument(parser: Parser) -> None:
    parser.add_argument("--theme", choices=PALETTES, help="default: the last one chosen with t")


def add_pictures_argument(parser: Parser) -> None:
    parser.add_argument(
        "--pictures",
        choices=PICTURES.values,
        help="draw them in cells, or in true pixels; default: auto, or the last choice made with j",
    )


def add_explorer_arguments(parser: Parser) -> None:
    parser.add_range(required=False)
    parser.add_argument("--paused", action="store_true", help="wait at the first step")
    parser.add_argument(
        "--stop-at", metavar="N", type=maybe_a_power, help="pause at the N-th accepted sample"
    )
    lessons = ", ".join(built_in())
    parser.add_argument("--lesson", metavar="NAME", help=f"{lessons}; or the path of your own")
    parser.add_argument("--scene", metavar="N", help="the lesson's scene to start at")
    parser.add_argument("--student", metavar="NAME", help="whose homework it is (default: ask)")
    add_theme_argument(parser)
    parser.add_settings()
    moment = parser.add_argument_group("a moment, named as in a lesson's scene")
    for key, (metavar, help) in _MOMENT_FLAGS.items():
        moment.add_argument(f"--{key}", metavar=metavar, help=help)


def opening_texts(arguments: Namespace) -> dict[str, str]:
    """What the command line gives for each of `OPENING_KEYS`."""
    given = {key: getattr(arguments, key) for key in OPENING_KEYS}
    return {key: text for key, text in given.items() if text is not None}


def opening_from(arguments: Namespace) -> tuple[Settings, Opening]:
    texts = opening_texts(arguments)
    if arguments.lesson is None:
        settings = settings_from(arguments)
        return settings, opening_of_run(texts, settings, arguments.paused)
    lesson = load_lesson(arguments.lesson)
    opening = opening_of_lesson(texts, lesson, bool(given_settings(arguments)))
    return lesson.scenes[opening.scene].settings, opening


def _check_recording(path: Path) -> None:
    """Raise `InputError` now, and not in the lecture, if no scene could be added to this file."""
    if path.is_dir() or not path.absolute().parent.is_dir():
        raise InputError(f"--record names a file in a folder that exists, not {quoted(str(path))}")
    earlier = OwnFiles().so_far(path, MOST_BYTES + 1)
    try:
        addition(earlier, "Demo", '[[scene]]\nsay = "A trial"\n')
    except InputError as error:
        raise InputError(f"no scene can be added to {path.name}: {error}") from None


def _is_in_notebook() -> bool:
    """Whether Jupyter runs this command. Its kernel gives a terminal that no one can type in."""
    return os.environ.get("TERM") == "xterm-color" and os.environ.get("GIT_PAGER") == "cat"


def require_terminal(instead: str) -> None:
    """Raise InputError if there is no usable terminal, and suggest the command `instead`."""
    if _is_in_notebook():
        raise InputError(
            "the explorer needs a terminal. In a notebook, use the Python API:\n"
            "  from cubic_tui import sample\n"
            "  list(sample(10, signature=3, bound=10**6))"
        )
    attached = sys.stdin and sys.stdout and sys.stdin.isatty() and sys.stdout.isatty()
    if not attached or os.environ.get("TERM") == "dumb":
        raise InputError(f"the explorer needs a terminal. Without one, try: {instead}")


def _choose_colour_system() -> None:
    """Correct Textual's guess of a terminal's colours, before Textual is imported."""
    term = os.environ.get("TERM")
    if term == "xterm" and "XTERM_VERSION" in os.environ:  # it has more than the 16 that it claims
        os.environ.setdefault("TEXTUAL_COLOR_SYSTEM", "truecolor")
    elif term == "mlterm":  # it cuts off the long codes of bold text in true colours
        os.environ.setdefault("TEXTUAL_COLOR_SYSTEM", "256")


def open_explorer(
    session: Session,
    opening: Opening,
    theme: str | None,
    pictures: str | None = None,
    visit: tuple[float, float | None, str | None] | None = None,
    record: str | None = None,
) -> int:
    """Run the explorer until it quits, and return the exit status.

    The arguments are those of `Explorer`. A `visit` through `serve` has those of `of_visitor`.
    `record` names the lesson file to which kept moments go.
    """
    _choose_colour_system()
    from ..explorer.app import Explorer  # spares the start-up time of `--help` and `serve`
    from ..explorer.moments import texts_of_moment

    surroundings = of_visitor(*visit) if visit else None
    app = Explorer(session, opening, theme, pictures, surroundings)
    app.resources.recording = record or app.resources.recording
    try:
        app.run()
    finally:
        if app.return_code == FAILED:
            tell(f"The explorer has crashed. {log_advice()}.")
        for words, way_on in app.resources.ways_on:
            tell_command(words, way_on)
        dashboard = app.main.dashboard
        if not visit and dashboard.session.is_seen and (command := dashboard.session.command()):
            if dashboard.session.first == 1:
                tell_command(
                    "This command reopens that moment:", command_of(texts_of_moment(dashboard))
                )
            if dashboard.session.tally.accepted or not dashboard.course:
                tell("This command gives the samples of that run:")
                with suppress(OSError):  # the terminal may have been closed
                    print(command, flush=True)
    return app.return_code or 0


def run(argv: list[str]) -> int:
    commands = "".join(f"\n  cubic-tui {name} {does}" for name, does in COMMANDS.items())
    parser = Parser(
        "",
        "Watch exact random sampling of cubic rings, step by step (default: -r 3 -T 1e6).\n"
        "The algorithm is from F. Gundlach, “Sampling cubic rings”, arXiv:2405.13734.",
        f"other commands, each with its own --help:{commands}",
    )
    add_explorer_arguments(parser)
    add_pictures_argument(parser)
    parser.add_argument(
        "--record", metavar="FILE", help="the lesson to which the key * adds (default: demo.toml)"
    )
    for flag in ("--visitor-seconds", "--idle-seconds"):  # given by `serve`
        parser.add_argument(flag, type=float, help=SUPPRESS)
    parser.add_argument("--progress-folder", help=SUPPRESS)
    if argv and not argv[0].startswith("-"):
        parser.error(f"{argv[0]!r} is none of the commands {', '.join(COMMANDS)}")
    arguments = parser.parse_args(argv)
    settings, opening = opening_from(arguments)
    if arguments.record is not None:
        _check_recording(user_path(arguments.record))
    visit = None
    if arguments.visitor_seconds is None:
        require_terminal("cubic-tui sample 10 3 1e6")
    else:
        visit = arguments.visitor_seconds, arguments.idle_seconds, arguments.progress_folder
        end_with(os.getppid())
        use_ascii(arguments.ascii)  # the server's locale says nothing about the browser
    return open_explorer(
        Session(settings), opening, arguments.theme, arguments.pictures, visit, arguments.record
    )
