"""Samples as other programs write them."""

import csv
import io
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from cubic_tui import InputError
from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.formats.reading.reader import chunks, load
from cubic_tui.formats.reading.regular import regular_table
from cubic_tui.formats.reading.sources import sniff

FORMS = [(1, 1, -2, -1), (1, 0, -3, -1)]


def read(text=None):
    if text is not None:
        Path("sample").write_text(text, "utf-8")
    saved = load(Path("sample"), {})
    return saved, [form for chunk in chunks(saved) for form in unpack(chunk.forms)]


POLYNOMIALS = "x^3 + x^2 - 2*x - 1\nx^3 - 3*x - 1\n"
LMFDB = """columns = ["label", "coeffs", "class_group"]
data = [
["3.3.49.1", [-1, -2, 1, 1], []],
["3.3.81.1", [-1, -3, 0, 1], []]
]
def make_data(): pass
"""


@pytest.mark.parametrize(
    "text",
    [
        "[1, 1, -2, -1],\n[1, 0, -3, -1]\n",
        "49: (7,7,7)  [1,1,-2,-1]\n81: (9,9,9)  [1,0,-3,-1]\n",
        "0,1,2,3\n1,1,-2,-1\n1,0,-3,-1\n",
        ",0,1,2,3\n0,1,1,-2,-1\n1,1,0,-3,-1\n",
        '"a" "b" "c" "d"\n"1" 1 1 -2 -1\n"7" 1 0 -3 -1\n',
        "".join(" ".join(f"{n:.18e}" for n in form) + "\n" for form in FORMS),
        "1 1 -2 -1,\n1 0 -3 -1,\n",
        "```csv\na,b,c,d\n(m),(m),(m),(m)\n1,1,(2),1-\n1.0,0,-3,-1,\n```\n",
        POLYNOMIALS,
        LMFDB,
    ],
)
def test_they_hold_the_same_forms(text):
    saved, forms = read(text)
    assert forms == FORMS
    assert ("need not be maximal" in " ".join(saved.remarks)) == (text in (POLYNOMIALS, LMFDB))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,1,1,6\n1,2,1,3\n2,1,0,5\n", "looks like a row number"),
        (f"1 1 {2.0**53:.18e}\n", "rounded"),
        (f"1 1 {1e22 / 3:.1f}\n", "rounded"),
        ('{"a": 1, "b": 1, "c": 1.5e+27}\n', "--format csv --spreadsheet"),
        ("[1, 1, x, -1]\n[1, 1, -2, -1]\n", "row 1: c"),
        ("[1, 1, -2, -1]\n[2, 1, 3]\n", "row 2: .*not 3"),
        ("3.3.49.1 [-1, -2, 1, 2]\n", "not a square times the stated 49"),
        ("a,b,c\n1,1,1,5\n", "4 cells"),
    ],
)
def test_doubts_are_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_long_integer_that_no_float_holds_may_have_a_point():
    assert read(f"1 1 {3**50}.0\n")[1] == [(1, 1, 3**50)]


def save_as_workbook(text):
    """As a spreadsheet would: whatever looks like a number becomes a double."""

    def cell(value):
        try:
            return f"<c><v>{float(value)!r}</v></c>"
        except ValueError:
            return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'

    rows = "".join(f"<row>{''.join(map(cell, r))}</row>" for r in csv.reader(io.StringIO(text)))
    links = '<Relationships><Relationship Id="r" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    sheet = '<sheet name="S" sheetId="1" r:id="r"/>'
    parts = {
        "_rels/.rels": links.format(f"{kinds}/officeDocument", "xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links.format(f"{kinds}/worksheet", "worksheets/s.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{kinds}"><sheets>{sheet}</sheets></workbook>',
        "xl/worksheets/s.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }
    with zipfile.ZipFile("sample", "w") as book:
        for name, content in parts.items():
            book.writestr(name, content)


@pytest.mark.parametrize("run", ["10^6", "10^40 --spreadsheet"])
def test_a_workbook_reads_like_its_csv(cli, run):
    text = cli(f"sample 5 3 {run} --seed 1 --format csv").out
    clean, forms = read(text)
    save_as_workbook(text)
    saved, found = read()
    assert (found, saved.settings, saved.attempts) == (forms, clean.settings, clean.attempts)


def test_a_workbook_that_has_rounded_is_refused():
    save_as_workbook(f"a,b,c\n1,1,{10**15 + 1}\n")
    with pytest.raises(InputError, match=r"row 2: c .* rounded"):
        read()


@pytest.mark.parametrize(("key", "is_regular"), [("a12", True), ("a13", False)])
def test_the_fast_way_takes_keys_with_digits(key, is_regular):
    Path("sample").write_text('{"a": 1, "b": 1, "c": 6}\n')
    dialect = replace(sniff(Path("sample")), names=("a", "a11", "a12"))
    text = f'{{"a": 1, "a11": "5", "a12": -6}}\n{{"a": 1, "a11": "70", "{key}": 8}}\n'
    table = regular_table(io.StringIO(text), dialect, dialect.start, ["a11", "a12"])
    assert (table and table.integers("a12").tolist()) == ([-6, 8] if is_regular else None)
