// The card that covers the terminal while the page loads, and when something has gone wrong.

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const bar = /** @type {HTMLProgressElement} */ (element("progress"));
let hasProblem = false;

/**
 * @param {number} share of the loading that is done
 * @param {string} words
 */
export function showProgress(share, words) {
  if (hasProblem) return;
  bar.value = share;
  element("status").textContent = words;
}

/** Uncover the terminal, unless a problem is shown. Returns whether it did. */
export function endProgress() {
  element("notice").hidden = !hasProblem;
  return !hasProblem;
}

/**
 * @param {string} words
 * @param {string} label of the button
 * @param {() => void} onward what the button does
 */
export function showProblem(words, label = "Reload", onward = () => location.reload()) {
  hasProblem = bar.hidden = true;
  Object.assign(element("status"), { textContent: words, className: "problem" });
  Object.assign(element("onward"), { textContent: label, onclick: onward, hidden: false });
  element("notice").hidden = false;
  element("onward").focus();
}

export function forgetProblem() {
  hasProblem = false;
  element("onward").hidden = true;
}
