// Gets a fresh clone ready: its packages, dist/, and Rust for Wasm. Its flags go to `udfc setup`.
import { execSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const root = new URL("..", import.meta.url);
const options = { cwd: root, stdio: "inherit" };

if (!existsSync(new URL("node_modules", root))) execSync("npm ci", options);
process.exitCode =
  spawnSync(process.execPath, ["bin/udfc.js", "setup", ...process.argv.slice(2)], options).status ??
  1;
