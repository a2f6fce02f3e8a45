"""Which figure is wanted, and the command that asks for it."""

import math
from dataclasses import dataclass, replace
from decimal import MAX_EMAX, Context, Decimal
from pathlib import PurePath

from ..engine.arithmetic.integers import Form, decimal
from ..engine.errors import InputError, quoted
from ..engine.family import PATCH, Family
from ..engine.notation.bounds import typed_bound
from ..engine.pictures.geometry import UNCUT, Moment, Pointer
from ..engine.pictures.study import Study
from ..engine.settings import Settings
from ..engine.statistics.report import PRIMES
from ..engine.study_views import ARC, ELLIPSE, MOVES, RAIN, UNSHEARED
from ..formats.reading.reader import SavedSample
from ..text.beside import differences_text
from ..text.command_lines import command_line
from ..text.settings import flags
from .exhibits import HITS_UP_TO, settings_for

DOMAIN, LATTICE, SPLITTING = "domain", "lattice", "splitting"
ENDINGS = ("svg", "png", "pdf", "json")
# The flags of the figure command that describe each study.
STUDY_FLAGS = {
    ELLIPSE: {"form", "steer", "hide-patch"},
    MOVES: {"form", "moves"},
    ARC: {"steer", "moves"},
    RAIN: set(),
    UNSHEARED: {"form"},
}
_DIGITS = Context(prec=10, Emax=MAX_EMAX)  # s can be past the range of a float


def figure_names(family: Family) -> tuple[str, ...]:
    lattice = [LATTICE] if family.draws_lattices else []
    pictures = dict.fromkeys([*family.view_names, *family.studies, DOMAIN, *lattice])
    return *pictures, *family.charts, *family.contrasts


def parts_of(name: str, family: Family) -> set[str]:
    """The names of the fields of a `FigureSpec` on which the figure `name` depends."""
    run = {"attempts", "first"}
    if name not in figure_names(family):
        names = ", ".join(figure_names(family))
        raise InputError(f"{quoted(name)} is none of the figures {names}")
    if name in family.charts:
        return {*run, "saved", "beside", *(["prime"] if name == SPLITTING else [])}
    if name in family.contrasts:
        return set()
    if name in family.studies:
        return {"study"}
    others = {
        PATCH: {*run, "forms", "fold", "study"},
        DOMAIN: {*run, "saved", "moment"},
        LATTICE: {"moment"},
    }
    return others.get(name, {"moment", "pointer"})


def is_steered(name: str, family: Family) -> bool:
    """Whether the pointer of the figure `name` is a draw (t, log s), and not a lattice point."""
    return any(view.drags for view in family.views if view.name == name)


def ending_of(path: PurePath) -> str:
    """The format of a figure's file, from its extension. Raises `InputError` if that is unknown."""
    ending = path.suffix.lower().removeprefix(".")
    if ending not in ENDINGS:
        raise InputError("a figure's name ends in .svg, .png, .pdf or .json")
    return ending


def usual_attempts(settings: Settings) -> int:
    """The default number of attempts: enough to fill a chart, and few enough to take a moment."""
    bits = settings.bound.bit_length()
    return 100_000 if bits <= 128 else 20_000 if bits <= 4000 else 500


