"""A lesson in progress. Each scene holds all that it needs, so scenes can come in any order."""

from dataclasses import dataclass

from ..engine.family import PATCH
from ..lessons.checks import Choice, Number, shown
from ..lessons.lesson import Lesson, Scene
from .player import PLAYING, Player
from .progress import Progress

_COUNTING_SECONDS = 3.0  # long enough to watch the bars grow


@dataclass
class Course:
    """A lesson in progress, and the beat that it has reached.

    A beat is one screen of the lesson: a scene, or the answer to a scene's question.
    """

    lesson: Lesson
    progress: Progress
    beat: int = 0  # a scene with a question takes two beats

    def __post_init__(self) -> None:
        self._beats = list(self.lesson.beats())
        self.answers = self.progress.answers()  # by the index of the scene that asked
        self.drafts: dict[int, str] = {}  # typed, but not entered
        self.complaint = ""  # why what was last entered could not be read

    @property
    def typed(self) -> str:
        return self.drafts.get(self.index, "") if self.scene.check else ""

    @property
    def earlier_answer(self) -> str:
        """The answer that the open question has had so far, in words; or ""."""
        check, text = self.scene.check, self.answers.get(self.index)
        return shown(check, text) if isinstance(check, Choice | Number) and text else ""

    def read_again(self) -> None:
        """Take over the answers that another window has stored."""
        self.answers |= self.progress.answers()

    def answer(self, text: str) -> bool:
        """Take an answer to the open question, and return whether it could be stored too.

        Raises `InputError` if it cannot be read, and then the earlier answer stays.
        """
        assert self.scene.check
        self.scene.check.accepts(text)
        self.answers[self.index] = text
        self.drafts.pop(self.index, None)
        return self.progress.keep_answer(self.index, text)

    @property
    def is_over(self) -> bool:
        return self.beat >= len(self._beats)

    @property
    def is_at_last_beat(self) -> bool:
        return self.beat == len(self._beats) - 1

    @property
    def index(self) -> int:
        """The index in the lesson of the present scene. An answer has its question's index."""
        return self._beats[self.beat][0]

    @property
    def scene(self) -> Scene:
        return self._beats[self.beat][1]

    @property
    def question(self) -> str:
        """The question that the present beat answers, or "" if the beat is not an answer."""
        asked = self.lesson.scenes[self.index]
        return "" if self.scene is asked else asked.ask

    @property
    def verdict(self) -> tuple[str, bool | None]:
        """On an answer's beat: what to say of the student's reply, and whether it was right.

        With no reply, the text gives the solution and the second result is None.
        """
        check, reply = self.lesson.scenes[self.index].check, self.answers.get(self.index)
        if not (self.question and check):
            return "", None
        if not isinstance(check, Choice | Number):
            return ("✓ Done.", True) if reply else ("", None)
        if reply is None:
            return f"Answer: {check.solution}", None
        if check.accepts(reply):
            return f"✓ Right: {check.solution}", True
        return f"✗ You said {shown(check, reply)}. The answer is: {check.solution}", False

    def beat_of(self, index: int) -> int:
        """The first beat of the scene with this index."""
        return [i for i, _ in self._beats].index(index)


def needs_new_run(player: Player, scene: Scene) -> bool:
    """Whether the scene needs a new session, as running the present one on cannot reach it."""
    session = player.session
    overshot = session.tally.attempts > scene.attempts
    return (
        overshot or session.settings != scene.settings or bool(session.saved) or session.first > 1
    )


def play_scene(player: Player, scene: Scene) -> None:
    """Start the moves that bring the player to the scene's count of attempts and its step."""

    async def perform() -> None:
        await player.count_to(scene.attempts, 0 if scene.place else _COUNTING_SECONDS)
        await player.review()
        if place := scene.place:
            await player.visit_step(place.attempt, place.digits, place.precision, place.at)
        elif scene.attempts:
            await player.visit_step(scene.attempts)
        else:
            await player.visit(1)
        wants_object = {"ring", PATCH} & set(scene.show) and not scene.forms
        if scene.play:
            await player.play()
        elif wants_object and not (player.session.last_accepted or place):
            await player.until()

    player.do(perform, PLAYING if scene.play else "running")
