// The OLS keyboard, as buttons.

/** @import {Hello, KeyCap, Send, Words} from "./protocol.js" */
import { isCalm, make, part } from "./dom.js";

export class Caps {
  /** @type {Map<number, HTMLButtonElement>} */
  #byKey = new Map();
  #shift = make("button", { className: "cap named", ariaPressed: "false", tabIndex: -1 }, "SHIFT");
  #explains = false;
  #pointedOut = "";

  /**
   * @param {Hello} hello
   * @param {Send} send
   */
  constructor({ upper, lower }, send) {
    this.send = send;
    /** @param {string} kind @param {KeyCap[]} caps */
    const buttons = (kind, caps) => caps.map((cap) => this.#button(cap, kind));
    /** @param {HTMLElement[]} caps */
    const row = (caps) => make("div", { className: "row" }, ...caps);
    const named = buttons("named", upper[upper.length - 1]);
    const letters = lower.map((caps) => buttons("letter", caps));
    const [space] = letters[letters.length - 1].splice(-1);
    const last = named.splice(-2);
    space.classList.add("space");
    this.#shift.onclick = () => this.#setShift(this.#shift.ariaPressed !== "true");
    part("operators").replaceChildren(...upper.slice(0, -1).map((caps) => row(buttons("operator", caps))));
    part("controls").replaceChildren(row(named));
    part("letters").replaceChildren(...letters.map(row));
    part("thumbs").replaceChildren(row([this.#shift, space, ...last]));

    // Each half of the keyboard is one stop for Tab, and the arrows move among the caps.
    part("operators").querySelector("button")?.setAttribute("tabindex", "0");
    part("letters").querySelector("button")?.setAttribute("tabindex", "0");
    part("keyboard").onkeydown = (event) => this.#move(event);
    part("keyboard").onmousedown = (event) => event.preventDefault(); // typing goes on at the tube
    part("keyboard").onpointerleave = () => this.#point(0);
  }

  /**
   * @param {KeyCap} cap
   * @param {string} kind
   */
  #button(cap, kind) {
    const className = `cap ${cap.level ? "level" : kind}`;
    const button = make("button", { className, tabIndex: -1, ariaLabel: cap.name ?? null }, cap.text);
    if (cap.sends && kind === "operator") button.title = `In TELNET it sends ${cap.sends}`;
    if (cap.text.length === 1 && kind !== "letter" && !cap.level) button.classList.add("sign");
    button.onclick = () => {
      this.send({ do: "strike", cap: (this.#shift.ariaPressed === "true" && cap.shifted) || cap.key });
      this.#setShift(false);
    };
    button.onpointerenter = button.onfocus = () => this.#point(cap.key);
    this.#byKey.set(cap.key, button);
    return button;
  }

  /** @param {boolean} down */
  #setShift(down) {
    this.#shift.ariaPressed = String(down);
  }

  /** @param {number} cap */
  #point(cap) {
    if (this.#explains) this.send({ do: "point", cap });
  }

  /** @param {KeyboardEvent} event */
  #move(event) {
    const from = event.target;
    if (!(from instanceof HTMLElement) || !event.key.startsWith("Arrow")) return;
    event.preventDefault();
    /** @param {Element} cap */
    const middle = (cap) => cap.getBoundingClientRect().x + cap.clientWidth / 2;
    const by = event.key === "ArrowLeft" || event.key === "ArrowUp" ? -1 : 1;
    const rows = [...part("keyboard").querySelectorAll(".row")];
    const all = [...part("keyboard").querySelectorAll("button")];
    const near = [...(rows[rows.findIndex((row) => row.contains(from)) + by]?.querySelectorAll("button") ?? [])];
    near.sort((a, b) => Math.abs(middle(a) - middle(from)) - Math.abs(middle(b) - middle(from)));
    const sideways = event.key === "ArrowLeft" || event.key === "ArrowRight";
    (sideways ? all[all.findIndex((cap) => cap.contains(from)) + by] : near[0])?.focus();
  }

  /** @param {Words} words */
  show({ next = [], held = [], explains }) {
    this.#explains = explains;
    for (const [key, button] of this.#byKey) {
      button.classList.toggle("next", next.includes(key));
      button.classList.toggle("held", held.includes(key));
    }
    if (String(next) !== this.#pointedOut) this.#bringIntoView(this.#byKey.get(next[0]));
    this.#pointedOut = String(next);
  }

  /**
   * On a phone the rows are wider than the screen.
   * @param {HTMLElement | undefined} button
   */
  #bringIntoView(button) {
    const bank = button?.closest(".bank");
    if (!button || !bank) return;
    const [cap, shown] = [button.getBoundingClientRect(), bank.getBoundingClientRect()];
    if (cap.left < shown.left || cap.right > shown.right) bank.scrollLeft += cap.left - shown.left - shown.width / 2;
  }

  /** @param {number[]} keys */
  flash(keys) {
    for (const key of isCalm() ? [] : keys) {
      const lit = { background: "#b6ffc8", color: "#06240f", translate: "0 2px", offset: 0 };
      this.#byKey.get(key)?.animate([lit, { ...lit, offset: 0.4 }], 350);
    }
  }
}
