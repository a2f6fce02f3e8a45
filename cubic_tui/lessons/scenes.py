"""Read one scene from its TOML table. What the table leaves out comes from the scene before."""

from dataclasses import replace

from ..engine.arithmetic.arrays import pack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError
from ..engine.families import all_options, make_settings, parse_form
from ..engine.family import PATCH
from ..engine.pictures.study import parse_draw, parse_moves
from ..engine.settings import Settings
from ..engine.statistics.report import PRIMES
from ..text.beside import second_settings
from ..text.chosen import parse_digits, parse_point
from ..text.speeds import SPEEDS
from ..text.spelling import printable
from .lesson import ALL_FOLDS, BOARD, NAMED_FOLDS, PANELS, Place, Scene, sights
from .questions import CHECK_KEYS, read_check
from .table import TomlTable, check_among, check_type

MOST_CHARACTERS = 400  # of what a scene says: six lines at 80 columns
MOST_QUESTION = 150

_BOARD_LINES, _BOARD_COLUMNS = 13, 76  # what fits at 80×24 above three lines of words

# A scene does not take these keys from the one before, but an answer takes them from its question.
_KEPT_BY_ANSWER = ("forms", "fold", "board", "steer", "point", "moves", "shows_patch")
_PLACE_KEYS = ("attempt", "digits", "precision", "at")
_STATE_KEYS = (
    "settings",
    "beside",
    "show",
    "attempts",
    *_PLACE_KEYS,
    "play",
    "prime",
    "hint",
    *_KEPT_BY_ANSWER,
)
SCENE_KEYS = ("title", "say", *_STATE_KEYS, "ask", "answer", "reveal", "prints_answer", *CHECK_KEYS)
_SETTING_TYPES: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(("family", "without"), (str,)),
    **dict.fromkeys(("signature", "seed"), (int,)),
    "bound": (int, str),
}
_SPEEDS = {speed.label: speed for speed in SPEEDS}
_OF_A_RUN = ("outcomes", "digits", "recent", "samples")
_SOME_ATTEMPTS = 2000  # for a scene that would otherwise show the counts of none


def read_scene(table: TomlTable, previous: Scene | None, is_homework: bool = False) -> Scene:
    """The scene that a [[scene]] table describes, with its question and answer if it has them."""
    scene = read_state(table, previous, table.prose("say", MOST_CHARACTERS, required=True))
    scene = replace(scene, title=table.words("title", 40))
    if not table.values.keys() & {"ask", "answer", "reveal", "prints_answer", *CHECK_KEYS}:
        return scene
    ask = table.prose("ask", MOST_QUESTION, required=True)
    said = table.prose("answer", MOST_CHARACTERS, required=not is_homework)
    reveal = table.within("reveal", table.get("reveal", dict) or {}, _STATE_KEYS)
    answer = read_state(reveal, scene, said, is_answer=True)
    kept = {key: getattr(scene, key) for key in _KEPT_BY_ANSWER if key not in reveal.values}
    if answer.settings.family is not scene.settings.family:
        kept = {"board": answer.board}
    answer = replace(answer, title=scene.title, **kept)
    check, prints = read_check(table, scene), bool(table.get("prints_answer", bool))
    return replace(scene, ask=ask, check=check, answer=answer, prints_answer=prints)


def read_state(
    table: TomlTable, previous: Scene | None, say: str, is_answer: bool = False
) -> Scene:
    """A scene with the words `say`, and the run and panels that the table or `previous` gives."""
    settings = _settings(table, previous)
    family = settings.family
    same_run = previous if previous and previous.settings == settings else None
    asked = 0 if table.get("attempts", int) == 0 else table.number("attempts")
    place = _place(table, settings, same_run.place if same_run and is_answer else None)
    play = _SPEEDS.get(table.choice("play", str, _SPEEDS) or "")
    if same_run and asked is None and not place:
        place = same_run.place
    attempts = (same_run.attempts if same_run else 0) if asked is None else asked

    show = table.one_or_two("show")
    with table.about("show"):
        for name in show:
            check_among(name, sights(family), "show")
        if len(set(show)) < len(show):
            raise InputError("the two things that show names must differ")
    before = [name for name in previous.show if name in sights(family)] if previous else []
    board = previous.board if previous and is_answer else ""
    if "board" in table.values:
        board, before = _board(table), [BOARD]
    show = show or [name for name in before if board or name != BOARD] or [PANELS[0]]
    with table.about("show"):
        if BOARD in show and not board:
            raise InputError(f'show = "{BOARD}" needs board = "…" in the same scene')
    with table.about("board"):
        if "board" in table.values and BOARD not in show:
            raise InputError(f'board needs "{BOARD}" among the things that show names')
    steer, moves = table.get("steer", str), table.get("moves", str) or ""
    with table.about("steer"):
        point = None if steer is None else parse_draw(steer, "steer")
    with table.about("point"):
        chosen = None if (text := table.get("point", str)) is None else parse_point(text, "point")
    with table.about("moves"):
        made = parse_moves(moves)
    if asked is None and not (attempts or play) and set(show) & {*_OF_A_RUN, *family.charts}:
        attempts = _SOME_ATTEMPTS
    return Scene(
        title="",
        say=say,
        settings=settings,
        show=tuple(show),
        attempts=attempts,
        place=place,
        play=play,
        prime=table.choice("prime", int, PRIMES) or (previous.prime if previous else PRIMES[0]),
        forms=_forms(table, settings, show),
        fold=_fold(table),
        board=board,
        beside=_beside(table, settings, previous),
        hint=table.words("hint", MOST_QUESTION),
        steer=point,
        point=chosen,
        moves=made,
        shows_patch=table.get("shows_patch", bool) is not False,
    )


