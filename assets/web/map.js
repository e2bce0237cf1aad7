// The IMPs and lines of September 1971. Each is a button that breaks it or mends it.

/** @import {Fault, Subnet} from "./protocol.js" */
import { make, write } from "./dom.js";

/** @type {Record<number, [number, number]>} in hundredths; west is left, roughly */
const places = {
  1: [27, 91],
  2: [26, 9],
  3: [16, 46],
  4: [41, 24],
  5: [60, 64],
  6: [66, 32],
  7: [44, 91],
  8: [42, 58],
  9: [67, 93],
  10: [80, 9],
  11: [5, 72],
  12: [55, 7],
  13: [95, 22],
  14: [90, 50],
  15: [82, 91],
  16: [5, 14],
  17: [96, 78],
};

/** @type {Record<string, string>} */
const words = {
  route: "on the route",
  "cut-off": "out of reach",
  dead: "no live host",
  killed: "its host has died",
  down: "down",
  noise: "garbled",
  cut: "cut",
};

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @param {number} x @param {number} y */
function buttonAt(x, y) {
  const button = make("button");
  button.style.setProperty("--x", `${x}%`);
  button.style.setProperty("--y", `${y}%`);
  return button;
}

export class SubnetMap {
  #lines = shape("g", {});
  /** @type {Map<string, {button: HTMLButtonElement, line?: SVGElement}>} */
  #parts = new Map();

  /**
   * @param {HTMLElement} element
   * @param {(fault: Fault) => void} toggle
   */
  constructor(element, toggle) {
    this.toggle = toggle;
    const svg = shape("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" });
    svg.append(this.#lines);
    this.chart = make("div", { className: "chart" }, svg);
    const legend = ["route", "cut", "dead", "cut-off"].map((kind) => make("li", { className: kind }, words[kind]));
    element.replaceChildren(this.chart, make("ul", { className: "legend" }, ...legend));
  }

  /**
   * Parts are kept from one showing to the next, so that one with the focus keeps it.
   * @param {string} name
   * @param {number[]} ends one IMP, or the two of a line
   */
  #part(name, ends) {
    let found = this.#parts.get(name);
    if (!found) {
      const [[x1, y1], [x2, y2]] = [places[ends[0]], places[ends[ends.length - 1]]];
      found = { button: buttonAt((x1 + x2) / 2, (y1 + y2) / 2) };
      if (ends.length === 2) found.line = this.#lines.appendChild(shape("line", { x1, y1, x2, y2 }));
      this.chart.append(found.button);
      this.#parts.set(name, found);
    }
    return found;
  }

  /**
   * @param {Subnet} subnet
   * @param {Map<number, number>} [callers] how many are calling each IMP
   */
  show({ imps, circuits }, callers) {
    for (const { ends, onRoute, fault, aimed } of circuits) {
      const { button, line } = this.#part(String(ends), ends);
      const state = fault || (onRoute ? "route" : "idle");
      const name = `The line from ${ends.map((end) => imps[end - 1].name).join(" to ")}`;
      button.className = `circuit ${state} ${aimed ? "aimed" : ""}`;
      button.title = button.ariaLabel = state in words ? `${name}: ${words[state]}` : name;
      button.ariaPressed = String(fault !== "");
      button.onclick = () => this.toggle({ cause: fault || "cut", circuit: ends });
      line?.setAttribute("class", state);
      line?.addEventListener("click", this.#lineClicked);
    }
    for (const { number, name, state, aimed } of imps) {
      const { button } = this.#part(name, [number]);
      write(button, name);
      button.className = `imp ${state} ${aimed ? "aimed" : ""}`;
      button.title = `IMP ${number}${state in words ? `: ${words[state]}` : ""}`;
      button.ariaPressed = String(state === "down");
      button.dataset.callers = String(callers?.get(number) ?? "");
      button.onclick = () => this.toggle({ cause: "imp", imp: number });
    }
  }

  /** @param {Event} event */
  #lineClicked = (event) => [...this.#parts.values()].find(({ line }) => line === event.target)?.button.click();
}
