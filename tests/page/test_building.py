"""`cubic-tui page`: its folder, its parts, and what it says when they fail."""

import hashlib
import io
import json
import os
import re
import sys
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from folders import ROOT
from fontTools.ttLib import TTFont
from oracle import HAS_PARI
from packaging.requirements import Requirement
from processes import posix_only

from cubic_tui.engine.errors import InputError, WorkError
from cubic_tui.lessons.loader import built_in
from cubic_tui.page import cache
from cubic_tui.page.folder import LIST, write_folder
from cubic_tui.page.font import FACES, font
from cubic_tui.page.packs import own_files
from cubic_tui.page.parts import PARTS


def files_in(folder):
    return {
        x.relative_to(folder).as_posix(): x.read_bytes()
        for x in Path(folder).rglob("*")
        if x.is_file()
    }


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """An empty cache, and a PATH that holds only the npm that a test writes."""

    def write(body):
        (tmp_path / "bin/npm").write_text(f"#!{sys.executable}\nimport sys\n{body}")
        (tmp_path / "bin/npm").chmod(0o755)

    (tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv(cache.CACHE_VARIABLE, str(tmp_path / "cache"))
    return write


@posix_only
@pytest.mark.parametrize(
    ("body", "words"),
    [
        (None, ["needs npm", "Node.js"]),
        ("sys.exit('no route to host')", ["pyodide 314.0.8 could not be fetched", "no route"]),
        (
            "open('x.tgz', 'w').write('other')",
            ["not the file", hashlib.sha256(b"other").hexdigest()],
        ),
    ],
)
def test_a_part_that_cannot_be_had_is_named_and_leaves_nothing(cli, npm, body, words):
    if body:
        npm(body)
    result = cli("page -o site")
    assert (result.status, [x for x in words if x not in result.err]) == (1, [])
    assert os.listdir() == ["bin"]


@posix_only
def test_a_part_is_fetched_once_and_again_if_the_cache_is_damaged(npm, tmp_path):
    log = f"open({str(tmp_path / 'log')!r}, 'a')"
    npm(f"open('x.tgz', 'w').write('good'); print(*sys.argv[1:], file={log})")
    part = replace(PARTS["pyodide"], sha256=hashlib.sha256(b"good").hexdigest())
    assert (part.archive(), part.archive()) == (b"good", b"good")
    assert Path("log").read_text() == "pack pyodide@314.0.8 --ignore-scripts\n"
    (kept,) = files_in("cache")
    Path("cache", kept).write_text("evil")
    assert (part.archive(), Path("log").read_text().count("pack")) == (b"good", 2)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("-o full", "--force"),
        ("-o full/notes.txt", "is a file"),
        ("-o no/such", "there is no folder no"),
        ("-o site --lesson missing.toml", "there is no file missing.toml"),
        ("-o site --lesson full/notes.txt", "notes.txt: this is not valid TOML"),
        ("-o site --lesson Rings.toml", "there is a lesson 'Rings' already"),
        ("-o site --lesson full/notes.txt --lesson notes.toml", "a lesson 'notes' already"),
    ],
)
def test_mistakes_show_before_anything_is_fetched(cli, npm, words, cause):
    Path("full").mkdir()
    Path("full/notes.txt").write_text("my notes")
    result = cli(f"page {words}")
    assert (result.status, cause in result.err) == (2, True)
    assert files_in(".") == {"full/notes.txt": b"my notes"}


def test_a_rebuild_removes_its_own_old_files_and_no_others():
    write_folder(Path("site"), {"index.html": b"1", "assets/old/a.js": b"a"})
    Path("site/CNAME").write_text("mine")
    Path("outside").write_text("mine")
    listed = [*json.loads(Path("site", LIST).read_text()), "../outside"]
    Path("site", LIST).write_text(json.dumps(listed))
    write_folder(Path("site"), {"index.html": b"2", "assets/new/a.js": b"b"})
    after = files_in("site")
    assert after.keys() == {LIST, "CNAME", "index.html", "assets/new/a.js"}
    assert (after["index.html"], os.listdir("site/assets")) == (b"2", ["new"])
    assert Path("outside").exists()
    with pytest.raises(InputError, match="CNAME is no part of an earlier page"):
        write_folder(Path("site"), {"index.html": b"3", "CNAME": b""})
    assert files_in("site") == after


@pytest.mark.parametrize("exists", [False, True])
def test_a_failure_in_writing_leaves_the_folder_as_it_was(exists):
    if exists:
        write_folder(Path("site"), {"index.html": b"1"})
    before = files_in("."), sorted(Path().rglob("*"))
    with pytest.raises(WorkError, match="cannot write site"):
        write_folder(Path("site"), {"index.html": b"2", "index.html/x": b""})
    assert (files_in("."), sorted(Path().rglob("*"))) == before


def test_the_pins_agree_with_the_projects_own_requirements():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    shared = [x for x in map(Requirement, project["dependencies"]) if x.name in PARTS]
    assert len(shared) == 6
    assert all(x.specifier.contains(PARTS[x.name].version, prereleases=True) for x in shared)
    typed = json.loads((ROOT / "package.json").read_text())["devDependencies"]
    assert {
        name: x.version for name, x in PARTS.items() if x.tool == "npm"
    }.items() <= typed.items()


@pytest.mark.slow
@pytest.mark.parametrize("face", FACES)
def test_the_font_has_every_symbol_in_one_width(face):
    made = TTFont(io.BytesIO(font(face)))
    texts = (x.decode() for name, x in own_files().items() if "/notation/" not in name)
    used = {ord(x) for text in texts for x in text if x > "~"} | {*range(0x2800, 0x2900)}
    names = made.getBestCmap()
    assert [chr(code) for code in used - names.keys()] == []
    (width,) = {advance for advance, _ in made["hmtx"].metrics.values()}
    top, bottom = made["hhea"].ascent, made["hhea"].descent
    assert top - bottom == 2 * width
    block, upright, level = (made["glyf"][names[ord(x)]] for x in "█│─")
    assert all(x.yMin < bottom and x.yMax > top for x in (block, upright))
    assert all(x.xMin <= 0 and x.xMax >= width for x in (block, level))


@pytest.mark.slow
def test_the_folder_has_every_handout_and_licence_and_is_small(site):
    files = files_in(site)
    assert json.loads(files.pop(LIST)) == sorted(files)
    assert {f"handouts/{name}.html" for name in [*built_in(), "week #1 & é"]} <= files.keys()
    assert (b"<img" in files["handouts/class-groups.html"]) == HAS_PARI
    licences = files["licences.txt"].decode()
    assert [str(part) for part in PARTS.values() if f"\n{part}: " not in licences] == []
    for words in ("Mozilla Public License", "LESSER GENERAL", "Bitstream", "Permission is hereby"):
        assert words in licences
    assert sum(len(x) for name, x in files.items() if name.startswith("assets/")) < 23e6
    assert not re.search(rb"""(src|href)=["']?(/|http)""", files["index.html"])
    assert site.stat().st_mode == site.parent.stat().st_mode  # as any folder, for a server to read
