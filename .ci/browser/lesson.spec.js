import { readFileSync } from "node:fs";
import { expect, sizes, test } from "./rig.js";

// Steps through a demo's captions, to its end.
async function watch(user, demo) {
  await user.push("Demos", new RegExp(`^${demo} `));
  await expect(user.button("Take over")).toBeVisible();
  await expect(async () => {
    expect(await user.hint.textContent()).not.toMatch(/\bF\d|The demo stopped/);
    if (await user.button("Take over").isVisible()) await user.page.keyboard.press("ArrowRight");
    await expect(user.hint).toContainText("The demo is over", { timeout: 1 });
  }).toPass({ intervals: [100], timeout: 100_000 });
  await user.push("Back to my seat");
}

const exercises = [
  async function threeHosts(user, name) {
    await user.logIn(name);
    await user.type("systat\n");
    await user.sees(name.toUpperCase());
    await user.type("logout\n");
    await user.sees("INPUT ERROR - CODE = 8");
    await user.dial(6);
    await user.talk(["Cambridge", "enter guest cnet"], ["print welcome", "who"], ["Guest.CNet", "logout"]);
    await user.sees("INPUT ERROR - CODE = 8");
    await user.dial(9);
    await user.talk(["#", "62,50"], ["PASSWORD", "RLS"], ["README", "SY"], ["62,50", "KJOB"], ["CONFIRM", "K"]);
    await user.sees("INPUT ERROR - CODE = 8");
  },
  async function smallLetters(user) {
    await user.dial(1);
    await user.sees("LOG ON*");
    await user.type("arpa");
    await expect(user.page.getByText("A → a 61")).toBeVisible();
    await user.type("\n");
    await user.sees("UPPER CASE ONLY");
    await user.push("CON", "RETURN");
  },
  async function partTheNetwork(user) {
    await user.dial(5);
    await user.sees("@");
    await user.push("Network", /^The line from UCLA to UCSB/, /^The line from SRI to UCSB/);
    await user.type("x");
    await user.sees("OUTPUT ERROR - CODE = 60");
    await user.push("Close");
    await user.command("fault mend");
    await expect(user.hint).toContainText("in force: none");
    await user.command("i del return");
  },
  async function stuckSockets(user) {
    await user.dial(5);
    await user.sees("@");
    await user.command("fault kill 5");
    await expect(user.hint).toContainText("in force: kill 5");
    await user.type("x");
    await user.sees("OUTPUT ERROR - CODE = 36");
    await user.dial(5);
    await user.sees("CONNECT ERROR - CODE = 4");
    await user.command("i del return");
    await user.dial(5);
    await user.sees("CONNECT ERROR - CODE = 8");
    await user.command("fault mend");
    await expect(user.hint).toContainText("in force: none");
  },
];

test("the lesson of docs/teaching.md, with three students", async ({ serve, open }) => {
  test.setTimeout(400_000);
  const { students, teacher: link } = await serve("--baud", "0");
  const teacher = await open(link);
  const users = [];
  for (const options of Object.values(sizes)) users.push(await open(students, { ...options, reducedMotion: "reduce" }));
  const names = ["left", "middle", "right"];
  const projector = await open(students, { reducedMotion: "reduce" });

  const lesson = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const plan = [...lesson.matchAll(/^\| \d+-\d+ \| (?:the demo `(\w+)`|exercises (\d) and (\d))/gm)];
  expect(plan).toHaveLength(7);
  for (const [, demo, ...numbers] of plan) {
    if (demo) await watch(projector, demo);
    for (const n of demo ? [] : numbers) await Promise.all(users.map((user, i) => exercises[n - 1](user, names[i])));
  }

  await Promise.all(users.map((user, i) => user.logIn(names[i])));
  await users[0].type("link middle\n");
  await users[0].talk(["LINKED", "; good morning"]);
  await users[1].sees("good morning");
  const rows = teacher.page.locator("tbody tr");
  await expect(rows).toHaveCount(4);
  for (const [i, done] of [5, 5, 4, 0].entries()) await expect(rows.nth(i).getByText("✓")).toHaveCount(done);
  await expect(rows.first()).toContainText("CONNECT 8");
  await teacher.look("lesson-teacher");
});
