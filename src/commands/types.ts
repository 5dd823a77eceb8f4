import type { TargetName } from "../targets/contract/target.js";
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

const COLUMNS: Readonly<Record<TargetName | "both", readonly (keyof TypeRow)[]>> = {
  scylla: ["typescript", "value", "cql"],
  singlestore: ["typescript", "value", "sql", "wit"],
  both: ["typescript", "cql", "sql"],
};

/** Some columns of the type table, under a row of headings. */
export function typeColumns(columns: readonly (keyof TypeRow)[]): string[][] {
  return [HEADINGS, ...TYPE_TABLE].map((row) => columns.map((column) => row[column]));
}

/** The type table for one target or both. Its first row is the headings. */
export function types(target?: TargetName): string[][] {
  return typeColumns(COLUMNS[target ?? "both"]);
}