@dataclass(frozen=True)
class FigureSpec:
    """A request for a figure: its name, the settings, and the attempts or forms to show.

    A figure ignores the fields on which it does not depend, so a caller may fill in all that it
    knows.
    """

    name: str
    settings: Settings
    attempts: int = 0  # how many attempts the figure counts
    first: int = 1  # the number of the first of those attempts
    saved: SavedSample | None = None  # a file to count in place of those attempts
    moment: Moment | None = None  # by default, the end of the first accepted attempt
    pointer: Pointer | None = None
    forms: tuple[Form, ...] = ()  # by default, the smallest typical object
    fold: int = 0
    prime: int = PRIMES[0]
    study: Study | None = None  # for the pictures of the proof, and for a patch that is moved
    beside: Settings | None = None  # of a second run, with the same attempts
    is_slide: bool = False  # 16:9, in large type
    is_bare: bool = False  # with no title, caption or small print

    @property
    def run(self) -> range:
        return range(self.first, self.first + self.attempts)

    def essential(self) -> "FigureSpec":
        """A spec of the same figure, with the fields that do not affect it at their defaults."""
        parts = parts_of(self.name, self.settings.family) | {"is_slide", "is_bare"}
        spec = FigureSpec(self.name, self.settings, **{x: getattr(self, x) for x in parts})
        if spec.moment and self.name in (DOMAIN, LATTICE):
            spec = replace(spec, moment=replace(spec.moment, steps=None, has_form=True))
        owners = [settings_for(form, self.settings) for form in spec.forms]
        if owners and self.settings not in owners:
            spec = replace(spec, settings=owners[0], attempts=0)
        if spec.saved or (self.name == PATCH and spec.settings.bound > HITS_UP_TO):
            spec = replace(spec, attempts=0)
        return spec if spec.attempts else replace(spec, first=1)

    @property
    def has_seed(self) -> bool:
        """Whether the seed matters: it does not for a saved sample without attempt numbers."""
        return self.saved is None or self.saved.attempts is not None

    def command(self, ending: str) -> str:
        """The command line that makes this figure again, in the format `ending`."""
        spec = self.essential()
        settings = spec.settings
        words = ["figure", spec.name, "-r", str(settings.signature)]
        words += ["-T", typed_bound(settings.bound)]
        if spec.has_seed:
            words += ["--seed", str(settings.seed)]
        words += [
            *flags(settings),
            *spec._attempt_words(),
            *spec._run_words(),
            *spec._study_words(),
        ]
        if spec.beside:
            words += ["--beside", differences_text(settings, spec.beside)]
        for form in spec.forms:
            words += ["--form", " ".join(map(decimal, form))]
        if spec.fold:
            words += ["--fold", "uncut" if spec.fold == UNCUT else str(spec.fold)]
        if spec.name == SPLITTING:
            words += ["--prime", str(spec.prime)]
        words += ["--slide"] if spec.is_slide else []
        words += ["--bare"] if spec.is_bare else []
        return command_line([*words, "-o", f"{spec.name}.{ending}"])

    def _study_words(self) -> list[str]:
        if (study := self.study) is None:
            return []
        words, allowed = [], STUDY_FLAGS[study.view]
        for form in (study.form, study.other) if "form" in allowed else ():
            if form:
                words += ["--form", " ".join(map(decimal, form))]
        if study.point and "steer" in allowed:
            words += ["--steer", f"{study.point[0]:z.10g} {math.sqrt(study.point[1]):.10g}"]
        if study.moves:
            words += ["--moves", ", ".join(map(str, study.moves))]
        return words if study.shows_patch else [*words, "--hide-patch"]

    def _run_words(self) -> list[str]:
        if self.saved:
            path = str(self.saved.path)
            return ["--from", f"./{path}" if path.startswith("-") else path]
        words = []
        if self.attempts or "saved" in parts_of(self.name, self.settings.family):
            words += ["--attempts", str(self.attempts)]
        if self.first > 1:
            words += ["--from-attempt", str(self.first)]
        return words

    def _attempt_words(self) -> list[str]:
        words = []
        if moment := self.moment:
            words += ["--attempt", str(moment.attempt)]
            for name, digits in moment.chosen.items():
                if digits:
                    words += ["--digits", f"{name}={digits}"]
            if moment.steps is not None:
                names = [step.name for step in self.settings.sampler.steps()]
                words += ["--at", next(filter(moment.has_reached, names[::-1]), names[0])]
        if self.pointer and is_steered(self.name, self.settings.family):
            t, height = self.pointer
            words += ["--steer", f"{t:z.10g} {Decimal(height).exp(_DIGITS).normalize(_DIGITS):g}"]
        elif self.pointer:
            words += ["--point", " ".join(map(decimal, self.pointer))]
        return words


def spec_of_study(study: Study, settings: Settings) -> FigureSpec:
    """The figure of a study, without what only a live picture has: a trail, or a turning axis."""
    own = settings_for(study.form, settings) if study.form else settings
    shows_patch = study.shows_patch or study.view != ELLIPSE
    still = replace(study, visited=(), blend=1.0, shows_patch=shows_patch)
    return FigureSpec(study.view, own, study=still)
