// The statement that creates each object.
import type { Statement } from "../contract/target.js";
import type { Aggregate, DatabaseObject, Query, WasmFunction } from "./objects.js";
import { printBody, printTerm } from "./psql/print.js";
import type { Term } from "./psql/syntax.js";
import { qualifiedName, quoteName, quoteText } from "./quoting.js";
import type { Dialect } from "./server.js";
import { fieldsOfRows, printType, type SqlField } from "./sql-types.js";

/** How the statements of one UDF are written. */
export interface Style extends Dialect {
  readonly owner: string;
  /** `CREATE OR REPLACE`, or in an extension `CREATE`. */
  readonly create: string;
  /** What follows `FROM` for the module, and for its WIT. */
  readonly module: string;
  readonly wit: string;
  /** Whether a function takes its signature from the WIT. */
  readonly inferred: boolean;
  readonly growTo: number | undefined;
}

type Parts = Statement["parts"];

function partsOf(fields: readonly SqlField[], dialect: Dialect): Parts {
  return fields.map(({ name, type }) => ({ name, type: printType(type, dialect) }));
}

function listParts(parts: Parts): string {
  return parts.map(({ name, type }) => `${quoteName(name)} ${type}`).join(", ");
}

function printTable(columns: readonly SqlField[], dialect: Dialect): string {
  return `TABLE(${listParts(partsOf(columns, dialect))})`;
}

function resultTypeOf(object: DatabaseObject, dialect: Dialect): string {
  if (object.kind === "query") return printTable(object.columns, dialect);
  if (object.kind === "wasm" && object.isTable)
    return printTable(fieldsOfRows(object.result), dialect);
  return printType(object.result, dialect);
}

function wasmLines(object: WasmFunction, head: string, style: Style): string[] {
  const growth = style.growTo === undefined ? "" : ` GROW TO ${style.growTo}`;
  const module = `AS WASM${growth} FROM ${style.module}`;
  const using = `USING EXPORT ${quoteText(object.exportName)}`;
  // An explicit signature and `WITH WIT` exclude each other.
  if (style.inferred)
    return [
      head + (object.isTable ? " RETURNS TABLE" : ""),
      module,
      `WITH WIT FROM ${style.wit}`,
      using,
    ];
  return [
    `${head}(${listParts(partsOf(object.parameters, style))})`,
    `RETURNS ${resultTypeOf(object, style)}`,
    module,
    using,
  ];
}

export function printColumns({ columns }: Query, dialect: Dialect): string {
  return columns
    .map(({ name, term }) => `${printTerm(term, dialect)} AS ${quoteName(name)}`)
    .join(", ");
}

function selectLines(query: Query, dialect: Dialect, joined = ""): string[] {
  const source = `${printTerm(query.from, dialect)} AS ${quoteName(query.alias)}`;
  return [`SELECT ${printColumns(query, dialect)}`, `FROM ${joined}${source}`];
}

/** The query that joins a table to the Wasm function itself, which is the form in public use. */
export function directJoin(query: Query, dialect: Dialect): string {
  return selectLines(query, dialect, "your_table, ").join(" ");
}

function aggregateLines(object: Aggregate, style: Style): string[] {
  const { state, steps } = object;
  const storage =
    state === "HANDLE"
      ? ["WITH STATE HANDLE", `AS WASM FROM ${style.module}`, `WITH WIT FROM ${style.wit}`]
      : [`WITH STATE ${printType(state, style)}`];
  // The vendor's scripts neither qualify nor quote these names.
  const clauses = [...steps].map(
    ([step, name]) => `${step.toUpperCase()} WITH ${/^\w+$/.test(name) ? name : quoteName(name)}`,
  );
  return [`RETURNS ${resultTypeOf(object, style)}`, ...storage, ...clauses];
}

export function statementOf(object: DatabaseObject, style: Style): Statement {
  const kind = object.kind === "aggregate" ? "aggregate" : "function";
  const { name } = object;
  const head = `${style.create} ${kind.toUpperCase()} ${qualifiedName(name, style.schema)}`;
  const parts = partsOf(object.parameters, style);
  const resultType = resultTypeOf(object, style);
  const lines = (): string[] => {
    switch (object.kind) {
      case "wasm":
        return wasmLines(object, head, style);
      case "procedure":
        return [
          `${head}(${listParts(parts)})`,
          `RETURNS ${resultType} AS`,
          printBody(object, style),
        ];
      case "query":
        return [
          `${head}(${listParts(parts)})`,
          "RETURNS TABLE AS RETURN",
          ...selectLines(object, style),
        ];
      case "aggregate":
        return [
          `${head}(${parts.map(({ type }) => type).join(", ")})`,
          ...aggregateLines(object, style),
        ];
    }
  };
  return { kind, name, owners: [style.owner], text: lines().join("\n"), parts, resultType };
}

/** The call to write, if an aggregate's caller must convert its arguments or its result. */
export function specialCall(aggregate: Aggregate, dialect: Dialect): string | undefined {
  const { name, finisher } = aggregate;
  if (finisher === undefined && aggregate.arguments.every(({ kind }) => kind === "variable"))
    return undefined;
  const call: Term = { kind: "call", name, terms: aggregate.arguments };
  return printTerm(
    finisher === undefined ? call : { kind: "call", name: finisher, terms: [call] },
    dialect,
  );
}

/** A body in procedural SQL holds semicolons, so a client must be told of another delimiter. */
export function printScript(texts: readonly string[], schema?: string): string {
  // The steps of an aggregate are named without their database.
  const use = schema === undefined ? [] : [`USE ${quoteName(schema)}`];
  const closed = [...use, ...texts].map((text) =>
    /\sEND$/.test(text) ? `DELIMITER //\n${text} //\nDELIMITER ;\n` : `${text};\n`,
  );
  return ["-- Generated by udfc.\n", ...closed].join("\n");
}
