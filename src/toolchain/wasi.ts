// Rust for WASI, which only some crates of the user's need.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { entryPath, fingerprint } from "./cache.js";
import { DEBIAN, type Toolchain } from "./locate.js";
import { attempt } from "./process.js";

export const WASI_TARGET = "wasm32-wasip1";
export const WASI_MODULE = "wasi_snapshot_preview1";

const DEBIAN_LIBC = "/usr/lib/wasm32-wasi";
const DEBIAN_FLAGS = [`-Clinker=${DEBIAN.linker}`, "-Clink-self-contained=no", `-L${DEBIAN_LIBC}`];

/** The same compiler, set up for WASI, if it can be. */
export async function wasiToolchain(toolchain: Toolchain): Promise<Toolchain | undefined> {
  if (toolchain.rustc !== DEBIAN.rustc) {
    const library = await attempt(toolchain.rustc, [
      "--print",
      "target-libdir",
      "--target",
      WASI_TARGET,
    ]);
    return library.succeeded && existsSync(library.stdout.trim()) ? toolchain : undefined;
  }
  const sysroot = entryPath("sysroot", fingerprint(toolchain.version, WASI_TARGET));
  const ready = existsSync(sysroot) && existsSync(join(DEBIAN_LIBC, "libc.a"));
  return ready ? { ...toolchain, flags: ["--sysroot", sysroot, ...DEBIAN_FLAGS] } : undefined;
}
