// The Cargo project that joins generated Rust to the user's own.
import { existsSync } from "node:fs";
import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { notRustLibrary, rustFailed } from "../diagnostics/catalogue/rust.js";
import { at, UdfcError } from "../diagnostics/diagnostic.js";
import type { RustBody } from "../ir/native.js";
import { packageRoot } from "../package-root.js";
import { fingerprint } from "./cache.js";
import type { Crate } from "./compile.js";
import type { Toolchain } from "./locate.js";
import { attempt } from "./process.js";

const HELPERS = join(packageRoot, "rust-helpers");
const CQL_TYPES = join(HELPERS, "bodies", "scylla-types");

/** The crates of the type table, which a lone `.rs` file gets by mentioning them. */
const PROVIDED_CRATES: Readonly<Record<string, string>> = {
  bigdecimal: 'bigdecimal = "0.4"',
  chrono: 'chrono = { version = "0.4", default-features = false, features = ["std"] }',
  num_bigint: 'num-bigint = "0.4"',
  scylla_udf: 'scylla-udf = "0.1"',
  serde_json: 'serde_json = "1"',
  uuid: 'uuid = { version = "1", default-features = false, features = ["std"] }',
};

interface UserPackage {
  readonly name: string;
  readonly directory: string;
  readonly needsWasi: boolean;
  readonly lockFile?: string;
}

interface Metadata {
  readonly workspace_root: string;
  readonly packages: readonly {
    readonly name: string;
    readonly manifest_path: string;
    readonly metadata: { readonly udfc?: { readonly wasi?: boolean } } | null;
    readonly targets: readonly { readonly kind: readonly string[] }[];
  }[];
}

/** JSON's strings are TOML's too. */
function quoted(text: string): string {
  return JSON.stringify(text);
}

function packageHeader(name: string, library: string): string[] {
  return [
    "[package]",
    `name = "${name}"`,
    'version = "0.0.0"',
    'edition = "2021"',
    "[lib]",
    `path = ${quoted(library)}`,
  ];
}

/** Cargo rebuilds by the time of a file, so one that is the same is left alone. */
async function update(path: string, text: string): Promise<void> {
  if (existsSync(path) && (await readFile(path, "utf8")) === text) return;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}

async function packageForFile(path: string, project: string, name: string): Promise<UserPackage> {
  const text = await readFile(path, "utf8");
  const mentioned = Object.entries(PROVIDED_CRATES).filter(([crate]) =>
    new RegExp(`\\b${crate}::`).test(text),
  );
  const manifest = [
    ...packageHeader(name, path),
    "[dependencies]",
    ...mentioned.map(([, line]) => line),
  ];
  await update(join(project, name, "Cargo.toml"), manifest.join("\n"));
  return { name, directory: name, needsWasi: false };
}

async function packageForCrate(
  toolchain: Toolchain,
  { path, span }: RustBody,
): Promise<UserPackage> {
  const manifest = join(path, "Cargo.toml");
  if (!existsSync(manifest)) throw new UdfcError(at(span, notRustLibrary(path)));
  const result = await attempt(toolchain.cargo, [
    "metadata",
    "--no-deps",
    "--format-version=1",
    "--manifest-path",
    manifest,
  ]);
  if (!result.succeeded) throw new UdfcError(at(span, rustFailed(result.stderr)));
  const metadata = JSON.parse(result.stdout) as Metadata;
  const found = metadata.packages.find((each) => join(each.manifest_path) === manifest);
  if (!found?.targets.some(({ kind }) => kind.includes("lib") || kind.includes("rlib"))) {
    throw new UdfcError(at(span, notRustLibrary(path)));
  }
  const lockFile = join(metadata.workspace_root, "Cargo.lock");
  return {
    name: found.name,
    directory: path,
    needsWasi: found.metadata?.udfc?.wasi === true,
    lockFile: existsSync(lockFile) ? lockFile : undefined,
  };
}

function helperDependencies(crate: Crate, bodies: readonly RustBody[]): string[] {
  const needsCqlTypes = bodies.some(({ adapter }) =>
    /<(Counter|Time|Timestamp|Duration),/.test(adapter),
  );
  const features = needsCqlTypes ? ', features = ["cql-types"]' : "";
  const helpers = crate.dependencies.map((name) => name.replace("udfc_", ""));
  return [
    ...helpers.map((name) => `udfc-${name} = { path = ${quoted(join(HELPERS, name))} }`),
    `udfc-bodies = { path = ${quoted(join(HELPERS, "bodies"))}${features} }`,
  ];
}

/** Projects share Cargo's folder, and so the crates built in it. A name keeps their outputs apart. */
export function crateName(crate: Crate, bodies: readonly RustBody[]): string {
  return `udf_${fingerprint(crate.source, String(crate.simd), ...bodies.map((body) => body.adapter))}`;
}

/** Writes the project, and tells whether a crate of the user's asks for WASI. */
export async function writeBodyProject(
  toolchain: Toolchain,
  crate: Crate,
  bodies: readonly RustBody[],
  project: string,
): Promise<boolean> {
  const paths = [...new Set(bodies.map((body) => body.path))];
  const packages: UserPackage[] = [];
  for (const [index, body] of bodies.entries()) {
    const alias = `user${paths.indexOf(body.path)}`;
    await update(join(project, `body${index}.rs`), `use ${alias} as body;\n${body.adapter}`);
    const isFile = body.path.endsWith(".rs") && existsSync(body.path);
    packages[paths.indexOf(body.path)] ??= await (isFile
      ? packageForFile(body.path, project, alias)
      : packageForCrate(toolchain, body));
  }
  const manifest = [
    ...[
      ...packageHeader(crateName(crate, bodies), "udf.rs"),
      'crate-type = ["cdylib"]',
      "[dependencies]",
    ],
    ...helperDependencies(crate, bodies),
    ...packages.map(
      ({ name, directory }, index) =>
        `user${index} = { package = ${quoted(name)}, path = ${quoted(directory)} }`,
    ),
    ...["[patch.crates-io]", `scylla-udf = { path = ${quoted(CQL_TYPES)} }`, "[workspace]"],
    // A crate's code is most of such a module, and must fit a statement.
    ...[
      "[profile.release]",
      'opt-level = "s"',
      'panic = "abort"',
      'lto = "fat"',
      "codegen-units = 1",
      "strip = true",
    ],
  ];
  await update(join(project, "Cargo.toml"), manifest.join("\n"));
  await update(join(project, "udf.rs"), crate.source);
  // The user's lock file keeps the versions that they chose.
  const lockFile = packages.find((each) => each.lockFile)?.lockFile;
  if (lockFile) await copyFile(lockFile, join(project, "Cargo.lock"));
  return packages.some((each) => each.needsWasi);
}
