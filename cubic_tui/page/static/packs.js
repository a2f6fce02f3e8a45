// Fetch and unpack the packs that packs.py makes.

/** @typedef {{url: string, size: number}} PackAddress */
/** @typedef {{index: [string, number][], body: Blob}} Pack paths with their sizes, and the files */

/** @param {string} url */
export async function fetchOrFail(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/**
 * Leave a download where offline.js finds it, so that it is not fetched a second time.
 * @param {string} url
 * @param {Response} response
 */
async function handOver(url, response) {
  if (!self.caches || (await caches.match(url))) return response.body?.cancel();
  const cache = await caches.open(`cubic-tui ${new URL(".", location.href)} downloads`);
  await cache.put(url, response);
}

/**
 * @param {PackAddress} address
 * @param {(bytes: number) => void} received is told the size of each piece
 * @returns {Promise<Pack>}
 */
export async function fetchPack({ url }, received) {
  const response = await fetchOrFail(url);
  handOver(url, response.clone()).catch(() => {}); // without storage, nothing is kept
  const body = /** @type {ReadableStream} */ (response.body);
  const counter = new TransformStream({
    transform(piece, stream) {
      received(piece.length);
      stream.enqueue(piece);
    },
  });
  const stream = body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  const whole = await new Response(stream).blob();
  const end = 4 + new DataView(await whole.slice(0, 4).arrayBuffer()).getUint32(0);
  return { index: JSON.parse(await whole.slice(4, end).text()), body: whole.slice(end) };
}

/**
 * A pack's files by their names, each with the type that a browser needs to run it.
 * @param {Pack} pack
 */
export function filesOf({ index, body }) {
  let end = 0;
  return Object.fromEntries(
    index.map(([name, size]) => {
      end += size;
      const type = name.endsWith(".wasm") ? "application/wasm" : "text/javascript";
      return [name, body.slice(end - size, end, type)];
    }),
  );
}
