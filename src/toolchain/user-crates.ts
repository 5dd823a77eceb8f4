// What a build must know of the user's own Rust.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, relative, sep } from "node:path";
import { z } from "zod";
import { badCrateSetting, notRustLibrary, rustFailed } from "../diagnostics/catalogue/rust.js";
import { at, UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/render.js";
import type { RustBody } from "../ir/native.js";
import type { Toolchain } from "./locate.js";
import { attempt } from "./process.js";

/** The crates of the type table, which a lone `.rs` file gets by mentioning them. */
const PROVIDED_CRATES: Readonly<Record<string, string>> = {
  bigdecimal: 'bigdecimal = "0.4"',
  chrono: 'chrono = { version = "0.4", default-features = false, features = ["std"] }',
  num_bigint: 'num-bigint = "0.4"',
  scylla_udf: 'scylla-udf = "0.1"',
  serde_json: 'serde_json = "1"',
  uuid: 'uuid = { version = "1", default-features = false, features = ["std"] }',
};

const SETTINGS = z.object({
  wasi: z.boolean().optional(),
  optimise: z.enum(["speed", "size"]).optional(),
  "set-up": z
    .string()
    .regex(/^\p{ID_Continue}+(::\p{ID_Continue}+)*$/u, "expected the path of a function")
    .optional(),
});

interface Located {
  /** A folder that holds it, and all that it depends on by a path. */
  readonly root: string;
  /** From `root`. */
  readonly path: string;
  readonly settings: z.infer<typeof SETTINGS>;
  /** Files that Cargo reads, or would if they were there, beside the Rust itself. */
  readonly manifests: readonly string[];
  readonly lockFile?: string;
}

export type UserCrate =
  | (Located & { readonly kind: "crate"; readonly name: string })
  | (Located & { readonly kind: "file"; readonly dependencies: readonly string[] });

interface Package {
  readonly name: string;
  readonly manifest_path: string;
  readonly metadata: { readonly udfc?: unknown } | null;
  readonly targets: readonly { readonly kind: readonly string[] }[];
  readonly dependencies: readonly { readonly path?: string; readonly kind: string | null }[];
}

interface Described {
  readonly workspace: string;
  readonly found: Package;
}

async function describe(toolchain: Toolchain, { path, span }: RustBody): Promise<Described> {
  const manifest = join(path, "Cargo.toml");
  if (!existsSync(manifest)) throw new UdfcError(at(span, notRustLibrary(path)));
  const parameters = ["metadata", "--no-deps", "--format-version=1", "--manifest-path", manifest];
  const result = await attempt(toolchain.cargo, parameters);
  if (!result.succeeded) throw new UdfcError(at(span, rustFailed(result.stderr)));
  const metadata = JSON.parse(result.stdout) as { workspace_root: string; packages: Package[] };
  const found = metadata.packages.find((each) => join(each.manifest_path) === manifest);
  if (!found) throw new UdfcError(at(span, notRustLibrary(path)));
  return { workspace: metadata.workspace_root, found };
}

/** The folders of a package, of those that it depends on by a path, and of their workspaces. */
async function localFolders(
  toolchain: Toolchain,
  body: RustBody,
  first: Described,
): Promise<string[]> {
  const packages = new Map([[body.path, first]]);
  for (const { found } of packages.values()) {
    for (const { path, kind } of found.dependencies) {
      if (path === undefined || kind === "dev" || packages.has(path)) continue;
      packages.set(path, await describe(toolchain, { ...body, path }));
    }
  }
  return [...new Set([...packages].flatMap(([path, { workspace }]) => [path, workspace]))];
}

function commonFolder(first: string, others: readonly string[]): string {
  const holdsAll = others.every((other) => relative(first, other).split(sep)[0] !== "..");
  return holdsAll || dirname(first) === first ? first : commonFolder(dirname(first), others);
}

async function readCrate(toolchain: Toolchain, body: RustBody): Promise<UserCrate> {
  const { path, span } = body;
  const described = await describe(toolchain, body);
  const { found, workspace } = described;
  if (!found.targets.some(({ kind }) => kind.includes("lib") || kind.includes("rlib")))
    throw new UdfcError(at(span, notRustLibrary(path)));
  const { data: settings, error } = SETTINGS.safeParse(found.metadata?.udfc ?? {});
  if (!settings) {
    const problems = error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`);
    const manifest = displayPath(found.manifest_path);
    throw new UdfcError(at(span, badCrateSetting(manifest, problems.join("; "))));
  }
  const folders = await localFolders(toolchain, body, described);
  const root = commonFolder(path, folders);
  const lockFile = join(workspace, "Cargo.lock");
  const beside = (folder: string): string[] => [
    join(folder, "Cargo.toml"),
    join(folder, "build.rs"),
  ];
  return {
    kind: "crate",
    name: found.name,
    root,
    path: relative(root, path),
    settings,
    manifests: [...folders.flatMap(beside), lockFile],
    lockFile: existsSync(lockFile) ? lockFile : undefined,
  };
}

async function readLoneFile(path: string): Promise<UserCrate> {
  const text = await readFile(path, "utf8");
  const dependencies = Object.entries(PROVIDED_CRATES)
    .filter(([crate]) => new RegExp(`\\b${crate}::`).test(text))
    .map(([, line]) => line);
  const place = { root: dirname(path), path: basename(path) };
  return { kind: "file", ...place, dependencies, settings: {}, manifests: [] };
}

export function readUserCrate(toolchain: Toolchain, body: RustBody): Promise<UserCrate> {
  const isFile = body.path.endsWith(".rs") && existsSync(body.path);
  return isFile ? readLoneFile(body.path) : readCrate(toolchain, body);
}
