// rustfmt and clippy, on the helper crates.
import { execFileSync } from "node:child_process";

const options = { cwd: new URL("../rust-helpers", import.meta.url), stdio: "inherit" };
execFileSync("cargo", ["fmt", "--check"], options);
execFileSync("cargo", ["clippy", "--locked", "--workspace", "--", "-D", "warnings"], options);
