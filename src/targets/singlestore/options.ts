import type { Setting } from "../contract/profile.js";
import type { TargetOptions } from "../contract/target.js";

/** Where `udfc serve` answers, for `@remote` functions. */
export interface Service {
  readonly url: string;
  readonly format: "rowdat_1" | "json";
  readonly link?: string;
}

export interface SingleStoreOptions extends TargetOptions {
  /** Such as `8.1` or `9.0`. */
  readonly singlestoreVersion?: string;
  /** Of every string that a function takes or gives. By default, `utf8mb4_bin`. */
  readonly collation?: string;
  /** The `WITH WIT` form, instead of explicit signatures. */
  readonly wit?: boolean;
  readonly simd?: boolean;
  /** An aggregate whose state grows takes and gives its arrays and records as TEXT, not JSON. */
  readonly jsonAsText?: boolean;
  readonly service?: Service;
  /** Also packs the functions as an extension of this name. */
  readonly extension?: string;
}

export const SETTINGS: readonly Setting[] = [
  {
    path: ["singlestoreVersion"],
    flag: "--singlestore-version <version>",
    description: "the server's release, such as 8.1 or 9.0",
    value: "text",
    affects: "modules",
  },
  {
    path: ["wit"],
    flag: "--wit",
    description: "write WITH WIT instead of explicit signatures",
    value: "switch",
    affects: "modules",
  },
  {
    path: ["simd"],
    flag: "--simd",
    description: "use Wasm SIMD",
    value: "switch",
    affects: "modules",
  },
  {
    path: ["jsonAsText"],
    flag: "--json-as-text",
    description: "declare the JSON of an aggregate whose state grows as TEXT",
    value: "switch",
    affects: "modules",
  },
  {
    path: ["collation"],
    flag: "--collation <name>",
    description: "the collation of strings (default: the database's, or utf8mb4_bin)",
    value: "text",
    affects: "statements",
  },
  {
    path: ["service", "url"],
    flag: "--service-url <url>",
    description: "where `udfc serve` answers for @remote functions",
    value: "text",
    affects: "statements",
    isRequired: true,
  },
  {
    path: ["service", "format"],
    flag: "--service-format <format>",
    description: "their wire format",
    value: ["rowdat_1", "json"],
    affects: "statements",
    fallback: "rowdat_1",
  },
  {
    path: ["service", "link"],
    flag: "--service-link <name>",
    description: "the LINK that holds their credentials",
    value: "text",
    affects: "statements",
  },
  {
    path: ["extension"],
    flag: "--extension <name>",
    description: "also write a package for CREATE EXTENSION",
    value: "text",
    affects: "output",
  },
];
