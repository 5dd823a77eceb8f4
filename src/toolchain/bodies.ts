// Building a module that holds Rust of the user's, with Cargo and `std`.
import { existsSync, readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import {
  forbiddenImports,
  missingWasi,
  rustFailed,
  rustSignatureMismatch,
  WASI_HINT,
} from "../diagnostics/catalogue/rust.js";
import { compilerBug } from "../diagnostics/catalogue/toolchain.js";
import { at, type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import type { RustBody } from "../ir/native.js";
import { packageRoot } from "../package-root.js";
import { crateName, writeBodyProject } from "./body-project.js";
import { cached, entryPath, fingerprint } from "./cache.js";
import { type Crate, linkFlags } from "./compile.js";
import { featureFlags, helpersFingerprint } from "./helpers.js";
import { requireToolchain, type Toolchain, WASM_TARGET } from "./locate.js";
import { defineMemory } from "./memory.js";
import { attempt } from "./process.js";
import { WASI_MODULE, WASI_TARGET, wasiToolchain } from "./wasi.js";

/** As the `scylla-udf` crate advises. */
const STACK_BYTES = 128 * 1024;

interface CargoMessage {
  readonly package_id?: string;
  readonly target?: { readonly name: string };
  readonly message?: {
    readonly level: string;
    readonly message: string;
    readonly rendered: string;
    readonly spans: readonly { readonly file_name: string }[];
  };
}

type Outcome =
  | { readonly wasm: Uint8Array; readonly sources: readonly string[] }
  /** `platform` tells that building for WASI might help. */
  | { readonly failure: Diagnostic; readonly platform: boolean };

function explain(stdout: string, stderr: string, bodies: readonly RustBody[]): Outcome {
  const messages = stdout
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line) as CargoMessage);
  const errors = messages.filter(({ message }) => message?.level === "error");
  const [first] = errors;
  const rendered = errors.map(({ message }) => message?.rendered).join("") || stderr;
  const file = first?.message?.spans[0]?.file_name;
  if (first?.target?.name.startsWith("udf_") && file !== undefined) {
    const body = bodies[Number(/^body(\d+)\.rs$/.exec(file)?.[1])];
    const failure = body
      ? at(body.span, rustSignatureMismatch(body.expected, first.message?.message ?? ""))
      : compilerBug(rendered);
    return { failure, platform: false };
  }
  const platform =
    /\bwasi\b|wasm32|std::os|`os`|sys::/i.test(rendered) ||
    (first?.package_id?.startsWith("registry+") ?? false);
  return { failure: at(bodies[0]?.span, rustFailed(rendered)), platform };
}

/** The files that Cargo says the module was built from, with each one's manifest. */
function sourcesOf(dependencyFile: string, bodies: readonly RustBody[]): string[] {
  const listed = readFileSync(dependencyFile, "utf8")
    .trim()
    .split(/(?<!\\) /)
    .slice(1);
  const own = listed
    .map((path) => path.replaceAll("\\ ", " "))
    .filter((path) => isAbsolute(path) && !path.startsWith(entryPath("bodies", "")));
  const folders = [
    ...bodies.map((body) => body.path),
    ...own.map((path) => dirname(dirname(path))),
  ];
  return [
    ...new Set([
      ...own,
      ...folders.flatMap((folder) => [join(folder, "Cargo.toml"), join(folder, "Cargo.lock")]),
    ]),
  ];
}

async function runCargo(
  toolchain: Toolchain,
  target: string,
  crate: Crate,
  bodies: readonly RustBody[],
  project: string,
): Promise<Outcome> {
  const cargoHome = process.env["CARGO_HOME"] ?? join(homedir(), ".cargo");
  const remapped = [join(cargoHome, "registry", "src"), packageRoot].map(
    (folder) => `--remap-path-prefix=${folder}=`,
  );
  const flags = [...toolchain.flags, ...featureFlags(crate.simd), ...remapped];
  const work = entryPath("bodies", fingerprint(toolchain.version, ...flags));
  const parameters = [
    "rustc",
    "--release",
    "--lib",
    "--target",
    target,
    "--target-dir",
    work,
    "--message-format=json",
  ];
  const result = await attempt(toolchain.cargo, [...parameters, "--", ...linkFlags(STACK_BYTES)], {
    directory: project,
    environment: { RUSTC: toolchain.rustc, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  });
  if (!result.succeeded) return explain(result.stdout, result.stderr, bodies);
  const output = join(work, target, "release", crateName(crate, bodies));
  const wasm = defineMemory(new Uint8Array(await readFile(`${output}.wasm`)));
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(
    ({ module }) => module !== WASI_MODULE,
  );
  if (imports.length === 0) return { wasm, sources: sourcesOf(`${output}.d`, bodies) };
  const names = imports.map(({ module, name }) => `${module}.${name}`);
  return { failure: at(bodies[0]?.span, forbiddenImports(names)), platform: true };
}

/** A plain build comes first, since it is smaller and imports nothing. */
async function build(crate: Crate, bodies: readonly RustBody[], project: string): Promise<Outcome> {
  const toolchain = await requireToolchain();
  const asksForWasi = await writeBodyProject(toolchain, crate, bodies, project);
  const plain = asksForWasi
    ? undefined
    : await runCargo(toolchain, WASM_TARGET, crate, bodies, project);
  if (plain && !("failure" in plain && plain.platform)) return plain;
  const wasi = await wasiToolchain(toolchain);
  if (wasi) return runCargo(wasi, WASI_TARGET, crate, bodies, project);
  const failure = plain
    ? { ...plain.failure, notes: [{ message: WASI_HINT }] }
    : at(bodies[0]?.span, missingWasi());
  return { failure, platform: false };
}

function moduleKey(projectKey: string, sources: readonly string[]): string {
  return fingerprint(
    projectKey,
    ...sources.map((path) => (existsSync(path) ? readFileSync(path, "latin1") : "")),
  );
}

/** Runs no Rust while the generated code and every file of the user's crates are unchanged. */
export async function compileWithBodies(
  crate: Crate,
  bodies: readonly RustBody[],
): Promise<Uint8Array> {
  const key = fingerprint(
    crateName(crate, bodies),
    helpersFingerprint(),
    ...bodies.map((body) => body.path),
  );
  const project = entryPath("bodies", key);
  const record = join(project, "sources.txt");
  const known =
    existsSync(record) &&
    entryPath("modules", moduleKey(key, readFileSync(record, "utf8").split("\n")));
  if (known && existsSync(known)) return new Uint8Array(await readFile(join(known, "module.wasm")));
  const outcome = await build(crate, bodies, project);
  if ("failure" in outcome) throw new UdfcError(outcome.failure);
  await cached("modules", moduleKey(key, outcome.sources), (entry) =>
    writeFile(join(entry, "module.wasm"), outcome.wasm),
  );
  await writeFile(record, outcome.sources.join("\n"));
  return outcome.wasm;
}
