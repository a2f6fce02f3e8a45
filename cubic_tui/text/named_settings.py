"""Settings as texts under their names, as a link has them."""

from collections.abc import Mapping
from typing import Any

from ..engine.errors import InputError, quoted
from ..engine.families import DEFAULT_FAMILY, all_options
from ..engine.notation.bounds import typed_bound
from ..engine.notation.written_integers import parse_integer
from ..engine.settings import Settings

_SWITCHES = {"1": True, "true": True, "0": False, "false": False}


def texts_of_settings(settings: Settings) -> dict[str, str]:
    """The texts by which a link names these settings."""
    family = settings.family
    texts = {} if family is DEFAULT_FAMILY else {"family": family.name}
    texts["signature"] = str(settings.signature)
    texts |= {"bound": typed_bound(settings.bound), "seed": str(settings.seed)}
    for option in filter(settings.sets, family.options):
        texts[option.name] = "1" if option.is_switch else str(option.stored(settings[option]))
    return texts | ({"without": settings.without} if settings.without else {})


def setting_keys() -> tuple[str, ...]:
    return "family", "signature", "bound", "seed", "without", *all_options()


def is_on(text: str, key: str) -> bool:
    if text not in _SWITCHES:
        raise InputError(f"{key} is 1 or 0, not {quoted(text)}")
    return _SWITCHES[text]


def _setting(key: str, text: str) -> Any:
    if key in ("signature", "seed"):
        return parse_integer(text, f"the {key}")
    option = all_options().get(key)
    return is_on(text, key) if option and option.is_switch else text


def given_by(texts: Mapping[str, str]) -> dict[str, Any]:
    """The settings among these texts, as arguments for `make_settings`."""
    return {key: _setting(key, texts[key]) for key in setting_keys() if key in texts}
