"""Each student's own homework: posing it, doing it, and marking it."""

import csv
import json
import math
import re
from pathlib import Path

import pytest
from driving import explorer
from folders import ROOT
from oracle import needs_pari, pari

from cubic_tui import InputError, sample
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.explorer.preferences import Memory, data_folder
from cubic_tui.lessons.handing_in import answers_text, file_name, fingerprint
from cubic_tui.lessons.homework import for_student
from cubic_tui.lessons.loader import built_in, load_lesson, parse_lesson
from cubic_tui.playback.progress import Progress

HOMEWORK = load_lesson("homework")
OWN = """title = "Mine"
homework = true
[[scene]]
say = "Look."
board = "f = {form}"
ask = "What is disc?"
quantity = "disc"
"""


def numbers(scene):
    """The numbers on the scene's board that follow an =, a bracket, a comma or spaces."""
    line = scene.board.split("\n")[1 if "has" in scene.board else -1].replace("−", "-")
    return [float(x) for x in re.findall(r"(?<![\w.])-?\d+\.?\d*(?<!\.)", line)]


def on_paper(scene):
    """What a student would type, from nothing but the board and the course's formulas."""
    x = numbers(scene)
    match scene.title:
        case "A discriminant":
            return pari.poldisc(pari.Pol(list(map(int, x))))
        case "A table":
            a, b, c, d = map(int, x)  # ω₂ = aθ² + bθ, up to a constant: the one with ω₁ω₂ in ℤ
            f = pari.Pol([a, b, c, d])
            second = pari.Mod(pari.Pol([a, b, c]), f)
            square = pari.lift(second**2)
            m = square.polcoef(2) / a
            return square.polcoef(0) - m * c
        case "A size":
            a, b, c, d = x
            return round(5 * a * a + b * b + c * c + 5 * d * d + 2 * a * c + 2 * b * d)
        case "The limit":
            return f"{x[1] ** 2 * math.sqrt(abs(x[0])):.1f}"
        case "The shear":
            return f"{int(re.search('0[.]([01]+)', scene.board)[1], 2) / 256 - 0.5:.2f}"
        case "The stretch":
            return f"{math.sqrt(math.sqrt(3) / 2 / x[0]):.2f}"
        case "A rejection":
            t, s, scale = x
            return 1 if s**3 >= scale / 2 else 2 if t * t + s**4 < 1 else 3
        case "A side":
            return math.floor(math.sqrt(5) * x[0] * x[1]) + 1
        case "Thinning":
            return f"{math.prod(x[:4]) / x[4]:.2f}"
        case "An offset":
            return math.floor(x[0] * x[1])
        case "A ring's chance":
            return len(pari.nfgaloisconj(pari.polredbest(pari.Pol(list(map(int, x))))))


@needs_pari
@pytest.mark.slow
def test_for_200_names_every_question_can_be_done_on_paper_and_the_answers_differ():
    sheets = [for_student(HOMEWORK, f"Student {i}").scenes for i in range(200)]
    for scene in (scene for sheet in sheets for scene in sheet):
        assert scene.check.accepts(str(on_paper(scene))), (scene.board, on_paper(scene))
        assert scene.show == ("board",)
        assert not re.search(r"\{", scene.say + scene.board + scene.ask + scene.answer.say)
    keys = [tuple(scene.check.solution for scene in sheet) for sheet in sheets]
    assert len(set(keys)) == 200
    for answers in zip(*keys, strict=True):
        assert max(map(answers.count, answers)) < 125


def test_a_name_stands_for_the_same_homework_in_every_spelling_and_release():
    own = for_student(HOMEWORK, " ADA\u00a0 Lovelace")
    assert own.scenes == for_student(HOMEWORK, "ada lovelace").scenes
    assert own.scenes != for_student(HOMEWORK, "Ada").scenes
    assert fingerprint(own) == "f20dfdf10d71241b"


