"""cubic-tui handout: a lesson as one page to print."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from ..engine.arithmetic.arrays import unpack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError
from ..engine.sampling.batch import count_outcomes
from ..engine.sampling.tally import Tally
from ..engine.sampling.trace import ACCEPTED
from ..engine.settings import Settings
from ..figures import blocks, page
from ..figures.attempts import batches, first_accepted
from ..figures.files import figure_for_page, in_unicode
from ..figures.spec import DOMAIN, FigureSpec, parts_of, spec_of_study, usual_attempts
from ..formats.paths import user_path
from ..formats.writing.output import write_whole
from ..lessons.checks import Choice, Number, ask_word
from ..lessons.homework import SPECIMEN, for_student
from ..lessons.lesson import Lesson, Place, Scene
from ..lessons.loader import built_in, load_lesson
from ..playback.cursor import Cursor
from ..text.sentences import as_sentence
from ..worker.sampling import single
from .arguments import Parser
from .console import ProgressBar

_PLAYED_SECONDS, _LEAST_PLAYED = 20, 200
_LISTED_SAMPLES = 10
_ROUGH_DIGITS = 4  # with so few, a draw is a rectangle that can be seen
_LINES_FOR_AN_ANSWER, _LINES_FOR_A_CHOICE = 3, 1
Sight = str | FigureSpec  # one panel of a scene: finished HTML, or a figure yet to be drawn


@dataclass(frozen=True)
class _Counted:
    """What the first attempts of a run give: their tally, the first samples and the last sample."""

    tally: Tally
    first: list[tuple[int, Form]]  # samples, each with its attempt
    last: tuple[int, Form] | None


@lru_cache(maxsize=4)
def _count(settings: Settings, attempts: int) -> _Counted:
    tally, last = Tally(settings.sampler.outcomes), None
    first: list[tuple[int, Form]] = []
    for batch in batches(settings, range(1, attempts + 1)):
        tally.add(count_outcomes(batch.outcomes, settings.sampler))
        drawn = list(zip(batch.attempts.tolist(), unpack(batch.forms), strict=True))
        first += drawn[: _LISTED_SAMPLES - len(first)]
        last = drawn[-1] if drawn else last
    return _Counted(tally, first, last)


def _still_scene(scene: Scene) -> Scene:
    """A still scene for print: one that plays is replaced by its state after playing a while."""
    if (speed := scene.play) is None:
        return scene
    most = usual_attempts(scene.settings)
    played = min(max(_PLAYED_SECONDS * (speed.rate or most), _LEAST_PLAYED), most)
    attempts, place = scene.attempts + played, scene.place
    if place and speed.in_steps:
        place = Place(place.attempt, place.digits)
    else:
        last = _count(scene.settings, attempts).last
        place = Place(last[0]) if last else None
    return replace(scene, attempts=attempts, place=place, play=None)


def _cursor(scene: Scene) -> Cursor:
    """A cursor on the step that the scene shows."""
    place = scene.place or Place(max(scene.attempts, 1))
    start = Cursor(single(scene.settings, place.attempt, place.digits))
    return start.at(place.precision, place.at) if scene.place or scene.attempts else start


def _accepted(scene: Scene) -> tuple[str, Form]:
    """For a scene that names no form: a label such as "attempt 60", and the accepted form."""
    cursor = _cursor(scene)
    if scene.place and cursor.trace.form and cursor.trace.outcome == ACCEPTED:
        return cursor.title.lower(), cursor.trace.form
    attempt, form = _count(scene.settings, scene.attempts).last or first_accepted(scene.settings)
    return f"attempt {attempt:,}", form


def _rings(scene: Scene) -> list[Sight]:
    settings, family = scene.settings, scene.settings.family
    if not scene.forms:
        origin, form = _accepted(scene)
        return [blocks.ring(settings, f"Accepted {family.noun} · {origin}", settings.card(form))]
    return [blocks.ring(None, f"A form and its {family.noun}", card) for card in scene.cards()]


def _sight(scene: Scene, name: str) -> list[Sight]:
    """What stands on paper for the scene's panel `name`: no block, one, or one for each form."""
    settings, attempts = scene.settings, scene.attempts
    match name:
        case "attempt":
            cursor = _cursor(scene)
            return [blocks.attempt(settings, cursor.title, cursor.iteration, cursor.step)]
        case "precision":
            at = _cursor(scene)
            return [blocks.precision(settings, at.title, at.trace, at.iteration, at.step)]
        case "board":
            return [page.board(scene.board)]
        case "ring":
            return _rings(scene)
        case "outcomes" if scene.beside:
            name = settings.family.topics[0]
        case "outcomes":
            return [blocks.outcomes(settings, _count(settings, attempts).tally)]
        case "digits":
            return [blocks.digits(settings, attempts)]
        case "recent":
            return [blocks.recent(settings, attempts)]
        case "samples":
            counted = _count(settings, attempts)
            return [blocks.samples(settings, counted.first, counted.tally.accepted)]
    if name in settings.family.studies:
        return [spec_of_study(scene.study(name), settings)]
    if name == DOMAIN and settings.family.draw_plane(settings) is None:
        return []
    spec = FigureSpec(
        name, settings, attempts, fold=scene.fold, prime=scene.prime, beside=scene.beside
    )
    parts = parts_of(name, settings.family)
    if "moment" in parts and (scene.place or name != DOMAIN):
        cursor = _cursor(scene)
        is_rough = name == DOMAIN and cursor.iteration.precision <= _ROUGH_DIGITS
        digits = cursor.iteration.precision if is_rough else None
        spec = replace(spec, moment=replace(cursor.moment, digits=digits))
    if "forms" in parts:
        spec = replace(spec, forms=scene.forms or (_accepted(scene)[1],))
    return [spec.essential()]


