// The page of `serve`. Its terminal is textual-serve's, whose script keeps it to itself.

import { behave, follow, fontSize, loadFont } from "./manners.js";

const element = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));
const terminal = element("terminal");

// The server's notice comes as the socket closes.
window.WebSocket = class extends WebSocket {
  /** @param {string | URL} url */
  constructor(url) {
    super(url);
    let why = "No explorer could start: the seats are taken, or the server or its proxy refused.";
    this.addEventListener("open", () => {
      why = "The connection was lost.";
      terminal.querySelector("textarea")?.focus();
    });
    this.addEventListener("close", (event) => {
      element("why").textContent = event.reason || why;
    });
  }
};

// textual.js opens a download in a new tab, which a pop-up blocker may stop, and looks for it at
// the site's root, which behind a proxy may not be ours.
window.open = (url) => {
  follow({ href: String(url).replace(`${location.origin}/download/`, "download/"), download: "" });
  return null;
};

// The terminal measures its font as it starts, so it must wait for that.
const start = /** @type {() => void} */ (window.onload);
window.onload = null;
behave(terminal);
await loadFont();
const asked = Number(new URLSearchParams(location.search).get("fontsize"));
// This terminal rounds a cell's width down, so one a hair under nine pixels would get eight.
terminal.dataset.fontSize = String(asked > 0 ? asked : 1.005 * fontSize(terminal));
terminal.dataset.sessionWebsocketUrl = new URL("ws", location.href).href.replace(/^http/, "ws");
start();
