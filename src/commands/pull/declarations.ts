// A database's tables and types as TypeScript. Whatever comes from the server is written only as a
// checked identifier, a string literal, or an escaped comment.
import { leftOutOfTypes } from "../../diagnostics/catalogue/tables.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Column, Schema, TableShape } from "../../targets/contract/table.js";
import type { BoundaryType, RecordType } from "../../typemap/boundary.js";
import { describeType, TYPESCRIPT_NAMES } from "../../typemap/describe.js";
import { isDatabaseName, snakeCase } from "../../typemap/names.js";

export const HEADING = "// Written by `udfc pull`. Run it again instead of editing this file.";

const BUILT_IN = ["boolean", "number", "bigint", "string", "Date", "Uint8Array"];
const IMPORTED = [...Object.values(TYPESCRIPT_NAMES), "Decimal", "Frozen", "Json", "Vector"].filter(
  (name) => !BUILT_IN.includes(name),
);
/** An interface of one of these names would hide a type that this file, or its reader, needs. */
const RESERVED = [
  ...BUILT_IN,
  ...IMPORTED,
  "Array",
  "Map",
  "Set",
  "Record",
  "Object",
  "Table",
  "Column",
];
const IDENTIFIER = /^[a-z_][\w]*$/i;

function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16)}`,
  );
}

/** It can neither end the comment nor be read as an annotation. */
function commented(text: string): string {
  return literal(text).slice(1, -1).replaceAll("*/", "*\\/").replaceAll("@", "\\u0040");
}

function pascalCase(name: string): string {
  const words = name
    .split(/[^a-z\d]+/i)
    .map((word) => word.replace(/^./, (first) => first.toUpperCase()));
  return words.join("").replace(/^(?![a-z])/i, "T");
}

/** A key that stands for the name, with the `@column` that it may need. Some names can have none. */
function keyFor(name: string): { readonly key: string; readonly tag?: string } | undefined {
  const camel = name.replace(/(?<=[a-z\d])_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  if (name === "__proto__") return undefined;
  const key = [camel, name].find((each) => snakeCase(each) === name);
  if (key !== undefined) return { key };
  return isDatabaseName(name) ? { key: name, tag: `@column ${name}` } : undefined;
}

class Declarations {
  readonly warnings: Diagnostic[] = [];
  readonly imports = new Set<string>();
  readonly #taken = new Set(RESERVED);
  readonly #typeNames = new Map<string, string>();

  constructor(private readonly schema: Schema) {}

  /** Used as a parameter, an interface must not stand for some other type of the database. */
  #claim(wanted: string, mayBe: string | undefined): string {
    const isFree = (name: string): boolean =>
      !this.#taken.has(name) &&
      (mayBe !== undefined || this.schema.types.every((type) => type.name !== snakeCase(name)));
    let name = wanted;
    for (let count = 2; !isFree(name); count++)
      name = `${wanted}${count === 2 && mayBe ? "Type" : count}`;
    this.#taken.add(name);
    return name;
  }

  #isWritable(type: BoundaryType): boolean {
    if ("inner" in type) return this.#isWritable(type.inner);
    if (type.kind === "list" || type.kind === "set") return this.#isWritable(type.element);
    if (type.kind === "map") return this.#isWritable(type.key) && this.#isWritable(type.value);
    if (type.kind === "tuple") return type.elements.every((each) => this.#isWritable(each));
    if (type.kind !== "record") return true;
    const hasKeys = type.fields.every(
      ({ name, type: part }) => keyFor(name) && this.#isWritable(part),
    );
    return hasKeys && isDatabaseName(type.databaseName);
  }

  #typeText(type: BoundaryType): string {
    const text = (part: BoundaryType): string => this.#typeText(part);
    switch (type.kind) {
      case "record":
        return this.#typeNames.get(type.databaseName) ?? "never";
      case "enumeration":
        return type.values.map(literal).join(" | ");
      case "list":
        return `${text(type.element)}[]`;
      case "set":
        return `Set<${text(type.element)}>`;
      case "map":
        return `Map<${text(type.key)}, ${text(type.value)}>`;
      case "tuple":
        return `[${type.elements.map(text).join(", ")}]`;
      case "nullable":
        return `${text(type.inner)} | null`;
      case "frozen":
        this.imports.add("Frozen");
        return `Frozen<${text(type.inner)}>`;
      default: {
        const written = describeType(type);
        const [name = ""] = written.split("<");
        if (IMPORTED.includes(name)) this.imports.add(name);
        return written;
      }
    }
  }

  /** A key that two names would share is left to the name that is spelled so. */
  #members(fields: readonly { name: string; type: BoundaryType; note?: string }[]): string[] {
    const names = new Set(fields.map(({ name }) => name));
    return fields.flatMap(({ name, type, note }) => {
      const { key: wanted = name, tag } = keyFor(name) ?? {};
      const key = wanted !== name && names.has(wanted) ? name : wanted;
      const comment = [note, tag].filter((part) => part !== undefined).join(" ");
      const member = `  ${IDENTIFIER.test(key) ? key : literal(key)}: ${this.#typeText(type)};`;
      return comment === "" ? [member] : [`  /** ${comment} */`, member];
    });
  }

  #leaveOut(what: string, reason: string): string {
    this.warnings.push(leftOutOfTypes(what, reason));
    return `// ${commented(what)} is left out, since ${commented(reason)}.`;
  }

  types(): string[] {
    const sorted = byName(this.schema.types);
    const kept = sorted.flatMap(({ record }) =>
      record && this.#isWritable(record) ? [record] : [],
    );
    for (const { databaseName } of kept) {
      this.#typeNames.set(databaseName, this.#claim(pascalCase(databaseName), databaseName));
    }
    return sorted.map(({ name, record }) =>
      record && kept.includes(record)
        ? this.#type(record)
        : this.#leaveOut(`the type \`${name}\``, "udfc cannot write one of its names or types"),
    );
  }

  #type({ databaseName, fields }: RecordType): string {
    const head = `export interface ${this.#typeNames.get(databaseName)} {`;
    return [`/** @udt ${databaseName} */`, head, ...this.#members(fields), "}"].join("\n");
  }

  table({ name, columns }: TableShape): string {
    const isKept = ({ type }: Column): boolean => type !== undefined && this.#isWritable(type);
    const fields = columns.flatMap((column) => {
      const { type: inner, declared, takesNull, isCounted } = column;
      if (!inner || !isKept(column)) return [];
      const type: BoundaryType =
        takesNull && !isCounted ? { kind: "nullable", inner, absent: "null" } : inner;
      return [{ name: column.name, type, note: `\`${commented(`${column.name} ${declared}`)}\`` }];
    });
    const omissions = columns
      .filter((column) => !isKept(column))
      .map((column) =>
        this.#leaveOut(
          `the column \`${name}.${column.name}\``,
          `udfc has no type for ${column.declared}`,
        ),
      );
    return [
      `/** A row of the table \`${commented(name)}\`. */`,
      `export interface ${this.#claim(`${pascalCase(name)}Row`, undefined)} {`,
      ...this.#members(fields),
      ...omissions.map((line) => `  ${line}`),
      "}",
    ].join("\n");
  }
}

function byName<Named extends { readonly name: string }>(items: readonly Named[]): Named[] {
  return items.toSorted((left, right) => (left.name < right.name ? -1 : 1));
}

/** It names no server and no keyspace, so that every copy of one schema gives one text. */
export function declarationsOf(schema: Schema): { text: string; warnings: readonly Diagnostic[] } {
  const declarations = new Declarations(schema);
  const parts = [
    ...declarations.types(),
    ...byName(schema.tables).map((table) => declarations.table(table)),
  ];
  const names = [...declarations.imports].sort().join(", ");
  const head = names === "" ? HEADING : `${HEADING}\nimport type { ${names} } from "udfc";`;
  const isModule = schema.tables.length > 0 || names !== "";
  return {
    text: `${[head, ...parts, ...(isModule ? [] : ["export {};"])].join("\n\n")}\n`,
    warnings: declarations.warnings,
  };
}
