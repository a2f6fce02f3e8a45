"""Add a moment to a lesson file as its last scene. What the file holds is never written again."""

import codecs
import json
from collections.abc import Mapping
from typing import Any

from ..engine.errors import InputError
from ..text.named_settings import given_by
from .loader import parse_lesson
from .opening import scene_values

_HEADING = """title = {title}

# Each [[scene]] below is one screen. Edit, reorder or comment on them as you like.
"""


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_toml(x)}" for key, x in value.items()) + " }"
    if isinstance(value, list):
        return _toml(value[0]) if len(value) == 1 else f"[{', '.join(map(_toml, value))}]"
    # JSON's texts, numbers and truth values are TOML's, but that DEL must be escaped.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def scene_text(say: str, texts: Mapping[str, str], more: Mapping[str, Any]) -> str:
    """The TOML of a scene at the moment that `texts` name. `more` has further keys of the scene.

    It states all that it could take from the scene before, so scenes can be reordered.
    """
    values = {"say": say, "settings": given_by(texts), "attempts": 0, **scene_values(texts), **more}
    if "forms" in values:
        values["forms"] = [form.replace(",", " ") for form in values["forms"]]
    if "splitting" in values["show"]:
        values.setdefault("prime", 2)
    return "".join(["[[scene]]\n", *(f"{key} = {_toml(x)}\n" for key, x in values.items())])


def addition(earlier: bytes, title: str, scene: str) -> bytes:
    """What to append to a lesson file's bytes, in their own encoding and line ends.

    An empty file gets the `title`. Raises `InputError` unless the whole is then a lesson.
    """
    boms = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
    encoding = boms.get(earlier[:2], "utf-8")
    text = earlier.decode(encoding, "replace").removeprefix("\ufeff")
    start = "" if text.strip() else _HEADING.format(title=_toml(title))
    gap = "\n" if not text or text.endswith("\n") else "\n\n"
    added = f"{start}{gap}{scene}".replace("\n", "\r\n" if "\r\n" in text else "\n")
    try:
        data = added.encode(encoding)
    except UnicodeError:
        raise InputError("the sentence has a character that cannot be written") from None
    parse_lesson(earlier + data)
    return data
