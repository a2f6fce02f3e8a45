"""Between a moment and the explorer's pages: show one, and name the one that is on screen."""

import math

from ..engine.arithmetic.integers import Form, decimal
from ..engine.family import PATCH
from ..engine.pictures.geometry import UNCUT
from ..engine.statistics.report import PRIMES
from ..lessons.lesson import PANELS, Scene
from ..lessons.opening import LESSON_LIST
from ..text.beside import differences_text
from ..text.named_settings import texts_of_settings
from ..worker.geometry import Subject
from .dashboard import Dashboard


def prepare_page(dashboard: Dashboard, scene: Scene) -> str:
    """Set up the page that holds the scene's first panel, and return that page's name."""
    sight, family = next(iter(scene.show), ""), dashboard.session.settings.family
    dashboard.explore.watch_panel(sight if sight in PANELS else None)
    if sight in family.charts:
        dashboard.statistics.choose(sight, scene.prime)
        return "statistics"
    if sight in family.view_names:
        geometry = dashboard.geometry
        if sight == PATCH:
            geometry.patches.subjects = [Subject(form) for form in scene.forms] or [Subject()]
            geometry.patches.folded = scene.fold
        geometry.choose(sight)
        if sight in family.studies:
            geometry.studies.begin(scene.study(sight))
        return "geometry"
    return sight if sight in ("samples", LESSON_LIST) else "explore"


def _forms(*forms: Form | None) -> dict[str, str]:
    text = ";".join(",".join(map(decimal, form)) for form in forms if form)
    return {"forms": text} if text else {}


def _picture(dashboard: Dashboard) -> dict[str, str]:
    geometry = dashboard.geometry
    texts = {"show": geometry.tabs.view}
    if geometry.shows_patch:
        texts |= _forms(*geometry.patches.forms)
        if folded := geometry.patches.folded:
            texts["fold"] = "uncut" if folded == UNCUT else str(folded)
    elif geometry.study_picture and (study := geometry.studies.study):
        texts |= _forms(study.form, study.other)
        if study.point:
            texts["steer"] = f"{study.point[0]:z.10g},{math.sqrt(study.point[1]):.10g}"
        if study.moves:
            texts["moves"] = ",".join(map(str, study.moves))
    return texts


def _sight(dashboard: Dashboard) -> dict[str, str]:
    page, statistics = dashboard.page, dashboard.statistics
    if page is dashboard.explore:
        return {"show": name} if (name := dashboard.explore.watched) in PANELS else {}
    if page is statistics:
        prime = {} if statistics.prime == PRIMES[0] else {"prime": str(statistics.prime)}
        return {"show": statistics.tabs.topic, **prime}
    return _picture(dashboard) if page is dashboard.geometry else {"show": dashboard.page_name}


def _place(dashboard: Dashboard) -> dict[str, str]:
    session = dashboard.session
    counted, cursor = session.tally.attempts, session.cursor
    texts = {"attempts": str(counted)} if counted else {}
    if cursor is None or session.first > 1:
        return {"paused": "1"}
    chosen = ",".join(f"{name}={x}" for name, x in cursor.advance.chosen.items() if x)
    if chosen or cursor.trace.attempt != counted or not cursor.ends_attempt:
        texts["attempt"] = str(cursor.trace.attempt)
    if chosen:
        texts["digits"] = chosen
    if not cursor.is_deciding:
        texts["precision"] = str(cursor.iteration.precision)
    if not cursor.ends_attempt:
        texts["at"] = cursor.step.kind.name
    return texts


def texts_of_moment(dashboard: Dashboard) -> dict[str, str]:
    """The texts that name what is on screen, as a link or flags give them.

    While the run plays they leave out its counts and its step, so that it opens playing.
    """
    if course := dashboard.course:
        return {"lesson": course.lesson.name, "scene": str(course.index + 1)}
    place = {} if dashboard.player.activity else _place(dashboard)
    settings, beside = dashboard.session.settings, dashboard.session.beside
    second = {"beside": differences_text(settings, beside)} if beside else {}
    return texts_of_settings(settings) | second | place | _sight(dashboard)
