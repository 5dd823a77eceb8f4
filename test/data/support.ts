import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { type ReadOptions, readRows } from "../../src/data/index.js";
import { type Diagnostic, UdfcError } from "../../src/diagnostics/diagnostic.js";
import type { BoundaryType, Field, ScalarName } from "../../src/typemap/boundary.js";
import { snakeCase } from "../../src/typemap/names.js";

export const folder = mkdtempSync(join(tmpdir(), "udfc-data-"));
afterAll(() => rmSync(folder, { recursive: true }));

type Written = ScalarName | BoundaryType;

export function typeOf(type: Written): BoundaryType {
  return typeof type === "string" ? { kind: "scalar", name: type } : type;
}

export function nullable(type: Written): BoundaryType {
  return { kind: "nullable", inner: typeOf(type), absent: "null" };
}

export function listOf(element: Written): BoundaryType {
  return { kind: "list", element: typeOf(element) };
}

export function mapOf(key: Written, value: Written): BoundaryType {
  return { kind: "map", key: typeOf(key), value: typeOf(value), asObject: false };
}

export function vector(length: number): BoundaryType {
  return { kind: "vector", length, element: "F32" };
}

export function columns(types: Record<string, Written>): Field[] {
  return Object.entries(types).map(([name, type]) => ({
    name,
    databaseName: snakeCase(name),
    type: typeOf(type),
  }));
}

/** The rows that could be read, with the warnings, and the error that ended the reading. */
export async function readFile(name: string, wanted: Field[], options: ReadOptions = {}) {
  const rows: unknown[][] = [];
  const warnings: string[] = [];
  const describe = ({ message, help }: Diagnostic) =>
    (help ? `${message}; ${help}` : message).replace(join(folder, "/"), "");
  const warn = (warning: Diagnostic) => warnings.push(describe(warning));
  try {
    for await (const batch of readRows(join(folder, name), wanted, { ...options, warn })) {
      rows.push(...batch.map(({ values }) => values));
    }
  } catch (thrown) {
    if (!(thrown instanceof UdfcError)) throw thrown;
    return { rows, warnings, error: thrown.diagnostics.map(describe).join() };
  }
  return { rows, warnings, error: undefined };
}

export function read(
  name: string,
  content: string | Uint8Array,
  wanted: Field[],
  options?: ReadOptions,
) {
  writeFileSync(join(folder, name), content);
  return readFile(name, wanted, options);
}

export function only(rows: unknown[][]) {
  return { rows, warnings: [], error: undefined };
}
