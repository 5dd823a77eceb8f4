// rustfmt and clippy, on every Cargo workspace of the project.
import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const lockFiles = execFileSync("git", ["ls-files", "*Cargo.lock"], { cwd: root, encoding: "utf8" });
// One folder for all, so that they share the crates that they have in common.
const env = { ...process.env, CARGO_TARGET_DIR: `${root}/rust-helpers/target` };

for (const folder of lockFiles.trim().split("\n").map(dirname)) {
  const options = { cwd: `${root}/${folder}`, env, stdio: "inherit" };
  execFileSync("cargo", ["fmt", "--all", "--check"], options);
  // It would check all of Wasmtime a second time, with other features.
  if (folder.endsWith("peers/native") && !process.argv.includes("--all")) continue;
  execFileSync(
    "cargo",
    ["clippy", "--quiet", "--locked", "--workspace", "--all-features", "--", "-D", "warnings"],
    options,
  );
}
