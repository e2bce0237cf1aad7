import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// Builds both forms of the page, as a release does.
export default function build() {
  const folder = mkdtempSync(join(tmpdir(), "ols-browser-"));
  const run = (command, ...args) => execFileSync(command, args, { cwd: join(import.meta.dirname, "../..") });
  run("go", "build", "-o", folder, "./cmd/ols");
  run("go", "run", "./cmd/internal/release", "test", "web");
  run("tar", "-xzf", "dist/ols-test-web.tar.gz", "-C", folder);
  process.env.OLS_BUILT = folder;
  return () => rmSync(folder, { recursive: true });
}
