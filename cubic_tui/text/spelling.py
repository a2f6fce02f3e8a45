"""Mathematical notation spelt in ASCII, for fonts and locales that lack it.

Like the locale, the choice holds for the whole process.
"""

import codecs
import locale
import re
import sys

from ..engine.notation.superscripts import SUPERSCRIPTS

_HARMLESS = "\n\u00ad\u200c\u200d"  # with the soft hyphen, and the joiners that some scripts need
_RAISED = re.compile(f"[{SUPERSCRIPTS}]+")
_LONE_OMEGA = re.compile("ω(?![₁₂])")  # as a plain w, it would be taken for another quantity
_ROOT = re.compile(r"([√∛])(−?[\w.…]+)")

_NAMES = "tau sigma pi lambda chi sum prod_ <= >= != ~ == +- sqrt cbrt inf .. -> <- 1/2 ~"
_LETTERS = "nu xi rho kappa gamma upsilon eps theta Theta Lambda psi beta meet int zeta +"
_WORDS = {
    **dict(zip("τσπλχΣ∏≤≥≠≈≡±√∛∞…→←½∝", _NAMES.split(), strict=True)),
    **dict(zip("νξρκγυεθΘΛψβ∩∫ζ⁺", _LETTERS.split(), strict=True)),
}
# One character for one, so that these can also be applied to a finished screen.
LOOKALIKES = {
    **dict(
        zip("₀₁₂₃₄₅₆₇₈₉ₖαℓωδΔℤℚℝℂ′“”‘’−–—×·÷", "0123456789kalwdDZQRC'\"\"''---x*/", strict=True)
    ),
    **dict(zip(SUPERSCRIPTS, "0123456789-", strict=True)),
    **dict(zip("✓✗▶◀▲▼△●○◆◇•↑↓⌊⌋⌈⌉‖", "+x><^v^ooo.*^v[][]=", strict=True)),
}
_TABLE = str.maketrans(
    {**LOOKALIKES, **_WORDS, "δ": "delta", "⌊": "floor(", "⌈": "ceil(", "⌋": ")", "⌉": ")"}
)

_ascii_only = False


def use_ascii(wanted: bool) -> None:
    global _ascii_only
    _ascii_only = wanted


def ascii_only() -> bool:
    return _ascii_only


def terminal_lacks_unicode() -> bool:
    encodings = [getattr(sys.__stdout__, "encoding", None) or "ascii"]
    if sys.platform != "win32":  # whose console takes Unicode whatever the locale
        encodings.append(locale.getencoding())
    return any(codecs.lookup(encoding).name != "utf-8" for encoding in encodings)


def spell(text: str) -> str:
    """The text with its mathematical signs spelt in ASCII if `use_ascii` is on, else unchanged."""
    if not _ascii_only or text.isascii():
        return text
    text = _LONE_OMEGA.sub("omega", text)
    return _RAISED.sub(r"^\g<0>", _ROOT.sub(r"\1(\2)", text)).translate(_TABLE)


def printable(text: str) -> str:
    """A user's text without the characters that a terminal would obey, or could not encode."""
    return "".join(
        c if c.isprintable() or c in _HARMLESS else " " if c.isspace() else "?" for c in text
    )
