"""What a family's parts are told of a run: the range of objects, and the family's own options."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Any, Generic, Self, TypeVar, cast

Value = TypeVar("Value", bound=Hashable)

LAST_ATTEMPT = 10**18


@dataclass(frozen=True, eq=False)
class Option(Generic[Value]):
    """A setting that some families have.

    Its flag, its field in the dialog, its key in a lesson and its column all follow from this.
    Without a `metavar` it is a switch.
    """

    name: str
    help: str  # the help text of the command-line flag
    label: str  # in the dialog
    # Converts a text, or a value of one of `types`, and refuses what is out of range.
    read: Callable[[Any], Value]
    default: Value | None = None  # unless the signature has one of its own
    types: tuple[type, ...] = (bool,)
    # Converts a value to the way that files and command lines write it.
    stored: Callable[[Value], Any] = lambda value: value
    metavar: str = ""
    placeholder: str = ""
    tunes: bool = False  # the option changes the speed, and not the distribution
    selects: bool = False  # the option only filters objects, so a listing can apply it too
    # Format 1 has its column in every export. Any other option is written only where it is set.
    is_always_written: bool = False

    @property
    def flag(self) -> str:
        return self.name.replace("_", "-")

    @property
    def is_switch(self) -> bool:
        return not self.metavar


def switch(
    name: str, help: str, label: str, selects: bool = False, is_always_written: bool = False
) -> Option[bool]:
    """An option that is either on or off, and is off by default."""
    return Option(
        name, help, label, bool, False, selects=selects, is_always_written=is_always_written
    )


REDUCE = switch(
    "reduce", "give the canonical form", "reduce to the canonical form", is_always_written=True
)


@dataclass(frozen=True)
class Parameters:
    """What a family's parts know of a run: the signature, T, the options and any experiment."""

    signature: int
    bound: int
    options: tuple[tuple[str, Hashable], ...]  # by name
    without: str | None  # the step that an experiment switches off

    def __getitem__(self, option: Option[Value]) -> Value:
        """The value of an option, or the option's default if the family does not have it."""
        return cast(Value, dict(self.options).get(option.name, option.default))

    def having(self, option: Option[Value], value: Value) -> Self:
        """A copy with `option` set to `value`. An option that the family lacks is ignored."""
        options = ((name, value if name == option.name else old) for name, old in self.options)
        return replace(self, options=tuple(options))
