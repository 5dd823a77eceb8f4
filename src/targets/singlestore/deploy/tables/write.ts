// Loads rows with `LOAD DATA LOCAL INFILE`, a transaction for each batch.
import { serverRefused, settingOff } from "../../../../diagnostics/catalogue/deploy.js";
import { badValueInRow } from "../../../../diagnostics/catalogue/load.js";
import { type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import { toJson } from "../../../../typemap/json.js";
import type { Column, NumberedRow, WriteOptions } from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import { Refusal, type Session } from "../session.js";
import { cellWriter, ruleOf, UnfitValue } from "./cells.js";
import { columnClauses, fromHex, isBinary } from "./columns.js";

const BATCH = { rows: 20_000, characters: 4 * 2 ** 20 };
/** Well under any `max_allowed_packet`, since each piece is sent as one packet. */
const PIECE_BYTES = 64 * 1024;

interface Line<Row> {
  readonly row: Row;
  readonly text: string;
}

export function loadText(table: string, columns: readonly Column[]): string {
  return [
    `LOAD DATA LOCAL INFILE 'udfc.tsv' INTO TABLE ${quoteName(table)} CHARACTER SET utf8mb4`,
    String.raw`FIELDS TERMINATED BY '\t' ESCAPED BY '\\' LINES TERMINATED BY '\n'`,
    columnClauses(columns, (column, variable) =>
      isBinary(column) ? fromHex(column, variable) : undefined,
    ),
  ].join("\n");
}

/** Gives a row's line, or its fault. */
export function lineWriter(
  columns: readonly Column[],
  offset = 0,
): (row: NumberedRow) => string | Diagnostic {
  const writers = columns.map((column) => ({
    name: column.name,
    write: cellWriter(column, offset),
  }));
  return ({ values, fault }) => {
    if (fault) return fault;
    let text = "";
    for (const [index, { name, write }] of writers.entries()) {
      try {
        text += values[index] === null ? "\\N" : write(values[index]);
      } catch (cause) {
        if (!(cause instanceof UnfitValue)) throw cause;
        return badValueInRow(name, cause.message);
      }
      text += index === writers.length - 1 ? "\n" : "\t";
    }
    return text;
  };
}

export function rowChecker(
  columns: readonly Column[],
): (row: NumberedRow) => Diagnostic | undefined {
  const toLine = lineWriter(columns);
  const rules = columns.map(ruleOf);
  return (row) => {
    const line = toLine(row);
    if (typeof line !== "string") return line;
    const index = row.values.findIndex(
      (value, at) => value !== null && rules[at]?.(value) === false,
    );
    const { name, declared, type } = columns[index] ?? {};
    if (name === undefined || !type) return undefined;
    const shown = toJson(type, row.values[index]).replace(/^(.{60}).+/su, "$1...");
    return badValueInRow(name, `${shown} does not fit ${declared}`);
  };
}

function piecesOf(lines: readonly Line<unknown>[]): Buffer[] {
  const bytes = Buffer.from(lines.map((line) => line.text).join(""));
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
}

/** Why the server did not take the lines as they are, if it did not. A warning means a changed value. */
async function tryLines(
  session: Session,
  statement: string,
  lines: readonly Line<unknown>[],
): Promise<string | undefined> {
  try {
    const { affectedRows, warningStatus } = await session.run(statement, piecesOf(lines));
    if (warningStatus === 0 && affectedRows === lines.length) return undefined;
    const [warning] = await session.rows("SHOW WARNINGS");
    return String(warning?.Message ?? "it left a row out");
  } catch (cause) {
    if (cause instanceof Refusal && cause.reason !== undefined) return cause.reason;
    throw cause;
  }
}

/** A refused batch is halved until the row at fault stands alone, and those before it are in. */
async function send<Row extends NumberedRow>(
  session: Session,
  statement: string,
  lines: readonly Line<Row>[],
  options: WriteOptions<Row>,
): Promise<void> {
  const { row: last } = required(lines.at(-1), "a batch with rows");
  await session.run("START TRANSACTION");
  const objection = await tryLines(session, statement, lines);
  if (objection === undefined) {
    await session.run("COMMIT").catch((cause: unknown) => {
      if (!(cause instanceof Refusal)) options.onDoubt(last.number);
      throw cause;
    });
    return options.onLoaded(last.number, lines.length);
  }
  // The server counts rows from the start of the batch, which means nothing to the user.
  const refusal = serverRefused(objection.replace(/ at row \d+/, ""));
  const cannotUndo = (await session.run("ROLLBACK")).warningStatus > 0;
  if (cannotUndo) {
    options.onDoubt(last.number);
    throw new UdfcError(refusal);
  }
  if (lines.length === 1) return options.onRefused(last, refusal);
  const middle = Math.ceil(lines.length / 2);
  await send(session, statement, lines.slice(0, middle), options);
  await send(session, statement, lines.slice(middle), options);
}

export async function write<Row extends NumberedRow>(
  session: Session,
  { table, offset }: { readonly table: string; readonly offset: number },
  columns: readonly Column[],
  batches: AsyncIterable<readonly Row[]>,
  options: WriteOptions<Row>,
): Promise<void> {
  if ((await session.variable("local_infile")) === "OFF") {
    throw new UdfcError(settingOff("loading local files", "local_infile"));
  }
  const statement = loadText(table, columns);
  const toLine = lineWriter(columns, offset);
  const waiting: Line<Row>[] = [];
  let characters = 0;
  // The next batch is made ready while the server takes this one.
  let underWay = Promise.resolve();
  const flush = async (): Promise<void> => {
    await underWay;
    characters = 0;
    if (waiting.length === 0) return;
    underWay = send(session, statement, waiting.splice(0), options);
    // Its failure is met by the next flush.
    underWay.catch(() => undefined);
  };
  const settle = (): Promise<void> => flush().then(() => underWay);
  try {
    for await (const rows of batches) {
      for (const row of rows) {
        const text = toLine(row);
        if (typeof text !== "string") {
          await settle();
          options.onRefused(row, text);
          continue;
        }
        waiting.push({ row, text });
        characters += text.length;
        if (waiting.length >= BATCH.rows || characters >= BATCH.characters) await flush();
      }
    }
  } finally {
    await settle();
  }
}
