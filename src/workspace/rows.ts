// The rows on which a function is tried: one call's arguments, values, a data file or a table.
import type { ReadOptions, Row } from "../data/options.js";
import { wrongArgumentCount } from "../diagnostics/catalogue/run.js";
import { badTableOption } from "../diagnostics/catalogue/tables.js";
import { type Diagnostic, required, UdfcError } from "../diagnostics/diagnostic.js";
import type { TargetName, TargetOptions } from "../targets/contract/target.js";
import type { BoundaryValue } from "../typemap/boundary.js";
import { describeSignature } from "../typemap/describe.js";
import { fromText } from "../typemap/json.js";
import type { Signature } from "../typemap/signature.js";
import { findServer } from "./connect.js";
import type { TableRow, TableRowOptions } from "./table-rows.js";

export interface RowOptions {
  /** The arguments of one call, as on a command line: JSON, or bare text for a string. */
  readonly arguments?: readonly string[];
  /** Instead of those: the path of a data file, `-` for standard input, or rows of values. */
  readonly rows?: string | Iterable<readonly BoundaryValue[]>;
  /** How to read the data file, where that cannot be detected. */
  readonly read?: Omit<ReadOptions, "warn" | "progress">;
  /** Or the rows of a table on a server, which also decides the target. */
  readonly table?: TableRowOptions;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export type Batches = AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;

export interface RowSource {
  /** They can be read once, and nothing stays open otherwise. A table's may have faults. */
  readonly batches: Batches;
  /** Adds the row to a failure, unless the arguments of one call are all that there is. */
  inRow(cause: unknown, row: Row | undefined): unknown;
}

/** Nullable parameters at the end may be left out. */
function checkCount(signature: Signature, count: number): void {
  const { parameters } = signature;
  const areOptional = parameters.slice(count).every(({ type }) => type.kind === "nullable");
  if (count <= parameters.length && areOptional) return;
  throw new UdfcError(wrongArgumentCount(describeSignature(signature), count));
}

function* rowsOf(signature: Signature, rows: Iterable<readonly BoundaryValue[]>): Iterable<Row[]> {
  let number = 0;
  for (const given of rows) {
    checkCount(signature, given.length);
    const values = signature.parameters.map((_, index) => given[index] ?? null);
    yield [{ number: ++number, line: undefined, values }];
  }
}

function inRow(cause: unknown, row: Row | undefined): unknown {
  if (!row || !(cause instanceof UdfcError)) return cause;
  const { number, line } = row;
  const key = "key" in row ? (row as TableRow).key() : "";
  const detail = line === undefined || line === number ? key : `line ${line}`;
  const place = detail === "" ? "" : ` (${detail})`;
  return new UdfcError(
    cause.diagnostics.map((each) => ({
      ...each,
      message: `row ${number}${place}: ${each.message}`,
    })),
  );
}

/** The target that was asked for, which for a table's rows can only be that of its server. */
export async function chosenTarget(
  options: RowOptions & { readonly target?: TargetName },
): Promise<TargetName | undefined> {
  if (!options.table) return options.target;
  const { target } = await findServer({ ...options.table, askPassword: undefined });
  if ((options.target ?? target) === target) return target;
  throw new UdfcError(
    badTableOption(`the target is ${options.target}, but the table's server is ${target}`),
  );
}

/** Call it before compiling, so that a wrong argument is reported before the wait for Rust. */
export async function openRows(
  signature: Signature,
  options: RowOptions,
  settings: TargetOptions,
): Promise<RowSource> {
  const { parameters } = signature;
  const { rows, arguments: texts = [] } = options;
  if (options.table) {
    const { openTableRows } = await import("./table-rows.js");
    return {
      batches: await openTableRows(signature, options.table, settings, options.onWarning),
      inRow,
    };
  }
  if (typeof rows === "string") {
    const { readRows } = await import("../data/index.js");
    const batches = readRows(rows, parameters, { ...options.read, warn: options.onWarning });
    return { batches, inRow };
  }
  if (rows) return { batches: rowsOf(signature, rows), inRow };
  checkCount(signature, texts.length);
  const values = texts.map((text, index) => {
    const { name, type } = required(parameters[index], "a parameter");
    return fromText(type, text, name);
  });
  return { batches: rowsOf(signature, [values]), inRow: (cause) => cause };
}
