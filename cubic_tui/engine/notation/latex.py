"""Formulas in Unicode as LaTeX mathematics, which pdflatex, MathJax and KaTeX all read.

`sampling/working.py` describes the notation of the formulas. No bracket is sized with a LaTeX
command, so a line may break inside a pair of brackets.
"""

import re
import unicodedata
from collections.abc import Iterable

from ..arithmetic.integers import leading_digits
from .phrases import Phrase

_NAMED = (
    "≤le ≥ge ≠ne ≈approx ≡equiv ±pm ∞infty ·cdot ×times ÷div ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil "
    "∏Pi ∑Sigma ∈in ∉notin ⊂subset ⊆subseteq →to ←leftarrow ↦mapsto ∝propto ∧wedge ⊗otimes "
    "⊕oplus ≅cong ∘circ ∣mid ∤nmid ‖Vert ⟨langle ⟩rangle ℓell ✓checkmark ✗times *ast ~sim "
    "{lbrace }rbrace \\backslash ^wedge αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta "
    "ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega "
    "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SIGNS = {
    **{entry[0]: "\\" + entry[1:] for entry in _NAMED.split()},
    **{sign: "\\" + sign for sign in "#$%&_"},
    "−": "-",
    "′": "'",
    "…": "{...}",
    "½": r"\tfrac12",
    "–": r"\text{--}",
}
_OPERATORS = "=<>≤≥≠≈≡+−±×·/?∈→"
_CLOSING = {"(": ")", "[": "]", "⌊": "⌋", "⌈": "⌉", "|": "|"}
_RAISED, _LOWERED = "[⁰¹²³⁴-⁹⁺⁻ⁿⁱᵀᵏ]+", "[₀-₉₊₋ₐ-ₜᵢⱼ]+"
# Capitals in a row are a product, as in XY². A lone a before a word is the article.
_WORD = r"(?:[A-Za-z]*[a-z][A-Za-z]+|[A-Z]+[a-z]|a(?= (?!is |and |or )[a-z]{2}))"
_NUMBER = r"[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])|[0-9]+(?:\.[0-9]+)?"
_TOKEN = (
    rf"(?P<root>(?:(?<![^ (]){_RAISED})?√)|(?P<raised>{_RAISED})|(?P<lowered>{_LOWERED})"
    rf"|\^\((?P<power>[^()]*)\)|(?<=\w)_(?P<index>[A-Za-z0-9]+)|(?P<words>{_WORD}(?: {_WORD})*)"
    rf"|(?P<number>{_NUMBER})|(?P<gap>  +)|(?s:.)"
)
_ATOM = rf"(?:{_NUMBER})…?|[A-Za-z]+|."
_SCRIPTS = rf"(?:{_LOWERED}|{_RAISED}|′|_[A-Za-z0-9]+|\^\([^()]*\))*"
_MOST_DIGITS, _HEAD = 16, 12
_LINE = 50  # characters of a right side that fit the text of an article
_MOST_UNBROKEN_ROWS = 12


def latex(text: str) -> str:
    r"""A formula as LaTeX, without the dollars around it.

    >>> print(latex("s_min = √(√3/2)"), latex("⌊λ^(1/4)·l₁₂′⌋"), latex("f has a root"), sep="\n")
    s_{\mathrm{min}} = \sqrt{\sqrt{3}/2}
    \lfloor\lambda^{1/4}\cdot l_{12}'\rfloor
    f\text{ has a root}
    """
    tokens, result, at = re.compile(_TOKEN), "", 0
    while token := tokens.match(text, at):
        at = token.end()
        if token["root"]:
            radicand, at = _radicand(text, at)
            degree = f"[{_in_plain_characters(token[0][:-1])}]" if len(token[0]) > 1 else ""
            piece = rf"\sqrt{degree}{{{latex(radicand)}}}"
        else:
            piece = _translated(token, text[: token.start()], text[at:])
        if piece.startswith(r"\text{ "):
            result = result.rstrip()
        needs_space = piece[0].isalpha() and re.search(r"\\[A-Za-z]+$", result[-20:])
        result += " " + piece if needs_space else piece
    return result


