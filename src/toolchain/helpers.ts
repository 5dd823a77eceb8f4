import { readdirSync, readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { basename, join, relative } from "node:path";
import { packageRoot } from "../package-root.js";
import { cached, entryPath, fingerprint } from "./cache.js";
import { type Toolchain, WASM_TARGET } from "./locate.js";
import { run } from "./process.js";

const WORKSPACE = join(packageRoot, "rust-helpers");

// The baseline is named in full, because rustc's default set grows with its releases.
export function featureFlags(simd = false): string[] {
  const features = "+sign-ext,+bulk-memory,+mutable-globals,+nontrapping-fptoint";
  return ["-Ctarget-cpu=mvp", `-Ctarget-feature=${features}${simd ? ",+simd128" : ""}`];
}

let sourceHash: string | undefined;

/** Changes whenever a file of `rust-helpers/` does. */
export function helpersFingerprint(): string {
  sourceHash ??= fingerprint(
    ...sourceFiles(WORKSPACE).flatMap((path) => [
      relative(WORKSPACE, path),
      readFileSync(path, "utf8"),
    ]),
  );
  return sourceHash;
}

function sourceFiles(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.name !== "target")
    .flatMap((entry) => {
      const path = join(directory, entry.name);
      return entry.isDirectory() ? sourceFiles(path) : [path];
    })
    .sort();
}

const builds = new Map<string, Promise<string>>();

/** Builds the helper crates once, and gives the folder of their libraries. */
export function buildHelpers(toolchain: Toolchain, simd = false): Promise<string> {
  const key = fingerprint(toolchain.version, helpersFingerprint(), ...featureFlags(simd));
  const build = builds.get(key) ?? runCargo(toolchain, key, simd);
  builds.set(key, build);
  return build;
}

async function runCargo(toolchain: Toolchain, key: string, simd: boolean): Promise<string> {
  const entry = await cached("helpers", key, async (directory) => {
    const flags = [...toolchain.flags, ...featureFlags(simd), `--remap-path-prefix=${WORKSPACE}=`];
    const parameters = ["build", "--release", "--locked", "--target", WASM_TARGET];
    // Cargo's own folder outlives the entry, so that a changed helper does not rebuild every crate.
    const work = entryPath("cargo", fingerprint(toolchain.version, ...flags));
    await run(toolchain.cargo, [...parameters, "--target-dir", work], {
      directory: WORKSPACE,
      environment: { RUSTC: toolchain.rustc, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
    });
    const filter = (path: string): boolean =>
      !/^(build|incremental|\.fingerprint)$/.test(basename(path));
    await cp(join(work, WASM_TARGET, "release"), directory, { recursive: true, filter });
  });
  return entry;
}
