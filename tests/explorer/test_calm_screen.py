"""The keys that fit the moment, terms that explain themselves, and the causes' colours."""

from pathlib import Path

import pytest
from driving import explorer
from rich.color import Color, ColorSystem
from rich.style import Style
from textual.widgets import Tooltip

from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.engine.errors import InputError
from cubic_tui.explorer import surroundings
from cubic_tui.lessons.loader import parse_lesson
from cubic_tui.palettes import PALETTES
from cubic_tui.text.terms import explanation_at
from cubic_tui.widgets.drawing.few_colours import with_few_colours


@pytest.mark.slow
async def test_the_keys_for_a_demo_are_shown_while_paused_and_those_for_watching_in_play():
    async with explorer((80, 24)) as ui:
        await ui.sees("→ step", "a next ring", "u until", "g go to")
        assert "speed" not in ui.lines[-1]
        last = list(ui.app.screen._compositor.render_strips())[-1]
        assert {"space", "a", "u", "g"} <= {x.text for x in last if x.style.reverse}
        await ui.pilot.press("space")
        await ui.sees("+ - speed", "s settings", "e export")
        assert "step" not in ui.lines[-1]


@pytest.mark.parametrize(
    ("line", "place", "term"),
    [
        (" in the cusp   ", "usp", "cusp"),
        ("thinned", "t", "thinning"),
        ("π = 0.35 < ∏l′/∏L′", "π", "τ σ π Δ"),
        ("π = 0.35 < ∏l′/∏L′", "L", "l′, L′"),
        ("δ₁ = ⌊Δ₁·l₁′⌋", "l", "l′, L′"),
        ("|disc| ≤ T", "d", "discriminant"),
        ("|disc| ≤ T", "T", "T"),
        ("the fundamental domain", "dom", "fundamental domain"),
        ("Two forms", "forms", "form"),
        ("#Aut = 1", "A", "automorphism"),
        ("the search", "arc", None),
        ("the ball's size", "s s", None),
        ("The end", "T", None),
        ("1.25", "2", None),
    ],
)
def test_a_term_is_found_as_a_whole_word(line, place, term):
    found = explanation_at(CUBIC, line, line.index(place))
    assert found == (term and f"{term}: {CUBIC.glossary[term]}")


@pytest.mark.slow
async def test_hovering_or_clicking_explains_a_term():
    async with explorer(run_options={"tooltips": True}) as ui:
        await ui.press("a")
        y, line = next((y, line) for y, line in enumerate(ui.lines) if "in the cusp" in line)
        await ui.pilot.hover(offset=(line.index("in the cusp") + 8, y))
        await ui.until(lambda: ui.main.query_one(Tooltip).display)
        await ui.sees("cusp: The far top")
        await ui.press("left")
        await ui.until(lambda: "The far top" not in ui.text)
        await ui.click_on("thinning")
        assert ui.notices.startswith("thinning: Keeping a box")


@pytest.mark.parametrize("depth", [ColorSystem.EIGHT_BIT, ColorSystem.STANDARD])
@pytest.mark.parametrize("use", ["", "fill-"])
@pytest.mark.parametrize("theme", PALETTES)
def test_all_causes_differ_in_every_theme_and_depth(theme, use, depth):
    roles = "accepted", *(f"cause{i}" for i in range(len(PALETTES[theme].causes)))
    styles = [Style(color=Color.parse(PALETTES[theme].colour(use + role))) for role in roles]
    if depth is ColorSystem.STANDARD:
        styles = map(with_few_colours, styles)
    assert len({style.color.downgrade(depth).number for style in styles}) == len(roles)


@pytest.mark.slow
@pytest.mark.parametrize("size", [(120, 36), (116, 29), (200, 50)], ids=str)
async def test_no_real_is_left_out_in_silence(size):
    async with explorer(size) as ui:
        await ui.player.visit_step(1191)
        await ui.sees("Attempt 1,191", "τ  0.")
        assert "Δ₄ 0." in ui.text or "more reals" in ui.text


@pytest.mark.slow
async def test_the_manuals_keys_export_500_rows_from_a_paused_start(cli):
    async with explorer() as ui:
        await ui.press("e", "up", *"500", "enter")
        await ui.until(lambda: "Saved" in ui.notices)
    assert (
        Path("cubic-rings.csv").read_text().splitlines()
        == cli("sample 500 3 1e6 --seed 7 --format csv").out.splitlines()
    )


def test_an_answer_stays_in_the_attempt_of_its_question():
    start = 'title = "T"\n[[scene]]\nsay = "S"\nask = "Q"\nanswer = "A"\n'
    text = start + 'attempt = 9\ndigits = { tau = "1" }\nreveal = { at = "irreducible" }'
    place = parse_lesson(text.encode()).scenes[0].answer.place
    assert (place.attempt, place.digits, place.at) == (9, {"tau": "1"}, "irreducible")
    with pytest.raises(InputError, match="at needs attempt"):
        parse_lesson((start + 'reveal = { at = "box" }').encode())
    with pytest.raises(InputError, match="must differ"):
        parse_lesson((start + 'show = ["outcomes", "outcomes"]').encode())


def test_a_visitor_is_sent_to_the_teacher_and_not_to_pip(monkeypatch):
    monkeypatch.setattr(surroundings, "why_no_pari", lambda: "pip install")
    reason = surroundings.of_visitor().lacks[surroundings.Feature.PARI]
    assert ("teacher" in reason, "pip" in reason) == (True, False)
