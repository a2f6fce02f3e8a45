"""Messages as sentences."""


def as_sentence(message: str) -> str:
    """An error's message as a sentence, with a capital letter and a full stop.

    Messages are worded to follow a colon. A symbol or a file's name at the start keeps its case.
    """
    first, *rest = message.split(" ", 1)
    start = first.capitalize() if first.isascii() and first.isalpha() and first.islower() else first
    sentence = " ".join([start, *rest])
    return sentence if message.endswith((".", "?", "…")) else f"{sentence}."
