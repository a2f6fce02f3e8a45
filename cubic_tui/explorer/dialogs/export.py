"""Export the accepted samples, or any number of them, in any format and with further columns."""

from pathlib import Path, PurePath

from textual import on
from textual.app import ComposeResult
from textual.widgets import Input, Select

from ...engine.errors import InputError
from ...engine.notation.bounds import parse_positive
from ...formats.writing.layout import EXTENSIONS, FORMATS, Layout, format_of
from ...formats.writing.output import OutputFile
from ...jobs.sources import Run
from ...text.settings import sample_command
from ...worker import analysis
from ..resources import Resources
from .dialog import Switch, entry, field
from .save import SaveDialog, Write


class ExportDialog(SaveDialog):
    """A dialog that saves the samples of a run or a file, in a chosen format and columns."""

    def __init__(self, source: analysis.Source, resources: Resources) -> None:
        family = source.settings.family
        name = f"{family.name}-{family.nouns}.csv"
        super().__init__(f"Export {family.nouns}", name, resources, self._export)
        self._source = source
        self._count = entry(placeholder=f"all {source.sample_count:,} (↑ to change)", id="count")
        if not source.sample_count:
            self._count.placeholder = "such as 1000"
        formats = [(name, name) for name in FORMATS]
        self._format = Select(formats, value="csv", allow_blank=False, compact=True, id="format")
        self._columns = {
            name: Switch(column.label, id=name)
            for name, column in family.description().columns.items()
        }
        self._spreadsheet = Switch("for spreadsheets: long integers as text", id="spreadsheet")

    def on_mount(self) -> None:
        if not self._source.sample_count:
            self.set_focus(self._count)

    def action_leave_entry(self, forwards: bool) -> None:
        if forwards or self.focused is not self._count:  # ↑ always ends on the count
            super().action_leave_entry(forwards)

    def fields(self) -> ComposeResult:
        yield field("how many", self._count)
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
            drawn=source.is_drawn,
        )

    def _count_chosen(self) -> int:
        """The number of samples to save: the one that was typed, or else all that there are."""
        source = self._source
        if not self._count.value.strip():
            if not source.sample_count:
                raise InputError("nothing has been accepted yet, so type how many to draw")
            return source.sample_count
        count = parse_positive(self._count.value, "the count")
        if count > source.sample_count and not isinstance(source, Run):
            raise InputError(f"the file has only {source.sample_count:,} rows")
        return count

    def read(self) -> Path:
        self._count_chosen()
        self._layout_chosen()
        return super().read()

    def remark(self, value: Path) -> str:
        settings, drawn, count = (
            self._source.settings,
            self._source.sample_count,
            self._count_chosen(),
        )
        remarks = []
        if count < drawn:
            remarks.append(f"These are the first {count:,} of {drawn:,}.")
        elif count > drawn:
            remarks.append(f"Saving draws {count - drawn:,} more.")
        if settings.without:
            remarks.append(f"The file will be marked {settings.exactness}.")
        return " ".join([*remarks, *self._layout_chosen().cautions()])

    def ending(self) -> str:
        return self._layout_chosen().closing()

    def keep_unfinished(self, file: OutputFile) -> str:
        source, kept = self._source, file.keep_unfinished()
        words = f"The rows so far are in {kept}."
        if not isinstance(source, Run):
            return words
        more = [*self._layout_chosen().flags(), "--resume", f"--output={kept}"]
        command = sample_command(source.settings, self._count_chosen(), source.first, more)
        self.resources.ways_on.append((f"{words} To add the others:", command))
        return f"{words} When you quit, the command that adds the others is printed"

    async def _export(self, write: Write) -> None:
        child = self.resources.new_child()
        try:
            await child.stream(
                write, analysis.export, self._source, self._count_chosen(), self._layout_chosen()
            )
        finally:
            await child.close()
