import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

export const sizes = {
  laptop: { viewport: { width: 1366, height: 768 } },
  tablet: { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 },
};

// A person at a page.
class User {
  constructor(page, touch) {
    this.page = page;
    this.touch = touch;
    this.hint = page.getByRole("status");
    this.roll = page.getByRole("log");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  async push(...names) {
    for (const name of names) await (this.touch ? this.button(name).tap() : this.button(name).click());
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  async command(text) {
    await this.page.keyboard.press("Control+]");
    await this.type(`${text}\n`);
  }

  // Waits for text after what was last waited for.
  async sees(text) {
    const rest = async () => (await this.roll.textContent()).slice(this.read ?? 0);
    await expect.poll(rest).toContain(text);
    this.read = (this.read ?? 0) + (await rest()).indexOf(text) + text.length;
  }

  // Each step is a prompt and its answer.
  async talk(...steps) {
    for (const [prompt, answer] of steps) {
      await this.sees(prompt);
      await this.type(`${answer}\n`);
    }
  }

  async dial(site) {
    await this.push("II", "LOG");
    await this.type(`${site}\n1\n`);
  }

  async logIn(name) {
    await this.dial(5);
    await this.talk(["@", `login ${name}`], ["(PASSWORD)", "arpa"], ["(ACCOUNT", "1"]);
    await this.sees("@");
  }

  async download(name) {
    await this.push("Save");
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.push(name)]);
    return readFile(await file.path());
  }

  // Checks a view, and with OLS_SHOTS keeps a picture of it there.
  async look(name) {
    await this.page.evaluate(() => Promise.all(document.getAnimations().map((a) => a.finished)));
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({ rules: { "target-size": { enabled: true } } })
      .analyze();
    const found = violations.map((v) => `${v.id}: ${v.nodes.map((node) => node.target).join(", ")}`);
    expect.soft(found, name).toEqual([]);
    const wide = await this.page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(wide, `${name} fits`).toBeLessThanOrEqual(this.page.viewportSize().width);
    if (process.env.OLS_SHOTS)
      await this.page.screenshot({ path: join(process.env.OLS_SHOTS, `${name}.png`), fullPage: /teacher$/.test(name) });
  }
}

// Counts a canvas's bright green pixels.
export function light(canvas) {
  return canvas.evaluate((c) => {
    const { data } = c.getContext("2d").getImageData(0, 0, c.width, c.height);
    return data.filter((value, i) => i % 4 === 1 && value > 150 && data[i - 1] < value).length;
  });
}

export const test = base.extend({
  // Starts ols web.
  serve: async ({ browserName: _ }, use, info) => {
    const servers = [];
    await use(async (...flags) => {
      const env = { HOME: info.outputDir, XDG_CONFIG_HOME: info.outputDir };
      const server = spawn(join(process.env.OLS_BUILT, "ols"), ["web", "--listen", "0", ...flags], { env });
      const ended = once(server, "exit");
      const stop = () => server.kill() && ended;
      servers.push(stop);
      const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
      return { students: (await lines.next()).value, teacher: (await lines.next()).value, stop };
    });
    for (const stop of servers) await stop();
  },

  // Serves the static archive below a folder, as a host that knows nothing of WebAssembly.
  archive: async ({ browserName: _ }, use) => {
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
    const server = createServer(({ url }, answer) => {
      const file = join(process.env.OLS_BUILT, url.replace(/\/$/, "/index.html"));
      readFile(file).then(
        (data) => answer.writeHead(200, { "Content-Type": types[extname(file)] ?? "text/plain" }).end(data),
        () => answer.writeHead(404).end(),
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(`http://127.0.0.1:${server.address().port}/ols-test-web/`);
    server.close().closeAllConnections();
  },

  // Opens a link in a new browser, or in another user's. An error or a request elsewhere fails the test.
  open: async ({ browser }, use) => {
    const [contexts, problems] = [[], []];
    await use(async (link, options = sizes.laptop) => {
      const context = options.beside?.page.context() ?? (await browser.newContext(options));
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => problems.push(error.stack));
      page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && problems.push(message.text()));
      page.on("request", (r) => new URL(r.url()).origin === new URL(link).origin || problems.push(r.url()));
      await page.goto(link);
      return new User(page, options.hasTouch);
    });
    for (const context of contexts) await context.close();
    expect(problems).toEqual([]);
  },
});
