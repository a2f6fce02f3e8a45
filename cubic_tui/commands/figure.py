"""cubic-tui figure: a picture or a chart, as a file."""

import re
from argparse import Namespace
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError, one_of, quoted
from ..engine.families import DEFAULT_FAMILY, FAMILIES, family_named, make_settings, parse_form
from ..engine.family import PATCH, Family
from ..engine.notation.bounds import parse_count, parse_positive
from ..engine.pictures.geometry import Moment, Pointer
from ..engine.pictures.study import Study, parse_draw, parse_moves
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..engine.settings import Settings
from ..engine.statistics.report import PRIMES
from ..engine.study_views import ELLIPSE, MOVES
from ..figures.attempts import first_accepted, trace_of
from ..figures.content import MOST_DRAWS
from ..figures.exhibits import HITS_UP_TO, settings_for
from ..figures.files import figure_pieces
from ..figures.spec import (
    DOMAIN,
    ENDINGS,
    STUDY_FLAGS,
    FigureSpec,
    ending_of,
    figure_names,
    is_steered,
    parts_of,
    usual_attempts,
)
from ..formats.paths import user_path
from ..formats.reading.reader import load
from ..formats.writing.output import write_whole
from ..lessons.lesson import NAMED_FOLDS
from ..text.beside import parse_differences, second_settings
from ..text.chosen import parse_digits, parse_point
from .arguments import Parser, given_settings, maybe_a_power
from .console import ProgressBar, tell

_SMALL_BOUND = 200  # by default, where single objects are counted
_FLAGS = {  # for each flag: the field of a FigureSpec that it sets, its metavar and its help
    "attempt": ("moment", "K", "default: the first that is accepted"),
    "digits": ("moment", "REAL=BITS", "choose a real's first digits, such as sigma=0101"),
    "at": ("pointer", "STEP", "stop after this step, such as box or signature"),
    "steer": ("pointer", '"t s"', "move the box, or the ellipse, to this draw"),
    "point": ("pointer", '"X Y"', "choose this point of the slice"),
    "form": ("forms", '"A B C D"', "whose patch or ellipse to draw; twice, for two"),
    "fold": ("fold", "N", "fold so many pieces into the domain, or all, or uncut"),
    "moves": ("study", "MOVES", 'move the patch, as in "stretch 2, swap, shear -0.5"'),
    "hide-patch": ("study", "", "leave the patch out of the figure ellipse"),
    "attempts": ("attempts", "M", "count so many attempts"),
    "from-attempt": ("first", "K", "from this one on"),
    "from": ("saved", "FILE", "a saved sample, in place of a run"),
    "beside": ("beside", "NAME=VALUE,…", 'a second run that differs so, as in "bound=1e12"'),
    "prime": ("prime", "P", "for the chart splitting (default: 2)"),
}


def _parser() -> Parser:
    parser = Parser("figure", "Save a picture or a chart, with the command that reproduces it.")
    names = dict.fromkeys(name for family in FAMILIES.values() for name in figure_names(family))
    add = parser.add_argument
    add("name", metavar="NAME", help=", ".join(names))
    endings = one_of(f".{ending}" for ending in ENDINGS)
    add("-o", "--output", metavar="FILE", required=True, help=f"ending in {endings}")
    add("--force", action="store_true", help="replace an existing file")
    add("--slide", action="store_true", help="16:9, in large type")
    add("--bare", action="store_true", help="with no title, caption or small print")
    parser.add_column()
    parser.add_range(required=False)
    for flag, (_, metavar, help) in _FLAGS.items():
        if not metavar:
            add(f"--{flag}", dest=flag, help=help, action="store_true", default=None)
            continue
        action = "append" if flag in ("digits", "form") else "store"
        add(
            f"--{flag}",
            dest=flag,
            metavar=metavar,
            help=help,
            action=action,
            type=maybe_a_power if metavar in ("M", "K") else str,
        )
    parser.add_settings()
    return parser


