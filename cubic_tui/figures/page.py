"""A handout's frame: one HTML page that loads nothing and runs nothing."""

from collections.abc import Sequence
from html import escape

from ..palettes import PALETTES

_COLOURS = ("text", "dim", "faint", "accent", "accepted", "error", "warning", "bar0", "pale-faint")
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
@page { margin: 11mm 14mm 13mm; @bottom-center { content: counter(page); font: 9pt sans-serif } }
body { font: 11.5pt/1.45 Georgia, "DejaVu Serif", serif; color: var(--text); background: white;
  max-width: 46em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1, h2, .panel, .image, .remark, .tag, footer { font-family: "DejaVu Sans", system-ui, sans-serif }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0 }
header { border-bottom: 2px solid var(--accent) }
h2 { font-size: 1.05em; margin: 1.4em 0 .3em; color: var(--accent) }
p { margin: .45em 0 }
figure { margin: .6em 0 }
figure, .together { break-inside: avoid }
img { display: block; width: 100%; margin: auto; object-fit: contain }
.panel { font-size: 9pt; border: 1px solid var(--faint); border-radius: 4px; padding: .7em 1em }
.image figcaption { font-size: 9pt; line-height: 1.25; margin-bottom: 1mm }
.image figcaption small { display: inline-block; font-size: 7pt }
figcaption small { display: block; font-size: 8pt }
small, th, .ahead, .remark, footer { color: var(--dim) }
.remark, footer { font-size: 8.5pt }
footer { margin-top: 2em }
table { border-collapse: collapse; margin: .5em 0 }
td, th { padding: .08em .6em; text-align: left; vertical-align: baseline; overflow-wrap: normal }
th { font-weight: normal; border-bottom: 1px solid var(--faint) }
.steps { width: 100% }
.steps td:last-child { width: 100%; white-space: pre-wrap }
.steps td:not(:last-child), .numbers td { white-space: nowrap }
.numbers :is(td, th):not(:first-child) { text-align: right }
.products :is(td, th) { border: 1px solid var(--faint); padding: .3em .8em }
.products td:first-child { color: var(--dim) }
.present { font-weight: bold; background: var(--pale-faint) }
.passed td:first-child { color: var(--accepted) }
.failed td:first-child, b.failed { color: var(--error) }
.undecided td:first-child { color: var(--warning) }
.bar { width: 12em; vertical-align: middle }
.bar span { display: block; height: .8em; background: var(--bar0) }
pre { font: 8.5pt/1.4 "DejaVu Sans Mono", monospace; white-space: pre-wrap; margin: .6em 0 }
.board pre { font-size: 9.5pt; line-height: 1.3; margin: 0 }
.say, .question, .answer { white-space: pre-line }
.choices { margin: .2em 0 }
pre b { color: var(--accent) }
.question, .answer { border-left: 3px solid var(--warning); padding-left: .8em }
.answer { border-color: var(--accepted) }
.tag { font-size: .85em; font-weight: bold }
.rule { height: 7mm; border-bottom: 1px solid var(--faint) }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 10.5pt }
  .beside { display: grid; grid-template-columns: 1fr 126mm; gap: 4mm; margin-top: 5mm }
  .beside :is(h2, figure), .beside > div > p:first-child { margin-top: 0; margin-bottom: 0 }
  .beside p, .beside ol { font-size: 9.5pt; line-height: 1.3 }
  .beside .choices { padding-left: 1.6em }
  .row { display: flex; gap: 4mm }
  .row > * { flex: 1; min-width: 0 }
  .beside .panel { align-self: start }
  footer { display: none }
}
"""


def _together(words: str, blocks: Sequence[str], after: str = "") -> str:
    """HTML that keeps the words on one printed page with the first block, and with `after`.

    On paper the words stand beside an image or one narrow panel, and two panels side by side.
    """
    is_narrow = len(blocks) == 1 and blocks[0].startswith('<figure class="panel narrow"')
    if is_narrow or (blocks and blocks[0].startswith('<figure class="image"')):
        rest = "".join(f'<div class="together beside"><div></div>{x}</div>' for x in blocks[1:])
        return f'<div class="together beside"><div>{words}{after}</div>{blocks[0]}</div>{rest}'
    return f'<div class="together">{words}<div class="row">{"".join(blocks)}</div>{after}</div>'


def scene(number: int, title: str, say: str, blocks: Sequence[str], asked: str = "") -> str:
    """The HTML of a lesson's scene: its heading, its text `say`, its blocks and its question."""
    words = f'<h2>{number}. {escape(title)}</h2><p class="say">{escape(say)}</p>'
    return _together(words, blocks, asked)


def question(word: str, ask: str, choices: Sequence[str], lines: int) -> str:
    """The HTML of a question after its `word`, its choices, and ruled `lines` for the answer."""
    items = "".join(f"<li>{escape(choice)}</li>" for choice in choices)
    listed = f'<ol class="choices">{items}</ol>' if choices else ""
    space = '<div class="rule"></div>' * lines
    asked = f'<p class="question"><span class="tag">{word}.</span> {escape(ask)}</p>'
    return f'<div class="together">{asked}{listed}{space}</div>'


def answer(solution: str, say: str, blocks: Sequence[str]) -> str:
    """The HTML of an answer: the short `solution` if there is one, its reason, and its figures."""
    start = f"<b>{escape(solution.removesuffix('.'))}.</b> " if solution else ""
    return _together(
        f'<p class="answer"><span class="tag">Answer.</span> {start}{escape(say)}</p>', blocks
    )


def board(text: str) -> str:
    """The HTML of a scene's board, on which an indented line stands out."""
    lines = (f"<b>{x}</b>" if x.startswith(" ") else x for x in escape(text).split("\n"))
    return '<figure class="panel board"><pre>' + "\n".join(lines) + "</pre></figure>"


def page(title: str, summary: str, parts: Sequence[str]) -> str:
    """The whole HTML document around `parts`, which are HTML already."""
    colours = "".join(f"--{role}: {PALETTES['light'].colour(role)}; " for role in _COLOURS)
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title>\n<style>:root {{ {colours}}}{_STYLE}</style>",
        f"</head>\n<body>\n<header><h1>{escape(title)}</h1><p>{escape(summary)}</p></header>",
        *parts,
        "<footer>Made with cubic-tui.</footer>\n</body>\n</html>\n",
    ]
    return "\n".join(lines)
