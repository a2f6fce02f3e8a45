"""What is on screen, as text to copy and as a picture to save."""

import re
from typing import Any

from textual.app import App
from textual.widgets import Input

from .dialogs.reading import ReadingDialog


def screen_svg(app: App[Any]) -> str:
    """The screen as an SVG picture, which fetches no font from elsewhere."""
    svg = re.sub(r"\s*@font-face \{.*?\}", "", app.export_screenshot(title="cubic-tui"), flags=re.S)
    return svg.replace("Fira Code,", "Fira Code, Cascadia Mono, Menlo, DejaVu Sans Mono,")


def text_to_copy(app: App[Any]) -> tuple[str, str]:
    """The text that Ctrl-C copies in a browser, and words that name it."""
    screen, focused = app.screen, app.focused
    if selected := screen.get_selected_text():
        return selected, "the selected text"
    if isinstance(focused, Input) and focused.value:
        return focused.selected_text or focused.value, "the field's text"
    if isinstance(screen, ReadingDialog):
        return screen.text, "this text"
    lines = (strip.text.rstrip() for strip in screen._compositor.render_strips())
    return "".join(f"{line}\n" for line in lines), "the screen as text"
