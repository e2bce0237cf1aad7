/** @import {Trouble} from "./protocol.js" */

const farewellCode = 4000;

/** @type {Record<string, [text: string, again?: string]>} */
const farewells = {
  over: ["The class is over. A new one will have a new link."],
  closed: ["The teacher has closed the door.", "Try again"],
  full: ["Every seat is taken. Ask the teacher to free one.", "Try again"],
  freed: ["The teacher has freed this seat.", "Take a new seat"],
  failed: ["This seat has ended on a bug in ols.", "Take a new seat"],
  elsewhere: ["This seat is now open in another window.", "Bring it back here"],
  crowded: ["Too many of the teacher's pages are open. Close one.", "Try again"],
};

const patience = 8000; // ms, for an answer that is owed
const longestRetry = 4000;

/**
 * A WebSocket that comes back by itself, until it is sent away.
 * @template Heard, Said
 */
export class Socket {
  /** @type {WebSocket | undefined} */
  #socket;
  #timer = 0;
  #retry = 0;
  #dismissed = false;

  /**
   * @param {object} to
   * @param {string} to.page the link, which holds the code
   * @param {() => string} to.query
   * @param {(message: Heard) => void} to.heard
   * @param {(trouble: Trouble | null) => void} to.trouble
   */
  constructor(to) {
    this.to = to;
    addEventListener("offline", () => this.#dismissed || this.#lost());
    addEventListener("online", () => this.#dismissed || this.#open());
    this.#open();
  }

  /** @param {Said} message */
  send(message) {
    const open = this.#socket?.readyState === WebSocket.OPEN;
    if (open) this.#socket?.send(JSON.stringify(message));
    return open;
  }

  /** A dropped network gives no sign, so silence after this is taken for one. */
  expectAnswer() {
    this.#timer ||= setTimeout(() => this.#lost(), patience);
  }

  #drop() {
    clearTimeout(this.#timer);
    const old = this.#socket;
    [this.#timer, this.#socket] = [0, undefined];
    old?.close();
  }

  #open() {
    this.#drop();
    const socket = new WebSocket(`${this.to.page.replace(/^http/, "ws")}/socket${this.to.query()}`);
    [this.#socket, this.#dismissed] = [socket, false];
    this.expectAnswer();
    socket.onmessage = (event) => {
      if (socket !== this.#socket) return;
      clearTimeout(this.#timer);
      [this.#timer, this.#retry] = [0, 0];
      this.to.trouble(null);
      this.to.heard(JSON.parse(event.data));
    };
    socket.onclose = (event) => {
      if (socket !== this.#socket) return;
      if (event.code === farewellCode) this.#dismiss(event.reason);
      else this.#lost();
    };
  }

  /** @param {string} why */
  #dismiss(why) {
    this.#drop();
    this.#dismissed = true;
    const [text, label] = farewells[why] ?? farewells.over;
    this.to.trouble({ text, again: label ? { label, act: () => this.#open() } : undefined });
  }

  #lost() {
    this.#drop();
    if (this.#retry > 0) {
      this.to.trouble({ text: "The connection has dropped. Seats are kept for 30 minutes. Trying again…" });
      // A refused WebSocket does not say why, but the link does.
      fetch(this.to.page, { method: "HEAD" }).then(
        (answer) => answer.status === 403 && this.#dismiss("over"),
        () => {},
      );
    }
    this.#timer = setTimeout(() => this.#open(), this.#retry * (0.5 + Math.random() / 2));
    this.#retry = Math.min(longestRetry, 2 * this.#retry || 500);
  }
}