def _translated(token: re.Match[str], before: str, after: str) -> str:
    """The LaTeX for one token. Its spacing depends on the text `before` and `after` it."""
    text = token[0]
    match token.lastgroup:
        case "raised":
            return _script("^", latex(_in_plain_characters(text)))
        case "lowered":
            return _script("_", _in_plain_characters(text).replace("−", "-"))
        case "power" | "index" as kind:
            return _script(text[0], latex(token[kind]))
        case "number":
            return text.replace(",", "{,}")
        case "gap":
            return r"\quad "
        case "words":
            left = " " if re.search(f"[^{_OPERATORS}, ] $", before[-2:]) else ""
            right = " " if re.match(f" (?:[^{_OPERATORS} ]|[≈−][^ ])", after) else ""
            is_name = not (left or right or " " in text)
            return rf"\mathrm{{{text}}}" if is_name else rf"\text{{{left}{text}{right}}}"
    if text == "|":
        return r"\rvert" if before.count("|") % 2 else r"\lvert"
    if text == " " and (before.endswith(",") or (before.endswith("…") and after.startswith("("))):
        return "\\ "
    # Within a number these signs take no space, and no line breaks at them.
    if (text in "×≈" and not after.startswith(" ")) or (text == "−" and before.endswith("≈")):
        return f"{{{_sign(text)}}}"
    if text == "?" and before.endswith(" ") and after.startswith(" "):
        return r"\mathrel{?}"
    return r"{?}" if text == "?" else _sign(text)


def _sign(sign: str) -> str:
    if sign in _SIGNS or sign.isascii():
        return _SIGNS.get(sign, sign)
    if "DOUBLE-STRUCK CAPITAL" in unicodedata.name(sign, ""):
        return rf"\mathbb{{{_in_plain_characters(sign)}}}"
    return rf"\text{{[U+{ord(sign):04X}]}}"  # visible, and the document still compiles


def _in_plain_characters(text: str) -> str:
    """The text with raised, lowered and double-struck characters as ordinary ones."""
    return unicodedata.normalize("NFKC", text)


def _script(mark: str, script: str) -> str:
    return mark + (script if len(script) == 1 else f"{{{script}}}")


def _radicand(text: str, start: int) -> tuple[str, int]:
    """The text under a √ that stands just before `start`, and the index at which that text ends."""
    opening, end = text[start : start + 1], start
    if opening in _CLOSING:
        depth = 1
        while depth and (end := end + 1) < len(text):
            if text[end] == _CLOSING[opening]:
                depth -= 1
            elif text[end] == opening:
                depth += 1
        end += 1
    elif atom := re.match(_ATOM, text[start:]):
        end += atom.end()
    if (scripts := re.match(_SCRIPTS, text[end:])) and scripts[0]:
        return text[start:end] + scripts[0], end + scripts.end()
    return text[start + 1 : end - 1] if opening == "(" else text[start:end], end


def aligned(equations: Iterable[str]) -> str:
    """Equations as an align* environment, with every digit.

    Where a long number is broken, its line ends in a backslash.
    """
    rows = []
    for equation in equations:
        left, _, right = equation.partition(" = ")
        first, *others = map(latex, _lines(right))
        rows += [f"{latex(left)} &= {first}", *(rf"&\quad {{}}{line}" for line in others)]
    text = "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"
    return text if len(rows) <= _MOST_UNBROKEN_ROWS else f"{{\\allowdisplaybreaks\n{text}}}"


def _lines(text: str) -> list[str]:
    """The right side of an equation as lines, broken between terms and within overlong numbers."""
    lines = [""]
    for term in re.split("(?= [+−] )|(?<=[,;] )", text):
        if lines[-1] and len(lines[-1]) + len(term) > _LINE:
            lines.append("")
        # At least six digits go to the next line, so a monomial never stands alone.
        first, *others = re.sub(f"([0-9]{{{_LINE - 8}}})(?=[0-9]{{6}})", "\\1\\\\\n", term).split(
            "\n"
        )
        lines[-1] += first
        lines += others
    return [line.strip() for line in lines]


def displayed(lines: Iterable[Phrase]) -> str:
    """Equations of words and integers as LaTeX for a notebook, aligned at their first =."""
    rows = ("".join(map(_piece, line)).replace("=", "&=", 1) for line in lines)
    return r"$\displaystyle\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}$"


def _piece(piece: object) -> str:
    if not isinstance(piece, int):
        return latex(str(piece)) + " "
    head, count = leading_digits(piece)
    if count > _MOST_DIGITS:
        head = rf"\underbrace{{{head[:_HEAD]}\ldots}}_{{{latex(f'{count:,} digits')}}}"
        head = f"{{{head}}}"  # or the sign after it would be spaced as a unary one
    return f"-{head}" if piece < 0 else head
