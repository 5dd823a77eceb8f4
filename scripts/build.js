// Builds dist/ afresh, with its declarations. npm runs this before it packs or installs from git.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isCheckout, root } from "./dist.js";

if (isCheckout) {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  rmSync(join(root, "dist"), { recursive: true, force: true });
  // `npm run typecheck` checks the types, which takes most of the time.
  execFileSync(process.execPath, [compiler, "--project", root, "--noCheck"], { stdio: "inherit" });
}
