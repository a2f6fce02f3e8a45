"""The static page in Chromium, from the loopback address: its start, its size and its pace.

The start is set beside the bare start: one worker that loads the published wheels, and imports
flint, numpy and textual.app. Every start has a new browser, and so an empty cache.
"""

import gzip
import json
import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil

from cubic_tui.commands.main import main
from cubic_tui.page.parts import PARTS

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from browsing import SCREEN, Visit, chromium, static_host

TURNS = 5
BARE_WORKER = """
import { loadPyodide } from "./pyodide.mjs";
const python = await loadPyodide();
await python.loadPackage(WHEELS.map((name) => new URL(name, location).href));
python.runPython("import flint, numpy, textual.app");
postMessage("");
"""
BARE_PAGE = """<script>
new Worker("worker.js", { type: "module" }).onmessage = () => (window.seen = performance.now());
</script>"""
# The times are taken inside the page, so that the wait costs it nothing.
WATCH = f"""
window.seen = {{}};
const timer = setInterval(() => {{
    if (!document.getElementById("notice")?.hidden) return;
    seen.screen ??= performance.now();
    if ({SCREEN}.includes("#Aut")) (seen.ring = performance.now()), clearInterval(timer);
}}, 20);
"""
ONE_STEP = f"""() => new Promise((resolve) => {{
    const attempt = () => {SCREEN}.split("\\n").slice(2, 16).map((x) => x.slice(0, 48)).join();
    const [before, start] = [attempt(), performance.now()];
    const watch = terminal.onRender(() => {{
        if (attempt() !== before) watch.dispose(), resolve(performance.now() - start);
    }});
    terminal.input("\\x1b[C");
}})"""


def write_bare(folder):
    folder.mkdir()
    for name, content in PARTS["pyodide"].files().items():
        (folder / name).write_bytes(content)
    wheels = []
    for part in (x for x in PARTS.values() if x.pack and x.name != "python-calamine"):
        tag = "cp314-cp314-pyemscripten_2026_0_wasm32" if part.pack == "numbers" else "py3-none-any"
        wheels.append(f"{part.name.replace('-', '_')}-{part.version}-{tag}.whl")
        (folder / wheels[-1]).write_bytes(part.archive())
    (folder / "worker.js").write_text(BARE_WORKER.replace("WHEELS", json.dumps(wheels)))
    (folder / "index.html").write_text(BARE_PAGE)


def start(address, awaited):
    with chromium() as browser:
        context = browser.new_context()
        context.add_init_script(WATCH if "site" in address else "")
        page = Visit(context, address).page
        while not page.evaluate(awaited):
            page.wait_for_timeout(250)
        return page.evaluate("seen")


def starts(host):
    rows = []
    for _ in range(TURNS):
        bare = start(f"{host.address}/bare/", "window.seen")
        seen = start(f"{host.address}/site/#seed=7", "window.seen?.ring")
        rows.append((bare / 1000, seen["screen"] / 1000, seen["ring"] / 1000))
    bare, *others = zip(*rows, strict=True)
    print(f"bare start: {statistics.median(bare):.1f} s")
    for name, times in zip(("first screen", "first ring"), others, strict=True):
        ratios = sorted(x / y for x, y in zip(times, bare, strict=True))
        print(
            f"{name}: {statistics.median(times):.1f} s, {statistics.median(ratios):.2f} times the "
            f"bare start ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        )


def memory():
    """The tab's own memory, and that with the browser's code, which all tabs share."""
    children = psutil.Process().children(recursive=True)
    tabs = [x for x in children if "--type=renderer" in " ".join(x.cmdline())]
    used = max((x.memory_full_info() for x in tabs), key=lambda x: x.rss)
    return f"{used.uss / 1e6:.0f} MB private, {used.rss / 1e6:.0f} MB resident"


def attempts(visit):
    count = re.search(r"of ([0-9,]+) attempts", visit.text)[1]
    return int(count.replace(",", "")), time.monotonic()


def one_visit(host, folder):
    host.answered.clear()
    with chromium() as browser:
        visit = Visit(browser.new_context(), f"{host.address}/site/#seed=7")
        visit.sees("#Aut")
        before = attempts(visit)
        visit.page.wait_for_timeout(20_000)
        after = attempts(visit)
        print(f"pace: {(after[0] - before[0]) / (after[1] - before[1]):.0f} attempts a second")
        paths = [folder / path.lstrip("/") for path, status in host.answered if status == 200]
        files = ((x / "index.html" if x.is_dir() else x).read_bytes() for x in paths)
        size = sum(min(len(gzip.compress(x, 6)), len(x)) for x in files)
        print(f"first visit, with all that is kept for offline use: {size / 1e6:.1f} MB with gzip")
        visit.press("Space", then="paused")
        steps = []
        for _ in range(40):
            visit.page.wait_for_timeout(300)
            steps.append(visit.page.evaluate(ONE_STEP))
        print(f"a step: median {statistics.median(steps):.0f} ms, slowest {max(steps):.0f} ms")
        print(f"the tab's memory: {memory()}")
        for _ in range(10):
            visit.press("e", then="download as")
            visit.press("ArrowUp", *"50000", then="Saving draws")
            visit.download()
        print(f"after ten exports of 50,000 rings: {memory()}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, static_host(name) as host:
        assert main(["page", "-o", f"{name}/site"]) == 0
        write_bare(Path(name, "bare"))
        starts(host)
        one_visit(host, Path(name))
