"""Homework: read the keys that pose a question, and fill it in from a student's own attempts."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from ..engine.arithmetic.arrays import Array
from ..engine.errors import InputError, one_of
from ..engine.family import Quantities
from ..engine.sampling.batch import evaluate
from ..engine.sampling.digits import DigitStream
from ..engine.sampling.trace import Cause
from ..engine.settings import Settings
from .checks import Check, Choice, Number, Task
from .lesson import BOARD, Lesson, Posed, Scene
from .questions import exact, in_per_cent
from .table import TomlTable, check_among, check_type

HOMEWORK_KEYS = ("find", "quantity")
SPECIMEN = "a specimen student"
MOST_NAME = 80
_MOST_BOUND = 10**12
_OUTCOME = "outcome"
_QUOTED = re.compile(r"\{([A-Za-z][A-Za-z0-9_]*)\}")
# With `_hashed`, this decides what a name stands for, so it must never change.
_SCENES_APART = 300  # attempts, between the places where two scenes start to look
_BLOCK, _MOST_BLOCKS, _MOST_TRIED = 4096, 250, 60


def clean_name(typed: str) -> str:
    """A student's name as it is shown and stored. Raises `InputError` if it can be none."""
    name = " ".join(unicodedata.normalize("NFC", typed).split())
    if not name:
        raise InputError("a student's name is needed")
    if len(name) > MOST_NAME or any(unicodedata.category(x) in ("Cc", "Cs") for x in name):
        raise InputError(f"a student's name has at most {MOST_NAME} characters, all printable")
    return name


def name_key(name: str) -> str:
    """What is the same for all spellings of a name that differ only in case and spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _hashed(*texts: str) -> int:
    return int.from_bytes(hashlib.sha256("\0".join(texts).encode()).digest()[:4])


def _needed(scene: Scene) -> set[str]:
    """The names of the values that a question quotes or asks for. Its explanation has no say."""
    texts = scene.say, scene.board, scene.ask
    asked = [scene.posed.quantity] if scene.posed and scene.posed.quantity else []
    return {*asked, *(name for text in texts for name in _QUOTED.findall(text))}


@lru_cache(maxsize=8)
def _codes(settings: Settings, block: int) -> Array:
    sampler = settings.as_drawn().sampler
    return evaluate(sampler, DigitStream(settings.seed), 1 + block * _BLOCK, _BLOCK).outcomes


def _attempts(settings: Settings, outcome: Cause, first: int) -> Iterator[int]:
    """The numbers of the attempts from `first` on that end in this outcome."""
    code = settings.sampler.outcomes.index(outcome)
    for block in range(first // _BLOCK, first // _BLOCK + _MOST_BLOCKS):
        hits = (_codes(settings, block) == code).nonzero()[0].tolist()
        yield from (k for hit in hits if (k := 1 + block * _BLOCK + hit) >= first)


def _values(scene: Scene, outcome: Cause, first: int) -> Quantities:
    """The values of the first attempt from `first` on that ends so, and has all that is needed."""
    settings, needed, seen = scene.settings, _needed(scene), set[str]()
    stream = DigitStream(settings.seed)
    for _, attempt in zip(range(_MOST_TRIED), _attempts(settings, outcome, first), strict=False):
        values = settings.family.quantities(settings, stream, attempt)
        if needed <= values.keys():
            return values
        seen |= values.keys()
    if not seen:
        raise InputError(f"hardly any attempt with these settings ends as {outcome.name}")
    lacking = one_of(sorted(needed - seen or needed))
    raise InputError(f"an attempt that ends as {outcome.name} gives no sure value {lacking}")


def _written(value: object) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_written, value))})"
    if isinstance(value, Fraction):
        value = f"{Decimal(value.numerator) / value.denominator:.4f}".rstrip("0").removesuffix(".")
    return str(value).replace("-", "−")


def _filled(scene: Scene, index: int, seed: int) -> Scene:
    if (posed := scene.posed) is None:
        return scene
    scene = replace(scene, settings=replace(scene.settings, seed=seed))
    outcome = posed.outcomes[_hashed(str(seed), str(index)) % len(posed.outcomes)]
    values = _values(scene, outcome, 1 + index * _SCENES_APART)

    def fill(text: str) -> str:
        return _QUOTED.sub(lambda name: _written(values.get(name[1], name[0])), text)

    check = scene.check
    if posed.quantity and isinstance(check, Choice):
        check = replace(check, right=posed.outcomes.index(outcome) + 1)
    elif posed.quantity and isinstance(check, Number):
        if not isinstance(right := values[posed.quantity], int | Fraction):
            raise InputError(f"{posed.quantity} is no number, so it cannot be an answer")
        if isinstance(right, Fraction) and not check.within:
            raise InputError(f"{posed.quantity} is rounded, so its question needs within = …")
        check = replace(check, value=Fraction(right) * (100 if check.in_per_cent else 1))
    answer = replace(x, say=fill(x.say), board=fill(x.board)) if (x := scene.answer) else None
    say, board, ask = map(fill, (scene.say, scene.board, scene.ask))
    return replace(scene, say=say, board=board, ask=ask, check=check, answer=answer)


def for_student(lesson: Lesson, typed_name: str) -> Lesson:
    """The homework with this student's own values. The seed comes from the name and the title."""
    if not lesson.is_homework:
        raise InputError(f"{lesson.short_name} is no homework, so it is the same for every student")
    name = clean_name(typed_name)
    seed, scenes = _hashed(name_key(name), lesson.title), []
    for index, scene in enumerate(lesson.scenes):
        try:
            scenes.append(_filled(scene, index, seed))
        except InputError as error:
            raise InputError(f"{lesson.short_name}, scene {index + 1}: {error}") from None
    return replace(lesson, scenes=tuple(scenes), student=name)


