import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { compilerBug } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { cached, fingerprint } from "./cache.js";
import { buildHelpers, featureFlags, helpersFingerprint } from "./helpers.js";
import { requireToolchain, WASM_TARGET } from "./locate.js";
import { defineMemory } from "./memory.js";
import { loadOptimiser } from "./optimise.js";
import { attempt } from "./process.js";

export interface Crate {
  readonly source: string;
  /** Crates of `rust-helpers/` that the source uses, such as `udfc_runtime`. */
  readonly dependencies: readonly string[];
  readonly simd?: boolean;
  /** Spends less time optimising, for modules that hold many tests. */
  readonly quick?: boolean | "unoptimised";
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
  ...linkFlags(64 * 1024),
];

/** Compiles generated Rust to an optimised module. A crate that was built before runs no Rust. */
export async function compileCrate(crate: Crate): Promise<Uint8Array> {
  const quickLevel = crate.quick === "unoptimised" ? 0 : 1;
  const flags = [
    ...RUSTC_FLAGS,
    ...featureFlags(crate.simd),
    `-Copt-level=${crate.quick ? quickLevel : 3}`,
  ];
  const key = fingerprint(crate.source, helpersFingerprint(), ...flags);
  const entry = await cached("modules", key, async (directory) => {
    const toolchain = await requireToolchain();
    const libraries = await buildHelpers(toolchain, crate.simd);
    await writeFile(join(directory, "udf.rs"), crate.source);
    const parameters = [
      ...["udf.rs", ...toolchain.flags, ...flags],
      ...["-L", `dependency=${join(libraries, "deps")}`],
      ...crate.dependencies.map((name) => `--extern=${name}=${join(libraries, `lib${name}.rlib`)}`),
    ];
    const [result, optimise] = await Promise.all([
      attempt(toolchain.rustc, parameters, { directory }),
      crate.quick ? undefined : loadOptimiser(crate.simd),
    ]);
    if (!result.succeeded) {
      throw new UdfcError(compilerBug(`the Rust it generated does not build\n${result.stderr}`));
    }
    const linked = new Uint8Array(await readFile(join(directory, "udf.wasm")));
    await writeFile(
      join(directory, "module.wasm"),
      defineMemory((await optimise?.(linked)) ?? linked),
    );
    await rm(join(directory, "udf.wasm"));
  });
  return new Uint8Array(await readFile(join(entry, "module.wasm")));
}
