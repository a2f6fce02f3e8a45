"""The probes, run by the page's own Python in Chromium."""

import base64
import json
import pickle
import re
import struct
from functools import partial
from pathlib import Path

import evaluators
import pytest
import wasm_probes

from cubic_tui.processes.host import HEADER_BYTES, frame

CALL_ALL = """async ([script, packs, files, calls]) => {
    const { Pythons } = await import(script);
    const sources = Object.entries(files).map(([name, text]) => [name, new Blob([text])]);
    const index = sources.map(([name, x]) => [name, x.size]);
    const replies = [];
    await new Promise((resolve, reject) => {
        const reply = (bytes) => replies.push(bytes.toBase64()) === calls.length && resolve();
        const child = new Pythons(packs, () => {}).start("child", { reply, failed: reject });
        child.send("unpack", { index, body: new Blob(sources.map(([, x]) => x)) });
        for (const call of calls) child.send("request", Uint8Array.fromBase64(call));
    });
    return replies;
}"""


def in_webassembly(site, host, browser, functions):
    index = (site / "index.html").read_text("utf-8")
    packs = json.loads(re.search('id="site">(.*?)</script>', index)[1])["packs"]
    script = f"./{next(site.glob('assets/*/pythons.js')).relative_to(site).as_posix()}"
    files = {
        f"{x.__name__}.py": Path(x.__file__).read_text("utf-8") for x in (evaluators, wasm_probes)
    }
    page = browser.new_page()
    page.goto(f"{host.page}licences.txt")
    calls = [base64.b64encode(frame(function)).decode() for function in functions]
    for reply in page.evaluate(CALL_ALL, [script, packs, files, calls]):
        kind, value = pickle.loads(base64.b64decode(reply)[HEADER_BYTES:])
        assert kind == "return", value
        yield value


@pytest.mark.slow
def test_webassembly_gives_what_this_machine_does(site, host, browser):
    probes = wasm_probes.SAME_AS_NATIVE
    there = dict(zip(probes, in_webassembly(site, host, browser, probes.values()), strict=True))
    assert there == {name: probe() for name, probe in probes.items()}


@pytest.mark.slow
def test_the_two_evaluators_agree_in_webassembly(site, host, browser):
    word_size = partial(struct.calcsize, "l")
    probes = word_size, wasm_probes.disagreements, wasm_probes.library_faults
    size, attempts, checks = in_webassembly(site, host, browser, probes)
    assert size == 4
    assert (attempts["compared"] > 2000, attempts["differing"]) == (True, [])
    assert (checks["compared"] > 2000, checks["differing"]) == (True, [])
