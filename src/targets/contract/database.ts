// What a running database must provide. The commands know a server only through this.
import type { Tables } from "./table.js";
import type { Statement, TargetName, TargetOptions } from "./target.js";

/** Certificates and keys as PEM text. The server's certificate and name are always verified. */
export interface TlsSettings {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export interface Endpoint {
  readonly target: TargetName;
  readonly host: string;
  readonly port: number;
  /** The keyspace or database. */
  readonly schema: string;
  readonly user?: string;
  readonly password?: string;
  readonly tls?: TlsSettings;
  readonly dataCenter?: string;
  /** How long one statement may take. */
  readonly timeoutSeconds: number;
}

interface Described {
  /** What the server tells objects apart by. Two with one key cannot both exist. */
  readonly key: string;
  readonly name: string;
  /** For people: the name, with its parameter types where the server has overloads. */
  readonly label: string;
  /** Equal when there is nothing to change. A type's is its list of fields, fit to print. */
  readonly definition: string;
  /** Equal when `CREATE OR REPLACE` can turn one function into the other. */
  readonly shape: string;
}

export interface WantedObject extends Described {
  readonly kind: Statement["kind"];
  readonly statement: Statement;
}

export interface ExistingObject extends Described {
  readonly kind: Statement["kind"] | "table";
  /** The UDF that udfc made it for. Absent for what udfc did not make, and for types. */
  readonly owner?: string;
  /** The key that it would have if it were made now, where an earlier udfc gave it another. */
  readonly successor?: string;
  /** The keys of the objects that must outlive it. */
  readonly uses: readonly string[];
}

/** One keyspace or database as it was read, and the means to change it. */
export interface Catalogue {
  readonly objects: readonly ExistingObject[];
  /** The longest statement that the server takes, in bytes, and how to raise that. */
  readonly statementLimit: { readonly bytes: number; readonly advice: string };
  describe(statement: Statement): WantedObject;
  /** Throws if the server is known to refuse these, so that nothing is changed in vain. */
  check(objects: readonly WantedObject[]): void;
  create(object: WantedObject, options: { readonly replace: boolean }): Promise<void>;
  drop(object: ExistingObject): Promise<void>;
  /** Clears away what an interrupted run left of udfc's own marks. */
  tidy(): Promise<void>;
}

/** Every method fails with a `UdfcError` that says what to do. */
export interface Database {
  /** What statements for this server are built with, in place of the `saved` ones of udfc.json. */
  targetOptions(saved: TargetOptions): Promise<TargetOptions>;
  readCatalogue(): Promise<Catalogue>;
  /** The first column of each row of a query, as text. */
  select(query: string): Promise<string[]>;
  readonly tables: Tables;
  close(): Promise<void>;
}

/** A new object is made without `OR REPLACE`, so that one made meanwhile by someone else is safe. */
export function createText(statement: Statement, replace: boolean): string {
  return statement.text.replace(
    /^CREATE\s+(OR REPLACE\s+)?/,
    replace ? "CREATE OR REPLACE " : "CREATE ",
  );
}

/** A name as one word that is safe in a comment and in a string literal. */
export function markWord(name: string): string {
  return encodeURIComponent(name).replaceAll("'", "%27");
}

export function readMarkWord(word: string): string | undefined {
  try {
    return decodeURIComponent(word);
  } catch {
    return undefined;
  }
}
