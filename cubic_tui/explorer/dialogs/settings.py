"""The dialog for a run's settings."""

from collections.abc import Callable
from typing import Any

from textual import on
from textual.app import ComposeResult
from textual.widgets import Input, Select

from ...engine.families import FAMILIES, all_options, make_settings
from ...engine.family import Family
from ...engine.notation.bounds import spell_bound
from ...engine.notation.written_integers import parse_integer
from ...engine.sampling.parameters import Option
from ...engine.settings import Settings
from ...text.settings import heading
from ..resources import Resources
from .dialog import FormDialog, Switch, entry, field

_MOST_SHOWN = 200  # characters of T


class SettingsDialog(FormDialog[Settings]):
    """A dialog for a run's family, signature, bound, seed and options."""

    AUTO_FOCUS = "#bound"
    confirm_label = "Apply"

    def __init__(
        self,
        settings: Settings,
        resources: Resources,
        then: Callable[[Settings], None],
        title: str = "Settings",
    ) -> None:
        super().__init__(title, then)
        self.settings, self._resources = settings, resources
        self._family = settings.family
        kinds = [
            (f"{kind.name} {family.name} {family.nouns} (r = {r})", (family.name, r))
            for family in FAMILIES.values()
            for r, kind in family.signatures.items()
        ]
        present = (settings.family.name, settings.signature)
        self._kind = Select(kinds, value=present, allow_blank=False, compact=True, id="kind")
        bound = spell_bound(settings.bound)
        self._bound = entry(bound if len(bound) <= _MOST_SHOWN else "", "as it is", "bound")
        self._seed = entry(str(settings.seed), "a fresh one", "seed")
        # The options that tune the sampler come first, and the switches last.
        options = sorted(all_options().values(), key=lambda o: (o.is_switch, not o.tunes))
        self._options = {option: _control(option, settings) for option in options}

    def fields(self) -> ComposeResult:
        yield field("sample", self._kind)
        yield field("bound T", self._bound)
        yield field("seed", self._seed)
        for option, control in self._options.items():
            yield field("" if option.is_switch else option.label, control)

    @property
    def _chosen(self) -> tuple[Family, int]:
        assert self._kind.selection is not None
        name, signature = self._kind.selection
        return FAMILIES[name], signature

    @on(Select.Changed)
    def follow_the_family(self) -> None:
        """Show the chosen family's options. If T was the last family's default, use the new one."""
        if self._bound.value == spell_bound(self._family.default_bound):
            self._bound.value = spell_bound(self._chosen[0].default_bound)
        self._family = self._chosen[0]
        for option, control in self._options.items():
            control.query_ancestor(".field").display = option in self._chosen[0].options

    def without(self) -> str | None:
        """The step that stays switched off, if the chosen family has it."""
        step = self.settings.without
        return step if step in self._chosen[0].experiments else None

    def read(self) -> Settings:
        (family, signature), seed = self._chosen, self._seed.value.strip()
        controls = {option.name: self._options[option] for option in family.options}
        settings = make_settings(
            family.name,
            signature,
            self._bound.value.strip() or self.settings.bound,
            parse_integer(seed, "the seed") if seed else None,
            self.without(),
            **{
                name: control.value
                if isinstance(control, Switch)
                else control.value.strip() or None
                for name, control in controls.items()
            },
        )
        self._resources.surroundings.check(settings)
        return settings

    def remark(self, value: Settings) -> str:
        return " ".join(value.cautions()) or f"✓ {heading(value, with_seed=False)}"


def _control(option: Option[Any], settings: Settings) -> Switch | Input:
    """The checkbox or text field for an option. A text field is empty at the option's default."""
    value = settings[option]
    if option.is_switch:
        return Switch(option.label, value, option.name)
    return entry(
        str(option.stored(value)) if settings.sets(option) else "", option.placeholder, option.name
    )
