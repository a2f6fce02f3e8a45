import re
from contextlib import suppress
from pathlib import Path

import pytest
from folders import DATA
from hypothesis import given, settings
from hypothesis import strategies as st

from cubic_tui import InputError, sample
from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.formats.reading import table
from cubic_tui.formats.reading.reader import chunks, load
from cubic_tui.worker.analysis import sample_rows

CLEAN = (DATA / "format-1-cubic.csv").read_text()
FORMS = [tuple(ring.form) for ring in sample(6, signature=3, bound=10**6, seed=7)]


def read(data, **given):
    Path("sample").write_bytes(data.encode() if isinstance(data, str) else data)
    saved = load(Path("sample"), given)
    return saved, [form for chunk in chunks(saved) for form in unpack(chunk.forms)]


def by_rows(change):
    return "".join(",".join(change(line.split(","))) + "\n" for line in CLEAN.splitlines())


HEADER, BODY = CLEAN.split("\n", 1)
AS_PEOPLE_SAVE_IT = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "capitals": CLEAN.upper(),
    "reordered columns": by_rows(reversed),
    "blank rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "a title in a code page": f"Übung 3, 2024\n\n{CLEAN}".encode("cp1252"),
    "a Unicode minus": CLEAN.replace("-", "−"),
    "quotes and padding": by_rows(lambda cells: [f' "{cell}"' for cell in cells]),
    "a column of notes": by_rows(lambda cells: [*cells, '"a, b"']),
    "thousands": f"{HEADER}\n" + re.sub(r",(\d{3})(\d{3}),", r',"\1,\2",', BODY),
    "no last newline": CLEAN.rstrip(),
}


@pytest.mark.parametrize("name", AS_PEOPLE_SAVE_IT)
def test_a_file_as_people_save_it_reads_like_the_clean_one(name):
    clean, _ = read(CLEAN)
    saved, forms = read(AS_PEOPLE_SAVE_IT[name])
    assert (forms, saved.settings, saved.attempts) == (FORMS, clean.settings, clean.attempts)


@pytest.mark.parametrize("separator", [" ", "\t", ",", ";"])
def test_plain_output_needs_no_header(separator):
    saved, forms = read("".join(separator.join(map(str, form)) + "\n" for form in FORMS))
    assert (forms, saved.settings.signature, saved.attempts) == (FORMS, 3, None)
    assert "-T" in saved.remarks[0]
    assert read("2 1 3\n1 0 5\n", bound=99)[0].settings.family.name == "quadratic"


def with_cell(row, column, text):
    lines = [line.split(",") for line in CLEAN.splitlines()]
    lines[row - 1][lines[0].index(column)] = text
    return "\n".join(map(",".join, lines))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (with_cell(4, "discriminant", "1.23457E+17"), "row 4: discriminant .* rounded"),
        (with_cell(3, "a", "1.23457E+17"), "row 3: a .* rounded"),
        (with_cell(2, "seed", "1.2E+19"), "row 2: seed .* rounded"),
        (with_cell(5, "discriminant", "123000"), "row 5: discriminant = 123000 does not match"),
        (with_cell(5, "automorphisms", "3"), "row 5: automorphisms"),
        (with_cell(6, "c", ""), "row 6: c must be a whole number"),
        (with_cell(6, "c", "1.000"), "row 6: c .* ambiguous"),
        (with_cell(7, "bound", "10^7"), "row 7: its bound differs"),
        ("1.23457E+17 2 3 4\n1 1 -2 -1\n", "row 1: a .* rounded"),
        ("1 1 -2 -1\n1 1 -3\n", "row 2: d"),
        ("1 1 -2 -1\n1 1 -3 1 1\n", "row 2: it has 5 cells"),
        ('{"a": "1", "b": "1", "c": "6"}\n{"a": ', "row 2: .*JSON"),
        ("{forms = [\n[1, 1, -2, -1]\n", "not closed"),
        (HEADER, "no samples"),
        ("", "no samples"),
        (b"PK\3\4....", "workbook"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_damage_is_reported_with_its_row(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_a_seed_that_does_not_reproduce_the_rows_is_not_trusted():
    saved, forms = read(CLEAN.replace(",1.25,7,", ",1.25,8,"))
    assert (forms, saved.attempts) == (FORMS, None)


def test_joined_exports_are_one_sample(cli):
    parts = [cli(f"sample 5 1 999 --format csv --seed {seed}").out for seed in (1, 2)]
    saved, _ = read("".join(parts))
    assert (saved.sample_count, saved.attempts) == (10, None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_any_rows_can_be_read_again_from_the_index(cli, monkeypatch, encoding):
    monkeypatch.setattr(table, "MOST_ROWS", 64)
    saved, forms = read(cli("sample 500 3 10^40 --seed 1 --format csv").out.encode(encoding))
    assert len(saved.index) == 8
    assert forms == cli("sample 500 3 10^40 --seed 1").forms
    assert [row.form for row in sample_rows(saved, 250, 100)] == forms[250:350]


def test_a_file_that_changes_is_not_read_by_its_old_index():
    saved, _ = read(CLEAN)
    Path("sample").write_text(BODY)
    with pytest.raises(InputError, match="changed"):
        list(chunks(saved))


@pytest.mark.slow
@settings(max_examples=500)
@given(
    st.sampled_from(
        [CLEAN, "1 1 -2 -1\n" * 3, '{"a": "1", "b": 1, "c": "6", "seed": 1}\n' * 2, ""]
    ),
    st.lists(
        st.tuples(
            st.integers(0, 900),
            st.integers(0, 9),
            st.binary(max_size=5) | st.text('0123456789,;"\n -e^{}[', max_size=5).map(str.encode),
        ),
        max_size=4,
    ),
)
def test_any_file_gives_a_value_or_a_clear_error(text, edits):
    data = bytearray(text.encode())
    for place, length, insert in edits:
        start = place % (len(data) + 1)
        data[start : start + length] = insert
    with suppress(InputError):
        saved, forms = read(bytes(data))
        assert saved.sample_count == len(forms) > 0


def test_a_row_whose_discriminant_is_zero_is_set_aside(cli):
    Path("a.txt").write_text("1 1 -3 -1\n1 2 1 0\n")
    result = cli("check a.txt")
    assert (result.status, "row 2" in result.out) == (1, True)
