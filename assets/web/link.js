// The way from a student's page to its seat. The static archive has static/link.js in place of this.

/** @import {Input, Listener, Send, Update} from "./protocol.js" */
import { note } from "./dom.js";
import { Socket } from "./socket.js";

const maxWaiting = 2000;

/**
 * @param {Listener} listener
 * @returns {Send}
 */
export function connect(listener) {
  const name = `seat${location.pathname}`;
  let token = note("sessionStorage", name);
  /** @type {Input[]} what the seat is not known to have taken */
  let waiting = [];
  /** @type {number | undefined} */
  let taken;
  let ready = false;

  function query() {
    ready = false;
    // A window that was closed by mistake has left its token for the next.
    return token ? `?seat=${token}` : `?inherited&seat=${note("localStorage", "seat")}`;
  }

  /** @param {Update | {token: string}} message */
  function heard(message) {
    if ("token" in message) {
      if (token && token !== message.token) [waiting, taken] = [[], undefined]; // they were meant for another call
      token = message.token;
      note("sessionStorage", name, token);
      note("localStorage", "seat", token);
      return;
    }
    waiting.splice(0, message.taken - (taken ?? message.taken));
    taken = message.taken;
    if (message.hello) {
      for (const input of waiting) socket.send(input);
      ready = true;
    }
    if (waiting.length > 0) socket.expectAnswer();
    listener.update(message);
  }

  /** @type {Socket<Update | {token: string}, Input>} */
  const socket = new Socket({ page: location.origin + location.pathname, query, heard, trouble: listener.trouble });
  return (input) => {
    if (waiting.length >= maxWaiting) {
      listener.trouble({ text: "Too many keys are waiting for the connection, so no more are taken." });
    } else if (ready || input.do !== "point") {
      waiting.push(input);
      if (ready && socket.send(input)) socket.expectAnswer();
    }
  };
}
