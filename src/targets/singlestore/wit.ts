// A module's exports in the WIT of wit-bindgen 0.2, which has no package, world or semicolon.
import type { WasmExport } from "./exports.js";
import { abiNameOf } from "./layout.js";
import { claimName, kebabCase, takenNames, withWitNames } from "./names.js";
import type { SqlField, SqlType } from "./sql-types.js";

const KEYWORDS = new Set(
  `s8 s16 s32 s64 u8 u16 u32 u64 float32 float64 bool char string use type resource func handle
  record flags variant enum union option expected future stream list as from static interface tuple
  async unit implements`.split(/\s+/),
);

function escaped(name: string): string {
  return KEYWORDS.has(name) ? `%${name}` : name;
}

export function printWit(exports: readonly WasmExport[]): string {
  const taken = takenNames(exports);
  /** The name of each record, by the text of its fields. */
  const records = new Map<string, string>();
  const printFields = (fields: readonly SqlField[]): string[] =>
    withWitNames(fields).map(({ name, type }) => `${escaped(kebabCase(name))}: ${print(type)}`);
  const print = (type: SqlType): string => {
    if (type.kind === "simple") return abiNameOf(type.name);
    if (type.kind === "array") return `list<${print(type.element)}>`;
    const lines = printFields(type.fields).map((field) => `  ${field},\n`);
    const body = lines.join("");
    const name = records.get(body) ?? escaped(claimName(kebabCase(type.title ?? "row"), taken));
    records.set(body, name);
    return name;
  };
  const functions = exports.map(
    ({ name, parameters, result }) =>
      `${escaped(name)}: func(${printFields(parameters).join(", ")}) -> ${print(result)}\n`,
  );
  const declarations = [...records].map(([body, name]) => `record ${name} {\n${body}}\n\n`);
  return [...declarations, ...functions].join("");
}
