"""Which format a file has and which columns, and what stands around its rows.

This is format version 1; docs/formats.md specifies it.
"""

from dataclasses import dataclass
from pathlib import PurePath

from ...engine.conditions.maximality import QUICK_FACTORING
from ...engine.description.description import Description
from ...engine.errors import InputError, quoted
from ...engine.notation.bounds import spell_bound
from ...engine.settings import Settings
from ...text.settings import flags
from .scripts import SCRIPTS

EXTENSIONS = {
    "plain": (".txt", ".dat", ".out", ""),
    "csv": (".csv",),
    "jsonl": (".jsonl", ".ndjson"),
    "gp": (".gp",),
    "sage": (".sage",),
    "magma": (".magma", ".mag", ".m"),
}
FORMATS = tuple(EXTENSIONS)
TABLES = ("csv", "jsonl")  # the formats that have columns
# Spreadsheets round past 15 digits, and from 12 on they save what they show: 1.23457E+11.
SPREADSHEET_DIGITS = 11


def format_of(path: PurePath) -> str | None:
    """The name of the format that a file's extension stands for, or None if it is unknown."""
    return next((name for name, ends in EXTENSIONS.items() if path.suffix.lower() in ends), None)


@dataclass(frozen=True)
class Layout:
    """How samples are written to a file: the format, the columns, and the text around the rows."""

    settings: Settings
    format: str = "plain"
    columns: tuple[str, ...] = ()  # the further columns, by their names in the family
    spreadsheet: bool = False  # guard long integers with an apostrophe
    drawn: bool = True  # the rows come with the attempts and the seed that drew them
    added: tuple[str, ...] = ()  # the headers of last columns, whose cells the caller gives

    def __post_init__(self) -> None:
        known = self.description.columns
        for name in self.columns:
            if name not in known:
                raise InputError(f"the further columns are {', '.join(known)}; not {quoted(name)}")
        if self.columns and self.format not in TABLES:
            raise InputError("further columns need the csv or the jsonl format")
        if self.spreadsheet and self.format != "csv":
            raise InputError("the form for spreadsheets needs the csv format")

    @property
    def description(self) -> Description:
        return self.settings.family.description()

    @property
    def is_script(self) -> bool:
        return self.format in SCRIPTS

    @property
    def factors(self) -> bool:
        """Whether any of the further columns has to factor the discriminant."""
        return any(self.description.columns[name].factors for name in self.columns)

    def flags(self) -> list[str]:
        """The command-line arguments that give this format and these columns."""
        words = ["--format", self.format]
        words += ["--columns", ",".join(self.columns)] if self.columns else []
        return words + (["--spreadsheet"] if self.spreadsheet else [])

    def cautions(self) -> list[str]:
        """Warnings for the user, about digits that a spreadsheet would lose and slow columns."""
        cautions = []
        if self.format == "csv" and not self.spreadsheet and self.settings.bound >= 10**15:
            cautions.append(
                "Spreadsheets round integers of more than 15 digits on opening. The form for "
                "spreadsheets (--spreadsheet) marks them as text."
            )
        if self.factors and self.settings.bound > QUICK_FACTORING:
            cautions.append("These columns factor each discriminant, which is slow past T = 10^45.")
        return cautions

    def constants(self) -> dict[str, str | int | bool | None]:
        """The value of each column that is the same in every row, by its header."""
        settings = self.settings
        if not self.drawn:
            return {"sampler": settings.exactness} if settings.without else {}
        options = [o for o in settings.family.options if o.is_always_written or settings.sets(o)]
        return {
            "family": settings.family.name,
            "signature": settings.signature,
            "bound": spell_bound(settings.bound),
            **{o.name: o.stored(settings[o]) for o in options if o.tunes},
            "seed": str(settings.seed),
            **{o.name: o.stored(settings[o]) for o in options if not o.tunes},
            "sampler": settings.exactness,
        }

    def headers(self) -> list[str]:
        description = self.description
        own = [*self.settings.family.coefficients, *description.invariants]
        if self.drawn:
            own = ["attempt", *own, *self.settings.sampler.coordinates]
        further = [header for name in self.columns for header in description.columns[name].headers]
        return [*own, *self.constants(), *further, *self.added]

    def opening(self) -> str:
        """The text before the first row: a header line, comments, or the start of a script."""
        settings = self.settings
        warning = [settings.exactness] if settings.without else []
        if self.format == "csv":
            return ",".join(self.headers()) + "\r\n"
        if script := SCRIPTS.get(self.format):
            origin = f"cubic-tui: signature {settings.signature}, T = {spell_bound(settings.bound)}"
            seed = [f"--seed {settings.seed}"] if self.drawn else []
            remarks = [*warning, " ".join([origin, *seed, *flags(settings)])]
            return "".join(f"{script.comment} {line}\n" for line in remarks) + script.opening
        return "".join(f"# {line}\n" for line in warning if self.format == "plain")

    def body(self, rows: str, follows_rows: bool) -> str:
        """Lines of rows as they stand in the file. `follows_rows` says that others precede them."""
        return SCRIPTS[self.format].body(rows, follows_rows) if self.is_script and rows else rows

    def closing(self) -> str:
        """The text after the last row, which only a script has."""
        if not self.is_script:
            return ""
        coefficients = self.settings.family.coefficients
        return SCRIPTS[self.format].closing(coefficients, self.description.polynomial)
