// The page's own dialogs: demos, exercises, pasting and saving.

/** @import {Hello, Send} from "./protocol.js" */
import { find, make, part, write } from "./dom.js";

/**
 * @param {string} name
 * @param {Blob | null} content
 */
export function download(name, content) {
  if (!content) return;
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Hello} hello
 * @param {{send: Send, paste: (text: string) => void, picture: () => Promise<Blob | null>}} seat
 */
export function fillDrawers({ demos, lessons, exercises }, { send, paste, picture }) {
  for (const button of part("tools").querySelectorAll("button[data-drawer]")) {
    const drawer = find(button.getAttribute("data-drawer") ?? "", HTMLDialogElement);
    button.addEventListener("click", () => drawer.showModal());
    drawer.onclick = ({ target }) => {
      if (target !== drawer && !(target instanceof Element && target.closest("button"))) return;
      drawer.close();
      part("typing").focus({ preventScroll: true });
    };
  }

  const items = demos.map(([text, about]) => {
    const onclick = () => send({ do: "demo", text });
    return make("li", {}, make("button", { onclick }, make("b", {}, text), " ", make("span", {}, about)));
  });
  part("lessons").replaceChildren(...items.slice(0, lessons));
  part("codes").replaceChildren(...items.slice(lessons));

  for (const { title, task } of exercises) {
    const pieces = task.split("`").map((piece, i) => (i % 2 ? make("code", {}, piece) : piece));
    part("tasks").append(make("li", {}, make("h3", {}, title, " ", make("small")), make("p", {}, ...pieces)));
  }

  const text = find("text", HTMLTextAreaElement);
  part("send-text").onclick = () => {
    paste(text.value);
    text.value = "";
  };
  part("save-picture").onclick = async () => download("ols-tube.png", await picture());
  part("save-roll").onclick = () => send({ do: "save", text: "roll" });
  part("save-listing").onclick = () => send({ do: "save", text: "listing" });
}

/**
 * @param {Hello} hello
 * @param {number[]} progress
 */
export function showProgress({ exercises }, progress) {
  for (const [i, mark] of part("tasks").querySelectorAll("small").entries()) {
    const [done, steps] = [progress[i], exercises[i].steps];
    write(mark, done === steps ? "✓ done" : done > 0 ? `${done} of ${steps}` : "");
  }
}
