"""The parts of a mathematical document, in Markdown and in LaTeX.

Formulas are given in Unicode, in the notation that `engine/sampling/working.py` describes.
"""

import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..engine.notation.latex import latex

_WORD = (
    r"[(“]?(?:[A-Za-zÀ-ÖØ-öø-ÿ'’-]*[a-z]['’]?[a-z]|[A-Z]{3,}|[A-Z][a-z]|[0-9][0-9,.–]*)[”),.:;]*"
)
_SPAN = 110  # characters of source. A browser breaks a line only between two formulas.


def _runs(sentence: str) -> Iterator[tuple[bool, str]]:
    """Split a sentence into runs of words and of mathematics. Yields (is mathematics, text)."""
    words = sentence.split()

    def is_mathematics(i: int) -> bool:
        word, beside = words[i], words[max(i - 1, 0) : i + 2]
        in_formula = any(re.fullmatch("[=<>≤≥≠≈+−×]", other) for other in beside)
        if word in ("a", "A"):
            return in_formula or words[i + 1 : i + 2] in ([], ["is"], ["and"])
        return not re.fullmatch(_WORD, word) or (in_formula and not word[0].isalpha())

    for kind, places in groupby(range(len(words)), is_mathematics):
        yield kind, " ".join(words[i] for i in places)


def _terms(formula: str) -> list[str]:
    """A formula as pieces of LaTeX, cut before each =, ≈, +, − or × that is outside all braces."""
    terms = [""]
    for part in re.split(r"(?= (?:[=+-]|\\approx|\\times) )|(?<=,\\ )", latex(formula)):
        if terms[-1] and terms[-1].count("{") == terms[-1].count("}"):
            terms.append("")
        terms[-1] += part
    return terms


class Markup(ABC):
    """A markup language in which a document with formulas can be written.

    `plain`, `mathematics` and `prose` give marked-up text, which `heading`, `bold` and `table`
    arrange.
    """

    opening = closing = ""

    def prose(self, sentence: str) -> str:
        """A sentence marked up, with the formulas in it found and set as mathematics."""
        parts = []
        for is_mathematics, run in _runs(sentence):
            body = run.rstrip(".,:;") if is_mathematics else ""
            parts.append((body and self.mathematics(body)) + self.plain(run[len(body) :]))
        return " ".join(parts)

    @abstractmethod
    def plain(self, words: str) -> str:
        """Words with the language's special characters escaped."""

    @abstractmethod
    def mathematics(self, formula: str) -> str:
        """A formula in Unicode, marked up as inline mathematics."""

    @abstractmethod
    def heading(self, level: int, text: str) -> str: ...

    @abstractmethod
    def bold(self, text: str) -> str: ...

    @abstractmethod
    def command(self, line: str) -> str:
        """A command line, marked up as code."""

    @abstractmethod
    def equations(self, lines: Sequence[tuple[str, str]]) -> str:
        """A list of equations, each given in Unicode as its symbol and the rest from its = on."""

    @abstractmethod
    def table(self, rows: Sequence[tuple[str, str, str]]) -> str:
        """A table whose rows hold a number, a label and a formula. The first row has headers."""


class Markdown(Markup):
    """Markdown with LaTeX between dollars, as GitHub renders it."""

    def plain(self, words: str) -> str:
        escaped = re.sub(r"[\\`*_\[\]<>|$#&]", r"\\\g<0>", words)
        return escaped.encode("ascii", "xmlcharrefreplace").decode()

    def mathematics(self, formula: str) -> str:
        spans = [""]
        for term in _terms(formula):
            if spans[-1] and len(spans[-1] + term) > _SPAN:
                spans.append("{}")
            spans[-1] += term
        text = " ".join(f"${span.removesuffix(chr(92) + ' ').strip()}$" for span in spans)
        # GitHub reads Markdown's escapes and HTML's brackets before it reads the mathematics.
        return text.replace(r"\#", r"\sharp ").replace("<", r"\lt ").replace(">", r"\gt ")

    def heading(self, level: int, text: str) -> str:
        return f"{'#' * level} {text}"

    def bold(self, text: str) -> str:
        return f"**{text}**"

    def command(self, line: str) -> str:
        return f"```sh\n{line}\n```"

    def equations(self, lines: Sequence[tuple[str, str]]) -> str:
        return "\n".join(f"- {self.mathematics(f'{symbol} {rest}')}" for symbol, rest in lines)

    def table(self, rows: Sequence[tuple[str, str, str]]) -> str:
        lines = (rows[0], ("--:", "---", "---"), *rows[1:])
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)


class Latex(Markup):
    """A LaTeX article. Formulas are set as ragged paragraphs, so that TeX breaks them to fit."""

    opening = textwrap.dedent(r"""
        \documentclass{article}
        \usepackage{amsmath,amssymb}
        \usepackage[margin=2.2cm]{geometry}
        \setcounter{secnumdepth}{0}
        \setlength{\parskip}{0.6ex}
        \raggedright
        \relpenalty=9999
        % A symbol and its working, with the signs of equality below each other.
        \newlength{\symbolwidth}
        \newcommand{\worked}[2]{{\settowidth{\symbolwidth}{#1}%
          \ifdim\symbolwidth<4em \setlength{\symbolwidth}{4em}\fi
          \setlength{\parskip}{0.4ex}\hangindent=4.3em
          \noindent\makebox[\symbolwidth][r]{#1}#2\par}}
        \begin{document}
    """).strip()
    closing = r"\end{document}"
    _QUOTES = str.maketrans({"–": "--", "’": "'", "“": "``", "”": "''"})

    def plain(self, words: str) -> str:
        return re.sub(r"[\\{}$&#^_%~<>|]", lambda s: self.mathematics(s[0]), words).translate(
            self._QUOTES
        )

    def mathematics(self, formula: str) -> str:
        first, *others = _terms(formula)
        # A line breaks between stages if it can, and else between terms.
        terms = first + "".join(
            (r"\penalty50 " if term.startswith((" +", " -")) else r"\allowbreak ") + term.lstrip()
            for term in others
        )
        return "$" + re.sub("[0-9]{70}(?=[0-9])", r"\g<0>\\allowbreak ", terms) + "$"

    def heading(self, level: int, text: str) -> str:
        return rf"\{'sub' * (level - 1)}section{{\boldmath {text}}}"

    def bold(self, text: str) -> str:
        return rf"\textbf{{{text}}}"

    def command(self, line: str) -> str:
        def typed(word: str) -> str:
            parts = re.findall(".{1,40}", word)
            codes = (
                re.sub(r"[^\w/*+.-]|_", lambda s: rf"\symbol{{{ord(s[0])}}}", p) for p in parts
            )
            return "\\allowbreak ".join(codes).replace(r"\symbol{39}", r"\symbol{13}")  # upright '

        return rf"{{\small\texttt{{{' '.join(map(typed, line.split()))}}}\par}}"

    def equations(self, lines: Sequence[tuple[str, str]]) -> str:
        return "\n".join(
            rf"\worked{{{self.mathematics(symbol)}}}{{${{}}{self.mathematics(rest)[1:]}}}"
            for symbol, rest in lines
        )

    def table(self, rows: Sequence[tuple[str, str, str]]) -> str:
        head, *body = (rf"{n} & {label} & \raggedright {x}\tabularnewline" for n, label, x in rows)
        start = r"{\renewcommand{\arraystretch}{1.2}\begin{tabular}{rlp{0.65\linewidth}}"
        return "\n".join([start, head, r"\hline", *body, r"\end{tabular}\par}"])


MARKUPS = {"markdown": Markdown(), "latex": Latex()}
