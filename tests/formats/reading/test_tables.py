"""Tables in which one column holds the form, and all that our own commands write."""

import random
from contextlib import suppress
from pathlib import Path

import pytest
from oracle import pari

from cubic_tui import InputError
from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import FAMILIES, parse_form
from cubic_tui.formats.reading.reader import chunks, load
from cubic_tui.formats.writing.layout import FORMATS

FORMS = [(1, -1, 0, 1), (1, 0, 1, -1), (1, -1, 1, 1)]
POLYNOMIALS = ["x^3 - x^2 + 1", "x^3 + x - 1", "x^3 - x^2 + x + 1"]  # as PARI prints them
ROWS = [
    {
        "f": polynomial,
        "list": str(list(form)),
        "back": str(list(form[::-1])),
        "disc": disc,
        "label": f"3.1.{-disc}.1",
        "spaced": " ".join(map(str, form)),
    }
    for form, polynomial, disc in zip(FORMS, POLYNOMIALS, (-23, -31, -44), strict=True)
]


def table(before, row, between, after=""):
    return before + between.join(row.format(**values) for values in ROWS) + after


LAYOUTS = [
    table("disc\tpolynomial\n", "{disc}\t{f}", "\n"),
    table("", "{disc}\t{f}", "\n"),
    table("", "{f}\t{disc}", "\n"),
    table("", "{disc} {f}", "\n"),
    table("", "{f} {disc} 1", "\n"),
    table("h;Polynomial;Disc\n", "1;{f};{disc}", "\r\n"),
    table("disc,coefficients\n", "{disc},{list}", "\n"),
    table("| disc | polynomial |\n|---|---|\n", "| {disc} | {f} |", "\n"),
    table("# Fields\n\n", '"{label}"\t{back}\t{disc}\t[2, 2, 2]', "\n"),
    table(
        '"=HYPERLINK(""u"", ""label"")","=HYPERLINK(""u"", ""coeffs"")"\n', '{label},"{back}"', "\n"
    ),
    table("/*\n [label, f]\n*/\ndata = [\\\n", '["{label}", {f}, []]', ",\\\n", "];\n"),
    table(
        'columns := ["label", "coeffs"];\ndata := [*\n',
        '[* "{label}", {back} *]',
        ",\n",
        "*];\nf()",
    ),
    table("P<x> := PolynomialRing(Integers());\nL := [", "<{disc}, {f}>", ",\n", "];"),
    table("", "[{disc}, {list}, 1, []]", "\n"),
    table("", "[{disc}, {back}, 1, []]", "\n"),
    table("[", "({disc}, {f})", ",\n ", "]"),
    table("[", "{f}", ", ", "]"),
    table("%1 = [", "{f}", ", ", "]~"),
    table("[", '"{f}"', ", ", "]"),
    table("[", "{list}", ", ", "]"),
    table("[\n", "  {list}", ",\n", "\n]\n"),
    table("[", "[{spaced}]", "\n ", "]"),
    table("[", "{list}", "; ", "]").replace("]; [", "; ")[1:-1],
    table("[", '{{"disc": {disc}, "poly": "{f}"}}', ", ", "]"),
    table('{"data": [', '{{"label": "{label}",\n"coeffs": {back}}}', ", ", '], "next": null}'),
    table("```json\n[", "{list}", ", ", "]\n```\n"),
    table("", '{{"polynomial": "{f}"}}', "\n"),
    table("data = {[\n", '["{label}", {back}, {disc}, "3T2", []]', ",\n", "\n]};\n"),
    table("", "7    {f}", "\n"),
    table("disc,f\n", "{disc},{f}", "\n").replace("-44", "-2^2 * 11"),
    table("", "7: {f}", "\n"),
    table("", "7) {f}", "\n"),
    table("[", "{disc}, {f}", "; ", "]"),
    table("\n", "[{disc} {f}]", "\n\n"),
    table('? nflist("S3", [1, 50])\n%1 = [', "{f}", ", ", "]\n"),
    table("R.<x> = QQ[]\ndata = [", "{f}", ", ", "]\n"),
    table("sage: L\n[", "Number Field in a with defining polynomial {f}", ",\n ", "]"),
    table("[ ", "{f}", ", ", " ]").replace("x", "$.1"),
    table("{", "{list}", ", ", "}").replace("[", "{").replace("]", "}"),
    table("(", "{list}", ", ", ")").replace("[", "(").replace("]", ")"),
    table("[", "{{'disc': {disc}, 'poly': '{f}'}}", ", ", "]"),
    table('{"columns":["disc","f"],"index":[0,1,2],"data":[', '[{disc},"{f}"]', ",", "]}"),
    table('{"columns":["a","b","c","d"],"index":[0,1,2],"data":[', "{list}", ",", "]}"),
    table('{\n "count": 3,\n "data": [\n', '{{"label": "{label}", "coeffs": {back}}}', ",", "]}"),
    table("label|coeffs\ntext|numeric[]\n\n", "{label}|{back}", "\n")
    .replace("[", "{")
    .replace("]", "}"),
    table(
        "\\begin{tabular}{rl}\nd & f \\\\ \n\\hline\n",
        "${disc}$ & ${f}$ \\\\",
        "\n",
        "\n\\end{tabular}",
    ),
    table("Fields such as x^3 - 2\nSource: table 2, 1997\n\ndisc\tf\n", "{disc}\t{f}", "\n"),
]


