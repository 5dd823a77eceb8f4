// Keeps dist/ in step with src/ in a checkout. An installed package has no src/, and is left alone.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const source = join(root, "src");
const output = join(root, "dist");
const scratch = join(root, "build");

function isStale() {
  if (!existsSync(source)) return false;
  const built = statSync(join(output, "index.js"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // Folders count too: one changes when a file is removed from it.
  const names = [".", ...readdirSync(source, { recursive: true })];
  return names.some((name) => statSync(join(source, name)).mtimeMs > built);
}

export function buildIfStale() {
  if (!isStale()) return;
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  mkdirSync(scratch, { recursive: true });
  const draft = mkdtempSync(join(scratch, "dist-"));
  try {
    // `npm run typecheck` checks the types, which takes most of the time.
    const parameters = [compiler, "--project", root, "--noCheck", "--outDir", join(draft, "new")];
    execFileSync(process.execPath, parameters, { stdio: ["ignore", 2, 2] });
    // Another process may have built it meanwhile, and be running it.
    if (!isStale()) return;
    if (existsSync(output)) renameSync(output, join(draft, "old"));
    renameSync(join(draft, "new"), output);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
