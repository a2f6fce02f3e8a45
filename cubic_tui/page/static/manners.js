// What makes a terminal behave as a web page does. The static page and `serve` share this.

export const FONT = "Roboto Mono"; // see manners.css

// A cell's width where there is room: the first of these that is whole in the screen's own pixels.
const CELL_PIXELS = [9, 10, 8];
const [LEAST_COLUMNS, LEAST_ROWS] = [80, 24];
const SWIPE_PIXELS = 24; // for one turn of the wheel

/** The keys that a tablet lacks: each with its label, its name and its old number. */
const TOUCH_KEYS = /** @type {const} */ ([
  ["esc", "Escape", 27],
  ["←", "ArrowLeft", 37],
  ["↑", "ArrowUp", 38],
  ["↓", "ArrowDown", 40],
  ["→", "ArrowRight", 39],
  ["⌫", "Backspace", 8],
  ["enter", "Enter", 13],
]);

/** Wait for the font. If it cannot be had, the system's own will do. */
export function loadFont() {
  const weights = ["normal", "bold"];
  return Promise.allSettled(
    weights.map((weight) => document.fonts.load(`${weight} 1em "${FONT}"`)),
  );
}

/**
 * The size of font at which a cell has whole pixels, and the explorer fits the element.
 * @param {HTMLElement} element
 */
export function fontSize(element) {
  const across = element.clientWidth / LEAST_COLUMNS;
  const down = (element.clientHeight / LEAST_ROWS - 1) / 2; // a browser may round a row up
  const usual = CELL_PIXELS.find((width) => Number.isInteger(width * devicePixelRatio));
  const wanted = Math.round((usual ?? CELL_PIXELS[0]) * devicePixelRatio);
  const pixels = Math.max(
    Math.min(wanted, Math.floor(Math.min(across, down) * devicePixelRatio)),
    3,
  );
  return pixels / devicePixelRatio / 0.6;
}

/**
 * Copy a text. Over plain HTTP there is no clipboard object, and only the older way is left.
 * @param {string} text
 */
export function copyTheOldWay(text) {
  const before = /** @type {HTMLElement} */ (document.activeElement);
  const area = Object.assign(document.createElement("textarea"), { value: text });
  document.body.append(area);
  area.select();
  const isCopied = document.execCommand("copy");
  area.remove();
  before.focus();
  if (!isCopied) prompt("This browser could not copy the text. Copy it from here:", text);
}

/**
 * Follow a link, as a click on it would.
 * @param {Partial<HTMLAnchorElement>} attributes
 */
export function follow(attributes) {
  Object.assign(document.createElement("a"), attributes).click();
}

/**
 * Whether a key is the browser's, such as reload, zoom, copy and paste.
 * @param {KeyboardEvent} event
 */
function isForBrowser(event) {
  if (event.getModifierState("AltGraph") || (event.ctrlKey && event.altKey)) return false;
  if (/^F([2-9]|1\d)$/.test(event.key) || event.metaKey) return true;
  return event.ctrlKey && /^([-+=0clrtv]|Tab|Page.*)$/i.test(event.key);
}

/** @param {HTMLElement} element */
function shareKeys(element) {
  addEventListener(
    "keydown",
    (event) => event.isTrusted && isForBrowser(event) && event.stopPropagation(),
    true,
  );
  addEventListener("wheel", (event) => event.ctrlKey && event.stopPropagation(), true);
  // The terminal copies what is selected in it. If nothing is, the explorer chooses the text.
  element.addEventListener("copy", (event) => {
    if (!event.defaultPrevented) press(element, { key: "c", keyCode: 67, ctrlKey: true });
  });
}

/**
 * @param {HTMLElement} element
 * @param {KeyboardEventInit} key
 */
function press(element, key) {
  for (const type of ["keydown", "keyup"]) {
    element.querySelector("textarea")?.dispatchEvent(new KeyboardEvent(type, key));
  }
}

/**
 * Add a row of keys for a screen that is touched. The last one shows or hides the keyboard.
 * @param {HTMLElement} element
 */
function addTouchKeys(element) {
  const row = Object.assign(document.createElement("nav"), { id: "keys" });
  /** @type {(label: string, onclick: () => void) => void} */
  const add = (label, onclick) =>
    row.append(Object.assign(document.createElement("button"), { textContent: label, onclick }));
  for (const [label, key, keyCode] of TOUCH_KEYS)
    add(label, () => press(element, { key, keyCode }));
  element.addEventListener("focusin", (event) => {
    const field = /** @type {HTMLElement} */ (event.target);
    field.inputMode ||= "none"; // or every tap would bring up the keyboard
  });
  add("keyboard", () => {
    const field = /** @type {HTMLElement} */ (element.querySelector("textarea"));
    field.inputMode = field.inputMode === "text" ? "none" : "text";
    field.blur();
    field.focus();
  });
  row.addEventListener("mousedown", (event) => event.preventDefault()); // the terminal keeps the focus
  document.body.append(row);
}

/**
 * Make a swipe up or down turn the mouse's wheel.
 * @param {HTMLElement} element
 */
function scrollBySwiping(element) {
  let last = 0;
  element.addEventListener("pointerdown", (event) => {
    last = event.clientY;
    // The terminal replaces the text under the finger as it draws, which would end the swipe.
    if (event.pointerType === "touch") element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", ({ pointerType, clientX, clientY }) => {
    if (pointerType !== "touch" || Math.abs(last - clientY) < SWIPE_PIXELS) return;
    const deltaY = Math.sign(last - clientY);
    const wheel = { clientX, clientY, deltaY, deltaMode: WheelEvent.DOM_DELTA_LINE, bubbles: true };
    element.querySelector(".xterm-screen")?.dispatchEvent(new WheelEvent("wheel", wheel));
    last = clientY;
  });
}

/**
 * Give the terminal that is or will be in this element the manners of a web page.
 * @param {HTMLElement} element
 */
export function behave(element) {
  shareKeys(element);
  if (matchMedia("(pointer: coarse)").matches) addTouchKeys(element);
  scrollBySwiping(element);
  if (!navigator.clipboard) {
    const writeText = async (/** @type {string} */ text) => copyTheOldWay(text);
    Object.defineProperty(navigator, "clipboard", { value: { writeText } });
  }
}
