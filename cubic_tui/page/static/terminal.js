// The terminal, which fills the window at any size and zoom.

import { FitAddon } from "./addon-fit.js";
import { behave, copyTheOldWay, FONT, fontSize, loadFont } from "./manners.js";
import { Terminal } from "./xterm.js";

const SET_CLIPBOARD = 52;

/** @param {string} base64 */
function copy(base64) {
  const text = new TextDecoder().decode(Uint8Array.from(atob(base64), (x) => x.charCodeAt(0)));
  navigator.clipboard.writeText(text).catch(() => copyTheOldWay(text));
}

/** @param {HTMLElement} element */
export async function openTerminal(element) {
  behave(element);
  await loadFont();
  const terminal = new Terminal({
    fontFamily: `"${FONT}", monospace`,
    fontSize: fontSize(element),
    scrollback: 0,
    macOptionClickForcesSelection: true,
    drawBoldTextInBrightColors: false,
  });
  const fitter = new FitAddon();
  terminal.loadAddon(fitter);
  terminal.open(element);
  terminal.parser.registerOscHandler(SET_CLIPBOARD, (data) => {
    copy(data.slice(data.indexOf(";") + 1));
    return true;
  });
  const fit = () => {
    terminal.options.fontSize = fontSize(element);
    fitter.fit();
  };
  fit();
  addEventListener("resize", fit);
  return terminal;
}
