// The way from the page to its seat, where there is no server: the seat is in a worker.

/** @import {Listener, Send} from "../protocol.js" */

/**
 * @param {Listener} listener
 * @returns {Send}
 */
export function connect(listener) {
  const worker = new Worker("web/worker.js", { type: "module" });
  /** @param {string} why */
  const failed = (why) =>
    listener.trouble({
      text: `The terminal has stopped: ${why}`,
      again: { label: "Start again", act: () => location.reload() },
    });
  worker.onerror = (event) => failed(event.message ?? "web/worker.js did not load.");
  worker.onmessage = (/** @type {MessageEvent<string | {failure: string}>} */ { data }) =>
    typeof data === "string" ? listener.update(JSON.parse(data)) : failed(data.failure);
  return (input) => worker.postMessage(JSON.stringify(input));
}