def read(text, column=None):
    Path("sample").write_text(text, "utf-8")
    saved = load(Path("sample"), {}, column=column)
    return saved, [form for chunk in chunks(saved) for form in unpack(chunk.forms)]


@pytest.mark.parametrize("text", LAYOUTS)
def test_each_layout_gives_the_same_forms(text):
    assert read(text)[1] == FORMS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LAYOUTS[0].replace("-31", "-33"), "row 3: .* -31, which is not a square times .* -33"),
        (LAYOUTS[1].replace("-44", "-45"), "row 3: .*not a square times"),
        (LAYOUTS[8].replace("3.1.44", "3.1.59"), "not a square times"),
        (LAYOUTS[0] + "\n-59\tx^3 + 2*x + 1\t7", "row 5: it has 3 cells"),
        (LAYOUTS[0].replace("-23", "#N/A"), "row 2: discriminant must be"),
        (LAYOUTS[16][:-1], "not closed"),
        (table("one,two\n", "{f},x^3 - 2", "\n"), "'one' and 'two' could each be .*--column"),
        ("1 x^3 - 2\n2 x^3 - 3\n3 x^3 - 5\n", "row number"),
        (table("", "{spaced} {disc}", "\n"), "Add a header"),
        (
            table("[", "[{spaced} {disc}]", ", ", "]").replace(" ", ",").replace(",,", ","),
            "Add a header",
        ),
        (table("", "7 {f}", "\n"), "could be its coefficient, or a column"),
        (table("x^3 - x^^2 + 1\n", "{f}", "\n"), "row 1: expected a term"),
        (table("one = [", "{f}", ", ", "]\ntwo = [x^3 - 2, x^3 - 3]"), "lists one and two"),
        ('{"disc": {"0": -23}, "f": {"0": "x^3 - x - 1"}}', 'orient="records"'),
        (
            table('a b c d note\n1 0 0 2 "oops\n', "{spaced} fine", "\n").replace(" ", ","),
            "row 2: a quotation",
        ),
        ("3.1.23.1 [1, 0, -1, 1]\n" * 12 + "3.1.23.1 [1, 0, 1, 2]", "row 13: .*not monic"),
        (
            table("a,b,c,D\n", "{spaced} {disc}", "\n").replace("\n1 ", "\n").replace(" ", ","),
            "column 4 is the disc",
        ),
        (
            table("\n", "{disc}{spaced}", "\n")
            .replace("31 ", "3 ")
            .replace("11 ", "1 ")
            .replace("41 ", "4 "),
            "column 1 is the disc",
        ),
        (table(",0,1,2,3,4\n", "9 {spaced} {disc}", "\n").replace(" ", ","), "Add a header"),
        ("1 x^3 - x^2 + 1\n2 x^3 + 4 x - 1\n3 x^3 - 2 x - 2\n", "row number"),
        (table("[", "{f}", ", ", "]\nx^3 - 3\nx^3 - 5"), "put one form on each line"),
        (table("\x1b[0;35m[", "{f}", ", ", "]\n\x1b[0m"), "colour codes"),
        ("−23 x3 − x2 + 1 1\n", "row 1: .*(term|\\^)"),
        ("[1 -1 0 1[1 0 1 -1\n", "not closed"),
        ("3 1 -5 2 1\n", "Add a header that says which: a,b,c,d,e"),
        ("1 " * 21, "first 12 columns are a quartic form"),
        ("1 " * 10**5, "more than 16,384 cells"),
        ("-" * 10**6 + "x", "no samples"),
        ("\n" * 10**5, "no samples"),
        ("[[" * 10**5, "too many brackets|samples"),
    ],
    ids=lambda x: x[:40],
)
def test_what_is_wrong_or_ambiguous_is_refused(text, cause):
    with pytest.raises(InputError, match=cause.replace("-3", "[-−]3")):
        read(text)


