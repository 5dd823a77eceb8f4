// The programs of `native/`, which are built on first use.
import { join } from "node:path";
import { entryPath } from "../../../src/toolchain/cache.js";
import { run } from "../../../src/toolchain/process.js";

/** Each reads one file, and prints JSON. */
export async function runNative<Result>(
  program: "client_error" | "frames",
  path: string,
): Promise<Result> {
  const build = ["run", "--quiet", "--locked", "--target-dir", entryPath("peers", "native")];
  const directory = join(import.meta.dirname, "native");
  return JSON.parse(await run("cargo", [...build, "--bin", program, path], { directory }));
}
