"""Settings as a heading, and as the command that reproduces a run."""

from collections.abc import Iterable

from ..engine.families import DEFAULT_FAMILY
from ..engine.notation.bounds import typed_bound
from ..engine.settings import Settings
from .command_lines import command_line
from .numbers import bound_text


def options(settings: Settings) -> list[str]:
    """The options that differ from their defaults, as short words."""
    return [
        option.flag + ("" if option.is_switch else f" {option.stored(settings[option])}")
        for option in filter(settings.sets, settings.family.options)
    ]


def heading(settings: Settings, with_seed: bool = True) -> str:
    """The settings in one line: what is sampled, the bound, the seed and the changed options."""
    family = settings.family
    kind = f"{family.signature(settings.signature).name} {family.name} {family.nouns}"
    if family.scope:
        kind += f" ({family.scope})"
    parts = [kind, f"|disc| ≤ {bound_text(settings.bound)}"]
    if with_seed:
        parts.append(f"seed {settings.seed}")
    return " · ".join([*parts, *options(settings)])


def flags(settings: Settings) -> list[str]:
    """The command-line arguments that give these settings, apart from r, T and the seed."""
    words = options(settings)
    if settings.family is not DEFAULT_FAMILY:
        words.insert(0, f"family {settings.family.name}")
    if settings.without:
        words.append(f"without {settings.without}")
    return [part for word in words for part in f"--{word}".split()]


def sample_command(settings: Settings, n: int, first: int = 1, more: Iterable[str] = ()) -> str:
    """The command line that draws n samples of this run, from the attempt `first` on."""
    words = ["sample", str(n), str(settings.signature), typed_bound(settings.bound)]
    words += ["--seed", str(settings.seed), *flags(settings)]
    if first > 1:
        words += ["--from-attempt", str(first)]
    return command_line([*words, *more])
