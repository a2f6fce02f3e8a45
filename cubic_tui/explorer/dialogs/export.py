"""Export all accepted samples, in any format and with further columns."""

from pathlib import Path, PurePath

from textual import on
from textual.app import ComposeResult
from textual.widgets import Input, Select

from ...formats.writing.layout import EXTENSIONS, FORMATS, Layout, format_of
from ...worker import jobs
from ..resources import Resources
from .dialog import Switch, field
from .save import SaveDialog, Write


class ExportDialog(SaveDialog):
    """A dialog that saves the samples of a run or a file, in a chosen format and columns."""

    def __init__(self, source: jobs.Source, resources: Resources) -> None:
        family = source.settings.family
        title = f"Export {source.count:,} {family.noun if source.count == 1 else family.nouns}"
        super().__init__(title, f"{family.name}-{family.nouns}.csv", resources, self._export)
        self._source = source
        formats = [(name, name) for name in FORMATS]
        self._format = Select(formats, value="csv", allow_blank=False, compact=True, id="format")
        self._columns = {
            name: Switch(column.label, id=name)
            for name, column in family.description().columns.items()
        }
        self._spreadsheet = Switch("for spreadsheets: long integers as text", id="spreadsheet")

    def fields(self) -> ComposeResult:
        yield from super().fields()
        yield field("format", self._format)
        for i, switch in enumerate(self._columns.values()):
            yield field("" if i else "more columns", switch)
        yield field("", self._spreadsheet)

    def _named_format(self) -> str | None:
        """The format that the ending of the typed file name stands for, or None."""
        path = PurePath(self.path.value.strip())
        return format_of(path) if path.suffix else None

    @on(Input.Changed)
    def follow_the_ending(self) -> None:
        self._format.value = self._named_format() or self._format.value

    @on(Select.Changed)
    def change_the_ending(self) -> None:
        chosen = str(self._format.value)
        if self._named_format() not in (None, chosen) and not self.path.has_focus:
            self.path.value = self.path.value.rpartition(".")[0] + EXTENSIONS[chosen][0]

    def _layout_chosen(self) -> Layout:
        source = self._source
        return Layout(
            source.settings,
            self._named_format() or str(self._format.value),
            tuple(name for name, switch in self._columns.items() if switch.value),
            self._spreadsheet.value,
            drawn=isinstance(source, jobs.Run) or source.attempts is not None,
        )

    def read(self) -> Path:
        self._layout_chosen()
        return super().read()

    def remark(self, value: Path) -> str:
        settings = self._source.settings
        mark = [f"The file will be marked {settings.exactness}."] if settings.without else []
        return " ".join([*mark, *self._layout_chosen().cautions()])

    async def _export(self, write: Write) -> None:
        child = self.resources.new_child()
        try:
            await child.stream(write, jobs.export, self._source, self._layout_chosen())
        finally:
            await child.close()
