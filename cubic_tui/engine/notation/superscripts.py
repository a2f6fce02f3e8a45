"""Exponents as they are written."""

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TO_SUPERSCRIPT = str.maketrans("0123456789-", SUPERSCRIPTS)


def superscript(n: int | str) -> str:
    return str(n).translate(_TO_SUPERSCRIPT)
