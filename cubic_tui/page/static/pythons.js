// Start the web workers. All that they need is kept in memory, so a later one needs no server.

import { fetchOrFail, fetchPack, filesOf } from "./packs.js";

/** @typedef {Record<string, (...values: any[]) => void>} Handlers of messages, by their names */
/** @typedef {{send: (...message: unknown[]) => void, end: () => void}} Python */

const PACKS_OF = {
  screen: ["numbers", "screen", "explorer", "lessons"],
  child: ["numbers", "explorer"],
};

export class Pythons {
  /** @type {Set<Python>} */
  #running = new Set();
  /** @type {[string, File][]} */
  #mounts = [];
  #script;
  /** @type {Record<string, Promise<import("./packs.js").Pack>>} */
  #packs;
  #urls;

  /**
   * @param {Record<string, import("./packs.js").PackAddress>} addresses
   * @param {(bytes: number) => void} received
   */
  constructor(addresses, received) {
    const fetched = Object.entries(addresses).map(([name, x]) => [name, fetchPack(x, received)]);
    this.#packs = Object.fromEntries(fetched);
    const files = this.#packs.python.then(filesOf);
    this.#urls = files.then((all) =>
      Object.fromEntries(Object.entries(all).map(([name, x]) => [name, URL.createObjectURL(x)])),
    );
    this.#script = fetchOrFail(new URL("worker.js", import.meta.url).href)
      .then((response) => response.blob())
      .then((blob) => URL.createObjectURL(blob));
    // Pyodide would hang where its code does not compile, so that is tried here too.
    const compiled = files.then(async (all) =>
      WebAssembly.compile(await all["pyodide.asm.wasm"].arrayBuffer()),
    );
    /** Fails if a download does, or if the browser is too old. */
    this.loaded = Promise.all([compiled, this.#script, ...Object.values(this.#packs)]);
  }

  /**
   * @param {keyof typeof PACKS_OF} role
   * @param {Handlers} handlers
   * @returns {Python}
   */
  start(role, handlers) {
    let isEnded = false;
    const worker = this.#script.then((url) => {
      const made = new Worker(url, { type: "module", name: role });
      made.onmessage = ({ data: [name, ...values] }) => isEnded || handlers[name]?.(...values);
      made.onerror = () => isEnded || handlers.failed();
      return made;
    });
    /** @type {Promise<unknown>} */
    let sent = worker;
    /** @type {Python} */
    const python = {
      // A value may be a promise. Later messages then wait for it, and so keep their order.
      send: (...message) => {
        sent = sent.then(async () => (await worker).postMessage(await Promise.all(message)));
        sent.catch(() => {}); // `loaded` reports a failed download
      },
      end: () => {
        isEnded = true;
        this.#running.delete(python);
        worker.then((made) => made.terminate());
      },
    };
    python.send("boot", this.#urls);
    for (const name of PACKS_OF[role]) python.send("unpack", this.#packs[name]);
    for (const mount of this.#mounts) python.send("mount", ...mount);
    python.send("run", role);
    this.#running.add(python);
    return python;
  }

  /**
   * Let every worker read a file, now and later, and return its path there.
   * @param {File} file
   */
  share(file) {
    const folder = `/opened/${this.#mounts.length}`;
    this.#mounts.push([folder, file]);
    for (const python of this.#running) python.send("mount", folder, file);
    return `${folder}/${file.name}`;
  }
}
