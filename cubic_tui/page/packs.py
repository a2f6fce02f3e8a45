"""The packs, which hold all that the page's Pythons load. `static/packs.js` reads them.

A pack is gzipped. It has the length of its index in four bytes, the index as a JSON list of paths
and sizes, and then the files, smallest first. So a host need not compress anything.
"""

import gzip
import io
import json
import re
import tempfile
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import cache
from .exports import without_unused_exports
from .parts import PARTS, Files, run_tool, unzipped

PACKAGE = Path(__file__).resolve().parents[1]
_COMPILER = Path(__file__).with_name("compile.mjs")
_RECIPE = "packs.py", "exports.py", _COMPILER.name
_RUNTIME = "pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"
_UNUSED = re.compile(
    r"""(.*/)?(tests?|testing|include|_examples|_pyinstaller)/ | .*\.(pyi|pxd|pyx|h|c|a|scm)$
    | .*_tests\.cpython | .*\.dist-info/(?!METADATA)
    | numpy/(f2py|_core/lib|random/lib)/ | textual/demo/
    | pygments/lexers/(?!__init__|_mapping|python\.|special)
    | (_pyrepl|pydoc_data|unittest|xmlrpc|wsgiref)/""",
    re.VERBOSE,
)


def packed(files: Files) -> bytes:
    files = dict(sorted(files.items(), key=lambda file: len(file[1])))
    index = json.dumps([(path, len(content)) for path, content in files.items()]).encode()
    return gzip.compress(b"".join([len(index).to_bytes(4), index, *files.values()]), 6, mtime=0)


def _zipped(files: Files) -> bytes:
    """A zip file that is not compressed, and is the same whenever it is made."""
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as zipped:
        for path, content in files.items():
            zipped.writestr(zipfile.ZipInfo(path), content)
    return archive.getvalue()


def _compiled(files: Files, optimise: int) -> Files:
    """The files that are used, with bytecode in place of each source.

    The page's own Python makes it, under Node, since bytecode suits only one version.
    """
    used = {path: content for path, content in files.items() if not _UNUSED.match(path)}
    with tempfile.TemporaryDirectory() as folder:
        sources = _zipped({path: x for path, x in used.items() if path.endswith(".py")})
        for name, content in {**PARTS["pyodide"].files(), "sources.zip": sources}.items():
            Path(folder, name).write_bytes(content)
        Path(folder, _COMPILER.name).write_bytes(_COMPILER.read_bytes())
        _stand_in_for_websockets(Path(folder))
        run_tool("node", [_COMPILER.name, str(optimise)], folder, "Python could not be compiled")
        bytecode = unzipped(Path(folder, "bytecode.zip").read_bytes())
    return {path: x for path, x in used.items() if not path.endswith(".py")} | bytecode


def _stand_in_for_websockets(folder: Path) -> None:
    """Under Node, Pyodide imports the package ws. Compiling opens no socket, so it can be empty."""
    (folder / "node_modules/ws").mkdir(parents=True)
    (folder / "node_modules/ws/index.js").touch()


def _python() -> Files:
    files = PARTS["pyodide"].files()
    library = _zipped(_compiled(unzipped(files["python_stdlib.zip"]), optimise=2))
    return {**{name: files[name] for name in _RUNTIME}, "python_stdlib.zip": library}


def _wheels(pack: str) -> Files:
    wheels = (without_unused_exports(part.files()) for part in PARTS.values() if part.pack == pack)
    return _compiled({path: x for wheel in wheels for path, x in wheel.items()}, optimise=2)


def own_files() -> Files:
    """This package's Python and its data, as it is installed."""
    paths = (x for x in PACKAGE.rglob("*") if x.suffix in (".py", ".toml", ".csv", ".tcss"))
    return {x.relative_to(PACKAGE.parent).as_posix(): x.read_bytes() for x in sorted(paths)}


_MAKERS: dict[str, Callable[[], Files]] = {
    "python": _python,
    "numbers": partial(_wheels, "numbers"),
    "screen": partial(_wheels, "screen"),
    "explorer": lambda: _compiled(own_files(), optimise=0),
}
PACK_NAMES = tuple(_MAKERS)


def pack(name: str) -> bytes:
    """The pack of this name, from the cache if nothing that it is made from has changed."""
    own = own_files() if name == "explorer" else {}
    recipe = [Path(__file__).with_name(name).read_bytes() for name in _RECIPE]
    key = cache.digest([*recipe, repr(PARTS), *own, *own.values()])
    return cache.recall(f"pack {name}", key) or cache.keep(
        f"pack {name}", key, packed(_MAKERS[name]())
    )
