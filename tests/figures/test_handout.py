import json
import re
from base64 import b64decode
from html.parser import HTMLParser
from pathlib import Path

import pytest
from folders import DATA
from oracle import needs_pari

from cubic_tui.engine.families import FAMILIES
from cubic_tui.lessons.lesson import sights
from cubic_tui.lessons.loader import built_in, load_lesson

HOSTILE = r"""</p><script>alert("x")</script> $\frac{$ &amp; <img src=x> [b]"""
QUESTION = """
title = "Q"
[[scene]]
say = "Look."
settings = { signature = 1, bound = 200 }
show = "ring"
forms = "1 0 0 2"
ask = "How are they spread?"
answer = "Evenly."
reveal = { show = "sizes", attempts = 3000 }
[[scene]]
say = "The same again."
"""


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.source, self.tags, self.images, self.text = source, [], [], ""
        self.descriptions = []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "img":
            self.descriptions.append(dict(attributes)["alt"])
            kind, data = dict(attributes)["src"].split(",")
            assert kind == "data:image/svg+xml;base64"
            self.images.append(b64decode(data).decode())

    def handle_data(self, data):
        self.text += data


def handout(cli, lesson, *flags):
    if "\n" in str(lesson):
        Path("own.toml").write_text(lesson, encoding="utf-8")
        lesson = "own.toml"
    result = cli("handout -o a.html --force", lesson, *flags)
    assert result.status == 0, result.err
    return Page(Path("a.html").read_text(encoding="utf-8"))


def every_sight():
    text = json.dumps(HOSTILE)
    lines = ['title = "</title><script>"', f"summary = {text}"]
    for name in sights(FAMILIES["cubic"]):
        lines += ["[[scene]]", 'title = "<script>"', f"say = {text}", f'show = "{name}"']
        lines += ["settings = { bound = 500, seed = 7 }", "attempts = 4000"]
        lines += ['board = "<script>"'] if name == "board" else []
    return "\n".join([*lines, f"ask = {text}", f"answer = {text}"])


@pytest.mark.slow
@needs_pari
def test_every_sight_has_a_figure_and_text_stays_text(cli):
    page, count = handout(cli, every_sight(), "--answers"), len(sights(FAMILIES["cubic"]))
    assert page.tags.count("figure") == count
    assert page.text.count(HOSTILE) == count + 3
    assert not {"script", "link", "a"} & set(page.tags)
    assert not any("alert" in image for image in page.images)


def test_an_answer_and_its_figure_appear_only_if_asked_for(cli):
    full, bare = handout(cli, QUESTION, "--answers"), handout(cli, QUESTION)
    assert "Evenly." in full.text
    assert ["figure sizes" in image for image in full.images] == [True]  # and not repeated
    assert "Evenly." not in bare.source
    assert bare.images == []
    assert ['class="rule"' in page.source for page in (full, bare)] == [False, True]
    assert "−108" in bare.text


def test_a_ring_is_the_last_one_accepted(cli):
    row = json.loads(cli("sample 3 3 10^6 --seed 1 --format jsonl").out.splitlines()[-1])
    lesson = f'title = "R"\n[[scene]]\nsay = "A"\nshow = "ring"\nattempts = {row["attempt"] + 1}'
    text = handout(cli, lesson).text
    assert f"attempt {row['attempt']:,}" in text
    assert f"= {row['discriminant']}" in text


@pytest.mark.slow
@pytest.mark.parametrize("lesson", ["precision", DATA / "format-1-lesson.toml"])
def test_built_in_and_old_lessons(cli, lesson):
    page = handout(cli, lesson)
    assert page.tags.count("h2") >= 3
    assert page.tags.count("figure") >= 3


def test_it_keeps_files_and_refuses_other_endings(cli):
    Path("a.html").write_text("precious")
    assert "--force" in cli("handout precision -o a.html").err
    assert "ends in .html" in cli("handout precision -o a.pdf").err
    assert [path.read_text() for path in Path().iterdir()] == ["precious"]


def test_a_reducible_form_gets_a_sentence(cli):
    scenes = (f'[[scene]]\nsay = "A"\nshow = "{x}"\nforms = "1 0 0 1"' for x in ("ring", "patch"))
    text = handout(cli, "\n".join(['title = "D"', *scenes])).text
    assert "−27" in text
    assert "No draw accepts this form" in text


@pytest.mark.parametrize("name", built_in())
def test_only_a_hint_names_a_key(name):
    keys = r"[←→↑↓]|[Pp]ress |arrows|mouse|[Ss]teer|\besc\b|\benter\b|[Tt]he key"
    for _, scene in load_lesson(name).beats():
        assert not re.search(keys, " ".join([scene.title, scene.say, scene.ask, scene.board]))


@pytest.mark.slow
def test_a_handout_has_the_answers_that_are_steps_and_says_what_its_images_show(cli):
    page = handout(cli, "ellipses")
    assert "make up the patch of f" in page.text
    assert "f and m·f have the same patch" in page.text
    assert ("A, B, C, D are just" in page.text, "arrows" in page.text) == (False, False)
    assert len(set(page.descriptions)) >= 5
    assert all("ellipse" in text and "limit" in text for text in page.descriptions)


@pytest.mark.parametrize(
    ("family", "form"), [("cubic", "1 0 0 -1"), ("quartic", "x^4 - 1"), ("quintic", "x^5 - 1")]
)
def test_a_reducible_ring_is_given_no_count_of_automorphisms(cli, family, form):
    scene = f'settings = {{ family = "{family}" }}\nshow = "ring"\nforms = "{form}"'
    page = handout(cli, f'title = "R"\n[[scene]]\nsay = "Look."\n{scene}')
    assert "reducible" in page.text
    assert "#Aut" not in page.text


@pytest.mark.slow
def test_a_draw_of_few_digits_is_printed_as_its_rectangle(cli):
    page = handout(cli, "precision")
    legends = [re.findall(r"attempt 48, to (\d) digits", image) for image in page.images]
    assert legends == [["2"], ["4"], []]
