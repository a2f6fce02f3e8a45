"""Save a picture or a chart as a figure."""

from dataclasses import replace
from pathlib import Path

from textual.app import ComposeResult

from ...figures.spec import FigureSpec, ending_of
from ...worker.figures import figure
from ..resources import Resources
from .dialog import Switch, field
from .save import SaveDialog, Write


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
