"""All the files of the page, from its packs, its scripts and the lessons' handouts."""

import json
import re
from collections.abc import Mapping
from html import escape
from string import Template
from urllib.parse import quote

from ..figures import page
from ..lessons.lesson import Lesson
from .cache import digest
from .licences import licences
from .manners import STATIC, shared_files
from .packs import packed
from .parts import PARTS, Files

_OUTSIDE_ASSETS = "index.html", "offline.js"
_PACKAGES = "/lib/python3.14/site-packages"  # where `static/worker.js` unpacks
# By the names that they get here. Not every server knows the ending .mjs.
_BORROWED = {
    "xterm.js": ("@xterm/xterm", "lib/xterm.mjs"),
    "xterm.css": ("@xterm/xterm", "css/xterm.css"),
    "addon-fit.js": ("@xterm/addon-fit", "lib/addon-fit.mjs"),
}


def _scripts() -> Files:
    own = {
        x.name: x.read_bytes() for x in sorted(STATIC.iterdir()) if x.name not in _OUTSIDE_ASSETS
    }
    borrowed = {
        name: re.sub(rb"//# sourceMappingURL=.*", b"", PARTS[part].files()[path])
        for name, (part, path) in _BORROWED.items()
    }
    return own | borrowed | shared_files()


def _list_of_handouts(lessons: Mapping[str, Lesson]) -> str:
    items = (
        f'<li><p><a href="handouts/{quote(name)}.html">{escape(lesson.title)}</a>. '
        f'{escape(lesson.summary)} <a href="./#lesson={quote(name)}">Take it on screen.</a></p>'
        for name, lesson in lessons.items()
    )
    return page.page("Handouts", "Each lesson as a page to print.", ["<ol>", *items, "</ol>"])


def site_files(
    packs: Files, lessons: Mapping[str, Lesson], handouts: Files, own_lessons: Files
) -> Files:
    """The page's files. `handouts` and the teacher's `own_lessons` are by their lessons' names.

    A name in `assets` changes whenever the content does, so no browser mixes two builds.
    """
    paths = {name: f"lessons/{i}.toml" for i, name in enumerate(own_lessons)}
    packs = {**packs, "lessons": packed({paths[name]: x for name, x in own_lessons.items()})}
    urls = {name: f"assets/{name}-{digest([x])}.pack" for name, x in packs.items()}
    scripts = _scripts()
    folder = f"assets/{digest([*scripts, *scripts.values()])}"
    site = {
        "packs": {name: {"url": urls[name], "size": len(x)} for name, x in packs.items()},
        "lessons": {name: f"{_PACKAGES}/{path}" for name, path in paths.items()},
    }
    index = Template((STATIC / "index.html").read_text("utf-8")).substitute(
        scripts=folder, site=json.dumps(site).replace("<", r"\u003c")
    )
    files = {
        **{urls[name]: x for name, x in packs.items()},
        **{f"{folder}/{name}": x for name, x in scripts.items()},
        **{f"handouts/{name}.html": x for name, x in handouts.items()},
        "handouts.html": _list_of_handouts(lessons).encode(),
        "licences.txt": licences().encode(),
    }
    build = {"version": digest([index, *files.values()]), "files": ["./", *map(quote, files)]}
    offline = (
        f"const BUILD = {json.dumps(build)};\n".encode() + (STATIC / "offline.js").read_bytes()
    )
    return {**files, "index.html": index.encode(), "offline.js": offline}