def _values_attached(argv: list[str]) -> list[str]:
    """`argv` with "--form -1,1,2,-1" joined by "=", so that no such value is taken for a flag."""
    words: list[str] = []
    for word in argv:
        is_value = words[-1:] in (["--form"], ["--point"], ["--steer"]) and re.match(
            r"-[\w.].", word
        )
        words.append(f"{words.pop()}={word}" if is_value else word)
    return words


def _study_view(name: str, family: Family, flags: dict[str, Any]) -> str | None:
    """The study that this figure draws, if it is one. A patch with --moves is."""
    if name == PATCH and "moves" in flags:
        return MOVES
    return name if name in family.studies else None


def _study(view: str, forms: tuple[Form, ...], flags: dict[str, Any]) -> Study:
    if view == ELLIPSE and len(forms) > 1:
        raise InputError("the figure ellipse shows one form")
    form, other, *_ = *forms, None, None
    point = parse_draw(flags["steer"], "--steer") if "steer" in flags else None
    moves = parse_moves(flags.get("moves", ""))
    return Study(view, form, other, point, moves, "hide-patch" not in flags)


def _refuse_unused(name: str, family: Family, flags: dict[str, Any]) -> None:
    """Raise InputError if one of the flags has no effect on the named figure."""
    parts, other_pointer = parts_of(name, family), "point" if is_steered(name, family) else "steer"
    view = _study_view(name, family, flags)
    for flag in flags:
        is_used = _FLAGS[flag][0] in parts - {"study"} and flag != other_pointer
        if not (flag in STUDY_FLAGS[view] if view else is_used):
            moved = " with --moves" if view not in (None, name) else ""
            raise InputError(f"--{flag} has no meaning for the figure {name}{moved}")
    if "from" in flags and flags.keys() & {"attempts", "from-attempt", "beside"}:
        raise InputError("a figure shows either the attempts of a run, or a sample --from a file")


def _forms(texts: list[str], given: dict[str, Any]) -> tuple[Form, ...]:
    """Parse the values of --form. Add their family and signature to `given` if it lacks them."""
    if len(texts) > 2:
        raise InputError("at most two forms fit side by side")
    forms = tuple(parse_form(text)[1] for text in texts)
    if forms and "signature" not in given:
        family = parse_form(texts[0], given.get("family"))[0]
        own = settings_for(forms[0], make_settings(family.name))
        given.update(family=family.name, signature=own.signature)
    elif forms and "family" not in given:
        families = [parse_form(text)[0] for text in texts]
        owners = (f for f in families if given["signature"] in f.signatures)
        given["family"] = next(owners, families[0]).name
    return forms


def _moment(settings: Settings, flags: dict[str, Any]) -> Moment:
    """The attempt and step that --attempt, --digits and --at choose."""
    reals, chosen = [real.name for real in settings.sampler.reals], {}
    for text in flags.get("digits", ()):
        name, has_digits, digits = text.partition("=")
        if name not in reals or not has_digits:
            raise InputError(f"--digits takes REAL=BITS, where REAL is one of {', '.join(reals)}")
        chosen[name] = parse_digits(digits, name)
    if "attempt" in flags:
        moment = Moment(parse_positive(flags["attempt"], "--attempt"), chosen)
    else:
        moment = Moment(first_accepted(settings)[0], chosen)
    if "at" not in flags:
        return moment
    steps = [step.kind.name for step in trace_of(settings, moment).iterations[-1].steps]
    if flags["at"] not in steps:
        known = f"attempt {moment.attempt:,} has the steps {', '.join(steps)}"
        raise InputError(f"{known}; not {quoted(flags['at'])}")
    taken = steps[: steps.index(flags["at"]) + 1]
    return moment if taken == steps else replace(moment, steps=frozenset(taken))


