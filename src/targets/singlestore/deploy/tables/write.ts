// Loads rows with `LOAD DATA LOCAL INFILE`, a transaction for each batch.
import { serverRefused, settingOff } from "../../../../diagnostics/catalogue/deploy.js";
import { badValueInRow } from "../../../../diagnostics/catalogue/load.js";
import { type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import { toJson } from "../../../../typemap/json.js";
import type { Column, NumberedRow, WriteOptions } from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import { Refusal, type Session } from "../session.js";
import { ruleOf } from "./cells.js";
import { describeColumns } from "./columns.js";
import { hasText, isPlainBlob, type LineForm, Lines, loadText } from "./lines.js";

const BATCH = { rows: 20_000, bytes: 4 * 2 ** 20 };
/** Well under any `max_allowed_packet`, since each piece is sent as one packet. */
const PIECE_BYTES = 64 * 1024;
const PROBE_TABLE = "udfc__probe";

export function rowChecker(
  columns: readonly Column[],
): (row: NumberedRow) => Diagnostic | undefined {
  const form = { table: "", columns, offset: 0, isRaw: true };
  const rules = columns.map(ruleOf);
  let lines = new Lines(form);
  return (row) => {
    if (lines.byteLength > PIECE_BYTES) lines = new Lines(form);
    const fault = lines.add(row);
    if (fault) return fault;
    const index = row.values.findIndex(
      (value, at) => value !== null && rules[at]?.(value) === false,
    );
    const { name, declared, type } = columns[index] ?? {};
    if (name === undefined || !type) return undefined;
    const shown = toJson(type, row.values[index]).replace(/^(.{60}).+/su, "$1...");
    return badValueInRow(name, `${shown} does not fit ${declared}`);
  };
}

/** Why the server did not take the lines as they are, if it did not. A warning means a changed value. */
async function tryLines(
  session: Session,
  lines: Lines<NumberedRow>,
  first: number,
  end: number,
): Promise<string | undefined> {
  const bytes = lines.bytesOf(first, end);
  const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
  try {
    const { affectedRows, warningStatus } = await session.run(loadText(lines.form), pieces);
    if (warningStatus === 0 && affectedRows === end - first) return undefined;
    const [warning] = await session.rows("SHOW WARNINGS");
    return String(warning?.Message ?? "it left a row out");
  } catch (cause) {
    if (cause instanceof Refusal && cause.reason !== undefined) return cause.reason;
    throw cause;
  }
}

/**
 * Whether the server keeps the bytes of a blob that is not in hex, which its manual does not
 * promise. Every pair of bytes is tried, in a temporary table, since one may hide the next's escape.
 */
async function takesRawBytes(session: Session, form: LineForm): Promise<boolean> {
  const shown = [
    { Field: "bytes", Type: "longblob" },
    { Field: "other", Type: hasText(form.columns) ? "text" : "int" },
  ];
  const lines = new Lines({
    ...form,
    table: PROBE_TABLE,
    columns: describeColumns(shown, {}),
    isRaw: true,
  });
  const pairs = Buffer.from(Uint16Array.from({ length: 2 ** 16 }, (_, pair) => pair).buffer);
  const sample = Buffer.concat([pairs, Buffer.from("e2825cf09f9809f09f98", "hex")]);
  lines.add({ number: 1, values: [sample, 1] });
  const table = quoteName(PROBE_TABLE);
  try {
    await session.run(
      `CREATE TEMPORARY TABLE ${table} (${shown.map(({ Field, Type }) => `${Field} ${Type}`).join(", ")})`,
    );
    const objection = await tryLines(session, lines, 0, 1);
    const [row] = await session.rows(`SELECT bytes FROM ${table}`);
    return objection === undefined && Buffer.isBuffer(row?.bytes) && row.bytes.equals(sample);
  } catch (cause) {
    if (cause instanceof Refusal) return false;
    throw cause;
  }
}

/** A refused batch is halved until the row at fault stands alone, and those before it are in. */
async function send<Row extends NumberedRow>(
  session: Session,
  lines: Lines<Row>,
  [first, end]: readonly [number, number],
  options: WriteOptions<Row>,
): Promise<void> {
  const last = required(lines.rows[end - 1], "a batch with rows");
  await session.run("START TRANSACTION");
  const objection = await tryLines(session, lines, first, end);
  if (objection === undefined) {
    await session.run("COMMIT").catch((cause: unknown) => {
      if (!(cause instanceof Refusal)) options.onDoubt(last.number);
      throw cause;
    });
    return options.onLoaded(last.number, end - first);
  }
  // The server counts rows from the start of the batch, which means nothing to the user.
  const refusal = serverRefused(objection.replace(/ at row \d+/, ""));
  const cannotUndo = (await session.run("ROLLBACK")).warningStatus > 0;
  if (cannotUndo) {
    options.onDoubt(last.number);
    throw new UdfcError(refusal);
  }
  if (end - first === 1) return options.onRefused(last, refusal);
  const middle = Math.ceil((first + end) / 2);
  await send(session, lines, [first, middle], options);
  await send(session, lines, [middle, end], options);
}

export async function write<Row extends NumberedRow>(
  session: Session,
  target: Pick<LineForm, "table" | "offset">,
  columns: readonly Column[],
  batches: AsyncIterable<readonly Row[]>,
  options: WriteOptions<Row>,
): Promise<void> {
  if ((await session.variable("local_infile")) === "OFF") {
    throw new UdfcError(settingOff("loading local files", "local_infile"));
  }
  let form: LineForm = { ...target, columns, isRaw: false };
  let lines = new Lines<Row>(form);
  // Only a load of more than one batch gains by raw bytes.
  let mayBeRaw = columns.some(isPlainBlob);
  // The next batch is made ready while the server takes this one.
  let underWay = Promise.resolve();
  const flush = async (): Promise<void> => {
    await underWay;
    if (lines.rows.length === 0) return;
    underWay = send(session, lines, [0, lines.rows.length], options);
    // Its failure is met by the next flush.
    underWay.catch(() => undefined);
    lines = new Lines(form);
  };
  const settle = (): Promise<void> => flush().then(() => underWay);
  try {
    for await (const rows of batches) {
      for (const row of rows) {
        const fault = lines.add(row);
        if (fault) {
          await settle();
          options.onRefused(row, fault);
        } else if (lines.rows.length >= BATCH.rows || lines.byteLength >= BATCH.bytes) {
          if (mayBeRaw) form = { ...form, isRaw: await takesRawBytes(session, form) };
          mayBeRaw = false;
          await flush();
        }
      }
    }
  } finally {
    await settle();
  }
}
