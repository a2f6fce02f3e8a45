"""What the static page and `serve` both give a browser: the font, its style and a script."""

from pathlib import Path

from .font import FACES, font

STATIC = Path(__file__).with_name("static")


def shared_files() -> dict[str, bytes]:
    texts = {name: (STATIC / name).read_bytes() for name in ("manners.js", "manners.css")}
    return texts | {f"{face}.woff": font(face) for face in FACES}
