// Building a module that holds Rust of the user's, with Cargo and `std`.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import {
  forbiddenImports,
  missingWasi,
  rustFailed,
  rustSignatureMismatch,
  setUpFailed,
  WASI_HINT,
} from "../diagnostics/catalogue/rust.js";
import { compilerBug } from "../diagnostics/catalogue/toolchain.js";
import { at, type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/render.js";
import type { RustBody } from "../ir/native.js";
import { packageRoot } from "../package-root.js";
import { crateName, readUserCrates, SET_UP_FILE, writeBodyProject } from "./body-project.js";
import { cached, entryPath, fingerprint } from "./cache.js";
import { CargoFolder } from "./cargo-folder.js";
import { type Crate, inputFingerprint, linkFlags } from "./compile.js";
import { featureFlags, helpersFingerprint } from "./helpers.js";
import { requireToolchain, rustStamp, type Toolchain, WASM_TARGET } from "./locate.js";
import { defineMemory } from "./memory.js";
import { changedSince, contentsOf, observe } from "./observations.js";
import { loadOptimiser } from "./optimise.js";
import { attempt } from "./process.js";
import { readSections } from "./sections.js";
import { SetUpFailure, snapshot } from "./snapshot.js";
import type { UserCrate } from "./user-crates.js";
import { WASI_MODULE, WASI_TARGET, wasiToolchain } from "./wasi.js";

/** As the `scylla-udf` crate advises. */
const STACK_BYTES = 128 * 1024;
/** Past this, which is a statement of about a megabyte, a module is built for size instead. */
const LARGEST_FOR_SPEED = 256 * 1024;

interface Job {
  readonly crate: Crate;
  readonly bodies: readonly RustBody[];
  readonly users: readonly UserCrate[];
  readonly project: string;
}

interface BodyModule {
  readonly wasm: Uint8Array;
  /** The user's files that it depends on. Some may be missing. */
  readonly sources: readonly string[];
}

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
  | BodyModule
  /** `platform` tells that building for WASI might help. */
  | { readonly failure: Diagnostic; readonly platform: boolean };

/** Cargo names files by the project's links to them. */
function withRealPaths(output: string, users: readonly UserCrate[]): string {
  return output.replace(
    /(?<=(?:-->|:::) )(?:user\d+.\.\..)?rust.(\d+)(?=[\\/])/g,
    (link, index: string) => {
      const user = users[Number(index)];
      return user ? displayPath(user.root) || "." : link;
    },
  );
}

function explain(stdout: string, stderr: string, { bodies, users }: Job): Outcome {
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
    const complaint = first.message?.message ?? "";
    if (file === SET_UP_FILE)
      return { failure: at(bodies[0]?.span, setUpFailed(complaint)), platform: false };
    const failure = body
      ? at(body.span, rustSignatureMismatch(body.expected, complaint))
      : compilerBug(rendered);
    return { failure, platform: false };
  }
  const platform =
    /\bwasi\b|wasm32|std::os|`os`|sys::/i.test(rendered) ||
    (first?.package_id?.startsWith("registry+") ?? false);
  return { failure: at(bodies[0]?.span, rustFailed(withRealPaths(rendered, users))), platform };
}

/** The files that Cargo says the module was built from, and their manifests. */
function sourcesOf(dependencyFile: string, users: readonly UserCrate[]): string[] {
  const generated = realpathSync(entryPath("bodies", ""));
  const own = readFileSync(dependencyFile, "utf8")
    .trim()
    .split(/(?<!\\) /)
    .slice(1)
    .map((path) => path.replaceAll("\\ ", " "))
    .filter((path) => isAbsolute(path) && existsSync(path))
    .map((path) => realpathSync(path))
    .filter((path) => !path.startsWith(generated));
  return [...new Set([...own, ...users.flatMap((user) => user.manifests)])];
}

async function runCargo(
  toolchain: Toolchain,
  target: string,
  job: Job,
  level: "3" | "s",
): Promise<Outcome> {
  const { crate, bodies, users, project } = job;
  const common = [...toolchain.flags, ...featureFlags(crate.simd)];
  // Through their links, two crates of the user's would look like one to Cargo.
  const folders = users.flatMap((user) => (user.kind === "crate" ? [user.root, user.path] : []));
  const cargoFolder = new CargoFolder(
    fingerprint(toolchain.version, packageRoot, ...common, ...folders),
  );
  const work = cargoFolder.path;
  const cargoHome = process.env["CARGO_HOME"] ?? join(homedir(), ".cargo");
  const remapped = [join(cargoHome, "registry", "src"), join(cargoHome, "git", "checkouts"), work];
  const flags = [...common, ...remapped.map((folder) => `--remap-path-prefix=${folder}=`)];
  const parameters = ["rustc", "--release", "--lib", "--message-format=json", "--target", target];
  const result = await attempt(toolchain.cargo, [...parameters, "--", ...linkFlags(STACK_BYTES)], {
    directory: project,
    environment: {
      RUSTC: toolchain.rustc,
      CARGO_TARGET_DIR: work,
      CARGO_PROFILE_RELEASE_OPT_LEVEL: level,
      CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
    },
  });
  if (!result.succeeded) return explain(result.stdout, result.stderr, job);
  const output = join(work, target, "release", crateName(crate, bodies));
  const wasm = new Uint8Array(await readFile(`${output}.wasm`));
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(
    ({ module, kind }) => module !== WASI_MODULE && kind !== "memory",
  );
  const sources = sourcesOf(`${output}.d`, users);
  cargoFolder.noteBuilt(sources);
  if (imports.length === 0) return { wasm, sources };
  const names = imports.map(({ module, name }) => `${module}.${name}`);
  return { failure: at(bodies[0]?.span, forbiddenImports(names)), platform: true };
}

