"""Save a picture or a chart as a figure, or else the whole screen."""

from dataclasses import replace
from pathlib import Path

from textual.app import ComposeResult

from ...engine.errors import InputError
from ...figures.spec import FigureSpec, ending_of
from ...worker.figures import figure
from ..resources import Resources
from .dialog import Switch, field
from .save import SaveDialog, Write


class ScreenDialog(SaveDialog):
    """A dialog that saves a picture of the screen, where there are no figures for this `reason`."""

    def __init__(self, svg: str, reason: str, resources: Resources) -> None:
        super().__init__("Save the screen", "cubic-tui.svg", resources, self._make)
        self._svg, self._reason = svg, reason

    def read(self) -> Path:
        path = super().read()
        if path.suffix.lower() != ".svg":
            raise InputError(f"{self._reason}. End the name in .svg")
        return path

    def remark(self, value: Path) -> str:
        return f"{self._reason}, so this saves the screen as it is"

    async def _make(self, write: Write) -> None:
        write((self._svg, 1))


class FigureDialog(SaveDialog):
    """A dialog that saves a figure, in the format that the file name's ending gives."""

    def __init__(self, spec: FigureSpec, resources: Resources) -> None:
        super().__init__(
            f"Save the figure “{spec.name}”", f"{spec.name}.svg", resources, self._make
        )
        self._spec = spec
        self._slide = Switch("a slide: 16:9, in large type", id="slide")
        self._bare = Switch("bare: no title, caption or small print", id="bare")

    def fields(self) -> ComposeResult:
        yield from super().fields()
        yield field("layout", self._slide)
        yield field("", self._bare)

    def read(self) -> Path:
        path = super().read()
        ending_of(path)
        return path

    def remark(self, value: Path) -> str:
        settings = self._spec.settings
        mark = f" It will be marked {settings.exactness}." if settings.without else ""
        return f"End the name in .svg, .png or .pdf; or in .json for the numbers.{mark}"

    async def _make(self, write: Write) -> None:
        spec = replace(self._spec, is_slide=self._slide.value, is_bare=self._bare.value)
        child = self.resources.new_child()
        try:
            await child.stream(write, figure, spec, ending_of(self.read()))
        finally:
            await child.close()
