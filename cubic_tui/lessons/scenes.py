"""Read one scene from its TOML table. What the table leaves out comes from the scene before."""

from dataclasses import replace

from ..engine.arithmetic.arrays import pack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError
from ..engine.families import all_options, make_settings, parse_form
from ..engine.family import PATCH
from ..engine.settings import Settings
from ..engine.statistics.report import PRIMES
from ..text.chosen import parse_digits
from ..text.speeds import SPEEDS
from .lesson import ALL_FOLDS, NAMED_FOLDS, PANELS, Place, Scene, sights
from .table import TomlTable, check_among, check_type

MOST_CHARACTERS = 400  # of what a scene says: six lines at 80 columns
MOST_QUESTION = 150

_PLACE_KEYS = ("attempt", "digits", "precision", "at")
_STATE_KEYS = ("settings", "show", "attempts", *_PLACE_KEYS, "play", "prime", "forms", "fold")
SCENE_KEYS = ("title", "say", *_STATE_KEYS, "ask", "answer", "reveal")
_SETTING_TYPES: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(("family", "without"), (str,)),
    **dict.fromkeys(("signature", "seed"), (int,)),
    "bound": (int, str),
}
_SPEEDS = {speed.label: speed for speed in SPEEDS}
_OF_A_RUN = ("outcomes", "digits", "recent", "samples")
_SOME_ATTEMPTS = 2000  # for a scene that would otherwise show the counts of none


def read_scene(table: TomlTable, previous: Scene | None) -> Scene:
    """The scene that a [[scene]] table describes, with its question and answer if it has them."""
    scene = _read_state(table, previous, table.words("say", MOST_CHARACTERS, required=True))
    scene = replace(scene, title=table.words("title", 40))
    if not table.values.keys() & {"ask", "answer", "reveal"}:
        return scene
    ask = table.words("ask", MOST_QUESTION, required=True)
    said = table.words("answer", MOST_CHARACTERS, required=True)
    reveal = table.within("reveal", table.get("reveal", dict) or {}, _STATE_KEYS)
    answer = _read_state(reveal, scene, said)
    kept = {key: getattr(scene, key) for key in ("forms", "fold") if key not in reveal.values}
    if answer.settings.family is not scene.settings.family:
        kept = {}
    return replace(scene, ask=ask, answer=replace(answer, title=scene.title, **kept))


def _read_state(table: TomlTable, previous: Scene | None, say: str) -> Scene:
    """A scene with the words `say`, and the run and panels that the table or `previous` gives."""
    settings = _settings(table, previous)
    family = settings.family
    same_run = previous if previous and previous.settings == settings else None
    attempts, place = table.number("attempts"), _place(table, settings)
    play = _SPEEDS.get(table.choice("play", str, _SPEEDS) or "")
    if same_run and not (attempts or place):
        place = same_run.place
    attempts = attempts or (same_run.attempts if same_run else 0)

    show = table.one_or_two("show")
    with table.about("show"):
        for name in show:
            check_among(name, sights(family), "show")
        if len(set(show)) < len(show):
            raise InputError("show names two different things")
    before = [name for name in previous.show if name in sights(family)] if previous else []
    show = show or before or [PANELS[0]]
    if not (attempts or play) and set(show) & {*_OF_A_RUN, *family.topics}:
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
    )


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


def _place(table: TomlTable, settings: Settings) -> Place | None:
    """The step that the table's keys attempt, digits, precision and at name; None without them."""
    sampler, chosen = settings.sampler, table.get("digits", dict) or {}
    with table.about("digits"):
        for name, text in chosen.items():
            check_among(name, [real.name for real in sampler.reals], "a real")
            check_type(name, text, (str,))
        digits = {name: parse_digits(text, name) for name, text in chosen.items()}
    for key in _PLACE_KEYS:
        with table.about(key):
            if key in table.values and "attempt" not in table.values:
                raise InputError(f"{key} needs attempt = K in the same scene")
    precision = table.number("precision")
    with table.about("precision"):
        if precision and (precision == 1 or precision.bit_count() > 1):
            raise InputError("precision is one of 2, 4, 8, …")
    attempt, at = (
        table.number("attempt"),
        table.choice("at", str, [s.name for s in sampler.steps()]),
    )
    return Place(attempt, digits, precision, at) if attempt else None


def _forms(table: TomlTable, settings: Settings, show: list[str]) -> tuple[Form, ...]:
    texts = table.one_or_two("forms")
    with table.about("forms"):
        if texts and not {"ring", PATCH} & set(show):
            raise InputError(f'forms needs show = "ring" or "{PATCH}"')
        if len(texts) == len(show) == 2:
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
