// Today's keyboard, and the clipboard.

/** @import {Send} from "./protocol.js" */
import { find, part } from "./dom.js";

const named = /^(Enter|Escape|Backspace|Delete|Arrow\w+|Page\w+|Home|End|F[1-9])$/;
const moves = /^(Arrow\w+|Page\w+|Home|End)$/;
const keptByTheBrowser = /^[vrlntw]$/i;

/**
 * Gives the terminal every key that no other control has a use for.
 * @param {Send} send
 * @param {(text: string) => void} paste
 * @param {() => {line: boolean, panel: string}} open
 */
export function takeTyping(send, paste, open) {
  const field = find("typing", HTMLTextAreaElement);
  /** @param {EventTarget | null} target */
  const hasOwnKeys = (target) => target instanceof Element && target.closest("input, dialog");

  /** @param {KeyboardEvent} event */
  function wanted(event) {
    const { key, target } = event;
    const { line, panel } = open();
    const reading = !line && (panel === "roll" || panel === "help");
    const onButton = target instanceof HTMLButtonElement;
    if (event.metaKey || event.isComposing || hasOwnKeys(target)) return false;
    if (key === "Tab") return line && target === field && !event.shiftKey; // otherwise it must lead out of the tube
    if (onButton && (key === "Enter" || key === " ")) return false;
    if (moves.test(key)) return !event.altKey && !reading && !onButton && target !== part("trace");
    if (key.length > 1) return named.test(key) && !event.ctrlKey;
    if (!event.ctrlKey || event.altKey) return true; // Ctrl with Alt is AltGr
    const copying = key === "c" && getSelection()?.toString();
    return !reading && !copying && !keptByTheBrowser.test(key) && /^[a-z@[\\\]^_ ]$/.test(key);
  }

  document.addEventListener("keydown", (event) => {
    if (!wanted(event)) return;
    event.preventDefault();
    const leaving = event.key === "Escape" && event.target instanceof HTMLButtonElement && !open().panel;
    if (!leaving) send({ do: "press", key: event.key, ctrl: event.ctrlKey && !event.altKey });
    field.focus({ preventScroll: true });
  });

  document.addEventListener("paste", (event) => {
    if (hasOwnKeys(event.target)) return;
    event.preventDefault();
    paste(event.clipboardData?.getData("text/plain") ?? "");
  });

  // Dead keys, dictation and a tablet's own keyboard give text, and no keys.
  function drain() {
    const text = field.value;
    field.value = "";
    if (text.length === 1) send({ do: "press", key: text === "\n" ? "Enter" : text });
    else if (text) paste(text);
  }
  field.addEventListener("input", (event) => (event instanceof InputEvent && event.isComposing) || drain());
  field.addEventListener("compositionend", drain);

  // After a click on a button, Enter must go to the terminal and not click it again.
  document.addEventListener("click", (event) => {
    const clicked = event.target instanceof Element && event.target.closest("button, canvas");
    if (clicked && event.detail > 0 && !document.querySelector("dialog[open]")) field.focus({ preventScroll: true });
  });
  field.focus();
}