def _outcomes(table: TomlTable, settings: Settings) -> tuple[Cause, ...]:
    given = table.values.get("find", "accepted")
    names = given if isinstance(given, list) else [given]
    known = {cause.name: cause for cause in settings.sampler.possible_outcomes}
    with table.about("find"):
        for name in names:
            check_type("find", name, (str,))
            check_among(name, known, "find")
        if not 1 <= len(set(names)) == len(names) <= 6:
            raise InputError("find names one outcome, or up to six different ones")
    return tuple(known[name] for name in names)


def _check(table: TomlTable, scene: Scene, posed: Posed) -> Check | None:
    """The scene's check. For a quantity, its right answer is yet to be filled in."""
    if not posed.quantity:
        return scene.check
    with table.about("quantity"):
        if scene.check or not scene.ask:
            raise InputError("quantity needs ask, and stands in place of number or choices")
        if posed.quantity == _OUTCOME and len(posed.outcomes) < 2:
            raise InputError(
                'to ask for the outcome, list the choices, as in find = ["cusp", "thinning"]'
            )
    if posed.quantity == _OUTCOME:
        return Choice(tuple(cause.label for cause in posed.outcomes), 1)
    return Number(Fraction(0), abs(exact(table, "within")), in_per_cent(table))


def as_homework(table: TomlTable, scene: Scene) -> Scene:
    """A scene of homework, with how it is posed if it quotes or asks for a student's values."""
    with table.about("task"):
        if isinstance(scene.check, Task):
            raise InputError("homework has no tasks, as their pictures say when they are done")
    if not (_needed(scene) or table.values.keys() & set(HOMEWORK_KEYS)):
        return scene
    with table.about("show"):
        if scene.show != (BOARD,):
            raise InputError("a scene with a student's values has a board, and shows only that")
    with table.about("settings"):
        if scene.settings.bound > _MOST_BOUND:
            raise InputError("for a student's values, T can be at most 10^12")
    posed = Posed(_outcomes(table, scene.settings), table.get("quantity", str) or "")
    return replace(scene, posed=posed, check=_check(table, scene, posed))
