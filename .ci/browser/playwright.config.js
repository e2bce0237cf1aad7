import { execFileSync } from "node:child_process";

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();

export default {
  globalSetup: "./build.js",
  reporter: "list",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  use: { launchOptions: { executablePath }, actionTimeout: 20_000 },
};
