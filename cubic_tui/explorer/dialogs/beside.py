"""Ask in what a second run shall differ from the first."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Select

from ...engine.errors import InputError
from ...engine.families import FAMILIES
from ...engine.settings import Settings
from ...text.beside import run_names
from ..resources import Resources
from .dialog import field
from .settings import SettingsDialog

_EXACT = ""


class BesideDialog(SettingsDialog):
    """The dialog of settings with a field for an experiment. It starts from the first run's."""

    confirm_label = "Compare"

    def __init__(
        self, first: Settings, resources: Resources, then: Callable[[Settings], None]
    ) -> None:
        super().__init__(first, resources, then, "A second run: what shall differ?")
        steps = dict.fromkeys(step for family in FAMILIES.values() for step in family.experiments)
        choices = [("none: exact", _EXACT), *((f"without {step}", step) for step in steps)]
        self._experiment = Select(
            choices, value=first.without or _EXACT, allow_blank=False, compact=True, id="without"
        )

    def fields(self) -> ComposeResult:
        kind, bound, *others = super().fields()
        yield from (kind, bound, field("experiment", self._experiment), *others)

    def without(self) -> str | None:
        return str(self._experiment.value) or None

    def remark(self, value: Settings) -> str:
        if value == self.settings:
            return "Change T, or any other setting. Both runs then count the same attempts"
        names = run_names(self.settings, value)
        return " ".join([f"✓ A: {names[0]} · B: {names[1]}.", *value.family.cautions(value)])

    def confirm(self, value: Settings) -> None:
        if value == self.settings:
            raise InputError("nothing differs yet. Change a setting, or press esc")
        super().confirm(value)
