"""The licences of all that the page holds."""

import re
from importlib.metadata import distribution
from pathlib import Path

from .. import __version__
from .font import DEJAVU
from .parts import PARTS

_IS_LICENCE = re.compile(r"(LICENSE|.*\.dist-info/(licenses/.*|LICEN[CS]E.*))", re.IGNORECASE)
# Pyodide's package comes without the texts of its licences.
_TEXTS = Path(__file__).with_name("licence_texts")


def _section(title: str, text: bytes) -> str:
    return f"{'=' * 79}\n{title}\n{'=' * 79}\n\n{text.decode(errors='replace').strip()}\n\n"


def licences() -> str:
    """One text that names each part, and gives its licences in full."""
    own = distribution("cubic-tui").read_text("licenses/LICENSE") or "The MIT licence."
    sections = [_section(f"cubic-tui {__version__}", own.encode())]
    for part in PARTS.values():
        found = {name: x for name, x in part.files().items() if _IS_LICENCE.fullmatch(name)}
        found |= {path.name: path.read_bytes() for path in sorted(_TEXTS.glob(f"{part.name}-*"))}
        sections += [_section(f"{part}: {x.split('.dist-info/')[-1]}", found[x]) for x in found]
    font = "The font, which is made from DejaVu Sans and DejaVu Sans Mono"
    sections.append(_section(font, (DEJAVU / "LICENSE_DEJAVU").read_bytes()))
    opening = (
        "This page holds the following programs, each under its own licence. Their code is\n"
        "unchanged, but is compiled and lacks unused files. Pyodide's source is at\n"
        "github.com/pyodide/pyodide. The others are published under the names given here.\n\n"
    )
    return opening + "".join(sections)