@pytest.mark.slow
async def test_a_student_gives_a_name_sees_no_verdict_and_hands_in(cli):
    own, screens = for_student(HOMEWORK, "Zoë [b]"), []
    right = [str(getattr(x.check, "right", None) or x.check.solution) for x in own.scenes]
    typed = [*right[:8], "-77", None, right[10]]
    async with explorer((80, 24), app_options={"lesson": HOMEWORK}) as ui:
        await ui.sees("your name")
        await ui.press("enter")
        await ui.sees("name is needed")
        ui.app.focused.value = "Zoë [b]"
        await ui.press("enter")
        for scene, text in zip(own.scenes, typed, strict=True):
            await ui.sees(scene.title, scene.board.split("\n")[-1].strip(), "Zoë [b]")
            screens.append(ui.text)
            ui.hammer(*text or "", *["enter"] * (scene.title != "A rejection"))
        await ui.sees("Zoë [b] has answered 10 of 11", "Thinning: -77", "An offset: skipped")
        assert not re.search("✓|✗|Right|Answer:", "".join([*screens, ui.text]))
        await ui.press("e", "enter")
        await ui.until(lambda: "Saved homework-Zoe-b.answers.json" in ui.notices)
        await ui.press("enter")
        await ui.sees("Zoë [b]: 10 of 11 answered")
    record = json.loads(Path("homework-Zoe-b.answers.json").read_text("utf-8"))
    assert (record["student"], record["lesson"], record["answers"]) == (
        "Zoë [b]",
        "homework",
        typed,
    )
    result = cli("marks homework homework-Zoe-b.answers.json")
    assert (result.status, result.out.split("\n")[0]) == (0, "Zoë [b]   9 of 11, 1 skipped")


def hand_in(file, name, wrong=(), **changes):
    own = for_student(HOMEWORK, name)
    answers = {
        i: str(getattr(check, "right", None) or check.solution) for i, check in own.questions
    }
    record = json.loads(answers_text(own, answers | dict(wrong))) | changes
    Path(f"{file}.answers.json").write_text(json.dumps(record))


def test_marks_trusts_no_score_names_what_it_leaves_out_and_keeps_text_as_text(cli):
    hand_in("a", "Ada", {0: "1/2", 3: "=1+"}, right=11, score=11)
    hand_in("b", "=cmd|x", {0: "7"})
    hand_in("c", "007", {0: None}, fingerprint=None)
    hand_in("d", "ADA")
    hand_in("e", "Eve", lesson="week2", fingerprint="0")
    hand_in("f", "Fay", fingerprint="0")
    hand_in("g", "Gus", version=2)
    hand_in("h", "Hal", answers=[[]] * 11)
    Path("i.answers.json").write_text('{"student": "Ida", "ans')
    result = cli("marks homework *.answers.json missing.json -o marks.csv")
    causes = (
        "comes twice",
        "another lesson",
        "have changed",
        "later version",
        "neither",
        "damaged",
        "no such file",
    )
    lines = result.err.splitlines()
    assert [cause in line for cause, line in zip(causes, lines, strict=True)] == [True] * 7
    assert (result.status, lines[0].startswith("Not marked: d.answers.json")) == (1, True)
    assert re.search(
        r"hardest first.*\n  q1    0%  A discriminant\n  q4   67%  The limit", result.out
    )
    rows = list(csv.reader(Path("marks.csv").read_text("utf-8-sig").splitlines()))
    assert [row[:5] for row in rows] == [
        ["student", "right", "answered", "questions", "q1"],
        ["'007", "10", "10", "11", ""],
        ["'=cmd|x", "10", "11", "11", "wrong: 7"],
        ["Ada", "9", "11", "11", "wrong: 1/2"],
    ]
    assert (len(rows[0]), rows[3][7]) == (15, "unreadable: =1+")
    assert "exists" in cli("marks homework a.answers.json -o marks.csv").err
    assert "no homework" in cli("marks rings a.answers.json").err
    assert "no file could be marked" in cli("marks homework i.answers.json").err


def test_a_renamed_lesson_is_still_marked_and_a_reworded_one_is_not(cli):
    hand_in("a", "Ada")
    text = built_in()["homework"].read_text("utf-8")
    Path("copy.toml").write_text(text.replace("within = 0.1\n", "within = 0.2\n"), "utf-8")
    assert "Ada  11 of 11" in cli("marks copy.toml a.answers.json").out
    Path("homework.toml").write_text(text.replace("What is k?", "What is m?"), "utf-8")
    assert "have changed" in cli("marks homework.toml a.answers.json").err


