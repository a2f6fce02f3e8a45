"""cubic-tui page: the explorer as a folder that any static host can serve."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..engine.errors import InputError, quoted
from ..engine.family import FIELDS
from ..engine.sampling.ordered import Workers
from ..formats.paths import user_path
from ..jobs.pari import why_no_pari
from ..jobs.running import answers
from ..lessons.lesson import Lesson
from ..lessons.loader import built_in, load_lesson
from ..page import cache
from ..page.folder import check_folder, write_folder
from ..page.packs import PACK_NAMES, own_files, pack
from ..page.parts import PARTS
from ..page.site import site_files
from ..processes.pool import Pool
from .arguments import Parser
from .console import ProgressBar, show, tell
from .handout import handout

_MOST_WORKERS = 4


def _own_lessons(texts: list[str]) -> dict[str, Path]:
    """The teacher's lesson files, by the names that links give them."""
    paths: dict[str, Path] = {}
    for path in map(user_path, texts):
        name = path.stem
        # Names that differ in case alone would share a handout on some disks.
        if name.casefold() in map(str.casefold, (*built_in(), *paths)):
            raise InputError(
                f"there is a lesson {quoted(name)} already. A lesson is linked by its file's "
                f"name, so give {path.name} another"
            )
        if not path.exists():
            raise InputError(f"there is no file {path}")
        if not name.isprintable() or "\\" in name:
            raise InputError(f"a link cannot have the name {quoted(name)}, so rename that file")
        paths[name] = path
    return paths


def _handout(lesson: Lesson, key: str) -> bytes:
    name = f"handout {lesson.name}"
    return cache.recall(name, key) or cache.keep(name, key, handout(lesson, False).encode())


def _needs_pari(lesson: Lesson) -> bool:
    return any(FIELDS in scene.show for _, scene in lesson.beats())


def _made(calls: list[Callable[[], bytes]]) -> list[bytes]:
    size, results = min(os.cpu_count() or 1, _MOST_WORKERS), []
    with ProgressBar("building", len(calls), None) as bar, Pool(size) as pool:
        for result in answers(calls, Workers(pool, len(calls))):
            results.append(result)
            bar.update(len(results))
    return results


def run(argv: list[str]) -> int:
    parser = Parser(
        "page",
        "Write the explorer as a folder that any static host can serve.\n"
        "This needs pip and npm, and fetches about 25 MB the first time.",
    )
    add = parser.add_argument
    add("-o", "--output", metavar="FOLDER", required=True)
    add("--lesson", metavar="FILE", action="append", default=[], help="add a lesson of your own")
    add("--force", action="store_true", help="replace the page that the folder holds")
    arguments = parser.parse_args(argv)
    folder, own = user_path(arguments.output), _own_lessons(arguments.lesson)
    check_folder(folder, arguments.force)
    paths = {**built_in(), **own}
    lessons = {name: load_lesson(name, paths) for name in paths}
    if reason := why_no_pari():
        for name in (name for name, lesson in lessons.items() if _needs_pari(lesson)):
            tell(f"Note: the handout of {name} will lack its charts, as {reason}")

    with ProgressBar("fetching", len(PARTS), None) as bar:
        for done, part in enumerate(PARTS.values(), 1):
            part.archive()
            bar.update(done)
    program = cache.digest([reason, *own_files().values()])
    keys = {name: cache.digest([program, path.read_bytes()]) for name, path in paths.items()}
    calls: list[Callable[[], bytes]] = [partial(pack, name) for name in PACK_NAMES]
    calls += [partial(_handout, lesson, keys[name]) for name, lesson in lessons.items()]
    made = iter(_made(calls))
    packs, handouts = {x: next(made) for x in PACK_NAMES}, {x: next(made) for x in lessons}
    sources = {name: path.read_bytes() for name, path in own.items()}
    write_folder(folder, site_files(packs, lessons, handouts, sources))
    show(f"The page is in {folder}. Put that folder on a web server, and share its address.")
    show("To try it first, run this in the folder and open http://localhost:8000")
    show("  python3 -m http.server")
    return 0
