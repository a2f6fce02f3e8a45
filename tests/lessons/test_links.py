"""Flags and links that name a moment."""

import pytest
from driving import explorer
from hypothesis import given
from hypothesis import strategies as st

from cubic_tui import sample
from cubic_tui.commands import explore
from cubic_tui.engine.errors import InputError
from cubic_tui.engine.families import make_settings
from cubic_tui.explorer.moments import texts_of_moment
from cubic_tui.lessons.links import link_of, read_link
from cubic_tui.lessons.loader import built_in
from cubic_tui.lessons.opening import OPENING_KEYS
from cubic_tui.playback.session import Session
from cubic_tui.text.named_settings import texts_of_settings

RUN = "signature=3&bound=1e6&seed=7"


def read(link):
    return read_link(link, built_in())


def opened(link):
    settings, opening = read(link)
    return explorer(session=Session(settings), app_options={"opening": opening})


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"signature": 1, "bound": 2**200 + 1, "only_maximal": True, "reduce": True},
        {"family": "quadratic", "bound": 25 * 10**20},
        {"family": "quintic", "signature": 3, "maximal_below": 100},
        {"without": "thinning", "radius": "7/4"},
    ],
)
def test_a_link_gives_its_settings_back(given):
    settings = make_settings(seed=2**100, **given)
    assert read(link_of(texts_of_settings(settings)))[0] == settings


@pytest.mark.parametrize(
    ("flags", "link"),
    [
        (
            "-r 3 -T 1e6 --seed 7 --attempts 2000 --attempt 1191 --at irreducible --show slice",
            f"{RUN}&attempts=2e3&attempt=1191&at=irreducible&show=slice",
        ),
        ("--lesson rings --scene 3", "lesson=rings&scene=3"),
        ("--seed 7 --paused --stop-at 5", "seed=7&paused=1&stop_at=5"),
        ("--seed 7 -T 2^40+1 --show patch --fold all", "seed=7&bound=2^40+1&show=patch&fold=all"),
    ],
)
def test_flags_and_links_name_the_same(cli, monkeypatch, flags, link):
    seen = []
    monkeypatch.setattr(explore, "require_terminal", lambda _: None)
    monkeypatch.setattr(explore, "open_explorer", lambda *given: seen.extend(given) or 0)
    assert cli(flags).status == 0
    assert (seen[0].settings, seen[1]) == read(link)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("sead=7", "not 'sead'"),
        ("seed", "seed has no value"),
        ("seed=1&seed=2", "seed is given twice, as '1' and '2'"),
        ("seed=x", "the seed"),
        ("bound=5", "at least 49"),
        ("signature=2", "needs family quadratic"),
        ("paused=maybe", "paused is 1 or 0, not 'maybe'"),
        ("at=box", "at needs attempt"),
        ("attempt=1&at=nowhere", "not 'nowhere'"),
        ("attempt=1&digits=101", "NAME=DIGITS"),
        ("attempt=1e19", "can be at most"),
        ("show=board", "not 'board'"),
        ("scene=2", "scene needs lesson"),
        ("lesson=rings&scene=99", "has 8 scenes"),
        ("lesson=rings&seed=1", "brings its own settings"),
        ("lesson=rings&stop_at=1", "give no stop_at"),
        ("lesson=mine.toml", "not 'mine.toml'"),
        ("show=--only-maximal", "not '--only-maximal'"),
    ],
)
def test_a_bad_link_says_what_is_wrong(link, cause, tmp_path):
    (tmp_path / "mine.toml").write_text('title = "Mine"\n[[scene]]\nsay = "Hello"')
    with pytest.raises(InputError) as raised:
        read(link)
    assert cause in str(raised.value)


VALUES = st.text(max_size=8) | st.sampled_from(["1", "0", "99", "1e30", "patch", "rings", "a=b"])


@given(st.dictionaries(st.sampled_from([*OPENING_KEYS, "radius", "family"]), VALUES, max_size=3))
def test_any_link_is_read_or_refused(texts):
    try:
        settings, opening = read(link_of(texts))
    except InputError as error:
        assert str(error)  # noqa: PT017
    else:
        assert (opening.lesson is not None) == ("lesson" in texts)
        assert settings.family.name == "cubic" or texts.keys() & {"lesson", "family"}


@pytest.mark.slow
async def test_a_moment_opens_at_its_step_with_its_counts():
    rings = list(sample(60, signature=3, bound=10**6, seed=7))
    count, ring = sum(x.attempt <= 2000 for x in rings), rings[25]
    async with opened(f"{RUN}&attempts=2000&attempt={ring.attempt}&at=signature&show=slice") as ui:
        await ui.settle()
        await ui.sees(f"{count} accepted of 2,000 attempts", "paused")
        assert (ui.place[0], ui.place[2]) == (ring.attempt, "signature")
        assert (ui.dashboard.page_name, ui.dashboard.geometry.tabs.view) == ("geometry", "slice")


@pytest.mark.slow
async def test_a_lesson_opens_at_its_scene():
    async with opened("lesson=rings&scene=3") as ui:
        await ui.sees("3 of 8", "Every ring")
        assert texts_of_moment(ui.dashboard) == {"lesson": "rings", "scene": "3"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "sign"),
    [
        ("right right", "precision=2&at=arc"),
        ("a a n right 3 p p", "show=splitting&prime=3"),
        ("a o right", "fold=1"),
        ("a 5 v v v v up right", "moves=stretch"),
        ("a 2", "show=samples"),
        ("4", "show=lessons"),
    ],
)
async def test_the_link_of_a_screen_opens_that_screen(keys, sign):
    async with explorer() as ui:
        for key in keys.split():
            await ui.press(key)
            await ui.until(lambda: key != "o" or ui.dashboard.geometry.patches.forms)  # noqa: B023
        link = link_of(texts_of_moment(ui.dashboard))
        state = ui.place, ui.session.tally.counts, ui.dashboard.page_name
    assert sign in link
    async with opened(link) as ui:
        await ui.settle()
        await ui.until(lambda: link_of(texts_of_moment(ui.dashboard)) == link)
        assert (ui.place, ui.session.tally.counts, ui.dashboard.page_name) == state


@pytest.mark.slow
async def test_playing_goes_on_from_the_moment_and_the_link_keeps_its_speed_and_its_stop():
    async with opened(f"{RUN}&attempt=1191&at=box&play=10+attempts/s&stop_at=900") as ui:
        await ui.until(lambda: ui.session.tally.attempts > 1191)
        link = link_of(texts_of_moment(ui.dashboard, is_still=False))
    assert link == f"{RUN}&play=10%20attempts%2Fs&stop_at=900"


@pytest.mark.slow
async def test_a_step_that_the_attempt_lacks_is_named_and_a_new_link_inherits_nothing():
    async with opened(f"{RUN}&attempt=2&at=ball&show=box&play=flat out&paused=1") as ui:
        await ui.until(lambda: "Attempt 2 does not reach the step ball" in ui.notices)
        settings, opening = read("seed=7&attempts=5")
        ui.main.open_afresh(Session(settings), opening)
        await ui.settle()
        assert link_of(texts_of_moment(ui.dashboard)) == f"{RUN}&attempts=5"
