import { copyFile, mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cached, fingerprint } from "./cache.js";
import { DEBIAN, WASM_TARGET } from "./locate.js";
import { run } from "./process.js";

const EMPTY_CRATE = `[package]
name = "empty"
version = "0.0.0"
edition = "2021"

[lib]
path = "lib.rs"

[profile.release]
panic = "abort"

[workspace]
`;

/** Builds Rust's standard library for Wasm from Debian's copy of its source. */
export async function buildSysroot(
  version: string,
  target: string,
  onLine: (line: string) => void,
): Promise<void> {
  const key = target === WASM_TARGET ? fingerprint(version) : fingerprint(version, target);
  await cached("sysroot", key, async (sysroot) => {
    const crate = join(sysroot, "crate");
    await mkdir(crate);
    await writeFile(join(crate, "Cargo.toml"), EMPTY_CRATE);
    await writeFile(join(crate, "lib.rs"), "");
    const root = (await run(DEBIAN.rustc, ["--print", "sysroot"])).trim();
    const vendor = join(root, "lib/rustlib/src/rust/library/vendor");
    const parameters = [
      ...["build", "--offline", "--release", "-Zbuild-std=std,panic_abort"],
      ...["--target", target, "--target-dir", "target"],
      ...["--config", 'source.crates-io.replace-with="vendored"'],
      ...["--config", `source.vendored.directory=${JSON.stringify(vendor)}`],
    ];
    // Linking a module optimises the library with it, which takes its bitcode.
    const environment = {
      RUSTC: DEBIAN.rustc,
      RUSTC_BOOTSTRAP: "1",
      CARGO_ENCODED_RUSTFLAGS: "-Cembed-bitcode=yes",
    };
    await run(DEBIAN.cargo, parameters, { directory: crate, environment, onLine });

    const built = join(crate, "target", target, "release", "deps");
    const library = join(sysroot, "lib", "rustlib", target, "lib");
    await mkdir(library, { recursive: true });
    for (const name of await readdir(built)) {
      if (!/\.(rlib|rmeta)$/.test(name) || name.startsWith("libempty")) continue;
      await copyFile(join(built, name), join(library, name));
    }
    await rm(crate, { recursive: true });
  });
}
