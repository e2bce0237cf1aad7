import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, light, sizes, test } from "./rig.js";

test("a keyboard with no function keys reaches everything", async ({ serve, open }) => {
  const user = await open((await serve("--baud", "0")).students);
  const press = async (...keys) => {
    for (const key of keys) await user.page.keyboard.press(key);
  };
  await expect(user.hint).toContainText("type ii log");
  await user.type("ii log\n5\n1\n");
  await user.sees("BBN-TENEX");
  await press("Control+c");
  await user.sees("^C");
  await user.command("sites");
  await press("ArrowDown", "Enter");
  await user.sees("SITE NO. = 2");
  await user.sees("ARC EXEC");
  await press("Tab", "ArrowDown", "ArrowDown");
  await expect(user.button("LS")).toBeFocused();
  await press(...Array(12).fill("ArrowRight"));
  await expect(user.button("CON")).toBeFocused();
  await press("Enter", "Escape", "Enter");
  await user.sees("SOCKETS PURGED");
  await press("Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
  await expect(user.button(/^The roll/)).toBeVisible();
  await press("Escape");
  await user.type("roll\n");
  await expect(user.roll).toBeFocused();
});

test("paste, downloads, and text that stays text", async ({ serve, open }) => {
  const { students, teacher: link } = await serve("--baud", "0");
  const user = await open(students, { permissions: ["clipboard-write"] });
  const teacher = await open(link);
  const markup = "<img src=x><b>";
  await user.push("TYPE", "SEL", "1", ",", "4", "RETURN");
  await user.logIn("ada");
  await user.page.evaluate((text) => navigator.clipboard.writeText(text), `; ${markup}\r\ndaytime\r\n`);
  await user.page.keyboard.press("Control+v");
  await user.sees(markup);
  await user.sees(" 14-OCT-71");
  expect(String(await user.download(/^The roll/))).toContain("@login ada\n (PASSWORD) \n");
  expect(String(await user.download(/^The printer/))).toMatch(/^[^a-z]*@LOGIN ADA/);
  expect(String((await user.download(/^The picture/)).subarray(1, 4))).toBe("PNG");

  await user.page.getByRole("textbox", { name: /Your name/ }).fill(markup);
  await teacher.page.getByRole("textbox").fill(markup);
  await teacher.push("Send");
  await expect(user.page.getByText(`From the teacher: ${markup}`)).toBeVisible();
  await expect(teacher.page.getByRole("cell", { name: markup })).toBeVisible();
  for (const { page } of [user, teacher]) await expect(page.locator("img")).toHaveCount(0);

  expect(teacher.page.url()).not.toContain(link.slice(-5));
  await teacher.page.reload();
  await expect(teacher.page.getByRole("cell", { name: markup })).toBeVisible();
});

test("an erase floods the tube, unless motion is reduced", async ({ serve, open }) => {
  const { students } = await serve();
  for (const [reducedMotion, floods] of [
    ["no-preference", true],
    ["reduce", false],
  ]) {
    const user = await open(students, { ...sizes.laptop, reducedMotion });
    const tube = user.page.locator("#tube");
    await expect.poll(() => light(tube)).toBeGreaterThan(100);
    // Time stands still, so that a slow machine cannot miss the flash.
    await user.page.evaluate(() => Object.assign(performance, { now: () => 1e9 }));
    await user.push("ERASE");
    await expect(async () => {
      const lit = await light(tube);
      expect(floods ? lit > 100_000 : lit === 0).toBe(true);
    }).toPass();
  }
});

// A way to the server that can swallow what is sent, as dropped Wi-Fi does.
async function relay(link) {
  const wire = { swallowing: false };
  const server = createServer((near) => {
    const far = connect(new URL(link).port, "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("data", (data) => wire.swallowing || to.write(data)).on("error", () => {});
      from.on("close", () => to.end());
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  wire.link = link.replace(/:\d+/, `:${server.address().port}`);
  return wire;
}

test("a reload, a silent network and a closed window lose nothing", async ({ serve, open }) => {
  const { students, teacher, stop } = await serve("--baud", "0");
  const wire = await relay(students);
  const user = await open(wire.link);
  await user.logIn("ada");
  await user.page.reload();
  await user.type("day");
  await user.sees("day");
  wire.swallowing = true;
  await user.type("time\n");
  await expect(user.page.getByRole("alert").getByText("The connection has dropped")).toBeVisible({ timeout: 30_000 });
  wire.swallowing = false;
  await user.sees(" 14-OCT-71");
  await expect(user.roll).toContainText("@daytime");

  const beside = await open(wire.link, { beside: user });
  await expect(beside.page.getByText("Seat 2.")).toBeVisible();
  await beside.type("ii log\n6\n1\n");
  await beside.sees("Multics");
  await beside.page.close();
  await expect((await open(teacher)).page.getByRole("cell", { name: "6 MIT0 (away)" })).toBeVisible();
  const again = await open(wire.link, { beside: user });
  await again.sees("Multics");

  await stop();
  await expect(user.page.getByText("The class is over.")).toBeVisible();
});

test("the static archive needs no server, and keeps its disk", async ({ archive, open }) => {
  const user = await open(archive);
  await expect(user.hint).toContainText("Strike II, then LOG");
  await expect(user.page.getByText("The teacher can see")).toBeHidden();
  await user.logIn("ada");
  await user.type("basic\n");
  await user.talk(["READY", '10 print "KEPT";6*7\n20 goto 20\nsave mine'], ["SAVED", "run"]);
  await user.sees("KEPT 42");
  await user.page.keyboard.press("Control+c");
  await user.sees("READY");
  await user.look("static");

  await user.page.reload();
  user.read = 0;
  await user.logIn("ada");
  await user.type("basic\n");
  await user.talk(["READY", "catalog"], ["MINE", "old mine"], ["READY", "list"]);
  await user.sees("KEPT");
  await user.push("Demos", /^molsf/);
  await expect(async () => {
    await user.page.keyboard.press("ArrowRight");
    await expect(user.hint).toContainText("The demo is over", { timeout: 1 });
  }).toPass({ intervals: [100] });

  const stranger = await open(archive);
  await stranger.logIn("ada");
  await stranger.type("basic\n");
  await stranger.talk(["READY", "catalog"]);
  await stranger.sees("READY");
  await expect(stranger.roll).not.toContainText("MINE");
});
