// The student's page: it shows each update of the seat, and sends it what the user does.

/** @import {Hello, Room, Update, Words} from "./protocol.js" */
import { Caps } from "./caps.js";
import { bytesOf, find, note, part, showTrouble, write } from "./dom.js";
import { download, fillDrawers, showProgress } from "./drawers.js";
import { connect } from "./link.js";
import { Panels } from "./panel.js";
import { Roll } from "./roll.js";
import { Scope, Tube } from "./tube.js";
import { takeTyping } from "./typing.js";

const send = connect({ update, trouble: showTrouble });
const panels = new Panels(send);
const roll = new Roll();
const name = find("name", HTMLInputElement);

/** @type {{hello: Hello, tube: Tube, caps: Caps} | undefined} what waits for the seat's first word */
let built;
let asked = "";

/** @param {string} text */
function paste(text) {
  if (text) send({ do: "paste", text: text.slice(0, (built?.hello.maxPaste ?? 1 << 16) + 1) }); // one over is refused aloud
}

/** Asks for a scope that fills the stage: 80 columns where they can be read, and 40 on a phone. */
function fit() {
  const { clientWidth: width, clientHeight: height } = part("stage");
  const cols = width >= 620 ? 80 : 40;
  const rows = Math.max(14, Math.min(26, Math.floor(height / ((width / (cols + 3)) * 1.42) - 0.8)));
  if (panels.kind === "" && `${cols}x${rows}` !== asked) {
    asked = `${cols}x${rows}`;
    send({ do: "resize", cols, rows });
  }
}

/** @param {Hello} hello */
function greet(hello) {
  if (!built) {
    const tube = new Tube(find("tube", HTMLCanvasElement), hello.font, new Scope());
    built = { hello, tube, caps: new Caps(hello, send) };
    fillDrawers(hello, { send, paste, picture: () => tube.picture() });
    new ResizeObserver(fit).observe(part("stage"));
  }
  document.body.classList.toggle("calm", hello.calm);
  panels.show({ kind: "", title: "", chosen: 0 });
  asked = "";
}

/** @param {Words} words */
function say(words) {
  const { notice, hint, line } = words;
  write(part("state"), words.state);
  write(part("last-key"), words.lastKey);
  write(part("hint"), notice || (line ? "" : hint));
  write(part("aside"), line ? line.help : notice ? hint : words.aside);
  part("hint").classList.toggle("notice", notice !== "");
  part("line").hidden = !line;
  part("command").ariaExpanded = String(Boolean(line));
  write(part("before"), line?.before ?? "");
  write(part("after"), line?.after ?? "");
  part("steering").hidden = words.demo === "";
  part("playing").hidden = words.steering === "";
  write(part("demo-name"), `Demo: ${words.demo}`);
  write(part("pause"), words.steering.startsWith("PAUSED") ? "Play" : "Pause");
}

/** @param {Room} room */
function sit({ seat, name: given, message }) {
  part("who").hidden = false;
  write(part("seat"), `Seat ${seat}.`);
  if (document.activeElement !== name) name.value = given;
  const id = `${location.pathname} ${message.number}`;
  const unread = message.text !== "" && note("sessionStorage", "read") !== id;
  write(part("message-text"), unread ? `From the teacher: ${message.text}` : "");
  part("read").hidden = !unread;
  part("read").onclick = () => {
    note("sessionStorage", "read", id);
    sit({ seat, name: given, message: { ...message, text: "" } });
  };
}

/** @param {Update} news */
function update(news) {
  if (news.hello) greet(news.hello);
  if (!built) return;
  if (news.room) sit(news.room);
  if (news.tube) built.tube.take(news.tube);
  if (news.roll) roll.take(news.roll);
  if (news.panel) panels.show(news.panel);
  if (news.panel || news.hello) {
    roll.show(panels.kind === "roll");
    fit();
  }
  if (news.words) {
    say(news.words);
    built.caps.show(news.words);
    showProgress(built.hello, news.words.progress);
  }
  built.caps.flash(news.struck ?? []);
  for (const file of news.files ?? []) download(file.name, new Blob([bytesOf(file.data)]));
}

for (const button of document.querySelectorAll("button[data-click], button[data-press]")) {
  const [click, press] = [button.getAttribute("data-click"), button.getAttribute("data-press")];
  button.addEventListener("click", () => {
    send(click ? { do: "click", key: click } : { do: "press", key: press ?? "" });
    if (click && click !== "PageDown") part("typing").focus({ preventScroll: true }); // for the line or panel that opens
  });
}
part("leave-demo").onclick = () => {
  send({ do: "demo", text: "" });
  part("typing").focus({ preventScroll: true });
};
name.oninput = () => send({ do: "name", text: name.value });
name.onkeydown = (event) => {
  if (event.key !== "Enter" && event.key !== "Escape") return;
  event.preventDefault();
  event.stopPropagation();
  part("typing").focus();
};
takeTyping(send, paste, () => ({ line: !part("line").hidden, panel: panels.kind }));
