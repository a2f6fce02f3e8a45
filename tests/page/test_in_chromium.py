"""The page as a student uses it. A start takes seconds, so each test does several things."""

import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from browsing import Visit, static_host

from cubic_tui import sample
from cubic_tui.engine.families import FAMILIES
from cubic_tui.lessons.homework import for_student
from cubic_tui.lessons.loader import built_in, load_lesson, parse_lesson

pytestmark = pytest.mark.slow
RUN = "signature=3&bound=1e6&seed=7"
RINGS = list(sample(60, signature=3, bound=10**6, seed=7))
OWN_LINK = "lesson=week%20%231%20%26%20%C3%A9"


def export(tab, count):
    tab.press("e", then="download as")
    tab.press(*["ArrowUp"] * ("↑ to change" in tab.text), *str(count), then="Saving draws")
    return tab.download()


def test_a_student_steps_looks_at_each_page_and_comes_back(visit, cli):
    tab = visit("seed=7&paused=1")
    tab.sees("Attempt 1 ", "paused")
    tab.press("ArrowRight", then="✓ cusp")
    tab.has_link(f"{RUN}&attempt=1&precision=2&at=cusp")
    tab.press("a", "a", then=(f"attempt {RINGS[1].attempt}", f"disc = {RINGS[1].discriminant}"))
    tab.press("2", then=("2 rings", str(RINGS[1].discriminant)))
    tab.press("i", then="this page cannot find class groups")
    tab.press("Escape", then="2 rings")
    tab.press("3", then="Where attempts end")
    tab.press("ArrowLeft", then=("This page cannot find class groups", "press #"))
    tab.press("4", then="A course")
    tab.press("5", then="The box, seen in")
    tab.press("v", "t")
    tab.has_link(f"{RUN}&attempts={RINGS[1].attempt}&show=slice")
    paper = "getComputedStyle(document.body).backgroundColor"
    tab.until(lambda: tab.page.evaluate(paper) == "rgb(252, 252, 250)", "the light theme")

    tab.page.reload(wait_until="commit")
    tab.sees(f"2 accepted of {RINGS[1].attempt} attempts", "paused", "The box, sliced")
    assert tab.page.evaluate(paper) == "rgb(252, 252, 250)"
    expected = cli("sample 3000 3 1e6 --seed 7 --format csv").out.encode()
    assert export(tab, 3000) == ("cubic-rings.csv", expected)
    tab.press("k", then="cannot draw figures as files")
    name, svg = tab.download()
    words = "".join(ElementTree.fromstring(svg).itertext()).replace("\u00a0", " ")
    assert (name, f"2 accepted of {RINGS[1].attempt}" in words) == ("cubic-tui.svg", True)
    assert b'url("http' not in svg


def test_every_family_gives_the_command_lines_bytes_and_a_long_job_can_be_stopped(visit, cli):
    tab = visit("bound=1e400&seed=1&only_maximal=1")
    tab.sees("space stops")
    tab.press("Space", then="paused")
    for family in FAMILIES.values():
        signature = next(iter(family.signatures))
        tab.go(f"family={family.name}&bound=1e20&seed=5&paused=1")
        tab.sees(f"{family.name} {family.nouns}", "Attempt 1 ")
        expected = cli(f"sample 20 {signature} 1e20 --seed 5 --format csv --family", family.name)
        assert export(tab, 20)[1] == expected.out.encode()


def test_a_saved_file_and_a_lesson_are_opened_from_the_students_disk(visit, cli):
    def choose(name):
        with tab.page.expect_file_chooser() as chooser:
            tab.page.keyboard.press("Control+o")
        chooser.value.set_files(name)

    cli("sample 500 1 1e9 --seed 3 -o", "my [b]rings.csv")
    Path("plain.txt").write_text("1 1 -3 -1\n1 0 -4 -1\n")
    Path("junk.csv").write_bytes(b"a,b,c,d\n1,2,x,4\n")
    Path("mine.toml").write_text('title = "From disk"\n[[scene]]\nsay = "Read from disk"')
    tab = visit("paused=1")
    tab.sees("Attempt 1 ")
    choose("my [b]rings.csv")
    first = next(iter(sample(1, signature=1, bound=10**9, seed=3)))
    tab.sees("500 rings in the file", "my [b]rings.csv", str(-first.discriminant))
    tab.press("3", then="500 samples")
    tab.press("2", "e", then="download as")
    assert tab.download()[1] == Path("my [b]rings.csv").read_bytes()
    choose("junk.csv")
    tab.sees("✗ junk.csv: row 2")
    tab.press("Escape", then="500 rings in the file")
    choose("plain.txt")
    tab.sees("does not state T")
    tab.press(*"300", "Enter", then=("2 rings in the file", "|disc| ≤ 300", "148", "229"))
    choose("mine.toml")
    tab.sees("Read from disk")


