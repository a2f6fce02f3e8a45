"""The families of degree above 3, through the commands, the API and the explorer."""

import csv
import json
import pickle

import pytest
from driving import counts_of, explorer
from oracle import pari

import cubic_tui
from cubic_tui.engine.families import FAMILIES, parse_form

SIGNATURES = {"quartic": 2, "quintic": 3}
# A seed stands for these for ever.
FIRST = {"quartic": (3, (-1, 1, -2, 1, 6, 2, 1, 3, 3, -4, 3, -9), -879450603)}
FIRST["quintic"] = (
    319,
    (
        *(2, -1, 0, 0, 0, 0, 0, 1, -2, -1, 4, -2, 0, -2, 0, 1, 0, -1, 1, -1),
        *(2, 1, -1, 4, -1, 1, 1, 2, 0, -1, -3, -1, 1, -1, -2, -1, -4, -3, -1, 3),
    ),
    -83674508415560260848,
)


@pytest.fixture(params=SIGNATURES)
def name(request):
    return request.param


def run_of(name, bound="10^20"):
    return f"{SIGNATURES[name]} {bound} --family {name} --seed 1"


def test_the_api_gives_the_samples_of_the_seed(name):
    bound = FAMILIES[name].default_bound
    (ring,) = cubic_tui.sample(1, signature=SIGNATURES[name], bound=bound, seed=1, family=name)
    assert (ring.attempt, ring.form, ring.discriminant) == FIRST[name]
    assert type(ring) is getattr(cubic_tui, f"{name.title()}Ring")
    assert pickle.loads(pickle.dumps(ring)) == ring
    assert parse_form(repr(ring)) == (FAMILIES[name], ring.form)
    table = ring.multiplication_table()
    traces = [sum(row[k][k] for k in range(len(table))) for row in table]
    gram = [pari(traces) * pari(list(x)).Col() for row in table for x in row]
    assert pari.matrix(len(table), len(table), gram).matdet() == ring.discriminant


@pytest.mark.slow
def test_a_csv_holds_fields_and_is_checked_and_found_again(cli, name, tmp_path):
    path = tmp_path / "rings.csv"
    cli(f"sample 12 {run_of(name)} --only-maximal --columns polynomial,table -o", path)
    rows = list(csv.DictReader(path.open(encoding="utf-8-sig")))
    assert list(rows[0])[: len(FAMILIES[name].coefficients) + 2] == [
        *("attempt", *FAMILIES[name].coefficients, "discriminant")
    ]
    assert len(rows) == 12
    for row in rows:
        polynomial = pari(row["polynomial"])
        assert polynomial.nfdisc() == int(row["discriminant"])
        assert polynomial.polsturm() == SIGNATURES[name]
    result = cli("check", path)
    assert (result.status, name in result.out + result.err) == (0, True)


@pytest.mark.slow
def test_every_way_to_run_gives_the_same_samples(cli, name, tmp_path):
    forms = cli(f"sample 3 {run_of(name)}").forms
    assert cli(f"sample 3 {run_of(name)} --jobs 2").forms == forms
    cli(f"sample 3 {run_of(name)} -o", tmp_path / "rings.gp")
    pari(f'read("{(tmp_path / "rings.gp").as_posix()}")')
    assert [tuple(map(int, form)) for form in pari("forms")] == forms
    assert all(f.polisirreducible() for f in pari("polynomials"))


@pytest.mark.slow
def test_what_inspect_prints_is_read_again(cli, name):
    form = FIRST[name][1]
    assert parse_form(cli("inspect", *form).out) == (FAMILIES[name], form)
    assert cli("inspect --ascii", *form).out.isascii()


def test_a_trace_names_its_reals_and_its_steps(cli, name):
    attempt, form, _ = FIRST[name]
    words = f"trace {run_of(name, FAMILIES[name].default_bound)} --attempt {attempt}"
    record = json.loads(cli(f"{words} --json").out)
    assert (record["outcome"], tuple(map(int, record["form"]))) == ("accepted", form)
    assert set(record["digits"]) >= {"tau", "pi", "rho", "nu3", "sigma2", "delta12"}
    assert "?" not in cli(f"{words} --ascii").out.rpartition(" digits\n")[2]
    assert "U+" not in cli(f"{words} --format latex").out


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("sample 1 2 10^9 --family quartic --uniform", "equally likely already"),
        ("sample 1 2 10^9 --family quartic --radius 2", "no ball"),
        ("sample 1 2 282 --family quartic", "at least 283"),
        ("sample 1 4 10^9", "--family quartic"),
        ("list 3 10^5 --family quintic", "no canonical quadruple"),
        ("sample 1 3 10^9 --family quintic --reduce", "no canonical quadruple"),
        ("sample 1 5 24216 --family quintic --only-triv-aut", "five automorphisms"),
        ("list 2 10^6 --family quartic", "100,000"),
    ],
)
def test_refusals_give_the_reason(cli, words, reason):
    result = cli(words)
    assert (result.status, reason in result.err) == (2, True)


def test_the_help_says_which_quartic_rings_are_drawn(cli, capsys):
    with pytest.raises(SystemExit):
        cli("sample --help")
    assert "S₄ and A₄ only" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("name", "figure", "shown", "absent"),
    [
        ("quartic", "conics", "the conic B = 0", "piece and form"),
        ("quartic", "splitting", "not maximal", "if fair"),
        ("quintic", "dimensions", "3.1×10²⁰", "if fair"),
    ],
)
def test_figures(cli, name, figure, shown, absent, tmp_path):
    cli(f"figure {figure} --family {name} --seed 1 -o", tmp_path / "figure.svg")
    text = (tmp_path / "figure.svg").read_text(encoding="utf-8")
    assert (f"--family {name}" in text, shown in text, absent in text) == (True, True, False)


@pytest.mark.slow
async def test_a_quartic_ring_is_whole_at_80_by_24():
    async with explorer((80, 24), family="quartic", seed=1) as ui:
        await ui.press("a")
        await ui.sees("S₄ and A₄ only", "1,000/s", "A    = −X² + XY", "α₁²  = −122", "α₃²  = 727")
        assert list(ui.session.tally.counts.values()) == list(counts_of(ui.session))
        await ui.press("5")
        await ui.sees("Two of the four common points")
        await ui.press("left")
        assert ui.place[2] == "irreducible"
        await ui.press("i")
        await ui.sees("α₁α₂ = 76", "by the table")


@pytest.mark.slow
async def test_a_family_brings_its_bound_and_its_pace():
    async with explorer() as ui:
        await ui.press("s")
        ui.app.screen.query_one("#kind").value = ("quartic", 4)
        await ui.sees("10^9")
        await ui.press("enter")
        await ui.sees("totally real quartic", "1,000 attempts/s")


@pytest.mark.slow
async def test_a_quintic_ring_shows_four_matrices_and_a_sum_of_its_digits():
    async with explorer((80, 24), family="quintic", seed=1) as ui:
        await ui.press("a")
        await ui.sees("A│", "B│", "C│", "D│", "disc = −83674508415560260848")
        await ui.press("v")
        await ui.sees("more reals")
        await ui.press("2")
        await ui.sees("coefficients", "2 −1 0 0 0 0 0 1 −2")
        await ui.press("1", "c")
        await ui.sees("Step through")


def test_a_small_bound_says_how_long_a_quintic_ring_takes(cli):
    assert "about 700,000 attempts" in cli("sample 0 5 10^5 --family quintic").err
    assert "rare" not in cli("sample 0 5 10^20 --family quintic").err
