// Gets a fresh clone ready: its packages, and Rust for Wasm.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const root = new URL("..", import.meta.url);
const run = (command) => execSync(command, { cwd: root, stdio: "inherit" });

if (!existsSync(new URL("node_modules", root))) run("npm ci");
run("npx tsx scripts/setup.ts");
