// Runs cmd/internal/wasm, away from the page so that a long computation does not freeze it.
import { openDisk } from "./disk.js";

/** @type {ReadableStreamDefaultReader<string>} */
const inputs = new ReadableStream({
  start: (queue) => addEventListener("message", (event) => queue.enqueue(event.data)),
}).getReader();

const ols = {
  openDisk,
  receive: async () => (await inputs.read()).value,
  send: (/** @type {string} */ update) => postMessage(update),
};

/** @typedef {new () => {importObject: WebAssembly.Imports, run: (code: WebAssembly.Instance) => Promise<void>}} Go */

async function run() {
  await import(new URL("wasm_exec.js", import.meta.url).href); // Go's own, which the release adds
  const go = new /** @type {Go} */ (Reflect.get(Object.assign(globalThis, { ols }), "Go"))();
  const answer = await fetch("ols.wasm");
  if (!answer.ok) throw new Error(`web/ols.wasm did not load (${answer.status}).`);
  // Not by streaming, which needs the host to know the file's type.
  await go.run((await WebAssembly.instantiate(await answer.arrayBuffer(), go.importObject)).instance);
  throw new Error("it has met a bug in ols.");
}

run().catch((error) => postMessage({ failure: error.message }));
