"""The Textual app: it composes widgets and routes keys."""