def test_links_open_moments_and_lessons_and_a_bad_one_says_why(visit):
    tab = visit("bound=<img src=x>")
    status = tab.page.locator("#status")
    tab.until(lambda: "cannot be opened" in status.inner_text(), "the complaint")
    assert "<img src=x>" in status.inner_text()
    tab.until(lambda: "Attempt 1 " in tab.text, "the explorer")
    assert tab.link.startswith("bound=%3Cimg")  # it stays, to be mended
    tab.page.click("#onward")
    tab.until(lambda: tab.link.startswith("signature=3&bound=1e6&seed="), "a good link")

    ring, count = RINGS[25], sum(x.attempt <= 2000 for x in RINGS)
    link = f"{RUN}&attempts=2000&attempt={ring.attempt}&at=ball"
    tab.press("s", then="Settings")
    tab.go(link)
    tab.sees(f"{count} accepted of 2,000", f"Attempt {ring.attempt:,}", f"{ring.discriminant} ≤ T")
    tab.go("seed=7&stop_at=2")
    tab.sees(f"2 accepted of {RINGS[1].attempt} attempts", "paused")
    for name in built_in():
        last = len(load_lesson(name).scenes)
        tab.go(f"lesson={name}&scene={last}" + "&student=Ada" * (name == "homework"))
        tab.sees(load_lesson(name).title[:15], f"{last} of {last}")
    tab.go(OWN_LINK)
    tab.sees("</script><b>Mine</b>", "My first scene")
    tab.press("Enter", then="My second scene")
    tab.has_link(f"{OWN_LINK}&scene=2")
    with tab.page.context.expect_page() as handout:
        tab.page.keyboard.press("#")
    assert handout.value.locator("h1").inner_text() == "</script><b>Mine</b> & [bold]yours"


def test_homework_outlasts_a_reload_and_is_marked_as_it_was_posed(visit, cli):
    own = for_student(load_lesson("homework"), "Ada")
    tab = visit("lesson=homework")
    tab.sees("your name")
    tab.press(*"Ada", "Enter", then=own.scenes[0].board.split("\n")[-1])
    answer = own.scenes[0].check.solution.replace("−", "-")
    tab.press(*answer, "Enter", then="2 of 11")
    tab.has_link("lesson=homework&scene=2")
    tab.page.reload(wait_until="commit")
    tab.sees("your name", "Ada")
    tab.press("Enter", then="2 of 11")
    tab.press(*["Enter"] * 10, then="Ada has answered 1 of 11")
    tab.press("e", then="Give this file")
    name, content = tab.download()
    Path(name).write_bytes(content)
    assert cli("marks homework", name).out.startswith("Ada   1 of 11, 10 skipped")

    tab.go(f"{RUN}&beside=bound=1000&attempts=500")
    tab.sees("B: T = 1,000")
    tab.press("*", then="http://127.0.0.1")
    tab.press(*"Two", then="Press enter to add")
    assert parse_lesson(tab.download()[1]).scenes[0].beside.bound == 1000


def test_it_has_the_manners_of_a_web_page(visit):
    tab = visit(f"{RUN}&attempts=60", permissions=["clipboard-read", "clipboard-write"])
    tab.sees("of 60 attempts", "paused")
    tab.press("q", "Control+q", "Control+z", then="To leave, close this tab")
    tab.press("Control+c", then="Copied the screen")
    clipboard = "navigator.clipboard.readText()"
    assert "|disc| ≤ 10⁶ · seed 7" in tab.page.evaluate(clipboard)
    x, y = tab.place_of("totally")
    tab.page.keyboard.down("Shift")
    tab.page.mouse.dblclick(x, y)
    tab.page.keyboard.up("Shift")
    tab.press("Control+c")
    assert tab.page.evaluate(clipboard) == "totally"

    tab.page.evaluate("navigator.clipboard.writeText('1234')")
    tab.press("g", then="Go to attempt")
    tab.press("Control+v", then="1234")
    tab.press("Enter", then="Attempt 1,234")
    tab.page.mouse.click(*tab.place_of("Statistics"))
    tab.sees("Where attempts end")
    for width, height, cells in [(1800, 900, (200, 50)), (500, 400, (83, 33))]:
        tab.page.set_viewport_size({"width": width, "height": height})
        tab.until(
            lambda c=cells: tuple(tab.page.evaluate("[terminal.cols, terminal.rows]")) == c, cells
        )
        tab.until(lambda: "? help" in tab.text.split("\n")[-1], "the last line")


