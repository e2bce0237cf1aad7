// The roll, which is also how a screen reader has the tube: so text is only ever added to a line, where it can be.

/** @import {RollNews} from "./protocol.js" */
import { make, part, write } from "./dom.js";

const maxLines = 5000;

export class Roll {
  #element = part("roll");
  #before = 0; // lines, before the first that is here

  /** @param {RollNews} news */
  take({ anew, after, text }) {
    const roll = this.#element;
    const following = roll.tabIndex === 0 && roll.scrollHeight - roll.scrollTop - roll.clientHeight < 40;
    const lines = text.split("\n");
    const skipped = Math.max(0, lines.length - maxLines);
    if (anew || skipped > 0 || after !== this.#before + roll.childElementCount - 1) {
      roll.replaceChildren(make("div"));
      this.#before = after + skipped;
    }
    const [last, first] = [roll.lastElementChild ?? roll, lines[skipped]];
    const had = last.textContent ?? "";
    if (!first.startsWith(had)) last.textContent = first;
    else if (first !== had) last.append(first.slice(had.length));
    if (lines.length > 1) last.normalize();
    roll.append(...lines.slice(skipped + 1).map((line) => make("div", {}, line)));
    for (; roll.childElementCount > maxLines; this.#before++) roll.firstElementChild?.remove();
    write(part("gone"), this.#before > 0 ? `This starts at line ${this.#before + 1}. Save has more of it.` : "");
    if (following) roll.scrollTop = roll.scrollHeight;
  }

  /** @param {boolean} open */
  show(open) {
    const roll = this.#element;
    const opening = open && roll.tabIndex !== 0;
    roll.tabIndex = open ? 0 : -1;
    if (opening) roll.scrollTop = roll.scrollHeight;
  }
}
