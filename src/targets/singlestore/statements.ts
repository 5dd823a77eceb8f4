// The statement that creates each object.
import type { Statement } from "../contract/target.js";
import type { Aggregate, DatabaseObject, Query, WasmFunction } from "./objects.js";
import { printBody, printTerm } from "./psql/print.js";
import type { Term } from "./psql/syntax.js";
import { qualifiedName, quoteName, quoteText } from "./quoting.js";
import { printMarkedType, printType, type SqlField, type SqlType } from "./sql-types.js";

/** How the statements of one UDF are written. */
export interface Style {
  readonly owner: string;
  readonly schema: string | undefined;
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

function partsOf(fields: readonly SqlField[], print = printType): Parts {
  return fields.map(({ name, type }) => ({ name, type: print(type) }));
}

function listParts(parts: Parts): string {
  return parts.map(({ name, type }) => `${quoteName(name)} ${type}`).join(", ");
}

function printTable(columns: readonly SqlField[]): string {
  return `TABLE(${listParts(partsOf(columns, printMarkedType))})`;
}

function columnsOf(rows: SqlType): readonly SqlField[] {
  return rows.kind === "array" && rows.element.kind === "record" ? rows.element.fields : [];
}

function resultTypeOf(object: DatabaseObject): string {
  if (object.kind === "query") return printTable(object.columns);
  if (object.kind === "wasm" && object.isTable) return printTable(columnsOf(object.result));
  return printType(object.result);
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
    `${head}(${listParts(partsOf(object.parameters))})`,
    `RETURNS ${resultTypeOf(object)}`,
    module,
    using,
  ];
}

function queryLines({ from, alias, columns }: Query, schema: string | undefined): string[] {
  const selected = columns.map(
    ({ name, term }) => `${printTerm(term, schema)} AS ${quoteName(name)}`,
  );
  return [
    "RETURNS TABLE AS RETURN",
    `SELECT ${selected.join(", ")}`,
    `FROM ${printTerm(from, schema)} AS ${quoteName(alias)}`,
  ];
}

function aggregateLines(object: Aggregate, style: Style): string[] {
  const { state, steps } = object;
  const storage =
    state === "HANDLE"
      ? ["WITH STATE HANDLE", `AS WASM FROM ${style.module}`, `WITH WIT FROM ${style.wit}`]
      : [`WITH STATE ${printMarkedType(state)}`];
  const clauses = [...steps].map(
    ([step, name]) =>
      `${step.toUpperCase()} WITH ${state === "HANDLE" ? name : qualifiedName(name, style.schema)}`,
  );
  return [`RETURNS ${resultTypeOf(object)}`, ...storage, ...clauses];
}

export function statementOf(object: DatabaseObject, style: Style): Statement {
  const kind = object.kind === "aggregate" ? "aggregate" : "function";
  const { name } = object;
  const head = `${style.create} ${kind.toUpperCase()} ${qualifiedName(name, style.schema)}`;
  const parts = partsOf(object.parameters);
  const resultType = resultTypeOf(object);
  const lines = (): string[] => {
    switch (object.kind) {
      case "wasm":
        return wasmLines(object, head, style);
      case "procedure":
        return [
          `${head}(${listParts(parts)})`,
          `RETURNS ${resultType} AS`,
          printBody(object, style.schema),
        ];
      case "query":
        return [`${head}(${listParts(parts)})`, ...queryLines(object, style.schema)];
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
export function specialCall(aggregate: Aggregate, schema: string | undefined): string | undefined {
  const { name, finisher } = aggregate;
  if (finisher === undefined && aggregate.arguments.every(({ kind }) => kind === "variable"))
    return undefined;
  const call: Term = { kind: "call", name, terms: aggregate.arguments };
  return printTerm(
    finisher === undefined ? call : { kind: "call", name: finisher, terms: [call] },
    schema,
  );
}

/** A body in procedural SQL holds semicolons, so a client must be told of another delimiter. */
export function printScript(texts: readonly string[]): string {
  const closed = texts.map((text) =>
    /\sEND$/.test(text) ? `DELIMITER //\n${text} //\nDELIMITER ;\n` : `${text};\n`,
  );
  return ["-- Generated by udfc.\n", ...closed].join("\n");
}
