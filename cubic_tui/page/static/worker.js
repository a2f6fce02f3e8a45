// One Python, in a web worker. A message is a list: a name, and then its values.
// The first messages set Python up. The others go to the `Receiver` of a module in ../inside.

const PACKAGES = "/lib/python3.14/site-packages";
const LIBRARY = "/lib/python314.zip";
const LARGE_BYTES = 150_000; // a smaller file is quicker to copy than to read from the browser
// Loaded locally, each of python-flint's 38 modules would get its own copy of FLINT's symbols.
const IMPORT_FLINT = `
import os, sys
usual = sys.getdlopenflags()
sys.setdlopenflags(usual | os.RTLD_GLOBAL)
import flint
sys.setdlopenflags(usual)
`;

/** @type {import("pyodide").PyodideAPI} */
let python;
/** @type {Record<string, (...values: unknown[]) => void>} */
let receiver;

/** @param {...any} message */
function post(...message) {
  postMessage(message.map((value) => value?.toJs?.() ?? value));
}

/**
 * Make a file whose content stays with the browser, which holds it once for all workers.
 * @param {string} path
 * @param {Blob} data
 */
function link(path, data) {
  const folder = `/blobs${path}`;
  python.FS.mkdirTree(folder);
  python.FS.mount(python.FS.filesystems.WORKERFS, { blobs: [{ name: "blob", data }] }, folder);
  python.FS.symlink(`${folder}/blob`, path);
}

/** @type {Record<string, (...values: any[]) => unknown>} */
const steps = {
  /** @param {Record<string, string>} urls of Pyodide's files */
  async boot(urls) {
    const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
      import(urls["pyodide.mjs"]),
      import(urls["pyodide.asm.mjs"]),
    ]);
    python = await loadPyodide({
      createPyodideModule,
      indexURL: `${urls["pyodide.asm.wasm"]}#`, // the file's name is added, and so is ignored
      stdLibURL: urls["python_stdlib.zip"],
      lockFileURL: urls["pyodide-lock.json"],
      env: { TERM: "xterm-256color", COLORTERM: "truecolor" },
    });
    python.FS.unlink(LIBRARY);
    link(LIBRARY, await (await fetch(urls["python_stdlib.zip"])).blob());
  },

  /** @param {import("./packs.js").Pack} pack */
  async unpack({ index, body }) {
    const small = index.reduce((sum, [, size]) => sum + (size < LARGE_BYTES ? size : 0), 0);
    const bytes = new Uint8Array(await body.slice(0, small).arrayBuffer());
    let end = 0;
    for (const [name, size] of index) {
      const path = `${PACKAGES}/${name}`;
      end += size;
      python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      if (size < LARGE_BYTES) {
        python.FS.writeFile(path, bytes.subarray(end - size, end), { canOwn: true });
      } else {
        link(path, body.slice(end - size, end));
      }
    }
  },

  /** @param {string} module */
  run(module) {
    python.runPython(IMPORT_FLINT);
    receiver = python.pyimport(`cubic_tui.page.inside.${module}`).Receiver(post);
  },

  /**
   * Make a file of the user's readable. It has the same time in every worker, as the reader asks.
   * @param {string} folder
   * @param {File} file
   */
  mount(folder, file) {
    python.FS.mkdirTree(folder);
    python.FS.mount(python.FS.filesystems.WORKERFS, { files: [file] }, folder);
    python.FS.utime(`${folder}/${file.name}`, 0, 0);
  },
};

let turn = Promise.resolve();
self.onmessage = ({ data: [name, ...values] }) => {
  turn = turn
    .then(async () => {
      if (name in steps) {
        await steps[name](...values);
        post("did", name);
      } else {
        receiver[name](...values.map((/** @type {unknown} */ value) => python.toPy(value)));
      }
    })
    .catch((error) => {
      console.error(error);
      post("failed");
    });
};
