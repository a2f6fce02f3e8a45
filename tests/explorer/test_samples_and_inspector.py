from pathlib import Path

import pytest
from driving import counts_of, explorer
from oracle import pari

from cubic_tui import sample
from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.engine.statistics.report import Judgement
from cubic_tui.formats.reading.reader import load
from cubic_tui.playback.session import Session


async def selected(ui):
    table = ui.dashboard.samples.table
    await ui.until(lambda: table.cursor in table.rows)
    return table.rows[table.cursor]


def opened(name):
    saved = load(Path(name), {})
    return explorer(session=Session(saved.settings, saved))


@pytest.mark.slow
async def test_shortened_coefficients_keep_their_exponents_at_80_columns():
    async with explorer((80, 24), bound=10**60, seed=1) as ui:
        await ui.run_to(100_000)
        await ui.press("2")
        await ui.sees("29  ≈4×10¹³ ≈−1×10¹⁴ ≈−1×10¹⁵  ≈2×10¹⁵", "≈2.600×10⁵⁹")


@pytest.mark.slow
async def test_any_row_is_drawn_again_and_can_be_replayed():
    async with explorer(reduce=True) as ui:
        await ui.run_to(1_500_000)
        rings = list(
            sample(ui.session.tally.accepted, signature=3, bound=10**6, seed=7, reduce=True)
        )
        await ui.press("2")
        for keys, index in ((["down"], 1), (["end"], -1), (["g", *"12345", "enter", "up"], 12343)):
            await ui.press(*keys)
            row, ring = await selected(ui), rings[index]
            assert row == (ring.attempt, ring.form, (ring.discriminant, ring.automorphisms))
            await ui.sees(f"{ring.attempt:,}", str(ring.discriminant))
        await ui.press("enter")
        assert (ui.dashboard.page, ui.place) == (ui.dashboard.explore, (ring.attempt, 2, "draw"))
        assert ui.session.tally.attempts == 1_500_000


@pytest.mark.slow
async def test_the_inspector_multiplies_and_copies():
    async with explorer() as ui:
        await ui.press("a", "2")
        row = await selected(ui)
        await ui.press("i")
        await ui.sees(str(row.invariants[0]), "LMFDB", "Lattice ℤ + ℤz")
        await ui.press("i", *"1 1 -3 -1", "enter", "m", *"w1", "tab", *"w1+w2", "enter")
        await ui.sees("= ω₁² + ω₁ω₂", "= 4 − ω₁ + ω₂", "discriminant=148")
        await ui.press("c", "down", "down", "enter")
        await ui.until(lambda: ui.app.clipboard)
        pari(ui.app.clipboard.replace("\n", ""))
        assert pari("K.disc") == 148
        await ui.press("e", "enter")
        await ui.until(Path("cubic-tui.txt").exists)
        assert Path("cubic-tui.txt").read_text() == ui.app.clipboard


@pytest.mark.slow
async def test_the_inspector_takes_any_form_and_slow_work_can_be_cancelled():
    async with explorer((80, 24)) as ui:
        await ui.press("i", *"1 2", "enter")
        await ui.sees("Give the coefficients")
        await ui.press(*" 1", "enter")
        await ui.sees("degenerate", "multiplication")
        await ui.press("i")
        ui.app.screen.query_one("#form").value = f"{10**60 + 7} 3 5 {10**61 + 39}"
        await ui.press("enter")
        await ui.sees("factoring the discriminant", "x cancel")
        await ui.press("x")
        await ui.sees("stay unknown", "w work on")
        assert ui.app.screen.findings.facts["field_discriminant"].value is None


@pytest.mark.slow
async def test_every_chart_is_drawn_live_with_its_prediction():
    async with explorer((80, 24), bound=200) as ui:
        await ui.press("3")
        await ui.sees("too few samples")
        await ui.run_to(500_000)
        report = await ui.report()
        assert (report.attempts, report.judgement) == (500_000, Judgement.CONSISTENT)
        for topic in CUBIC.topics:
            await ui.sees(report.chart(topic).title, "pred")
            await ui.press("right")
        await ui.press("p", "p")
        await ui.sees("Splitting at p = 3")
        await ui.press("r")
        assert (await ui.report()).attempts == 0


@pytest.mark.slow
async def test_one_of_our_exports_is_browsed_replayed_and_continued(cli):
    cli("sample 500 1 3000 --seed 5 --only-maximal -o a.csv")
    rings = list(sample(500, signature=1, bound=3000, seed=5, only_maximal=True))
    async with opened("a.csv") as ui:
        await ui.sees("500 rings in the file")
        await ui.press("end")
        assert (await selected(ui)).form == rings[-1].form
        await ui.press("enter", "n")
        assert ui.session.cursor.trace.form == rings[-1].form
        await ui.press("3")
        assert (await ui.report()).judgement is Judgement.CONSISTENT
        await ui.pilot.press("space")
        await ui.until(lambda: ui.session.tally.accepted > 500)
        await ui.press("space")
        assert (ui.session.saved, list(ui.session.tally.counts.values())) == (
            None,
            counts_of(ui.session),
        )


@pytest.mark.slow
async def test_a_plain_file_is_browsed_and_exported_but_has_nothing_to_replay(cli):
    cli("sample 40 3 10^20 --seed 5 -o [b]a.txt")
    async with opened("[b]a.txt") as ui:
        await ui.sees("[b]a.txt", "40 rings in the file")
        await selected(ui)
        await ui.press("enter")
        assert "No seed" in ui.notices
        await ui.press("e", *"b.txt", "enter")
        await ui.until(Path("b.txt").exists)
    assert Path("b.txt").read_text() == Path("[b]a.txt").read_text()
