// Loads rows with `LOAD DATA LOCAL INFILE`, a transaction for each batch.
import { serverRefused, settingOff } from "../../../diagnostics/catalogue/deploy.js";
import { badValueInRow, rowRefused, unknownTable } from "../../../diagnostics/catalogue/load.js";
import { required, UdfcError } from "../../../diagnostics/diagnostic.js";
import type {
  Column,
  NumberedRow,
  Table,
  VectorColumns,
  WriteOptions,
} from "../../contract/table.js";
import { quoteName } from "../quoting.js";
import {
  cellWriter,
  columnClauses,
  describeColumns,
  fromHex,
  isBinary,
  UnfitValue,
} from "./columns.js";
import { loadFromS3 } from "./s3.js";
import { Refusal, type Session } from "./session.js";
import { isZoned, type Offset, readOffset, refuseZoned } from "./zone.js";

const BATCH = { rows: 20_000, characters: 4 * 2 ** 20 };
/** Well under any `max_allowed_packet`, since each piece is sent as one packet. */
const PIECE_BYTES = 16 * 1024;
const NO_SUCH_TABLE = 1146;

interface Line {
  readonly number: number;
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

export function lineWriter(columns: readonly Column[], offset = 0): (row: NumberedRow) => Line {
  const writers = columns.map((column) => ({
    name: column.name,
    write: cellWriter(column, offset),
  }));
  return ({ number, values }) => {
    const cells = writers.map(({ name, write }, index) => {
      try {
        return values[index] === null ? "\\N" : write(values[index]);
      } catch (cause) {
        if (!(cause instanceof UnfitValue)) throw cause;
        throw new UdfcError(badValueInRow(number, name, cause.message));
      }
    });
    return { number, text: `${cells.join("\t")}\n` };
  };
}

function piecesOf(lines: readonly Line[]): Buffer[] {
  const bytes = Buffer.from(lines.map((line) => line.text).join(""));
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
}

/** Why the server did not take the lines as they are, if it did not. A warning means a changed value. */
async function tryLines(
  session: Session,
  statement: string,
  lines: readonly Line[],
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
async function send(
  session: Session,
  statement: string,
  lines: readonly Line[],
  options: WriteOptions,
): Promise<void> {
  const last = required(lines.at(-1), "a batch with rows").number;
  await session.run("START TRANSACTION");
  const objection = await tryLines(session, statement, lines);
  if (objection === undefined) {
    await session.run("COMMIT").catch((cause: unknown) => {
      if (!(cause instanceof Refusal)) options.onDoubt(last);
      throw cause;
    });
    return options.onLoaded(last);
  }
  // The server counts rows from the start of the batch, which means nothing to the user.
  const refusal = serverRefused(objection.replace(/ at row \d+/, ""));
  const cannotUndo = (await session.run("ROLLBACK")).warningStatus > 0;
  if (cannotUndo) {
    options.onDoubt(last);
    throw new UdfcError(refusal);
  }
  if (lines.length === 1) throw new UdfcError(rowRefused(last, refusal));
  const middle = Math.ceil(lines.length / 2);
  await send(session, statement, lines.slice(0, middle), options);
  await send(session, statement, lines.slice(middle), options);
}

async function write(
  session: Session,
  { table, offset }: { readonly table: string; readonly offset: Offset },
  columns: readonly Column[],
  batches: AsyncIterable<readonly NumberedRow[]>,
  options: WriteOptions,
): Promise<void> {
  if ((await session.variable("local_infile")) === "OFF") {
    throw new UdfcError(settingOff("loading local files", "local_infile"));
  }
  if (offset === "varies") refuseZoned(columns, "the server's time zone changes its clocks");
  const statement = loadText(table, columns);
  const toLine = lineWriter(columns, offset === "varies" ? 0 : offset);
  const waiting: Line[] = [];
  let characters = 0;
  const flush = async (): Promise<void> => {
    characters = 0;
    if (waiting.length > 0) await send(session, statement, waiting.splice(0), options);
  };
  try {
    for await (const rows of batches) {
      for (const row of rows) {
        const line = toLine(row);
        waiting.push(line);
        characters += line.text.length;
        if (waiting.length >= BATCH.rows || characters >= BATCH.characters) await flush();
      }
    }
  } finally {
    await flush();
  }
}

export async function openTable(
  session: Session,
  name: string,
  vectors: VectorColumns,
): Promise<Table> {
  const rows = await session.rows(`SHOW COLUMNS FROM ${quoteName(name)}`).catch((cause) => {
    const isMissing = cause instanceof Refusal && cause.errorNumber === NO_SUCH_TABLE;
    throw isMissing ? new UdfcError(unknownTable(name, session.endpoint.schema)) : cause;
  });
  const all = describeColumns(rows, vectors);
  const offset = all.some(isZoned) ? await readOffset(session) : 0;
  return {
    columns: all,
    write: (columns, batches, options) =>
      write(session, { table: name, offset }, columns, batches, options),
    fromS3(columns, source) {
      if (offset !== 0) refuseZoned(columns, "the server reads S3 in its zone, which is not UTC");
      return loadFromS3(session, name, columns, source);
    },
  };
}
