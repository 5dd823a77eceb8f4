import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { compilerBug } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { cached, fingerprint } from "./cache.js";
import { buildHelpers, featureFlags, helpersFingerprint } from "./helpers.js";
import { requireToolchain, rustStamp, WASM_TARGET } from "./locate.js";
import { defineMemory } from "./memory.js";
import { loadOptimiser } from "./optimise.js";
import { optimiserFlags } from "./optimiser-settings.js";
import { attempt } from "./process.js";
import { snapshot } from "./snapshot.js";

export interface Crate {
  readonly source: string;
  /** Crates of `rust-helpers/` that the source uses, such as `udfc_runtime`. */
  readonly dependencies: readonly string[];
  readonly simd?: boolean;
  /** Optimises for size, for code that does little but call the runtime. */
  readonly small?: boolean;
  /** Spends less time optimising, for modules that hold many tests. */
  readonly quick?: boolean | "unoptimised";
  /** What the source's `export_set_up!` function is given, at build time. */
  readonly setUpInput?: Uint8Array;
}

export const SOURCE_NAME = "udf.rs";
const STACK_BYTES = 64 * 1024;

export function inputFingerprint({ setUpInput = new Uint8Array() }: Crate): string {
  return fingerprint(Buffer.from(setUpInput).toString("latin1"));
}

export function linkFlags(stackBytes: number): string[] {
  // With the stack first, an overflow traps instead of overwriting data. For memory, see `defineMemory`.
  const flags = [
    "--stack-first",
    `-zstack-size=${stackBytes}`,
    "--import-memory",
    "--export-memory",
  ];
  return flags.map((flag) => `-Clink-arg=${flag}`);
}

const RUSTC_FLAGS = [
  ...["--crate-name=udf", "--crate-type=cdylib", "--edition=2021", `--target=${WASM_TARGET}`],
  ...["-Clto=fat", "-Ccodegen-units=1", "-Cpanic=abort", "-Cstrip=symbols"],
  ...linkFlags(STACK_BYTES),
];

function flagsOf(crate: Crate): string[] {
  const quickLevel = crate.quick === "unoptimised" ? 0 : 1;
  const level = `-Copt-level=${crate.quick ? quickLevel : crate.small ? "s" : 3}`;
  return [...RUSTC_FLAGS, ...featureFlags(crate.simd), level];
}

export function crateKey(crate: Crate): string {
  const settings = [...flagsOf(crate), ...optimiserFlags(crate.simd), rustStamp()];
  return fingerprint(crate.source, inputFingerprint(crate), helpersFingerprint(), ...settings);
}

/** Runs rustc in `directory`, and leaves the source there. */
export async function linkCrate(
  crate: Crate,
  directory: string,
  extraFlags: readonly string[] = [],
): Promise<Uint8Array> {
  const toolchain = await requireToolchain();
  const libraries = await buildHelpers(toolchain, crate.simd);
  await writeFile(join(directory, SOURCE_NAME), crate.source);
  const parameters = [
    ...[SOURCE_NAME, ...toolchain.flags, ...flagsOf(crate), ...extraFlags],
    ...["-L", `dependency=${join(libraries, "deps")}`],
    ...crate.dependencies.map((name) => `--extern=${name}=${join(libraries, `lib${name}.rlib`)}`),
  ];
  const result = await attempt(toolchain.rustc, parameters, { directory });
  if (!result.succeeded) {
    throw new UdfcError(compilerBug(`the Rust it generated does not build\n${result.stderr}`));
  }
  const linked = new Uint8Array(await readFile(join(directory, "udf.wasm")));
  await rm(join(directory, "udf.wasm"));
  return linked;
}

export function withImage(linked: Uint8Array, crate: Crate): Uint8Array {
  return snapshot(linked, { stackBytes: STACK_BYTES, input: crate.setUpInput });
}

/** Compiles generated Rust to an optimised module. A crate that was built before runs no Rust. */
export async function compileCrate(crate: Crate): Promise<Uint8Array> {
  const entry = await cached("modules", crateKey(crate), async (directory) => {
    const [linked, optimise] = await Promise.all([
      linkCrate(crate, directory),
      crate.quick ? undefined : loadOptimiser(crate.simd),
    ]);
    const ready = withImage(linked, crate);
    const optimised = (await optimise?.(ready)) ?? ready;
    await writeFile(join(directory, "module.wasm"), defineMemory(optimised));
  });
  return new Uint8Array(await readFile(join(entry, "module.wasm")));
}
