// Whether SingleStore would take some columns as a function's arguments. It converts nearly any
// scalar to any other, so the question is whether a value would come through unchanged.
import * as report from "../../../../diagnostics/catalogue/tables.js";
import { at, type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { BoundaryType, BoundaryValue, Field } from "../../../../typemap/boundary.js";
import { describeType } from "../../../../typemap/describe.js";
import { bareType, fromJson, parseJson } from "../../../../typemap/json.js";
import type { Signature } from "../../../../typemap/signature.js";
import type { Column, Fit } from "../../../contract/table.js";
import { isRemote } from "../../external/index.js";
import { objectsOf } from "../../objects.js";
import type { SingleStoreOptions } from "../../options.js";
import { printTerm } from "../../psql/print.js";
import type { Term } from "../../psql/syntax.js";
import { quoteName } from "../../quoting.js";
import { dialectOf } from "../../server.js";
import { decimalLimits, printBareType, sqlTypeOf } from "../../sql-types.js";
import { printColumns } from "../../statements.js";
import { rangeOf } from "./cells.js";
import { isScalar, vectorCast } from "./columns.js";

/** For a parameter, the kinds of column that it takes. The second list may not fit it. */
const INTEGERS = ["boolean", "tinyint", "smallint", "int", "bigint", "varint"];
const TAKES: Readonly<Record<string, readonly [readonly string[], (readonly string[])?]>> = {
  double: [
    ["boolean", "tinyint", "smallint", "int", "float"],
    ["bigint", "varint", "decimal"],
  ],
  float: [
    ["boolean", "tinyint", "smallint"],
    ["int", "bigint", "varint", "decimal", "double"],
  ],
  timestamp: [["date"]],
  blob: [["vector"]],
  vector: [["blob"]],
  ...Object.fromEntries(
    ["text", "json", "ascii", "enumeration", "uuid", "timeuuid", "inet"].map((name) => [
      name,
      [["text", "json"]],
    ]),
  ),
};

function kindOf(type: BoundaryType): string {
  const name = type.kind === "scalar" ? type.name : type.kind;
  return name === "counter" ? "bigint" : name;
}

/** The digits before and after the point that a column of exact numbers can have. */
function digitsOf(column: Column, type: BoundaryType): readonly [number, number] | undefined {
  if (type.kind === "decimal") {
    const { precision, scale } = decimalLimits(type);
    return [precision - scale, scale];
  }
  const range = rangeOf(column);
  return range && [String(range[1]).length, 0];
}

function verdictOf(
  wanted: BoundaryType,
  column: Column,
  given: BoundaryType,
): "fits" | "narrows" | "changes" {
  const [wantedKind, givenKind] = [kindOf(wanted), kindOf(given)];
  if (wanted.kind === "vector" && given.kind === "vector") {
    return wanted.length === given.length && wanted.element === given.element ? "fits" : "changes";
  }
  const digits = digitsOf(column, given);
  if (wanted.kind === "decimal" && digits) {
    const { precision, scale } = decimalLimits(wanted);
    if (digits[1] > scale) return "changes";
    return digits[0] <= precision - scale ? "fits" : "narrows";
  }
  if (wantedKind === givenKind) return "fits";
  if (INTEGERS.includes(wantedKind) && digits?.[1] === 0) {
    const isWider =
      INTEGERS.indexOf(wantedKind) > INTEGERS.indexOf(givenKind) && givenKind !== "decimal";
    return isWider || wantedKind === "varint" ? "fits" : "narrows";
  }
  const [whole = [], partly = []] = TAKES[wantedKind] ?? [];
  if (whole.includes(givenKind)) return "fits";
  return partly.includes(givenKind) ? "narrows" : "changes";
}

function judge(parameter: Field, column: Column, given: BoundaryType): Diagnostic[] {
  const wanted = bareType(parameter.type);
  const sql = sqlTypeOf(wanted);
  const name = printBareType(sql, dialectOf({})).replace(/ (CHARACTER SET|COLLATE) \w+/g, "");
  const mismatch = {
    column: column.name,
    declared: column.declared,
    parameter: parameter.name,
    wanted: name,
  };
  const fix = `declare it as \`${describeType(given)}\``;
  if (sql.kind !== "simple")
    return [report.columnRefused(mismatch, "no column can be an ARRAY or a RECORD", fix)];
  const verdict = verdictOf(wanted, column, given);
  if (verdict === "fits") return [];
  if (verdict === "narrows") return [report.columnNarrowed(mismatch, fix)];
  return [report.columnRefused(mismatch, "the server would refuse or change its values", fix)];
}

function converter(
  parameter: BoundaryType,
  given: BoundaryType,
): (value: BoundaryValue) => BoundaryValue {
  const wanted = kindOf(bareType(parameter));
  const formOf = (value: BoundaryValue): unknown => {
    if (wanted === "json") return documentOf(String(value));
    if (wanted === "boolean") return typeof value === "boolean" ? value : Number(value) !== 0;
    if (typeof value === "boolean") return Number(value);
    const isPacked = wanted === "blob" && given.kind === "vector";
    return isPacked ? new Uint8Array((value as Float32Array).buffer) : value;
  };
  return (value) => (value === null ? null : fromJson(parameter, formOf(value)));
}

function documentOf(text: string): unknown {
  try {
    return parseJson(text);
  } catch (cause) {
    throw new UdfcError(report.unusableValue(`it is not valid JSON: ${(cause as Error).message}`));
  }
}

/** The column as an argument. A blob and a VECTOR need a cast between them. */
function argumentOf(parameter: Field, column: Column): string {
  const wanted = bareType(parameter.type);
  const name = quoteName(column.name);
  if (wanted.kind === "vector" && !vectorCast(column))
    return `(${name} :> ${printBareType(sqlTypeOf(wanted), dialectOf({}))})`;
  return vectorCast(column) && isScalar({ ...column, type: wanted }, "blob")
    ? `(${name} :> BLOB)`
    : name;
}

function selectText(
  table: string,
  signature: Signature,
  columns: readonly Column[],
  options: SingleStoreOptions,
): string {
  const { parameters, databaseName } = signature;
  const terms = parameters.map((each, index) =>
    argumentOf(each, required(columns[index], "a column")),
  );
  const own = isRemote(signature) ? undefined : objectsOf(signature, options).at(-1);
  const aggregate = own?.kind === "aggregate" ? own : undefined;
  const termFor = (name: string): string =>
    terms[parameters.findIndex((each) => quoteName(each.databaseName) === name)] ?? name;
  const dialect = { ...dialectOf(options), schema: undefined };
  const overColumns = (term: Term): string =>
    printTerm(term, dialect).replace(/`(?:[^`]|``)*`/g, termFor);
  const passed = aggregate?.arguments.map(overColumns);
  let call = `${quoteName(databaseName)}(${(passed ?? terms).join(", ")})`;
  if (aggregate?.finisher) call = `${quoteName(aggregate.finisher)}(${call})`;

  // No wrapper can keep NULL from a table function, or from an aggregate whose state can grow.
  const refusesNull = signature.kind === "table" || aggregate?.state === "HANDLE";
  const tests = columns
    .filter(
      (column, index) =>
        refusesNull && column.takesNull && parameters[index]?.type.kind !== "nullable",
    )
    .map(({ name }) => `${quoteName(name)} IS NOT NULL`);
  const rows = quoteName(table) + (tests.length > 0 ? ` WHERE ${tests.join(" AND ")}` : "");
  if (signature.kind === "table") {
    const source = tests.length > 0 ? `(SELECT * FROM ${rows})` : rows;
    if (own?.kind !== "query") return `SELECT result.* FROM ${source} source, ${call} result`;
    // Only a Wasm table function is known to join to a table.
    const joined = `${overColumns(own.from)} ${quoteName(own.alias)}`;
    return `SELECT ${printColumns(own, dialect)} FROM ${source} given, ${joined}`;
  }
  const isSimple =
    isRemote(signature) || aggregate !== undefined || sqlTypeOf(signature.result).kind === "simple";
  return `SELECT ${isSimple ? call : `TO_JSON(${call})`} FROM ${rows}`;
}

export function fit(
  table: string,
  signature: Signature,
  columns: readonly Column[],
  options: SingleStoreOptions,
): Fit {
  const pairs = signature.parameters.map((parameter, index) => {
    const column = required(columns[index], "a column for each parameter");
    return { parameter, column, type: required(column.type, "a readable column") };
  });
  return {
    diagnostics: pairs
      .flatMap(({ parameter, column, type }) => judge(parameter, column, type))
      .map((one) => at(signature.span, one)),
    select: selectText(table, signature, columns, options),
    converters: pairs.map(({ parameter, type }) => converter(parameter.type, type)),
  };
}
