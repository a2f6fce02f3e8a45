"""Drop the exports of WebAssembly libraries that no module imports. Their code is not touched.

The loader makes several objects for every export, in every worker, and FLINT has 14,000 of them.
The layout is that of the WebAssembly specification, chapter "Binary Format".
"""

import io
from collections.abc import Iterator

from .parts import Files

_HEADER_BYTES = 8
_IMPORTS, _EXPORTS = 2, 7  # sections
_FUNCTION, _TABLE, _MEMORY, _GLOBAL, _TAG = range(5)


class _Reader(io.BytesIO):
    def number(self) -> int:
        """An unsigned integer, written seven bits to a byte with the lowest first."""
        low = self.read(1)[0]
        return low if low < 128 else low - 128 + (self.number() << 7)

    def text(self) -> bytes:
        return self.read(self.number())


def _written(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _written(number >> 7)


def _sections(module: bytes) -> Iterator[tuple[int, bytes]]:
    reader = _Reader(module[_HEADER_BYTES:])
    while kind := reader.read(1):
        yield kind[0], reader.text()


def _imported_names(module: bytes) -> Iterator[bytes]:
    reader = _Reader(dict(_sections(module))[_IMPORTS])
    for _ in range(reader.number()):
        _, name, kind = reader.text(), reader.text(), reader.number()
        yield name
        if kind in (_TABLE, _GLOBAL, _TAG):
            reader.read(1)  # a type
        if kind in (_TABLE, _MEMORY) and reader.number() & 1:  # it has a largest size too
            reader.number()
        reader.number()


def _only(names: set[bytes], exports: bytes) -> bytes:
    reader, kept = _Reader(exports), []
    for _ in range(reader.number()):
        start, name = reader.tell(), reader.text()
        reader.number(), reader.number()  # its kind and its index
        if name in names or name.startswith(b"__"):  # the loader itself calls some of those
            kept.append(exports[start : reader.tell()])
    return _written(len(kept)) + b"".join(kept)


def without_unused_exports(files: Files) -> Files:
    """A wheel's files, in which each library in a folder `.libs` exports only what is imported."""
    modules = {path: content for path, content in files.items() if path.endswith(".so")}
    names = {name for module in modules.values() for name in _imported_names(module)}

    def trimmed(module: bytes) -> bytes:
        sections = ((k, _only(names, x) if k == _EXPORTS else x) for k, x in _sections(module))
        return module[:_HEADER_BYTES] + b"".join(
            bytes([kind]) + _written(len(body)) + body for kind, body in sections
        )

    return files | {path: trimmed(x) for path, x in modules.items() if ".libs/" in path}