def test_a_students_sheet_has_their_numbers_and_only_the_key_has_the_answers(cli):
    own = for_student(HOMEWORK, "<Ada>")
    cli("handout homework -o sheet.html --student", "<Ada>")
    cli("handout homework -o key.html --answers --student", "<Ada>")
    sheet, key = (Path(f"{name}.html").read_text("utf-8") for name in ("sheet", "key"))
    board, answer = own.scenes[0].board.split("\n")[-1], f"<b>{own.scenes[0].check.solution}.</b>"
    assert [(board in x, "&lt;Ada&gt;" in x, answer in x) for x in (sheet, key)] == [
        (True, True, False),
        (True, True, True),
    ]
    assert "no homework" in cli("handout rings -o r.html --student Ada").err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("homework = true", "", "line 7, .* needs homework = true"),
        ("{form}", "{colour}", "scene 1: .* no sure value colour"),
        ('"disc"', '"t"', "needs within"),
        ('"disc"', '"form"', "is no number"),
        ('"disc"', '"outcome"', "list the choices"),
        ('"disc"', '"disc"\nfind = "cusp"', "ends as cusp gives no sure value disc or form"),
        ('"disc"', '"disc"\nfind = "nothing"', "line 8, .* find is one of"),
        ('"disc"', '"disc"\nnumber = 3', "in place of number"),
        ('"disc"', '"disc"\nshow = ["board", "ring"]', "shows only that"),
        ('"disc"', '"disc"\nsettings = { bound = "1e13" }', "at most 10\\^12"),
        ('"disc"', '"disc"\nsettings = { family = "quartic" }', "cannot take its values"),
    ],
)
def test_a_mistake_in_homework_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        for_student(parse_lesson(OWN.replace(old, new).encode()), "Ada")


def test_the_manual_lists_every_value():
    manual = (ROOT / "docs/homework.md").read_text("utf-8")
    settings = for_student(parse_lesson(OWN.encode()), "Ada").scenes[0].settings
    ring = next(sample(1, signature=3, bound=10**6, seed=settings.seed))
    values = settings.family.quantities(settings, DigitStream(settings.seed), ring.attempt)
    assert (values["disc"], values["automorphisms"]) == (ring.discriminant, 1)
    names = {re.sub(r"\d", "1", name) for name in values if not name.endswith("_digits")}
    assert [
        name for name in names if f"`{name}`" not in manual.replace("table_12_0", "table_11_1")
    ] == []


def test_the_words_around_a_question_and_the_files_name_can_change():
    text = built_in()["homework"].read_text("utf-8")
    text = text.replace("All your", "All of your").replace("It is ⌊Δ₃", "{offset1} {l4} {l2} ⌊Δ₃")
    changed, store = parse_lesson(text.encode()), Memory()
    for name in map(str, range(30)):
        before, after = for_student(HOMEWORK, name), for_student(changed, name)
        Progress(store, before).keep_answer(9, "7")
        assert (fingerprint(after), Progress(store, after).answers()) == (
            fingerprint(before),
            {9: "7"},
        )
    assert len({file_name(for_student(HOMEWORK, name)) for name in ("李 明", "王 芳")}) == 2


@pytest.mark.slow
async def test_handing_in_has_another_windows_answers_and_a_draft_is_pointed_out(monkeypatch):
    monkeypatch.setattr("cubic_tui.explorer.lesson_runner.VERDICT_SECONDS", 1000)
    own = for_student(HOMEWORK, "Ada")
    async with explorer(app_options={"lesson": own, "scene": 6}) as ui:
        await ui.sees("7 of 11")
        ui.hammer("2", *"25", "enter", *"77")
        await ui.sees("9 of 11", "77")
        ui.main.lessons.go_to(10)
        await ui.press("enter")
        await ui.sees("A side: 25", "Thinning: skipped (77 was typed, but not entered)")
        Progress(data_folder(), own).keep_answer(0, "5")
        await ui.press("e", "enter")
        await ui.until(lambda: "Saved" in ui.notices)
    answers = json.loads(Path("homework-Ada.answers.json").read_text())["answers"]
    assert answers == ["5", *[None] * 5, "2", "25", None, None, None]