async function linkFor(toolchain: Toolchain, target: string, job: Job): Promise<Outcome> {
  const wishes = job.users.map(({ settings }) => settings.optimise);
  if (wishes.includes("size")) return runCargo(toolchain, target, job, "s");
  const quick = await runCargo(toolchain, target, job, "3");
  if ("failure" in quick || wishes.includes("speed")) return quick;
  const fits = (readSections(quick.wasm).code?.length ?? 0) <= LARGEST_FOR_SPEED;
  return fits ? quick : runCargo(toolchain, target, job, "s");
}

/** A plain build comes first, since it is smaller and imports nothing. */
async function link(toolchain: Toolchain, job: Job): Promise<Outcome> {
  const asksForWasi = job.users.some(({ settings }) => settings.wasi);
  const plain = asksForWasi ? undefined : await linkFor(toolchain, WASM_TARGET, job);
  if (plain && !("failure" in plain && plain.platform)) return plain;
  const wasi = await wasiToolchain(toolchain);
  if (wasi) return linkFor(wasi, WASI_TARGET, job);
  const failure = plain
    ? { ...plain.failure, notes: [{ message: WASI_HINT }] }
    : at(job.bodies[0]?.span, missingWasi());
  return { failure, platform: false };
}

function runSetUp(linked: Uint8Array, { crate, bodies }: Job): Uint8Array {
  try {
    return snapshot(linked, { stackBytes: STACK_BYTES, input: crate.setUpInput });
  } catch (cause) {
    if (!(cause instanceof SetUpFailure)) throw cause;
    throw new UdfcError(at(bodies[0]?.span, setUpFailed(cause.message)));
  }
}

async function build(key: string, crate: Crate, bodies: readonly RustBody[]): Promise<BodyModule> {
  const toolchain = await requireToolchain();
  const users = await readUserCrates(toolchain, bodies);
  const project = entryPath("bodies", fingerprint(key, ...users.map((user) => user.root)));
  await writeBodyProject(project, crate, bodies, users);
  const job = { crate, bodies, users, project };
  const [outcome, optimise] = await Promise.all([
    link(toolchain, job),
    crate.quick ? undefined : loadOptimiser(crate.simd),
  ]);
  if ("failure" in outcome) throw new UdfcError(outcome.failure);
  const ready = runSetUp(outcome.wasm, job);
  return { ...outcome, wasm: defineMemory((await optimise?.(ready)) ?? ready) };
}

function moduleKey(key: string, sources: readonly string[]): string {
  return fingerprint(key, ...sources.map((path) => observe("contents", path, contentsOf(path))));
}

/** Runs no Rust while the generated code and every file of the user's crates are unchanged. */
export async function compileWithBodies(
  crate: Crate,
  bodies: readonly RustBody[],
): Promise<Uint8Array> {
  const key = fingerprint(
    crateName(crate, bodies),
    inputFingerprint(crate),
    String(crate.quick),
    helpersFingerprint(),
    rustStamp(),
    ...bodies.map((body) => body.path),
  );
  const record = entryPath("bodies", `${key}.txt`);
  const sources = existsSync(record) && readFileSync(record, "utf8").split("\n");
  const known = sources && join(entryPath("modules", moduleKey(key, sources)), "module.wasm");
  if (known && existsSync(known)) return new Uint8Array(await readFile(known));
  const started = Date.now();
  const built = await build(key, crate, bodies);
  const builtKey = moduleKey(key, built.sources);
  const edited = built.sources.find((path) => changedSince(path, started));
  // The module may be from before an edit that was made while Cargo ran, so nothing may keep it.
  if (edited !== undefined) {
    observe("contents", edited, "unknown");
    return built.wasm;
  }
  await cached("modules", builtKey, (entry) => writeFile(join(entry, "module.wasm"), built.wasm));
  await writeFile(record, built.sources.join("\n"));
  return built.wasm;
}
