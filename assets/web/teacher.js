// The teacher's page.

/** @import {Board, Order, Report, TeacherHello} from "./protocol.js" */
import { find, note, part, showTrouble, write } from "./dom.js";
import { SubnetMap } from "./map.js";
import { contextOf } from "./pen.js";
import { Socket } from "./socket.js";
import { Wall } from "./wall.js";

/** Takes the teacher's code out of the address bar, which is on the projector. This tab keeps it for a reload. */
function ownLink() {
  const link = location.origin + location.pathname;
  if (link.endsWith("/teacher")) return note("sessionStorage", "teacher");
  if (note("sessionStorage", "teacher", link)) history.replaceState(null, "", "teacher");
  return link;
}

/** @param {string[]} rows */
function drawQR(rows) {
  const quiet = 4; // the margin that a reader needs
  const scale = 12;
  const side = (rows.length + 2 * quiet) * scale;
  for (const canvas of document.querySelectorAll("canvas.qr")) {
    if (!(canvas instanceof HTMLCanvasElement)) continue;
    const context = contextOf(Object.assign(canvas, { width: side, height: side, hidden: rows.length === 0 }));
    context.fillStyle = "#fff";
    context.fillRect(0, 0, side, side);
    context.fillStyle = "#000";
    for (const [y, row] of rows.entries()) {
      for (const { index } of row.matchAll(/#/g)) {
        context.fillRect((index + quiet) * scale, (y + quiet) * scale, scale, scale);
      }
    }
  }
}

/** @param {TeacherHello} hello */
function greet(hello) {
  document.body.classList.toggle("calm", hello.calm);
  part("class").hidden = false;
  part("private").hidden = !hello.private;
  const cut = hello.link.lastIndexOf("/") + 1;
  for (const link of document.querySelectorAll(".link")) {
    write(link.children[0], hello.link.slice(0, cut));
    write(link.children[1], hello.link.slice(cut));
  }
  find("own-seat", HTMLAnchorElement).href = hello.link.slice(cut);
  drawQR(hello.qr ?? []);
}

/** @param {Board} board */
function showBoard({ message, closed }) {
  write(part("door"), closed ? "Open the door" : "Close the door");
  write(part("door-state"), closed ? "The door is closed: nobody new can join." : "The door is open.");
  part("door").onclick = () => order({ do: closed ? "open" : "close" });
  write(part("said"), message);
  part("standing-message").hidden = message === "";
}

/** @type {Wall | undefined} */
let wall;
/** @type {Board | undefined} */
let board;
const map = new SubnetMap(part("map"), (fault) => order({ do: "toggle", fault }));

/** @param {Report} report */
function heard(report) {
  if (report.hello) {
    greet(report.hello);
    wall?.remove();
    wall ??= new Wall(report.hello, order);
  }
  board = report.board ?? board;
  if (!wall || !board) return;
  wall.remove(report.gone ?? []);
  for (const seat of report.seats ?? []) wall.take(seat);
  showBoard(board);
  map.show(board.map, wall.callers());
  write(part("count"), `${wall.size} of ${wall.hello.seats} seats taken`);
  document.body.classList.toggle("empty", wall.size === 0);
}

const page = ownLink();
/** @type {Socket<Report, Order> | undefined} */
const socket = page ? new Socket({ page, query: () => "", heard, trouble: showTrouble }) : undefined;
if (!socket) showTrouble({ text: "This page needs the teacher's link: the second that ols web printed." });

/** @param {Order} given */
function order(given) {
  return socket?.send(given);
}

part("say").onsubmit = (event) => {
  event.preventDefault();
  const field = find("message", HTMLInputElement);
  if (order({ do: "say", text: field.value })) field.value = "";
};
part("unsay").onclick = () => order({ do: "say", text: "" });
part("mend").onclick = () => order({ do: "mend" });
part("project").onclick = () => find("poster", HTMLDialogElement).showModal();
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.querySelector("button")?.addEventListener("click", () => dialog.close());
}
