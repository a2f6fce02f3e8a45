"""One build of the page, made by the installed wheel and shared by all workers of a test run."""

import os
import shutil
import subprocess

import pytest
from browsing import Visit, static_host
from filelock import FileLock
from folders import ROOT

from cubic_tui.page.cache import CACHE_VARIABLE

CACHE = ROOT / ".pytest_cache" / "page-parts"  # it outlasts a run, as a user's does
OWN_LESSON = """
title = "</script><b>Mine</b> & [bold]yours"
[[scene]]
say = "My first scene"
[[scene]]
say = "My second scene"
show = "ring"
"""


def pytest_collection_modifyitems(items):
    for item in items:
        if "site" in item.fixturenames:
            item.add_marker(pytest.mark.timeout(900))  # the first waits for the whole build


@pytest.fixture(scope="session")
def site(installed, tmp_path_factory):
    if not shutil.which("npm"):
        pytest.skip("needs npm")
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    folder, lesson = shared / "host" / "a course" / "rings", shared / "week #1 & é.toml"
    with FileLock(shared / "page.lock"):
        if not folder.exists():
            folder.parent.mkdir(parents=True, exist_ok=True)
            lesson.write_text(OWN_LESSON)
            environment = {**os.environ, **installed.environment, CACHE_VARIABLE: str(CACHE)}
            command = [installed.program, "page", "-o", folder, "--lesson", lesson]
            subprocess.run(command, env=environment, cwd=shared, check=True)
    return folder


@pytest.fixture
def warm_cache(site, monkeypatch):
    monkeypatch.setenv(CACHE_VARIABLE, str(CACHE))


@pytest.fixture
def host(site):
    with static_host(site.parents[1]) as server:
        server.page = f"{server.address}/a%20course/rings/"
        yield server


@pytest.fixture
def visit(host, browser):
    """Open the page at a link. No visit may log an error, or ask anything of another host."""
    visits, requests = [], []

    def start(link="", **options):
        context = browser.new_context(**options)
        context.on("request", lambda request: requests.append(request.url))
        visits.append(Visit(context, f"{host.page}#{link}"))
        return visits[-1]

    yield start
    assert [error for x in visits for error in x.errors] == []
    assert [url for url in requests if not url.removeprefix("blob:").startswith(host.address)] == []
