"""cubic-tui open: browse a saved sample in the explorer."""

from ..formats.paths import user_path
from ..formats.reading.reader import load
from ..lessons.opening import Opening
from ..playback.session import Session
from .arguments import Parser, given_settings
from .console import ProgressBar
from .explore import add_pictures_argument, add_theme_argument, open_explorer, require_terminal


def run(argv: list[str]) -> int:
    parser = Parser(
        "open", "Browse a saved sample. One of our exports can be replayed and continued."
    )
    parser.add_argument("file", metavar="FILE", help="CSV, JSON Lines, plain or .xlsx")
    parser.add_column()
    parser.add_range(required=False)
    add_theme_argument(parser)
    add_pictures_argument(parser)
    parser.add_settings()
    arguments = parser.parse_intermixed_args(argv)
    with ProgressBar("reading", 1, None) as bar:
        saved = load(
            user_path(arguments.file),
            given_settings(arguments),
            bar.update,
            column=arguments.column,
        )
    require_terminal("cubic-tui check FILE")
    return open_explorer(
        Session(saved.settings, saved), Opening(is_paused=True), arguments.theme, arguments.pictures
    )
