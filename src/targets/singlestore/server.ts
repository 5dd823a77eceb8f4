// What differs between servers: their release, and the collation of their text.
import * as catalogue from "../../diagnostics/catalogue/singlestore.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { SingleStoreOptions } from "./options.js";

/** The server's own default from 9.0. */
const DEFAULT_COLLATION = "utf8mb4_bin";
const VERSION = /^(\d+)\.(\d+)(?:$|[.-])/;

/** How names and types are written for one database. */
export interface Dialect {
  readonly schema: string | undefined;
  readonly collation: string;
}

export function dialectOf({ schema, collation = DEFAULT_COLLATION }: SingleStoreOptions): Dialect {
  return { schema, collation };
}

/** A server whose release is not stated counts as the latest. */
export function isFrom(
  { singlestoreVersion }: SingleStoreOptions,
  first: number,
  second: number,
): boolean {
  const [, major, minor = 0] = (VERSION.exec(singlestoreVersion ?? "") ?? []).map(Number);
  return major === undefined || major > first || (major === first && minor >= second);
}

/** The collation that compares as a database's own does. The three-byte `utf8` would lose emoji. */
export function fourByteCollation(own: string | undefined): string | undefined {
  const rules = /^utf8(?:mb[34])?_(\w+)$/.exec(own ?? "")?.[1];
  return rules && `utf8mb4_${rules}`;
}

export function* checkOptions(options: SingleStoreOptions): Generator<Diagnostic> {
  const { singlestoreVersion: version, collation, extension } = options;
  if (version !== undefined && !(VERSION.test(version) && isFrom(options, 7, 9)))
    yield catalogue.unknownVersion(version);
  if (collation !== undefined && !/^utf8mb4_\w+$/.test(collation))
    yield catalogue.badCollation(collation);
  if (extension !== undefined && !isFrom(options, 8, 5)) yield catalogue.extensionsMissing();
}
