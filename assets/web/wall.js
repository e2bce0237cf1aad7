// The teacher's table of seats, and the wall of their tubes.

/** @import {Order, SeatReport, Standing, TeacherHello} from "./protocol.js" */
import { find, make, part, write } from "./dom.js";
import { Scope, Tube } from "./tube.js";

class Seat {
  /** @type {Standing | undefined} */
  standing;

  /**
   * @param {number} number
   * @param {TeacherHello} hello
   * @param {{enlarge: () => void, free: () => void}} on
   */
  constructor(number, hello, on) {
    this.number = number;
    this.exercises = hello.exercises;
    const canvas = make("canvas");
    this.tube = new Tube(canvas, hello.font, new Scope());
    this.caption = make("span");
    this.tile = make("li", {}, make("button", { onclick: on.enlarge, title: "Enlarge" }, canvas, this.caption));
    this.row = make("tr", {}, make("th", { scope: "row" }, String(number)));
    for (let i = 0; i < 4; i++) this.row.insertCell();
    this.row.insertCell().append(make("button", { onclick: on.free, ariaLabel: `Free seat ${number}` }, "Free"));
  }

  get title() {
    return `${this.number}. ${this.standing?.name || "No name"}`;
  }

  get place() {
    const { where, demo, away } = this.standing ?? {};
    return `${demo ? `demo ${demo}` : where}${away ? " (away)" : ""}`;
  }

  /** @param {Standing} standing */
  stand(standing) {
    this.standing = standing;
    const [, name, where, error, progress] = this.row.cells;
    write(name, standing.name);
    write(where, this.place);
    write(error, standing.lastError);
    progress.replaceChildren(
      ...this.exercises.map(({ title, steps }, i) => {
        const done = standing.progress[i];
        const label = `Exercise ${i + 1}, ${title}: ${done} of ${steps}`;
        const className = `pip ${done === steps ? "done" : done > 0 ? "begun" : ""}`;
        const sign = done === steps ? "✓" : done > 0 ? `${done}/${steps}` : "";
        return make("span", { className, role: "img", ariaLabel: label, title: label }, sign);
      }),
    );
    this.caption.replaceChildren(make("b", {}, this.title), " ", this.place);
    for (const element of [this.row, this.tile]) element.classList.toggle("away", standing.away);
  }

  remove() {
    this.tube.watcher.disconnect();
    this.row.remove();
    this.tile.remove();
  }
}

export class Wall {
  /** @type {Map<number, Seat>} */
  #seats = new Map();
  /** @type {Seat | undefined} */
  #enlarged;
  #dialog = find("enlarged", HTMLDialogElement);

  /**
   * @param {TeacherHello} hello
   * @param {(order: Order) => void} order
   */
  constructor(hello, order) {
    this.hello = hello;
    this.order = order;
    this.big = new Tube(find("big", HTMLCanvasElement), hello.font, new Scope());
  }

  /** @param {SeatReport} report */
  take({ seat: number, tube, standing }) {
    const seat = this.#seats.get(number) ?? this.#add(number);
    if (standing) seat.stand(standing);
    if (tube) seat.tube.take(tube);
    if (seat !== this.#enlarged) return;
    if (tube) this.big.take(tube);
    write(part("enlarged-title"), `${seat.title} · ${seat.place}`);
  }

  /** @param {number} number */
  #add(number) {
    const free = () => this.order({ do: "free", seat: number });
    const seat = new Seat(number, this.hello, { enlarge: () => this.#enlarge(seat), free });
    this.#seats.set(number, seat);
    part("rows").append(seat.row);
    part("wall").append(seat.tile);
    return seat;
  }

  /** @param {Seat} seat */
  #enlarge(seat) {
    this.#enlarged = seat;
    this.big.scope = Object.assign(new Scope(), structuredClone(seat.tube.scope));
    this.take({ seat: seat.number });
    this.#dialog.showModal();
    this.big.redraw();
  }

  /** @param {Iterable<number>} [numbers] all, unless given */
  remove(numbers = [...this.#seats.keys()]) {
    for (const number of numbers) {
      if (this.#enlarged?.number === number) this.#dialog.close();
      this.#seats.get(number)?.remove();
      this.#seats.delete(number);
    }
  }

  get size() {
    return this.#seats.size;
  }

  /** Counts the calls to each IMP, whose number is the low six bits of a site's. */
  callers() {
    /** @type {Map<number, number>} */
    const counts = new Map();
    for (const { standing } of this.#seats.values()) {
      if (standing?.site) counts.set(standing.site % 64, (counts.get(standing.site % 64) ?? 0) + 1);
    }
    return counts;
  }
}