@pytest.mark.parametrize("column", ["one", "1"])
def test_a_flag_chooses_the_column_and_the_others_are_named(column):
    saved, forms = read(table("one,two\n", "{f},x^3 - 2", "\n"), column)
    assert (forms, saved.remarks[-1]) == (FORMS, "Not used: the column 'two'.")


def test_a_number_before_a_polynomial_is_its_coefficient_if_the_others_are_written_so():
    assert read("2 x^3 + 3 x - 1\n" * 3)[1] == [(2, 0, 3, -1)] * 3


def test_a_title_that_could_be_a_damaged_row_is_named():
    saved, forms = read(table("Cubic fields\nx - x - 1\n", "{f}", "\n"))
    assert (forms, saved.remarks[-1]) == (FORMS, "Taken as a title, and not as a form: row 2.")


def test_a_pair_that_ends_in_one_is_not_reversed():
    pair = [0, 0, -1, 1, 0, 0, 1, 0, 0, 0, 1, 1]
    assert read(f"{pari('poldisc(x^4 + x + 1)')}\t{pair}\n")[1] == [tuple(pair)]


def test_a_fields_discriminant_may_differ_by_a_square():
    assert pari("nfdisc(x^3 - 10)") == -300
    assert read("disc,polynomial\n-300,x^3 - 10\n")[1] == [(1, 0, 0, -10)]


def test_a_table_in_two_halves_is_checked_by_the_half_that_is_chosen():
    text = table("disc,f,disc,f\n", "-108,x^3 - 2,{disc},{f}", "\n")
    with pytest.raises(InputError, match="columns 2 and 4 could each be"):
        read(text)
    assert read(text, "4")[1] == FORMS


@pytest.mark.parametrize("header", ["", "a,b,c,d,e\n", "0,1,2,3,4\n"])
def test_five_columns_are_a_quartic_and_check_names_its_group(cli, header):
    saved, _ = read(f"{header}1,0,0,-1,-1\n1,-1,0,2,-1\n")
    assert [int(x) for x in next(chunks(saved)).invariants[0]] == [-283, -275]
    assert "group D₄, which the sampler cannot draw" in " ".join(cli("check sample").out.split())


@pytest.mark.parametrize(
    "rounded", [lambda n: int(float(n)), lambda n: int(f"{n:.14e}"[:-4].replace(".", "")) * 10**5]
)
def test_rounded_coefficients_are_noticed_without_a_discriminant(rounded):
    draw = random.Random(1).randrange
    rows = [[draw(10**19, 10**20) for _ in range(4)] for _ in range(9)]
    assert len(read("".join(" ".join(map(str, row)) + "\n" for row in rows))[1]) == 9
    assert len(read("".join(f"1 0 0 {2**k}\n" for k in range(90, 99)))[1]) == 9
    with pytest.raises(InputError, match="have been rounded"):
        read("".join(" ".join(str(rounded(n)) for n in row) + "\n" for row in rows))


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_what_sample_and_list_write_opens(cli, family):
    chance = random.Random(family)
    runs = ["sample 2 2 1e6 --seed 17"] if family == "quartic" else []
    for _ in range(2 if family == "quintic" else 8):
        signature, bound = (
            chance.choice([*FAMILIES[family].signatures]),
            chance.choice([200, 10**4, 10**30]),
        )
        bound = (
            max(bound, FAMILIES[family].default_bound)
            if family in ("quartic", "quintic")
            else bound
        )
        runs.append(
            f"sample {chance.randint(1, 5)} {signature} {bound} --seed {chance.randrange(999)}"
        )
    runs += {"cubic": ["list 1 100"], "quadratic": ["list 0 12"], "quartic": ["list 0 300"]}.get(
        family, []
    )
    for run in runs:
        texts = {name: cli(f"{run} --family {family} --format {name}").out for name in FORMATS}
        expected = [tuple(map(int, line.split())) for line in texts["plain"].splitlines()]
        assert expected
        for name, text in texts.items():
            assert read(text)[1] == expected, (run, name)


