// The page itself: it joins the terminal, the explorer's worker and that worker's children.

import { follow } from "./manners.js";
import { element, endProgress, forgetProblem, showProblem, showProgress } from "./notice.js";
import { Pythons } from "./pythons.js";
import { openTerminal } from "./terminal.js";

/**
 * @type {{
 *   packs: Record<string, import("./packs.js").PackAddress>,
 *   lessons: Record<string, string>,
 * }}
 */
const site = JSON.parse(element("site").textContent);
const STORED = "cubic-tui:";
// The share of the bar that the download has, and the shares that the later steps have.
const DOWNLOAD_SHARE = 0.6;
const STEP_SHARES = { boot: 0.1, unpack: 0.01, run: 0.2 };
const KEPT_DOWNLOAD_MILLISECONDS = 60_000;

const total = Object.values(site.packs).reduce((sum, pack) => sum + pack.size, 0);
let [bytes, stepsDone, isShown, hasBadLink] = [0, 0, false, false];

function report() {
  const [got, all] = [bytes, total].map((size) => (size / 1e6).toFixed(1));
  const words = bytes < total ? `Loading: ${got} of ${all} MB` : "Starting Python…";
  showProgress((DOWNLOAD_SHARE * bytes) / total + stepsDone, words);
}

/** What the explorer has stored here. A browser may refuse all storage. */
function stored() {
  try {
    const own = Object.entries(localStorage).filter(([name]) => name.startsWith(STORED));
    return Object.fromEntries(own.map(([name, value]) => [name.slice(STORED.length), value]));
  } catch {
    return {};
  }
}

/** @param {() => void} act something that a browser may refuse, and that can be done without */
function ifAllowed(act) {
  try {
    act();
  } catch (error) {
    console.warn(error);
  }
}

function uncover() {
  if (isShown && endProgress()) terminal.focus();
}

/** @param {File | undefined} file */
function openFile(file) {
  if (file && isShown) screen.send("chosen", pythons.share(file));
}

/** @param {number} number */
function startChild(number) {
  const child = pythons.start("child", {
    did: (step) => step === "run" && screen.send("ready", number),
    reply: (...reply) => screen.send("reply", number, ...reply),
    failed: () => screen.send("lost", number),
  });
  children.set(number, child);
}

/** @type {import("./pythons.js").Handlers} */
const handlers = {
  did(/** @type {keyof typeof STEP_SHARES} */ step) {
    stepsDone += STEP_SHARES[step] ?? 0;
    report();
  },
  shown() {
    isShown = true;
    uncover();
    navigator.serviceWorker?.register("offline.js").catch(console.warn);
  },
  failed: () => showProblem("The explorer has stopped. It may have run out of memory."),
  write: (text) => terminal.write(text),
  colours(paper, surface, ink) {
    terminal.options.theme = { background: paper, foreground: ink };
    for (const [name, colour] of Object.entries({ paper, surface, ink })) {
      document.documentElement.style.setProperty(`--${name}`, colour);
    }
  },
  address: (link) => hasBadLink || ifAllowed(() => history.replaceState(null, "", `#${link}`)),
  badLink(why) {
    hasBadLink = true;
    showProblem(`This link cannot be opened: ${why}.`, "Go on without it", () => {
      hasBadLink = false;
      forgetProblem();
      uncover();
      screen.send("repeat_address");
    });
  },
  store: (name, value) =>
    ifAllowed(() =>
      value ? localStorage.setItem(STORED + name, value) : localStorage.removeItem(STORED + name),
    ),
  download(name, content) {
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    follow({ href, download: name });
    setTimeout(() => URL.revokeObjectURL(href), KEPT_DOWNLOAD_MILLISECONDS);
  },
  askForFile() {
    const chooser = Object.assign(document.createElement("input"), { type: "file" });
    chooser.onchange = () => openFile(chooser.files?.[0]);
    chooser.click();
  },
  openHandout(lesson) {
    const href = lesson ? `handouts/${encodeURIComponent(lesson)}.html` : "handouts.html";
    follow({ href, target: "_blank" });
  },
  startChild,
  request: (number, call) => children.get(number)?.send("request", call),
  endChild(number) {
    children.get(number)?.end();
    children.delete(number);
  },
};

document.body.toggleAttribute("data-started");
const pythons = new Pythons(site.packs, (size) => {
  bytes += size;
  report();
});
pythons.loaded.catch((error) =>
  showProblem(
    error instanceof WebAssembly.CompileError
      ? "This browser is too old for the explorer. Use a recent Chrome, Firefox or Safari."
      : `A part of the page could not be loaded: ${error.message}. Check the connection.`,
  ),
);
/** @type {Map<number, import("./pythons.js").Python>} */
const children = new Map();
const screen = pythons.start("screen", handlers);
startChild(1);

const terminal = await openTerminal(element("terminal"));
Object.assign(window, { terminal });
screen.send("start", location.href, [terminal.cols, terminal.rows], stored(), site.lessons);
terminal.onData((text) => screen.send("typed", text));
terminal.onResize(({ cols, rows }) => screen.send("resized", cols, rows));
addEventListener("hashchange", (event) => {
  hasBadLink = false;
  forgetProblem();
  uncover();
  screen.send("linked", new URL(event.newURL).hash.slice(1)); // the explorer may have set another since
});
addEventListener("storage", ({ key, newValue }) => {
  if (key?.startsWith(STORED)) screen.send("stored", key.slice(STORED.length), newValue ?? "");
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault(); // or the browser would leave the page for the file
  openFile(event.dataTransfer?.files[0]);
});
