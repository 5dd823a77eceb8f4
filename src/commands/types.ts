import type { TargetName } from "../targets/contract/target.js";
import { profileOf, PROFILES } from "../targets/registry/index.js";
import { TYPE_TABLE, type TypeRow } from "../typemap/table.js";

const HEADINGS: Readonly<Record<keyof TypeRow, string>> = {
  typescript: "TypeScript",
  value: "In the body",
  cql: "CQL",
  sql: "SingleStore",
  wit: "WIT",
  rust: "Rust",
  json: "JSON",
};

/** Some columns of the type table, under a row of headings. */
export function typeColumns(columns: readonly (keyof TypeRow)[]): string[][] {
  return [HEADINGS, ...TYPE_TABLE].map((row) => columns.map((column) => row[column]));
}

/** The type table for one target or all. Its first row is the headings. */
export function types(target?: TargetName): string[][] {
  if (target) return typeColumns(["typescript", "value", ...profileOf(target).typeColumns]);
  return typeColumns(["typescript", ...PROFILES.map((profile) => profile.typeColumns[0])]);
}
