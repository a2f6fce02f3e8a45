"""Between a moment and the explorer's pages: show one, and name the one that is on screen."""

import math
from collections.abc import Mapping
from typing import Any

from ..engine.arithmetic.integers import Form, decimal
from ..engine.family import PATCH
from ..engine.pictures.geometry import UNCUT
from ..engine.pictures.study import MOST_AMOUNT, Study
from ..engine.sampling.trace import ACCEPTED
from ..engine.statistics.report import PRIMES
from ..lessons.lesson import BOARD, PANELS, Scene
from ..lessons.opening import LESSON_LIST
from ..text.beside import differences_text
from ..text.named_settings import texts_of_settings
from ..worker.geometry import Subject
from .dashboard import Dashboard
from .pages.attempt_picture import AttemptPicture
from .pages.explore import ExplorePage
from .pages.geometry import GeometryPage
from .pages.patch_pictures import PatchPictures
from .pages.scene import ScenePage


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
        for view in (x for x in family.views if x.name == sight):
            geometry.picture.first_pointer = scene.pointer(view)
        return "geometry"
    return sight if sight in ("samples", LESSON_LIST) else "explore"


def _forms(*forms: Form | None) -> dict[str, str]:
    text = ";".join(",".join(map(decimal, form)) for form in forms if form)
    return {"forms": text} if text else {}


def _patch(patches: PatchPictures) -> dict[str, str]:
    fold = "uncut" if patches.folded == UNCUT else str(patches.folded)
    return _forms(*patches.forms) | ({"fold": fold} if patches.folded else {})


def _study(study: Study) -> dict[str, str]:
    texts = _forms(study.form, study.other)
    if study.point:
        texts["steer"] = f"{study.point[0]:z.10g},{math.sqrt(study.point[1]):.10g}"
    return texts | ({"moves": ",".join(map(str, study.moves))} if study.moves else {})


def _pointer(picture: AttemptPicture) -> dict[str, str]:
    if not (picture.pointer and picture.view):
        return {}
    x, y = picture.pointer
    if not picture.view.drags:
        return {"point": f"{decimal(int(x))},{decimal(int(y))}"}
    return {"steer": f"{x:z.10g},{math.exp(y):.10g}"} if y <= math.log(MOST_AMOUNT) else {}


def _pictures(page: GeometryPage | ScenePage) -> dict[str, str]:
    """The texts that say what has been done to the pictures on a page."""
    if isinstance(page, GeometryPage):
        has_patch, pictures = page.shows_patch, [page.picture]
    else:
        has_patch, pictures = bool(page.patches.subjects), page.pictures
    if has_patch:
        return _patch(page.patches)
    if page.study_picture and page.study_picture.study:
        return _study(page.study_picture.study)
    return _pointer(pictures[0]) if pictures else {}


def _sight(dashboard: Dashboard) -> dict[str, str]:
    page, statistics = dashboard.page, dashboard.statistics
    if isinstance(page, ExplorePage):
        name = page.maximised.id if page.maximised else page.watched
        return {"show": name} if name and name in PANELS else {}
    if page is statistics:
        prime = {} if statistics.prime == PRIMES[0] else {"prime": str(statistics.prime)}
        return {"show": statistics.tabs.topic, **prime}
    if isinstance(page, GeometryPage):
        return {"show": page.tabs.view, **_pictures(page)}
    return (
        _pictures(page)
        if isinstance(page, ScenePage)
        else {"show": "samples" if page is dashboard.samples else LESSON_LIST}
    )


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


def texts_of_run(dashboard: Dashboard, is_still: bool = True) -> dict[str, str]:
    """The texts that name the run and what is shown of it. A still one has its counts and step."""
    settings, beside = dashboard.session.settings, dashboard.session.beside
    second = {"beside": differences_text(settings, beside)} if beside else {}
    place = _place(dashboard) if is_still else {}
    return texts_of_settings(settings) | second | place | _sight(dashboard)


def texts_of_moment(dashboard: Dashboard, is_still: bool = True) -> dict[str, str]:
    """The texts by which a link or flags reopen what is on screen. In a lesson, that is a scene."""
    if course := dashboard.course:
        student = {"student": course.lesson.student} if course.lesson.student else {}
        return {"lesson": course.lesson.name, "scene": str(course.index + 1), **student}
    texts, player = texts_of_run(dashboard, is_still), dashboard.player
    if not player.has_first_speed:
        texts |= {"attempts": texts.get("attempts", "0"), "paused": "1"} if is_still else {}
        texts["play"] = player.speed.label
    if player.stop_at and player.session.tally.accepted < player.stop_at:
        texts["stop_at"] = str(player.stop_at)
    return texts


def keys_for_scene(dashboard: Dashboard, texts: Mapping[str, str]) -> dict[str, Any]:
    """What a recorded scene needs beside the `texts` of the run. It shows one or two things."""
    session, scene = dashboard.session, dashboard.scene.scene
    if dashboard.page is dashboard.scene and scene:
        keys: dict[str, Any] = {"show": list(scene.show), "prime": scene.prime}
        keys |= {"board": scene.board} if BOARD in scene.show else {}
        keys |= {} if scene.shows_patch else {"shows_patch": False}
        if "forms" not in texts and scene.forms:
            keys["forms"] = _forms(*scene.forms)["forms"].split(";")
        return keys
    if texts.get("show", LESSON_LIST) != LESSON_LIST:
        return {"show": [texts["show"]]}
    cursor = session.cursor
    if session.second:
        return {"show": ["outcomes"]}
    is_accepted = cursor and cursor.ends_attempt and cursor.trace.outcome == ACCEPTED
    return {
        "show": [
            "attempt",
            "ring" if is_accepted else "outcomes" if "attempts" in texts else "precision",
        ]
    }
