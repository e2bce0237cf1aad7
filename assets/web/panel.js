// The seat's panels: help, the sites, the faults, the network and the roll.

/** @import {Panel, Send} from "./protocol.js" */
import { make, part, write } from "./dom.js";
import { SubnetMap } from "./map.js";

/** @param {string} text a line for each paragraph, heading or term */
function helpOf(text) {
  /** @type {HTMLElement[]} */
  const parts = [];
  for (const line of text.split("\n")) {
    const [term, meaning] = line.split("\t");
    if (line.startsWith("# ")) parts.push(make("h3", {}, line.slice(2)));
    else if (!meaning) parts.push(make("p", {}, line));
    else {
      if (!(parts.at(-1) instanceof HTMLDListElement)) parts.push(make("dl"));
      parts.at(-1)?.append(make("dt", {}, term), make("dd", {}, meaning));
    }
  }
  return parts;
}

export class Panels {
  /** @type {Panel["kind"]} */
  kind = "";
  #body = make("tbody");

  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    this.map = new SubnetMap(part("map"), (fault) => send({ do: "toggle", fault }));
    part("close").onclick = () => send({ do: "press", key: "Escape" });
  }

  /** @param {Panel} panel */
  show(panel) {
    const changed = panel.kind !== this.kind;
    const hadFocus = part("panel").contains(document.activeElement);
    document.body.dataset.panel = this.kind = panel.kind;
    write(part("panel-title"), panel.title || "THE ROLL");
    for (const button of part("tools").querySelectorAll("button[data-panel]")) {
      button.ariaExpanded = String(button.getAttribute("data-panel") === panel.kind);
    }
    if (changed) part("help").replaceChildren(...(panel.kind === "help" ? helpOf(panel.text ?? "") : []));
    if (changed && panel.heading) this.#makeMenu(panel);
    if (panel.rows) this.#fillMenu(panel);
    if (panel.map) {
      this.map.show(panel.map);
      write(part("ncp"), panel.map.state);
    }
    if (panel.kind === "network") this.#showTrace(panel);
    if (changed && (panel.kind === "help" || panel.kind === "roll")) {
      part(panel.kind).tabIndex = panel.kind === "help" ? 0 : -1;
      part(panel.kind).focus({ preventScroll: true });
    } else if (changed && hadFocus) part("typing").focus({ preventScroll: true });
  }

  /** @param {Panel} panel */
  #makeMenu({ kind, heading = [], rows = [] }) {
    const head = heading.map((text) => make("th", { scope: "col" }, text || "On"));
    if (kind === "faults") head.push(make("th", { scope: "col" }, "Aim"));
    this.#body = make("tbody");
    for (const [row, { cells }] of rows.entries()) {
      const tr = this.#body.insertRow();
      for (const _ of cells) tr.insertCell();
      tr.cells[1].append(make("button"));
      tr.onclick = () => this.send({ do: "choose", row, key: "Enter" });
      tr.addEventListener("focusin", () => this.send({ do: "choose", row }));
      tr.onpointermove = () => tr.ariaCurrent === "true" || this.send({ do: "choose", row });
      if (kind === "faults") tr.insertCell().append(...(cells[1].includes(" ") ? this.#aimers(row) : []));
    }
    part("menu").replaceChildren(make("table", {}, make("thead", {}, make("tr", {}, ...head)), this.#body));
  }

  /** @param {number} row */
  #aimers(row) {
    return [
      ["ArrowLeft", "‹", "Aim at the one before"],
      ["ArrowRight", "›", "Aim at the next"],
    ].map(([key, sign, ariaLabel]) => {
      const button = make("button", { className: "aim", ariaLabel }, sign);
      button.onclick = (event) => {
        event.stopPropagation();
        this.send({ do: "choose", row, key });
      };
      return button;
    });
  }

  /** @param {Panel} panel */
  #fillMenu({ rows = [], chosen }) {
    for (const [i, { cells, tone }] of rows.entries()) {
      const tr = this.#body.rows[i];
      for (const [j, text] of cells.entries()) write(tr.cells[j].firstElementChild ?? tr.cells[j], text);
      if (i === chosen && tr.ariaCurrent !== "true") tr.scrollIntoView({ block: "nearest" });
      tr.className = tone;
      tr.ariaCurrent = String(i === chosen);
    }
  }

  /** @param {Panel} panel */
  #showTrace({ trace, text = "" }) {
    const lines = trace?.map((entry) => make("div", { className: entry.real ? "real" : "" }, entry.text));
    part("trace").replaceChildren(...(lines ?? [make("p", {}, text)]));
    part("trace").scrollTop = part("trace").scrollHeight;
  }
}
