// Says why the page cannot start, where that is plain. Even a very old browser can read this file.

(function () {
  var problem = "";
  if (location.protocol === "file:") {
    problem =
      "A browser does not run this page from a file. Put its folder on a web server. " +
      "To try it here, run “python3 -m http.server” in the folder, and open localhost:8000.";
  } else if (!("WebAssembly" in window && "DecompressionStream" in window)) {
    problem = "This browser is too old for the explorer. Use a recent Chrome, Firefox or Safari.";
  }
  var status = /** @type {HTMLElement} */ (document.getElementById("status"));

  /** @param {string} words */
  function say(words) {
    status.textContent = words;
    status.className = "problem";
    /** @type {HTMLElement} */ (document.getElementById("progress")).hidden = true;
  }

  if (problem) {
    say(problem);
    return;
  }
  window.addEventListener("load", function () {
    if (!document.body.hasAttribute("data-started")) {
      say("The page’s scripts did not run. Reload it. If that fails, use a more recent browser.");
    }
  });
})();