def _board(table: TomlTable) -> str:
    lines = [line.rstrip() for line in printable(table.get("board", str) or "").split("\n")]
    text = "\n".join(lines).strip("\n")
    with table.about("board"):
        if not text or text.count("\n") >= _BOARD_LINES or max(map(len, lines)) > _BOARD_COLUMNS:
            raise InputError(
                f"a board has 1 to {_BOARD_LINES} lines of at most {_BOARD_COLUMNS} characters"
            )
    return text


def _settings(table: TomlTable, previous: Scene | None) -> Settings:
    given = table.get("settings", dict)
    if given is None and previous:
        return previous.settings
    types = _SETTING_TYPES | {name: option.types for name, option in all_options().items()}
    with table.about("settings"):
        for key, value in (given or {}).items():
            check_among(key, types, "a setting")
            check_type(key, value, types[key])
        return make_settings(**{"seed": 1, **(given or {})})


def _beside(table: TomlTable, settings: Settings, previous: Scene | None) -> Settings | None:
    """The second run's settings. They last until `beside` or `settings` is given again."""
    given = table.get("beside", dict)
    if given is None:
        return previous.beside if previous and "settings" not in table.values else None
    with table.about("beside"):
        for key, value in given.items():
            check_type(key, value, (str, int, bool))
        texts = {key: str(int(x)) if isinstance(x, bool) else str(x) for key, x in given.items()}
        return second_settings(settings, texts) if texts else None


def _place(table: TomlTable, settings: Settings, asked: Place | None) -> Place | None:
    """The step that the table's keys attempt, digits, precision and at name; None without them.

    An answer that names no attempt stays in that of its question, which is at `asked`.
    """
    if "attempt" in table.values or not table.values.keys() & set(_PLACE_KEYS):
        asked = None
    sampler, chosen = settings.sampler, table.get("digits", dict) or {}
    with table.about("digits"):
        for name, text in chosen.items():
            check_among(name, [real.name for real in sampler.reals], "a real")
            check_type(name, text, (str,))
        digits = {name: parse_digits(text, name) for name, text in chosen.items()}
    for key in _PLACE_KEYS:
        with table.about(key):
            if key in table.values and "attempt" not in table.values and not asked:
                raise InputError(f"{key} needs attempt = K in the same scene")
    precision = table.number("precision")
    with table.about("precision"):
        if precision and (precision == 1 or precision.bit_count() > 1):
            raise InputError("precision is one of 2, 4, 8, …")
    attempt, at = (
        table.number("attempt"),
        table.choice("at", str, [s.name for s in sampler.steps()]),
    )
    if asked:
        return Place(asked.attempt, digits or asked.digits, precision, at)
    return Place(attempt, digits, precision, at) if attempt else None


def _forms(table: TomlTable, settings: Settings, show: list[str]) -> tuple[Form, ...]:
    texts = table.one_or_two("forms")
    with table.about("forms"):
        studies = set(show) & set(settings.family.studies)
        if texts and not ({"ring", PATCH} & set(show) or studies):
            raise InputError(f'forms needs show = "ring" or a picture such as "{PATCH}"')
        if len(texts) == len(show) == 2 and {"ring", PATCH} & set(show):
            raise InputError("two forms take two panels, so show names one thing")
        family = settings.family
        forms = [parse_form(text, family.name)[1] for text in texts]
        if forms and not family.description().invariants_of(pack(forms, len(forms[0])))[0].all():
            raise InputError("a form whose discriminant is 0 cannot be shown")
    return tuple(forms)


def _fold(table: TomlTable) -> int:
    """How many pieces of a patch to fold: the table's number, or the code for "all" or "uncut"."""
    fold = table.values.get("fold", 0)
    with table.about("fold"):
        if isinstance(fold, str) and fold in NAMED_FOLDS:
            return NAMED_FOLDS[fold]
        if not (type(fold) is int and 0 <= fold <= ALL_FOLDS):
            raise InputError('fold is a number of pieces, "all" or "uncut"')
    return fold
