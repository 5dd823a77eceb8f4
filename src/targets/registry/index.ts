// The databases that udfc builds for. Each one's code is loaded on demand, since a command seldom
// needs both, and a driver takes a while to load.
import { unknownTarget } from "../../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Profile } from "../contract/profile.js";
import type { Target, TargetName } from "../contract/target.js";
import * as scylla from "../scylla/options.js";
import * as singlestore from "../singlestore/options.js";

/** A caller may give them all at once. Each target reads its own. */
export interface AllOptions
  extends scylla.ScyllaOptions, Omit<singlestore.SingleStoreOptions, "limits"> {}

export const PROFILES: readonly Profile[] = [
  {
    name: "scylla",
    title: "ScyllaDB",
    schemes: ["scylla"],
    port: 9042,
    schemaWord: "keyspace",
    settings: scylla.SETTINGS,
    typeColumns: ["cql"],
    load: async () => (await import("../scylla/index.js")).scylla,
    connect: async (endpoint) =>
      (await import("../scylla/deploy/database.js")).openDatabase(endpoint),
  },
  {
    name: "singlestore",
    title: "SingleStore",
    schemes: ["singlestore", "mysql"],
    port: 3306,
    schemaWord: "database",
    settings: singlestore.SETTINGS,
    typeColumns: ["sql", "wit"],
    load: async () => (await import("../singlestore/index.js")).singlestore,
    connect: async (endpoint) =>
      (await import("../singlestore/deploy/database.js")).openDatabase(endpoint),
  },
];

export const TARGET_NAMES: readonly TargetName[] = PROFILES.map(({ name }) => name);

/** For a local run, where neither the caller nor udfc.json names one. */
export const DEFAULT_TARGET: TargetName = "scylla";
/** The one that calls `@remote` functions. */
export const REMOTE_TARGET: TargetName = "singlestore";

const PREFIXES = PROFILES.flatMap(({ schemes }) => schemes.map((scheme) => `${scheme}://`));

/** What is wrong with a URL that no database has the scheme of. */
export const UNKNOWN_SCHEME = `must start with ${PREFIXES.slice(0, -1).join(", ")} or ${PREFIXES.at(-1)}`;

export function profileOf(name: TargetName): Profile {
  const profile = PROFILES.find((each) => each.name === name);
  if (!profile) throw new UdfcError(unknownTarget(name));
  return profile;
}

export function profileOfUrl(url: string): Profile | undefined {
  const text = url.toLowerCase();
  return PROFILES.find(({ schemes }) => schemes.some((scheme) => text.startsWith(`${scheme}://`)));
}

export async function loadTarget(name: TargetName): Promise<Target<AllOptions>> {
  return profileOf(name).load();
}
