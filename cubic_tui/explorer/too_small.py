"""The notice that covers a screen while the window is too small for it."""

from textual.widget import Widget

from ..text.spelling import spell

LEAST_WIDTH, LEAST_HEIGHT = 80, 24


class TooSmall(Widget):
    """The notice that asks for a larger window. The stylesheet decides when it is shown."""

    def render(self) -> str:
        width, height = self.app.size
        return spell(
            f"This window is {width}×{height}; cubic-tui needs {LEAST_WIDTH}×{LEAST_HEIGHT}.\n"
            "Enlarge it, or make the font smaller. ctrl+q quits."
        )
