/** @import {Trouble} from "./protocol.js" */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/**
 * Makes an element. Strings go in as text, and never as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Leaves text alone that has not changed, or a screen reader would say it again.
 * @param {Element} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} base64 */
export const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

/** @param {Trouble | null} trouble */
export function showTrouble(trouble) {
  const again = trouble?.again ? [make("button", { onclick: trouble.again.act }, trouble.again.label)] : [];
  if (part("trouble").firstChild?.textContent === trouble?.text) return;
  part("trouble").replaceChildren(...(trouble ? [make("span", {}, trouble.text), ...again] : []));
  again[0]?.focus();
}

/**
 * A note that outlasts a reload. Where the browser forbids those, there is none.
 * @param {"sessionStorage" | "localStorage"} store
 * @param {string} name
 * @param {string} [value] to keep
 */
export function note(store, name, value) {
  try {
    if (value !== undefined) window[store].setItem(`ols-${name}`, value);
    return window[store].getItem(`ols-${name}`) ?? "";
  } catch {
    return "";
  }
}

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Reports whether nothing may flash. */
export const isCalm = () => reducedMotion.matches || document.body.classList.contains("calm");
