"""The arguments that several commands share. Values are read here, with our own messages."""

import re
import sys
from argparse import Action, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Collection
from typing import Any, NoReturn

from .. import __version__
from ..engine.errors import InputError, quoted
from ..engine.families import FAMILIES, all_options, make_settings
from ..engine.family import Family
from ..engine.notation.bounds import in_letters, parse_bound
from ..engine.notation.written_integers import parse_integer
from ..engine.settings import Settings
from ..text.spelling import spell
from .console import tell

_BOUND_HELP = "the bound on |disc|, such as 1000, 1e6, 2.5e30 or 2pow200-1"
_POWER_WITHOUT_CARET = re.compile(r"((?:[0-9.]+\*)?10|2)([1-9][0-9]{0,6}(?:[-+][0-9]+)?)")
_ORDINARY = re.compile("2[0-9]|250+")  # 2^3 is too small to be meant, and 250 is no 2^50

_READERS = {
    "signature": lambda text: parse_integer(text, "the signature"),
    "bound": lambda text: parse_bound(
        maybe_a_power(sys.stdin.read(2**23).strip()) if text == "-" else text
    ),
    "seed": lambda text: parse_integer(text, "the seed"),
}


def maybe_a_power(text: str) -> str:
    """Return `text` as it is. On Windows, warn if it may be a power whose ^ cmd.exe dropped."""
    if (
        sys.platform == "win32"
        and not _ORDINARY.fullmatch(text)
        and (parts := _POWER_WITHOUT_CARET.fullmatch(text))
    ):
        power = "^".join(parts.groups())
        tell(f"Note: cmd.exe turns {power} into {text}. For the power, write {in_letters(power)}.")
    return text


def _named(signature: int, name: str) -> str:
    """A signature and its name for the help, or the number alone if the name only repeats it."""
    return str(signature) if str(signature) in name else f"{signature} {name}"


def _signature_help(families: Collection[Family]) -> str:
    signatures = "; ".join(
        f"{family}: " + ", ".join(_named(r, kind.name) for r, kind in family.signatures.items())
        for family in families
    )
    return f"the signature ({signatures})"


def _flags(families: Collection[Family]) -> dict[str, dict[str, Any]]:
    """The keyword arguments of `add_argument` for each setting besides r and T, by its name.

    The help of --family offers only `families`. Any family is read, so that a command can say why
    it refuses one.
    """
    scopes = "".join(f"; {family}: {family.scope}" for family in families if family.scope)
    flags: dict[str, dict[str, Any]] = {
        "family": {
            "choices": list(FAMILIES),
            "metavar": "{" + ",".join(family.name for family in families) + "}",
            "help": f"the kind of object (default: cubic{scopes})",
        },
        "seed": {
            "metavar": "N",
            "help": "reproduces a run (default: a fresh one, which is reported)",
        },
    }
    for name, option in all_options().items():
        kind: dict[str, Any] = (
            {"action": "store_true"} if option.is_switch else {"metavar": option.metavar}
        )
        if option.types == (int,):
            kind["type"] = maybe_a_power
        flags[name] = {**kind, "help": option.help}
    steps = dict.fromkeys(step for family in FAMILIES.values() for step in family.experiments)
    flags["without"] = {"choices": list(steps), "help": "an experiment: skip one step. NOT EXACT"}
    return flags


class _StoreLast(Action):
    """Keeps the last value of a flag, and says so if an earlier one was different."""

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, values: Any, flag: str | None = None
    ) -> None:
        given = vars(namespace).setdefault("given_flags", {})
        if flag and (earlier := given.get(self.dest, values)) != values:
            first, last = (
                " ".join(map(str, x)) if isinstance(x, list) else str(x) for x in (earlier, values)
            )
            tell(f"Note: {flag} is given twice. {quoted(last)} is used, and not {quoted(first)}.")
        given[self.dest] = values
        setattr(namespace, self.dest, values)


class Parser(ArgumentParser):
    """A command's argument parser. It raises InputError at a mistake, where argparse would exit.

    `families` are the families that the help offers: by default, all.
    """

    def __init__(
        self,
        command: str,
        description: str,
        epilog: str = "",
        families: Collection[Family] | None = None,
    ) -> None:
        super().__init__(
            f"cubic-tui {command}".strip(),
            description=description,
            epilog=epilog,
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,  # a later flag would make an abbreviation ambiguous
        )
        for name in (None, "store"):
            self.register("action", name, _StoreLast)
        self.families = FAMILIES.values() if families is None else families
        self._deferred_help: list[tuple[Action, Callable[[], str]]] = []
        self.add_argument("--version", action="version", version=f"cubic-tui {__version__}")
        self.add_argument("--ascii", action="store_true", help="show ASCII characters only")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help")

    def defer_help(self, argument: Action, make_text: Callable[[], str]) -> None:
        """Give an argument a help text that is slow to make, and so is made only for --help."""
        self._deferred_help.append((argument, make_text))

    def format_help(self) -> str:
        for argument, make_text in self._deferred_help:
            argument.help = make_text()
        return spell(super().format_help())

    def add_range(self, required: bool) -> None:
        """Add the signature and the bound: as positional arguments if `required`, or as -r, -T."""
        if required:
            self.add_argument("signature", metavar="R", help=_signature_help(self.families))
            self.add_argument(
                "bound",
                metavar="T",
                type=maybe_a_power,
                help=f"{_BOUND_HELP}; - reads it from stdin",
            )
        else:
            self.add_argument(
                "-r", dest="signature", metavar="R", help=_signature_help(self.families)
            )
            self.add_argument(
                "-T", dest="bound", metavar="BOUND", type=maybe_a_power, help=_BOUND_HELP
            )

    def add_column(self) -> None:
        help = "the name or number of the file's column that holds the forms, if several could"
        self.add_argument("--column", metavar="NAME", help=help)

    def add_settings(self, *names: str) -> None:
        """Add the flags of the named settings, or of all settings if none is named."""
        group = self.add_argument_group("settings")
        flags = _flags(self.families)
        for name in names or flags:
            group.add_argument("--" + name.replace("_", "-"), **flags[name])


def given_settings(arguments: Namespace) -> dict[str, Any]:
    """The settings on a command line, as arguments for `make_settings`."""
    names = ("signature", "bound", *_flags(FAMILIES.values()))
    given = {name: getattr(arguments, name, None) for name in names}
    return {
        name: _READERS[name](value) if name in _READERS else value
        for name, value in given.items()
        if value not in (None, False)
    }


def settings_from(arguments: Namespace) -> Settings:
    return make_settings(**given_settings(arguments))
