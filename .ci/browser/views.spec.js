import { expect, light, sizes, test } from "./rig.js";

for (const [size, options] of Object.entries(sizes)) {
  test(`every view of a student's and the teacher's, on a ${size}, by pointer alone`, async ({ serve, open }) => {
    const { students, teacher: link } = await serve("--baud", "0");
    const teacher = await open(link, options);
    await expect(teacher.page.getByText("Nobody has joined yet.")).toBeVisible();
    await teacher.look(`${size}-teacher-empty`);

    const user = await open(students, options);
    const spell = (text) =>
      user.push(...[...text].map((c) => ({ " ": "SPACE", "\n": "RETURN" })[c] ?? c.toUpperCase()));
    await expect(user.hint).toContainText("Strike II, then LOG");
    await expect(user.page.getByText("The teacher can see your tube.")).toBeVisible();
    await user.look(`${size}-first`);
    await user.push("II", "LOG");
    for (const [prompt, answer] of [
      ["SITE", "5\n1\n"],
      ["@", "login ada\n"],
      ["(PASSWORD)", "arpa\n"],
      ["(ACCOUNT", "1\n"],
    ]) {
      await user.sees(prompt);
      await spell(answer);
    }
    await user.sees("@");
    await user.push("Paste");
    await user.page
      .locator("#text")
      .fill(
        "doctor\nMy phone is a computer too\nI feel overwritten\nI need a faster computer\nMy boss counts every cycle\n",
      );
    await user.look(`${size}-paste`);
    await user.push("Send");
    await user.sees("every cycle");
    await expect(user.hint).toContainText("Tell the doctor");
    await user.look(`${size}-call`);

    for (const [tool, shows] of [
      ["Sites", "Multics"],
      ["Network", "3 hops"],
      ["Faults", "kill 5"],
      ["Roll", "THE ROLL"],
      ["Help", "With a keyboard alone"],
    ]) {
      await user.push(tool);
      await expect(user.page.locator("#panel").getByText(shows).first()).toBeVisible();
      if (tool === "Network") {
        await user.push(/^The line from BBN to RAND/);
        await expect(user.page.getByText("5 hops").first()).toBeVisible();
      }
      await user.look(`${size}-${tool.toLowerCase()}`);
      await user.push("Close");
      await expect(user.button("Close")).toBeHidden();
    }
    for (const tool of ["Demos", "Exercises", "Save"]) {
      await user.push(tool);
      await user.look(`${size}-${tool.toLowerCase()}`);
      await user.push("Close");
    }

    const other = await open(students, options);
    await other.push("Command");
    await other.push("C", "U", "R", "V", "E");
    await expect(other.page.locator("#line")).toHaveText("Command curve");
    await other.look(`${size}-command`);
    await other.push("RETURN", "ID", "SQ", "DISPLAY", "RETURN");
    await expect(other.page.getByText("MOLSF · II")).toBeVisible();
    await expect.poll(() => light(other.page.locator("#tube"))).toBeGreaterThan(2000);
    await other.look(`${size}-curve`);

    await user.page.getByRole("textbox", { name: /Your name/ }).fill("Seat by the window");
    await teacher.page.getByRole("textbox").fill("Five more minutes, then exercise 3.");
    await teacher.push("Send", /^The line from SRI to UTAH/);
    await expect(user.page.getByText("From the teacher: Five more minutes")).toBeVisible();
    await user.push("Demos", /^routing/, "Pause");
    await expect(user.hint).toContainText("These are the IMPs");
    await user.look(`${size}-demo`);
    await user.push("Back to my seat");
    await expect(teacher.page.getByRole("row", { name: /Seat by the window 5 BBN0/ })).toBeVisible();
    await teacher.look(`${size}-teacher`);
    await teacher.push(/^1\. Seat by the window/);
    await expect.poll(() => light(teacher.page.locator("#big"))).toBeGreaterThan(2000);
    await teacher.look(`${size}-teacher-tube`);
    await teacher.push("Close", "Show it large");
    await teacher.look(`${size}-teacher-link`);
    await teacher.push("Close", "Free seat 1");
    await expect(user.button("Take a new seat")).toBeVisible();
    await user.look(`${size}-freed`);
    await (await open(new URL("/wrong", students).href, options)).look(`${size}-door`);
  });
}