def _sights(scene: Scene) -> list[Sight]:
    scene = _still_scene(scene)
    return [sight for name in scene.show for sight in _sight(scene, name)]


def _block(sight: Sight) -> str:
    """The HTML of a sight. A figure that cannot be drawn gives a remark that says why."""
    if isinstance(sight, str):
        return sight
    try:
        return blocks.image(*figure_for_page(sight))
    except InputError as error:  # the screen would say so too
        return blocks.remark(as_sentence(str(error)))


def _question(scene: Scene, is_answered: bool) -> str:
    choices = scene.check.choices if isinstance(scene.check, Choice) else ()
    lines = 0 if is_answered else _LINES_FOR_A_CHOICE if choices else _LINES_FOR_AN_ANSWER
    return page.question(ask_word(scene.check), scene.ask, choices, lines)


def handout(
    lesson: Lesson, answers: bool, progress: Callable[[float], None] = lambda _: None
) -> str:
    """The lesson as one HTML page. `progress` is given the share of the scenes that is done.

    Without `answers`, the page has room to write, and no figure that would give an answer away.
    An answer that later scenes need is always given.
    """
    if lesson.is_homework and not lesson.student:
        lesson = for_student(lesson, SPECIMEN)
    parts: list[str] = []
    before: list[Sight] = []
    shown: list[Sight] = []
    withheld: list[Sight] = []  # a later scene may keep what an answer revealed

    def blocks_of(scene: Scene) -> list[str]:
        sights = _sights(scene)
        fresh = [sight for sight in sights if sight not in before + withheld]
        is_cut = any(sight in withheld for sight in sights)
        before[:] = sights
        shown.extend(fresh)
        html = [_block(sight) for sight in fresh]
        if is_cut:
            note = "A figure is left out here, as it answers an earlier question."
            html.append(blocks.remark(note))
        return html

    for number, scene in enumerate(lesson.scenes, 1):
        with in_unicode():
            is_answered = answers or (scene.prints_answer and not lesson.is_homework)
            asked = _question(scene, is_answered) if scene.answer else ""
            parts.append(page.scene(number, scene.title, scene.say, blocks_of(scene), asked))
            if scene.answer and is_answered:
                solution = scene.check.solution if isinstance(scene.check, Choice | Number) else ""
                parts.append(page.answer(solution, scene.answer.say, blocks_of(scene.answer)))
            elif scene.answer:
                withheld += [sight for sight in _sights(scene.answer) if sight not in shown]
        progress(number / len(lesson.scenes))
    whose = f" These are the numbers of {lesson.student}." if lesson.student else ""
    return page.page(lesson.title, lesson.summary + whose, parts)


def run(argv: list[str]) -> int:
    parser = Parser("handout", "Write a lesson as one HTML page, with its figures.")
    add = parser.add_argument
    add("lesson", metavar="LESSON", help=f"{', '.join(built_in())}; or the path of your own")
    add("-o", "--output", metavar="FILE", required=True, help="ending in .html")
    add("--answers", action="store_true", help="give the answers, in place of room to write")
    add("--student", metavar="NAME", help="whose homework it is")
    add("--force", action="store_true", help="replace an existing file")
    arguments = parser.parse_intermixed_args(argv)
    path, lesson = user_path(arguments.output), load_lesson(arguments.lesson)
    if arguments.student is not None:
        lesson = for_student(lesson, arguments.student)
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError("a handout's name ends in .html. A browser can print it as a PDF")
    with ProgressBar("drawing", 1, None) as bar:
        write_whole(path, arguments.force, lambda: handout(lesson, arguments.answers, bar.update))
    return 0