def test_a_tablet_can_take_a_lesson(visit):
    def tap(text):
        tab.page.touchscreen.tap(*tab.place_of(text))

    size = {"width": 1024, "height": 700}
    tab = visit("paused=1", has_touch=True, is_mobile=True, viewport=size, device_scale_factor=2)
    tap("Lessons")
    tap("What a cubic ring is")
    tab.sees("1 of 8")
    tap("enter next")
    tab.sees("2 of 8")
    tab.go("lesson=class-groups&scene=3")
    tap("About 1.03")
    tab.sees("✓ Right: About 1.03", "has the charts: press #")
    for _ in range(3):
        tab.page.get_by_role("button", name="⌫").tap()
    tab.sees("Type a number")
    field = tab.page.locator("textarea")
    assert field.get_attribute("inputmode") == "none"
    tab.page.get_by_role("button", name="keyboard").tap()
    assert field.get_attribute("inputmode") == "text"
    tab.page.keyboard.insert_text("4")
    tab.sees("enter: 4")
    tab.page.get_by_role("button", name="enter").tap()
    tab.sees("✓ Right: 4")


def test_it_works_offline_and_a_rebuilt_folder_replaces_it(site, browser, cli, warm_cache):
    def kept():
        return tab.page.evaluate("navigator.serviceWorker.controller && caches.keys()")

    shutil.copytree(site, "site")
    context = browser.new_context()
    with static_host(".") as host:
        tab = Visit(context, f"{host.address}/site/#{OWN_LINK}")
        tab.sees("My first scene")
        tab.until(kept, "the service worker")
        before = kept()
        Path("later.toml").write_text('title = "Later"\n[[scene]]\nsay = "A later lesson"')
        assert cli("page -o site --force --lesson later.toml").status == 0
        tab.page.close()
        tab = Visit(context, f"{host.address}/site/#lesson=later")
        tab.sees("A later lesson")
        tab.until(lambda: len(kept()) == 1 and kept() != before, "the new build alone")
    tab.page.close()
    tab = Visit(context, f"{host.address}/site/index.html#seed=7&attempts={RINGS[1].attempt}")
    tab.sees(f"disc = {RINGS[1].discriminant}")
    tab.page.goto(f"{host.address}/site/handouts.html")
    tab.page.get_by_role("link", name="Later").click()
    assert "A later lesson" in tab.page.inner_text("body")


def test_what_stops_the_page_is_said_in_a_sentence(site, host, browser):
    def said(address, script="", spoil=None):
        context = browser.new_context()
        context.add_init_script(script)
        if spoil:
            context.route(re.compile(spoil), lambda route: route.fulfill(status=404))
        return Visit(context, address).page.locator("#status.problem").inner_text()

    assert "from a file" in said((site / "index.html").as_uri())
    assert "too old" in said(host.page, "delete window.DecompressionStream")
    refusal = "WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError())"
    assert "too old" in said(host.page, refusal)
    assert "the server answered 404" in said(host.page, spoil="numbers-")
    assert "scripts did not run" in said(host.page, spoil="xterm.js")


def test_the_bar_follows_the_bytes_that_have_come(site, host, browser):
    context, held = browser.new_context(), []
    context.route(re.compile("numbers-"), lambda route: held.append(route))
    tab = Visit(context, host.page)
    sizes = {x.name.partition("-")[0]: x.stat().st_size / 1e6 for x in site.glob("assets/*.pack")}
    total = sum(sizes.values())
    words = f"Loading: {total - sizes['numbers']:.1f} of {total:.1f} MB"
    tab.until(lambda: tab.page.inner_text("#status") == words, words)
    assert 0.25 < tab.page.evaluate("progress.value") < 0.5
    assert "Gundlach" in tab.page.inner_text("#notice")
    held[0].continue_()
    tab.sees("#Aut")
