// The Cargo project that joins generated Rust to the user's own.
//
// Cargo puts the path of a package into its symbols and panic messages, unless it lies inside the
// project. So each is reached through a link there, and a module is the same from any folder.
import { existsSync } from "node:fs";
import { copyFile, mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { RustBody } from "../ir/native.js";
import { packageRoot } from "../package-root.js";
import { fingerprint } from "./cache.js";
import type { Crate } from "./compile.js";
import type { Toolchain } from "./locate.js";
import { readUserCrate, type UserCrate } from "./user-crates.js";

const HELPERS = join(packageRoot, "rust-helpers");
const USES_CQL_TYPES = /<(Counter|Time|Timestamp),|CqlDuration/;

export const SET_UP_FILE = "set_up.rs";

/** JSON's strings are TOML's too. */
function quoted(text: string): string {
  return JSON.stringify(text);
}

/**
 * Packages of one name share Cargo's folder. It builds again when the declared features differ, and
 * one that is not turned on leaves no trace in the module. So a feature says which package this is.
 */
function packageHeader(name: string, identity: string, library: string): string[] {
  return [
    "[package]",
    `name = "${name}"`,

    'version = "0.0.0"',
    'edition = "2021"',
    "[features]",
    `of-${fingerprint(identity)} = []`,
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

async function link(path: string, folder: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await symlink(folder, path, "junction").catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== "EEXIST") throw cause;
  });
}

/** Gives its line among the project's dependencies. */
async function addUserCrate(project: string, user: UserCrate, index: number): Promise<string> {
  const alias = `user${index}`;
  const path = join("rust", `${index}`, user.path);
  await link(join(project, "rust", `${index}`), user.root);
  if (user.kind === "crate")
    return `${alias} = { package = ${quoted(user.name)}, path = ${quoted(path)} }`;
  const header = packageHeader(alias, join(user.root, user.path), join("..", path));
  const manifest = [...header, "[dependencies]", ...user.dependencies];
  await update(join(project, alias, "Cargo.toml"), manifest.join("\n"));
  return `${alias} = { path = "${alias}" }`;
}

function helperDependencies(crate: Crate, bodies: readonly RustBody[]): string[] {
  const needsCqlTypes = bodies.some(({ adapter }) => USES_CQL_TYPES.test(adapter));
  const features = needsCqlTypes ? ', features = ["cql-types"]' : "";
  const helpers = crate.dependencies.map((name) => name.replace("udfc_", ""));
  return [
    ...helpers.map((name) => `udfc-${name} = { path = "udfc/${name}" }`),
    `udfc-bodies = { path = "udfc/bodies"${features} }`,
  ];
}

function printSetUp(users: readonly UserCrate[]): string {
  const calls = users.flatMap(({ settings }, index) => {
    const name = settings["set-up"];
    return name === undefined ? [] : `        Returned(user${index}::${name}()).resolve()?;\n`;
  });
  return `use udfc_bodies::{Plain, Returned};

#[no_mangle]
extern "C" fn udfc_set_up_bodies(_: *const u8, _: usize) -> usize {
    udfc_bodies::set_up(|| {
${calls.join("")}        Ok(())
    })
}
`;
}

/** Projects share Cargo's folder, and so the crates built in it. A name keeps their outputs apart. */
export function crateName(crate: Crate, bodies: readonly RustBody[]): string {
  return `udf_${fingerprint(crate.source, String(crate.simd), ...bodies.map((body) => body.adapter))}`;
}

/** Each of the user's crates and files once, in the order of the bodies. */
export function readUserCrates(
  toolchain: Toolchain,
  bodies: readonly RustBody[],
): Promise<UserCrate[]> {
  const firsts = bodies.filter((body) => body === bodies.find(({ path }) => path === body.path));
  return Promise.all(firsts.map((body) => readUserCrate(toolchain, body)));
}

export async function writeBodyProject(
  project: string,
  crate: Crate,
  bodies: readonly RustBody[],
  users: readonly UserCrate[],
): Promise<void> {
  await link(join(project, "udfc"), HELPERS);
  const paths = [...new Set(bodies.map((body) => body.path))];
  for (const [index, { path, adapter }] of bodies.entries()) {
    const source = `use user${paths.indexOf(path)} as body;\n${adapter}`;
    await update(join(project, `body${index}.rs`), source);
  }
  const manifest = [
    ...packageHeader(crateName(crate, bodies), project, "udf.rs"),
    'crate-type = ["cdylib"]',
    "[dependencies]",
    ...helperDependencies(crate, bodies),
    ...(await Promise.all(users.map((user, index) => addUserCrate(project, user, index)))),
    "[patch.crates-io]",
    'scylla-udf = { path = "udfc/bodies/scylla-types" }',
    "[workspace]",
    'exclude = ["rust", "udfc"]',
    "[profile.release]",
    'panic = "abort"',
    'lto = "fat"',
    "codegen-units = 1",
    "strip = true",
  ];
  await update(join(project, "Cargo.toml"), manifest.join("\n"));
  await update(join(project, "udf.rs"), `${crate.source}\nmod set_up;\n`);
  await update(join(project, SET_UP_FILE), printSetUp(users));
  // The user's lock file keeps the versions that they chose.
  const lockFile = users.find((each) => each.lockFile)?.lockFile;
  await copyFile(lockFile ?? join(HELPERS, "bodies", "Cargo.lock"), join(project, "Cargo.lock"));
}
