"""Short messages that appear over a screen."""

from typing import Any

from textual.app import App
from textual.notifications import SeverityLevel

from ..text.sentences import as_sentence
from ..text.spelling import printable, spell


def tell(app: App[Any], message: str, severity: SeverityLevel = "information") -> None:
    """Show a message as a notification, in place of any earlier ones."""
    app.clear_notifications()  # a key that is held down would pile them up
    app.notify(printable(spell(as_sentence(message))), severity=severity, markup=False)
