// What is known of a database without loading its compiler or its driver. Flags, udfc.json and
// URLs are read from this.
import type { TypeRow } from "../../typemap/table.js";
import type { Database, Endpoint } from "./database.js";
import type { Target, TargetName } from "./target.js";

/** One option, as a flag and as a key of udfc.json. */
export interface Setting {
  /** Its place in the options, such as `["wit"]` or `["service", "url"]`. */
  readonly path: readonly [key: string] | readonly [group: string, key: string];
  /** As commander takes it, such as `--no-retire` or `--collation <name>`. */
  readonly flag: string;
  readonly description: string;
  /** A list gives the choices. */
  readonly value: "text" | "count" | "switch" | readonly [string, ...string[]];
  /** What it changes. An `output` is an extra file of one build, and has no key in udfc.json. */
  readonly affects: "modules" | "statements" | "output";
  /** Its group is of no use without it. */
  readonly isRequired?: boolean;
  /** Its value, where its group is given without it. */
  readonly fallback?: string;
}

export interface Profile {
  readonly name: TargetName;
  /** As its makers write it. */
  readonly title: string;
  /** Of its URLs. */
  readonly schemes: readonly string[];
  readonly port: number;
  /** Its word for what holds tables and functions. */
  readonly schemaWord: string;
  /** Beside the common ones. */
  readonly settings: readonly Setting[];
  /** Its columns of the type table, with that of its own types first. */
  readonly typeColumns: readonly [keyof TypeRow, ...(keyof TypeRow)[]];
  load(): Promise<Target>;
  connect(endpoint: Endpoint): Promise<Database>;
}

export const COMMON_SETTINGS: readonly Setting[] = [
  {
    path: ["limits", "fuel"],
    flag: "--fuel-limit <units>",
    description: "the fuel that a call may use",
    value: "count",
    affects: "modules",
  },
  {
    path: ["limits", "memoryBytes"],
    flag: "--memory-limit <bytes>",
    description: "the memory that the server allows a module",
    value: "count",
    affects: "modules",
  },
  {
    path: ["errorNames"],
    flag: "--no-error-names",
    description: "keep the text and the line of errors from the server's clients",
    value: "switch",
    affects: "modules",
  },
];