def _pointer(flags: dict[str, Any]) -> Pointer | None:
    """The lattice point that --point gives, or (t, log s) from --steer; None without either."""
    if "point" in flags:
        return parse_point(flags["point"], "--point")
    if "steer" not in flags:
        return None
    words = flags["steer"].replace(",", " ").replace("−", "-").split()
    number = r"[+-]?([0-9]{1,99}\.?[0-9]{0,99}|\.[0-9]{1,99})([eE][+-]?[0-9]{1,8})?"
    if len(words) != 2 or not all(re.fullmatch(number, x) for x in words) or Decimal(words[1]) <= 0:
        raise InputError("--steer takes t and a positive s, such as '-0.25 1.5'")
    return float(words[0]), float(Decimal(words[1]).ln())


def _prime(text: str) -> int:
    if text not in map(str, PRIMES):
        raise InputError(f"--prime is one of {', '.join(map(str, PRIMES))}")
    return int(text)


def _spec(arguments: Namespace) -> FigureSpec:
    name, given = arguments.name, given_settings(arguments)
    flags = {flag: value for flag in _FLAGS if (value := getattr(arguments, flag)) is not None}
    forms = _forms(flags.get("form", []), given)
    saved = (
        load(user_path(flags["from"]), given, column=arguments.column) if "from" in flags else None
    )
    family = (
        saved.settings.family if saved else family_named(given.get("family", DEFAULT_FAMILY.name))
    )
    _refuse_unused(name, family, flags)
    has_small_objects = all(x.least_bound <= _SMALL_BOUND for x in family.signatures.values())
    if (name in family.contrasts and has_small_objects) or (name == PATCH and "attempts" in flags):
        given.setdefault("bound", _SMALL_BOUND)
    if name in (PATCH, *family.contrasts, *family.studies) and "attempts" not in flags:
        given.setdefault("seed", 1)  # nothing is drawn, so each call gives the same file
    settings = saved.settings if saved else make_settings(**given)
    if forms and all(settings_for(form, settings) != settings for form in forms):
        raise InputError(f"this is no {family.name} form of signature {settings.signature}")
    if view := _study_view(name, family, flags):
        return FigureSpec(name, settings, study=_study(view, forms, flags))

    usual = min({PATCH: 0, DOMAIN: MOST_DRAWS}.get(name, LAST_ATTEMPT), usual_attempts(settings))
    attempts = parse_count(flags.get("attempts", str(usual)), "--attempts")
    first = parse_positive(flags.get("from-attempt", "1"), "--from-attempt")
    if first + attempts - 1 > LAST_ATTEMPT:
        raise InputError("the last attempt is number 10^18")
    if name == PATCH and attempts and settings.bound > HITS_UP_TO:
        raise InputError(f"hits are shown up to T = {HITS_UP_TO:,}. Try -T 200")
    fold = flags.get("fold", "0")
    spec = FigureSpec(
        name,
        settings,
        attempts,
        first,
        saved,
        _moment(settings, flags) if flags.keys() & {"attempt", "digits", "at"} else None,
        _pointer(flags),
        forms,
        NAMED_FOLDS.get(fold) or parse_count(fold, "--fold"),
        _prime(flags.get("prime", str(PRIMES[0]))),
    )
    if "beside" in flags:
        spec = replace(spec, beside=second_settings(settings, parse_differences(flags["beside"])))
    for message in (*(saved.remarks if saved else ()), *settings.cautions()):
        tell(message)
    if "seed" not in given and not saved:
        tell(f"seed = {settings.seed}")
    return spec


def run(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(_values_attached(argv))
    path = user_path(arguments.output)
    ending = ending_of(path)

    def make() -> bytes:
        spec = replace(_spec(arguments), is_slide=arguments.slide, is_bare=arguments.bare)
        data = b""
        with ProgressBar("drawing", 1, None) as bar:
            for piece, share in figure_pieces(spec, ending):
                data += piece
                bar.update(share)
        return data

    write_whole(path, arguments.force, make)
    return 0
