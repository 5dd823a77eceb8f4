import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { missingToolchain } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { entryPath, fingerprint } from "./cache.js";
import { contentsOf, stampOf } from "./observations.js";
import { attempt } from "./process.js";

export const WASM_TARGET = "wasm32-unknown-unknown";

// Rustup's shims come first on PATH, so Debian's tools are called by their full paths.
export const DEBIAN = { rustc: "/usr/bin/rustc", cargo: "/usr/bin/cargo", linker: "wasm-ld-22" };

export interface Toolchain {
  readonly rustc: string;
  readonly cargo: string;
  readonly version: string;
  /** What rustc needs to find the Wasm standard library and linker. */
  readonly flags: readonly string[];
}

/** A Rust that has the Wasm target, or else Debian's with the library that `udfc setup` built. */
export async function findToolchain(): Promise<Toolchain | undefined> {
  return (await installedTarget()) ?? (await builtSysroot());
}

let found: Toolchain | undefined;

export async function requireToolchain(): Promise<Toolchain> {
  const toolchain = (found ??= await findToolchain());
  if (!toolchain) throw new UdfcError(missingToolchain());
  return toolchain;
}

/** Changes when Rust is updated or another is chosen. Asking rustc itself would take too long. */
export function rustStamp(): string {
  const { RUSTUP_HOME = join(homedir(), ".rustup"), RUSTUP_TOOLCHAIN = "" } = process.env;
  const folder = join(RUSTUP_HOME, "toolchains");
  const installed = existsSync(folder) ? readdirSync(folder) : [];
  // The folder of libraries has the version in its files' names.
  const libraries = installed.map((name) => join(folder, name, "lib")).filter(existsSync);
  const choice = contentsOf(join(RUSTUP_HOME, "settings.toml"));
  const names = libraries.flatMap((each) => readdirSync(each));
  return fingerprint(RUSTUP_TOOLCHAIN, choice, stampOf(DEBIAN.rustc), ...names);
}

export async function versionOf(program: string): Promise<string | undefined> {
  const result = await attempt(program, ["--version"]);
  return result.succeeded ? result.stdout.trim() : undefined;
}

async function installedTarget(): Promise<Toolchain | undefined> {
  const [library, version] = await Promise.all([
    attempt("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]),
    versionOf("rustc"),
  ]);
  if (!library.succeeded || !existsSync(library.stdout.trim())) return undefined;
  return version ? { rustc: "rustc", cargo: "cargo", version, flags: [] } : undefined;
}

async function builtSysroot(): Promise<Toolchain | undefined> {
  const version = await versionOf(DEBIAN.rustc);
  if (!version) return undefined;
  const sysroot = entryPath("sysroot", fingerprint(version));
  if (!existsSync(join(sysroot, "lib"))) return undefined;
  if (!(await versionOf(DEBIAN.linker))) return undefined;
  const flags = ["--sysroot", sysroot, `-Clinker=${DEBIAN.linker}`];
  return { rustc: DEBIAN.rustc, cargo: DEBIAN.cargo, version, flags };
}