def test_our_script_keeps_a_long_bound(cli):
    bound = 7**500
    saved, _ = read(cli(f"sample 2 3 {bound} --seed 1 --format gp").out)
    assert saved.settings.bound == bound


@pytest.mark.slow
def test_any_damage_gives_forms_or_a_clear_refusal():
    chance, opened = random.Random(1), 0
    for _ in range(1500):
        text = list(chance.choice(LAYOUTS))
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(text))
            text[at : at + chance.randint(0, 3)] = chance.choice(
                '[](){}<>,;\t\n "x^*-/=.09\\#'
            ) * chance.randint(0, 2)
        with suppress(InputError):
            opened += bool(read("".join(text))[1])
        with suppress(InputError):
            parse_form("".join(text[: chance.randrange(40)]))
    assert 100 < opened < 1400


@pytest.mark.parametrize(
    "text",
    [
        table("n|coeffs|flag\n", "1|{back}|1", "\n").replace("[", "").replace("]", ""),
        table("n\tform\n", "1\t{spaced}", "\n").replace(" ", ","),
        "name,polynomial\n#1,{f}\nB,{f}\n// c,{f}\n",
        "name,polynomial\nA,{f}\n# a remark, in words\n#2,{f}\n\\\\c,{f}\n",
        "name,a,b,c,d\n#1,1,-1,0,1\nB,1,0,1,-1\n#3,1,-1,1,1\n",
        'name,polynomial\nA,{f}\n"two\nlines",{f}\n"three\nwhole\nlines",{f}\n',
        'polynomial,name\n{f},"two\nlines"\n{f},5" disk\n{f},C\n',
        'name,polynomial\nA,{f}\n",{f}\n",{f}\n',
    ],
)
def test_no_row_is_lost_for_its_label_or_its_commas(text):
    for row in ROWS:
        text = text.replace("{f}", row["f"], 1)
    assert read(text)[1] == FORMS


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("# x^3 - 2\nx^3 - 3\n#x^3 - 5\n# in words\n", "row 1 and 1 more."),
        ("1 0 0 -3\n# 1 0 0 -5\n", "row 2."),
        ("disc,f\n-243,x^3 - 3\n#-108,x^3 - 2\n", "row 3."),
    ],
)
def test_a_row_that_is_commented_out_is_named(text, rows):
    saved, forms = read(text)
    assert (forms, saved.remarks[-1].endswith(f"looks like a row: {rows}")) == (
        [(1, 0, 0, -3)],
        True,
    )


def test_three_coefficients_are_said_to_be_a_quadratic_form():
    saved, forms = read("n|coeffs|flag\n1|3,-4,-1|0\n2|2,-4,-1|1\n")
    assert forms == [(3, -4, -1), (2, -4, -1)]
    assert "such as '3,-4,-1'. If they are a monic cubic without" in " ".join(saved.remarks)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("23 [ [1,0,-1,-1] [1,0,-1,1] ]\n", "one on each line"),
        ('data = [\\\n["6.0.1", x^6 + x + 1, 0.5, []],\\\n["6.0.2", x^6 + 3, 2, []]];', "degree 6"),
        (
            "L = [\\\n[[4, x^3 - 2, 0.3], [x, 1]],\\\n[[5, x^3 - 3, 0.1], [x, 2]]];",
            "no column holds",
        ),
        ("x^3 - x/3 - 1\n", "Multiply it by their denominators"),
        ("words\n" * 101 + "1 0 0 2\n", "in its first 100 rows"),
        ('name,f\nA,x^3 - 2\n"B,x^3 - 3\nC,x^3 - 5\n', "row 3: a quotation mark is not closed"),
        ("a,b,c,d,radius\n1,0,0,2,1." + "3" * 31, "at most 30 decimal places"),
    ],
    ids=lambda x: x[:30],
)
def test_a_refusal_names_the_true_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("blank", ["   ", ",,", "# a remark"])
def test_a_blank_line_among_labels_that_look_like_comments_loses_no_row(cli, blank):
    rows = ["label,polynomial", "#1,x^3 - x - 1", blank, "#2,x^3 + x - 1", "K3,x^3 - 2"]
    Path("a.csv").write_text("\n".join(rows))
    assert "3 samples" in cli("check a.csv").out
